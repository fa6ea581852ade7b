using System.Runtime.CompilerServices;
using System.Text;
using Reprise.Game.Content;
using Reprise.Love.Fonts;
using Reprise.Love.Images;
using static StbTrueTypeSharp.StbTrueType;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>
/// Draws the glyphs of TrueType fonts. For LÖVE's default font it takes the nearest that the system has.
/// </summary>
internal sealed unsafe class OutlineRasterizer
{
    private const int MaxSide = 8000;

    private static readonly string[] StandIns =
    [
        "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
        "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
        "/usr/share/fonts/dejavu/DejaVuSans.ttf",
        "/usr/share/fonts/TTF/DejaVuSans.ttf",
        "/System/Library/Fonts/Supplemental/Verdana.ttf",
        Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.Fonts), "verdana.ttf"),
    ];

    private readonly ConditionalWeakTable<OutlineMetrics, stbtt_fontinfo?> fonts = [];
    private readonly Lazy<Font> pixelFont = new(() => new Assets().Fonts["small"]);

    /// <summary>A white glyph whose baseline is some pixels below the top of the line.</summary>
    public Glyph? Draw(OutlineFace face, int letter, int baseline)
    {
        if (fonts.GetValue(face.Metrics, Open) is not { } font)
        {
            return face.Metrics.File is null ? DrawFromPixels(face, letter) : null;
        }

        var index = face.Metrics.File is null ? stbtt_FindGlyphIndex(font, letter) : face.Metrics.IndexOf(letter);
        var scale = stbtt_ScaleForMappingEmToPixels(font, face.Size);
        int left, top, right, bottom;
        stbtt_GetGlyphBitmapBox(font, index, scale, scale, &left, &top, &right, &bottom);
        var bitmap = new Bitmap(Math.Clamp(right - left, 0, MaxSide), Math.Clamp(bottom - top, 0, MaxSide));
        var ink = new byte[bitmap.Width * bitmap.Height];
        fixed (byte* pixels = ink)
        {
            stbtt_MakeGlyphBitmap(font, pixels, bitmap.Width, bitmap.Height, bitmap.Width, scale, scale, index);
        }

        for (var i = 0; i < ink.Length; i++)
        {
            bitmap.Rgba[(i * 4) + 3] = face.IsMonochrome ? (byte)(ink[i] / 128 * 255) : ink[i];
        }

        return new(bitmap, left, baseline + top);
    }

    private static stbtt_fontinfo? Open(OutlineMetrics metrics)
    {
        if (metrics.File is not null)
        {
            return CreateFont(metrics.File, metrics.Start);
        }

        return Array.Find(StandIns, File.Exists) is { } path ? CreateFont(File.ReadAllBytes(path), 0) : null;
    }

    /// <summary>The last resort: Reprise's own pixel font, stretched to the letter's measures.</summary>
    private Glyph DrawFromPixels(OutlineFace face, int letter)
    {
        var sheet = pixelFont.Value.Image;
        var cell = pixelFont.Value.GlyphOf(new Rune(letter));
        var source = sheet.Decode();
        var bitmap = new Bitmap(face.Advance(letter), face.Height);
        for (var i = 0; i < bitmap.Width * bitmap.Height; i++)
        {
            var x = cell.X + (i % bitmap.Width * cell.Width / bitmap.Width);
            var y = cell.Y + (i / bitmap.Width * cell.Height / bitmap.Height);
            bitmap.Rgba[(i * 4) + 3] = source[(((y * sheet.Width) + x) * 4) + 3];
        }

        return new(bitmap, 0, 0);
    }
}
