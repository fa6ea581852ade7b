using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using Reprise.Core.Files;
using static StbTrueTypeSharp.StbTrueType;

namespace Reprise.Game.Content;

/// <summary>A TrueType or OpenType font, or the first of a collection. Chinese has too many letters to draw ahead, so each is drawn when it is first shown.</summary>
internal sealed unsafe class TrueType
{
    private const int MaxInk = 1024;

    // Games on several threads may share their assets.
    private readonly ConcurrentDictionary<Rune, (int Index, int Advance)> letters = new();
    private readonly ConcurrentDictionary<(int Index, int Size), Glyph> shapes = new();
    private readonly stbtt_fontinfo font;
    private readonly string path;
    private readonly int glyphCount;

    /// <exception cref="FileFaultException">The font is damaged.</exception>
    public TrueType(AssetFile file)
    {
        var bytes = file.Read();
        var tables = new FontTables(bytes);
        font = (tables.IsSound ? Open(bytes, tables.Start) : null)
            ?? throw new FileFaultException(file.Location, FileFault.Damaged, "is not a whole TrueType font");
        path = file.Path;
        glyphCount = tables.GlyphCount;
        Hash = XxHash3.HashToUInt64(bytes);
    }

    public ulong Hash { get; }

    public bool Has(Rune letter) => Find(letter).Index != 0;

    public int AdvanceOf(Rune letter, int size) => Math.Clamp((int)Math.Round(Find(letter).Advance * ScaleFor(size)), 0, MaxInk);

    public (int Baseline, int Height) LineAt(int size)
    {
        int ascent, descent, gap;
        stbtt_GetFontVMetrics(font, &ascent, &descent, &gap);
        return ((int)Math.Round(ascent * ScaleFor(size)), Math.Clamp((int)Math.Round((ascent - descent) * ScaleFor(size)), 1, MaxInk));
    }

    /// <summary>A letter's picture, placed from the start of its baseline.</summary>
    public Glyph Shape(Rune letter, int size) => shapes.GetOrAdd((Find(letter).Index, size), static (key, self) => self.Outline(key.Index, key.Size), this);

    private static stbtt_fontinfo? Open(byte[] bytes, int start)
    {
        try
        {
            return CreateFont([.. bytes, .. new byte[FontTables.Padding]], start);
        }
        catch (Exception error) when (error.GetType() == typeof(Exception))
        {
            // This is how the rasteriser refuses a font that has no Unicode table.
            return null;
        }
    }

    private float ScaleFor(int size) => stbtt_ScaleForMappingEmToPixels(font, size);

    private (int Index, int Advance) Find(Rune letter) => letters.GetOrAdd(
        letter,
        static (letter, self) =>
        {
            int index = stbtt_FindGlyphIndex(self.font, letter.Value), advance, bearing;
            index = (uint)index < self.glyphCount ? index : 0;
            stbtt_GetGlyphHMetrics(self.font, index, &advance, &bearing);
            return (index, advance);
        },
        this);

    private Glyph Outline(int index, int size)
    {
        int left, top, right, bottom;
        stbtt_GetGlyphBitmapBox(font, index, ScaleFor(size), ScaleFor(size), &left, &top, &right, &bottom);
        var (width, height) = (Math.Clamp(right - left, 1, MaxInk), Math.Clamp(bottom - top, 1, MaxInk));
        var image = new Image(path, width, height, () => Rasterise(index, size, width, height));
        return new(image, image.Bounds, new(left, top), 1);
    }

    private byte[] Rasterise(int index, int size, int width, int height)
    {
        var ink = new byte[width * height];
        fixed (byte* pixels = ink)
        {
            stbtt_MakeGlyphBitmap(font, pixels, width, height, width, ScaleFor(size), ScaleFor(size), index);
        }

        return [.. Enumerable.Range(0, ink.Length * 4).Select(i => i % 4 == 3 ? ink[i / 4] : byte.MaxValue)];
    }
}
