using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Game.Presentation;
using Color = Microsoft.Xna.Framework.Color;

namespace Reprise.Frontend.Graphics;

/// <summary>Draws a draw list at the game's own size, so that its pixels are the same in a window of any size and in a file.</summary>
internal sealed class Renderer(GraphicsDevice device) : IDisposable
{
    private readonly RenderTarget2D screen = new(device, DrawList.Width, DrawList.Height, false, SurfaceFormat.Color, DepthFormat.None);
    private readonly QuadBatch quads = new(device);
    private readonly SpriteBatch sprites = new(device);

    /// <summary>How many draw calls the latest picture took.</summary>
    public int DrawCalls => quads.DrawCalls;

    public void Draw(DrawList picture)
    {
        device.SetRenderTarget(screen);

        // The last picture's clip would also clip the clearing.
        device.RasterizerState = RasterizerState.CullNone;
        device.Clear(Color.Black);
        quads.Draw(picture.Quads);
        device.RasterizerState = RasterizerState.CullNone;
        device.SetRenderTarget(null);
    }

    /// <summary>Puts the latest picture in a part of the window, with black around it.</summary>
    public void Show(PixelRect place)
    {
        device.Clear(Color.Black);
        var sampler = place.Width < DrawList.Width ? SamplerState.LinearClamp : SamplerState.PointClamp;
        sprites.Begin(SpriteSortMode.Deferred, BlendState.Opaque, sampler, DepthStencilState.None, RasterizerState.CullNone);
        sprites.Draw(screen, new Rectangle(place.X, place.Y, place.Width, place.Height), Color.White);
        sprites.End();
    }

    /// <summary>The latest picture as RGBA, row by row from the top.</summary>
    public byte[] ReadPixels()
    {
        var pixels = new byte[DrawList.Width * DrawList.Height * 4];
        screen.GetData(pixels);
        return pixels;
    }

    public void Dispose() => Array.ForEach<IDisposable>([sprites, quads, screen], part => part.Dispose());
}
