using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Love.Rendering;
using Reprise.Love;

namespace Reprise.Frontend.Love;

/// <summary>Hands the frames that OpenGL draws to XNA. There is one for each window.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The graphics device releases its textures.")]
internal sealed class LoveScreen
{
    private static readonly ConditionalWeakTable<GraphicsDevice, LoveScreen> Screens = [];

    private readonly LoveRenderer renderer = new();
    private Texture2D? texture;

    public static void Draw(LoveGame game, DrawContext context) =>
        Screens.GetValue(context.Device, _ => new()).Show(game, context);

    private void Show(LoveGame game, DrawContext context)
    {
        var frame = renderer.Draw(game);
        if (texture is null || texture.Width != frame.Width || texture.Height != frame.Height)
        {
            texture?.Dispose();
            texture = new(context.Device, frame.Width, frame.Height);
        }

        texture.SetData(frame.Rgba);
        context.Sprites.Begin(SpriteSortMode.Deferred, BlendState.Opaque, SamplerState.PointClamp, null, null);
        context.Sprites.Draw(texture, context.Target.Bounds, Color.White);
        context.Sprites.End();
    }
}
