using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Game.Presentation;
using Color = Microsoft.Xna.Framework.Color;

namespace Reprise.Frontend.Graphics;

/// <summary>Draws a draw list at the game's own size, so that its pixels are the same in a window of any size and in a file.</summary>
internal sealed class Renderer(GraphicsDevice device) : IDisposable
{
    private readonly RenderTarget2D screen = NewScreen(device);

    // Mesa's software driver can hand back stale pixels from a target that is also being shown, so captures have their own.
    // It is kept, because MonoGame frees a target only when a frame is presented, and a film presents none.
    private readonly RenderTarget2D capture = NewScreen(device);
    private readonly QuadBatch quads = new(device);
    private readonly SpriteBatch sprites = new(device);

    /// <summary>How many draw calls the latest picture took.</summary>
    public int DrawCalls => quads.DrawCalls;

    /// <summary>Puts a picture in a part of the window, with black around it.</summary>
    public void Show(Picture picture, PixelRect place)
    {
        Draw(picture, screen);
        device.Clear(Color.Black);
        var sampler = place.Width < DrawList.Width ? SamplerState.LinearClamp : SamplerState.PointClamp;
        sprites.Begin(SpriteSortMode.Deferred, BlendState.Opaque, sampler, DepthStencilState.None, RasterizerState.CullNone);
        sprites.Draw(screen, new Rectangle(place.X, place.Y, place.Width, place.Height), Color.White);
        sprites.End();
    }

    public Screenshot Capture(Picture picture)
    {
        Draw(picture, capture);
        var pixels = new byte[DrawList.Width * DrawList.Height * 4];
        capture.GetData(pixels);
        return new(pixels, DrawList.Width, DrawList.Height);
    }

    public void Dispose() => Array.ForEach<IDisposable>([sprites, quads, screen, capture], part => part.Dispose());

    private static RenderTarget2D NewScreen(GraphicsDevice device) => new(device, DrawList.Width, DrawList.Height, false, SurfaceFormat.Color, DepthFormat.None);

    private void Draw(Picture picture, RenderTarget2D target)
    {
        device.SetRenderTarget(target);
        device.Clear(Color.Black);
        quads.Draw(picture.Quads is null ? [] : picture.Quads.Quads);
        if (picture.Overlay is { Quads.IsEmpty: false } overlay)
        {
            quads.Draw(overlay.Quads);
        }

        // The last quad's clip must not clip what comes next.
        device.RasterizerState = RasterizerState.CullNone;
        device.SetRenderTarget(null);
    }
}
