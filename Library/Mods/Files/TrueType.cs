using System.Buffers.Binary;
using System.Text.Json;
using Reprise.Core.Files;
using Reprise.Game.Content;
using static StbTrueTypeSharp.StbTrueType;

namespace Reprise.Mods.Files;

/// <summary>Turns a TrueType font into the strip of glyphs that the engine draws from, at one size, for Latin and Cyrillic letters.</summary>
internal static unsafe class TrueType
{
    private const int MaxSize = 48;
    private const uint Separator = 0xFFFF00FF;

    private static readonly char[] Letters = [.. Enumerable.Range(0x20, 0x5F).Concat(Enumerable.Range(0xA1, 0x5F)).Concat(Enumerable.Range(0x410, 0x40)).Select(code => (char)code)];

    /// <summary>The strip and its description, under a path without an extension.</summary>
    /// <exception cref="FileFaultException">The font is damaged.</exception>
    public static AssetFile[] Rasterise(AssetFile file, string path, int size)
    {
        var bytes = file.Read();
        using var font = (IsWhole(bytes) ? CreateFont(bytes, 0) : null) ?? throw new FileFaultException(file.Location, FileFault.Damaged, "is not a whole TrueType font");
        var scale = stbtt_ScaleForMappingEmToPixels(font, Math.Clamp(size, 4, MaxSize));
        int ascent, descent, gap;
        stbtt_GetFontVMetrics(font, &ascent, &descent, &gap);
        var (baseline, height) = ((int)Math.Round(ascent * scale), Math.Clamp((int)Math.Round((ascent - descent) * scale), 1, 4 * MaxSize));

        var (columns, kept) = (new List<uint[]> { Enumerable.Repeat(Separator, height).ToArray() }, "");
        foreach (var letter in Letters.Where(letter => letter == ' ' || stbtt_FindGlyphIndex(font, letter) != 0))
        {
            var glyph = Glyph(font, letter, scale, baseline, height);
            if (columns.Count + glyph.Length < Image.MaxSide)
            {
                columns.AddRange([.. glyph, columns[0]]);
                kept += letter;
            }
        }

        var description = JsonSerializer.SerializeToUtf8Bytes(new { glyphs = kept });
        return [Png.Of(path + ".png", columns.Count, height, (x, y) => columns[x][y]), new(path + ".json", file.Location, () => description)];
    }

    private static uint[][] Glyph(stbtt_fontinfo font, char letter, float scale, int baseline, int height)
    {
        int advance, bearing, left, top, right, bottom;
        stbtt_GetCodepointHMetrics(font, letter, &advance, &bearing);
        stbtt_GetCodepointBitmapBox(font, letter, scale, scale, &left, &top, &right, &bottom);
        var (inkWidth, inkHeight) = (Math.Clamp(right - left, 0, 4 * MaxSize), Math.Clamp(bottom - top, 0, 4 * MaxSize));
        var ink = new byte[(inkWidth * inkHeight) + 1];
        fixed (byte* pixels = ink)
        {
            stbtt_MakeCodepointBitmap(font, pixels, inkWidth, inkHeight, inkWidth, scale, scale, letter);
        }

        var (inkLeft, inkTop) = (left, baseline + top);
        uint Pixel(int x, int y) => (uint)x < inkWidth && (uint)y < inkHeight ? ((uint)ink[(y * inkWidth) + x] << 24) | 0xFFFFFF : 0;
        return [.. Enumerable.Range(0, Math.Clamp((int)Math.Round(advance * scale), 1, 4 * MaxSize))
            .Select(x => Enumerable.Range(0, height).Select(y => Pixel(x - inkLeft, y - inkTop)).ToArray())];
    }

    // The rasteriser trusts every offset, so it gets only a font whose tables are inside the file and match their checksums.
    private static bool IsWhole(ReadOnlySpan<byte> font)
    {
        var tables = font.Length < 12 ? 0 : BinaryPrimitives.ReadUInt16BigEndian(font[4..]);
        if (tables == 0 || font.Length < 12 + (16 * tables))
        {
            return false;
        }

        for (var entry = font.Slice(12, 16 * tables); !entry.IsEmpty; entry = entry[16..])
        {
            var (start, length) = (BinaryPrimitives.ReadUInt32BigEndian(entry[8..]), BinaryPrimitives.ReadUInt32BigEndian(entry[12..]));
            if ((long)start + length > font.Length || (!entry.StartsWith("head"u8) && Checksum(font.Slice((int)start, (int)length)) != BinaryPrimitives.ReadUInt32BigEndian(entry[4..])))
            {
                return false;
            }
        }

        return true;
    }

    private static uint Checksum(ReadOnlySpan<byte> table)
    {
        var sum = 0u;
        for (var i = 0; i < table.Length; i++)
        {
            sum += (uint)table[i] << (24 - (8 * (i % 4)));
        }

        return sum;
    }
}
