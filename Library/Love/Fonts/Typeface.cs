using System.Text;
using Reprise.Love.Files;
using Reprise.Love.Images;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Fonts;

/// <summary>
/// The format of a typeface's resource. Its width is the size, or an image font's extra spacing, and its height is 1
/// for glyphs without grey.
/// </summary>
internal enum TypefaceFormat
{
    Default,

    /// <summary>The link is the file.</summary>
    TrueType,

    /// <summary>The link is the image, and the bytes are its letters.</summary>
    Image,

    /// <summary>The first link is the text of a BMFont file, and the others are its pages.</summary>
    BitmapFont,
}

/// <summary>A glyph's pixels, and where they go from the pen at the top of the line.</summary>
internal sealed record Glyph(Bitmap Bitmap, int Left, int Top);

/// <summary>The measures of one font file at one size, in pixels.</summary>
internal abstract class Typeface
{
    public int Height { get; protected init; }

    public int Ascent { get; protected init; }

    public int Descent { get; protected init; }

    /// <exception cref="LuaException">The font is damaged.</exception>
    public static Typeface Open(ContentCache content, Resource face)
    {
        Resource Link(int index) => face.Link(index) ?? throw new LuaException("Font expected");

        return (TypefaceFormat)face.Format switch
        {
            TypefaceFormat.TrueType => new OutlineFace(
                OutlineMetrics.Read(content.Read(Link(0)).ToArray(), ContentCache.Name(Link(0))),
                face.Width,
                face.Height != 0),
            TypefaceFormat.Image =>
                new ImageFace(content.Pixels(Link(0)), Encoding.UTF8.GetString(face.Bytes), face.Width),
            TypefaceFormat.BitmapFont => new BitmapFontFace(
                Encoding.UTF8.GetString(content.Read(Link(0))),
                [.. Enumerable.Range(1, face.LinkCount - 1).Select(page => content.Pixels(Link(page)))]),
            _ => new OutlineFace(OutlineMetrics.Default, face.Width, face.Height != 0),
        };
    }

    public abstract bool Has(int letter);

    public abstract int Advance(int letter);

    public virtual int Kerning(int left, int right) => 0;

    /// <summary>A letter's pixels, if the font holds them. Outlines are left to the renderer.</summary>
    public virtual Glyph? Glyph(int letter) => null;
}
