using Microsoft.Xna.Framework.Graphics;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Hosting;
using Reprise.Game.Presentation;
using Reprise.Replays;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>A run's picture as a texture. During a long seek, it keeps the last that was whole.</summary>
internal sealed class PictureCache(GraphicsDevice device) : IDisposable
{
    private readonly Renderer renderer = new(device);
    private readonly DrawList colliders = new();
    private (LoadedRun? Run, int Revision, bool HasColliders) drawn;

    public Texture2D? Texture { get; private set; }

    public ScreenShape Shape { get; private set; } = ScreenShape.OfDrawList;

    /// <summary>What the game's drawing raised, if it did.</summary>
    public string? Error { get; private set; }

    public void Update(LoadedRun run, int frame, bool hasColliders)
    {
        if (run != drawn.Run)
        {
            Texture = null;
            Error = null;
        }

        if (!run.Playhead.IsAt(frame) || drawn == (run, run.Playhead.Revision, hasColliders))
        {
            return;
        }

        drawn = (run, run.Playhead.Revision, hasColliders);
        colliders.Clear();
        (run.Adapter as IShowsPhysics)?.ShowsPhysics = hasColliders;
        try
        {
            if (hasColliders)
            {
                run.Adapter.DrawColliders(new(colliders));
            }

            var picture = run.Adapter.Picture with { Overlay = colliders };
            Shape = picture.Shape;
            Texture = renderer.DrawToTexture(picture);
            Error = null;
        }
        catch (Exception error)
        {
            // A frame that can't be drawn may be the very bug, and the rest of the run is still worth seeing.
            device.SetRenderTarget(null);
            Texture = null;
            Error = $"Frame {frame} can't be drawn: {TickException.Describe(error)}";
        }
    }

    public void Dispose() => renderer.Dispose();
}
