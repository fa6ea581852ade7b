using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Frontend.Hosting;
using Reprise.Game.Presentation;
using Color = Microsoft.Xna.Framework.Color;

namespace Reprise.Frontend.Graphics;

/// <summary>
/// Draws a picture at the game's own size, so that its pixels are the same in a window of any size and in a file.
/// </summary>
internal sealed class Renderer(GraphicsDevice device) : IDisposable
{
    private readonly QuadBatch quads = new(device);
    private readonly SpriteBatch sprites = new(device);
    private readonly DrawList widened = new();
    private RenderTarget2D? screen;

    // Mesa's software driver can hand back stale pixels from a target that is also being shown, so captures have their
    // own.
    // It is kept, because MonoGame frees a target only when a frame is presented, and a film presents none.
    private RenderTarget2D? capture;
    private DrawContext? context;

    /// <summary>How many draw calls the latest list of quads took.</summary>
    public int DrawCalls => quads.DrawCalls;

    /// <summary>Puts a picture in the middle of the window, with black around it.</summary>
    public void Show(Picture picture)
    {
        var shape = picture.Shape;
        screen = Fitted(screen, picture);

        // Over a scene of any size, the host's letters are sharpest at the window's own.
        Draw(picture.Scene is null ? picture : picture with { Overlay = null }, screen);
        var buffer = device.PresentationParameters;
        var place = shape.FitIn(buffer.BackBufferWidth, buffer.BackBufferHeight);
        var isWholeMultiple = shape.IsPixelArt && place.Width % shape.Width == 0;
        var sampler = isWholeMultiple ? SamplerState.PointClamp : SamplerState.LinearClamp;
        device.Clear(Color.Black);
        sprites.Begin(SpriteSortMode.Deferred, BlendState.Opaque, sampler, null, RasterizerState.CullNone);
        sprites.Draw(screen, new Rectangle(place.X, place.Y, place.Width, place.Height), Color.White);
        sprites.End();
        if (picture.Scene is not null)
        {
            DrawOverlay(picture.Overlay);
        }
    }

    /// <summary>Draws a picture into a texture, which is good until the next picture.</summary>
    public Texture2D DrawToTexture(Picture picture)
    {
        screen = Fitted(screen, picture);
        Draw(picture, screen);
        return screen;
    }

    public Screenshot Capture(Picture picture)
    {
        capture = Fitted(capture, picture);
        Draw(picture, capture);
        var pixels = new byte[capture.Width * capture.Height * 4];
        capture.GetData(pixels);

        // The window shows a scene as opaque, whatever alpha it has left.
        for (var alpha = 3; picture.Scene is not null && alpha < pixels.Length; alpha += 4)
        {
            pixels[alpha] = byte.MaxValue;
        }

        return new(pixels, capture.Width, capture.Height);
    }

    public void Dispose()
    {
        sprites.Dispose();
        quads.Dispose();
        screen?.Dispose();
        capture?.Dispose();
        context?.Release();
    }

    /// <summary>Makes a fill that spans the overlay span a wider or a taller target too.</summary>
    private static Quad Widen(Quad quad)
    {
        const int Far = 4 * DrawList.Width;
        if (quad.Image is not null || quad.TopLeft.X > 0 || quad.BottomRight.X < DrawList.Width)
        {
            return quad;
        }

        var top = quad.TopLeft.Y <= 0 ? -Far : quad.TopLeft.Y;
        var bottom = quad.BottomRight.Y >= DrawList.Height ? Far : quad.BottomRight.Y;
        return quad with
        {
            TopLeft = new(-Far, top),
            TopRight = new(Far, top),
            BottomRight = new(Far, bottom),
            BottomLeft = new(-Far, bottom),
            Clip = new(-Far, -Far, 2 * Far, 2 * Far),
        };
    }

    /// <summary>
    /// Gives a target that suits a picture: the same one if it does, and else a new one in its place.
    /// </summary>
    private RenderTarget2D Fitted(RenderTarget2D? target, Picture picture)
    {
        // A scene may draw in 3D, and may leave its target for one of its own and come back.
        var isScene = picture.Scene is not null;
        var depth = isScene ? DepthFormat.Depth24Stencil8 : DepthFormat.None;
        var usage = isScene ? RenderTargetUsage.PreserveContents : RenderTargetUsage.DiscardContents;
        var (width, height, _) = picture.Shape;
        if (target?.Bounds == new Rectangle(0, 0, width, height) && target.RenderTargetUsage == usage)
        {
            return target;
        }

        target?.Dispose();
        return new(device, width, height, false, SurfaceFormat.Color, depth, 0, usage);
    }

    private void Draw(Picture picture, RenderTarget2D target)
    {
        device.SetRenderTarget(target);
        device.Clear(Color.Black);
        if (picture.Scene is { } scene)
        {
            context ??= new(device);
            context.Target = target;
            scene.Draw(context);
            device.SetRenderTarget(target);
        }
        else
        {
            quads.Draw(picture.Quads is null ? [] : picture.Quads.Quads);
        }

        DrawOverlay(picture.Overlay);
        device.SetRenderTarget(null);
    }

    private void DrawOverlay(DrawList? overlay)
    {
        if (overlay is null || overlay.Quads.IsEmpty)
        {
            return;
        }

        widened.Clear();
        foreach (var quad in overlay.Quads)
        {
            widened.Add(Widen(quad));
        }

        quads.Draw(widened.Quads);
    }
}
