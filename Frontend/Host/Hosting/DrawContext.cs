using System.Diagnostics.CodeAnalysis;
using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Core.Numerics;
using Reprise.Frontend.Graphics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Color = Microsoft.Xna.Framework.Color;

namespace Reprise.Frontend.Hosting;

/// <summary>
/// What a game draws with: XNA's device, and textures, text and shapes that need no content pipeline.
/// Call the helpers that draw between <see cref="Sprites"/>' <c>Begin</c> and <c>End</c>. Textures have premultiplied alpha.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The renderer releases it, and a game must not.")]
public sealed class DrawContext
{
    private const int LargestDisc = 1024;
    private const int LargestLetterScale = 8;

    private readonly Dictionary<Image, Texture2D> textures = [];
    private readonly Dictionary<int, Texture2D> discs = [];
    private readonly Dictionary<(Image Sheet, PixelRect Source, int Scale), Texture2D> glyphs = [];
    private readonly Dictionary<Image, byte[]> sheets = [];
    private readonly DrawList letters = new();
    private readonly Canvas canvas;
    private GameFrontend frontend = null!;

    internal DrawContext(GraphicsDevice device)
    {
        Device = device;
        Sprites = new(device);
        Pixel = NewTexture(1, 1, [255, 255, 255, 255]);
        canvas = new(letters);
    }

    /// <summary>The device. Its render target is <see cref="Target"/>.</summary>
    public GraphicsDevice Device { get; }

    /// <summary>The game's picture. Set it again after drawing to a render target of your own.</summary>
    public RenderTarget2D Target { get; internal set; } = null!;

    /// <summary>A sprite batch that has not begun.</summary>
    public SpriteBatch Sprites { get; }

    /// <summary>One white pixel.</summary>
    public Texture2D Pixel { get; }

    /// <summary>How far this frame is from the previous tick to the latest, from 0 to 1.</summary>
    public float Fraction { get; private set; }

    /// <summary>Whether the player has asked for less flashing and shaking.</summary>
    public bool ReducesFlashing { get; private set; }

    /// <summary>A point of the state as XNA takes it.</summary>
    public static Vector2 ToVector(Vec2 point) => new((float)(double)point.X, (float)(double)point.Y);

    /// <summary>Where to draw something that has moved between the previous tick and the latest.</summary>
    public Vector2 Lerp(Vec2 previous, Vec2 latest) => Vector2.Lerp(ToVector(previous), ToVector(latest), Fraction);

    /// <summary>A sprite of the game's assets, or a frame of a numbered series, which loops.</summary>
    /// <exception cref="Core.SimulationException">There is no such sprite.</exception>
    public Texture2D Texture(string sprite, int frame = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(frame);
        var frames = frontend.Assets.Sprites[sprite];
        return TextureOf(frames[frame % frames.Count]);
    }

    /// <summary>Draws a filled rectangle.</summary>
    public void Rectangle(Vector2 topLeft, Vector2 size, Color color) =>
        Sprites.Draw(Pixel, topLeft, null, color, 0, Vector2.Zero, size, SpriteEffects.None, 0);

    /// <summary>Draws a filled circle.</summary>
    public void Circle(Vector2 centre, float radius, Color color)
    {
        // A texture of about the circle's own size has an edge that is neither jagged nor blurred.
        var side = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2 * radius, 4, LargestDisc));
        if (!discs.TryGetValue(side, out var disc))
        {
            disc = NewTexture(side, side, DiscPixels(side));
            discs[side] = disc;
        }

        Sprites.Draw(disc, centre, null, color, 0, new(side / 2f), radius * 2 / side, SpriteEffects.None, 0);
    }

    /// <summary>Draws a straight line.</summary>
    public void Line(Vector2 from, Vector2 to, Color color, float thickness = 1)
    {
        var along = to - from;
        var size = new Vector2(along.Length(), thickness);
        var angle = MathF.Atan2(along.Y, along.X);
        Sprites.Draw(Pixel, from, null, color, angle, new(0, 0.5f), size, SpriteEffects.None, 0);
    }

    /// <summary>Draws plain text, with lines of up to 640 pixels before it is scaled.</summary>
    /// <param name="text">The text.</param>
    /// <param name="at">The top of its first line.</param>
    /// <param name="color">Its colour.</param>
    /// <param name="scale">How many times the font's size it is.</param>
    /// <param name="align">
    /// Where <paramref name="at"/> is along a line: 0 its left, 0.5 its middle and 1 its right.
    /// </param>
    /// <param name="font">A font of the game's assets. Every game has <c>main</c> and <c>small</c>.</param>
    public void Text(string text, Vector2 at, Color color, float scale = 2, float align = 0, string font = "main")
    {
        var anchor = (int)(DrawList.Width * Math.Clamp(align, 0, 1));
        var style = new TextStyle(frontend.Assets.Fonts[font], Palette.Cream, Scale: 1, Align: (double)align);
        letters.Clear();
        canvas.Text(Markup.Escape(text), new(anchor, 0), style);
        var enlarged = Math.Clamp((int)MathF.Ceiling(scale), 1, LargestLetterScale);
        foreach (ref readonly var letter in letters.Quads)
        {
            if (letter.Image is { } sheet)
            {
                var glyph = GlyphOf(sheet, letter.Source, enlarged);
                var corner = at + (new Vector2(letter.TopLeft.X - anchor, letter.TopLeft.Y) * scale);
                var size = letter.BottomRight - letter.TopLeft;
                var stretch = new Vector2(size.X / glyph.Width, size.Y / glyph.Height) * scale;
                Sprites.Draw(glyph, corner, null, color, 0, Vector2.Zero, stretch, SpriteEffects.None, 0);
            }
        }
    }

    internal void Begin(GameFrontend drawn, float fraction, bool reducesFlashing)
    {
        frontend = drawn;
        Fraction = fraction;
        ReducesFlashing = reducesFlashing;
    }

    /// <summary>Disposes its textures. The renderer that owns it does this, and a game never does.</summary>
    internal void Release()
    {
        Sprites.Dispose();
        foreach (var texture in textures.Values.Concat(discs.Values).Concat(glyphs.Values).Append(Pixel))
        {
            texture.Dispose();
        }
    }

    private static byte[] DiscPixels(int side)
    {
        const float EdgeWidth = 1.5f;
        var radius = side / 2f;
        var pixels = new byte[side * side * 4];
        for (var pixel = 0; pixel < side * side; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, side);
            var inside = radius - Vector2.Distance(new(x + 0.5f, y + 0.5f), new(radius));
            pixels.AsSpan(pixel * 4, 3).Fill(byte.MaxValue);
            pixels[(pixel * 4) + 3] = (byte)(byte.MaxValue * Math.Clamp(inside / EdgeWidth, 0, 1));
        }

        return pixels;
    }

    // Each letter has a texture of its own at its own size, so that it is sharp under any sampler, and has no neighbour
    // to bleed in.
    private Texture2D GlyphOf(Image sheet, PixelRect source, int scale)
    {
        if (glyphs.TryGetValue((sheet, source, scale), out var glyph))
        {
            return glyph;
        }

        if (!sheets.TryGetValue(sheet, out var all))
        {
            all = Atlas.PixelsOf(sheet);
            sheets[sheet] = all;
        }

        var width = Math.Max(1, source.Width * scale);
        var height = Math.Max(1, source.Height * scale);
        var pixels = new byte[width * height * 4];
        for (var pixel = 0; pixel < source.Width * source.Height * scale * scale; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, width);
            var from = ((source.Y + (y / scale)) * sheet.Width) + source.X + (x / scale);
            all.AsSpan(from * 4, 4).CopyTo(pixels.AsSpan(pixel * 4));
        }

        glyph = NewTexture(width, height, pixels);
        glyphs[(sheet, source, scale)] = glyph;
        return glyph;
    }

    private Texture2D TextureOf(Image image)
    {
        if (!textures.TryGetValue(image, out var texture))
        {
            texture = NewTexture(image.Width, image.Height, [.. Atlas.PixelsOf(image)]);
            textures[image] = texture;
        }

        return texture;
    }

    private Texture2D NewTexture(int width, int height, byte[] pixels)
    {
        for (var index = 0; index < pixels.Length; index++)
        {
            if (index % 4 != 3)
            {
                pixels[index] = (byte)(pixels[index] * pixels[index | 3] / byte.MaxValue);
            }
        }

        var texture = new Texture2D(Device, width, height);
        texture.SetData(pixels);
        return texture;
    }
}
