using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Reprise.Game.Content;

/// <summary>
/// Decides whether a TrueType file is safe to give to the rasteriser, which trusts every offset. Right checksums are
/// taken
/// as proof. Font editors often leave stale ones, and then the offsets themselves are checked.
/// </summary>
internal sealed class FontTables
{
    /// <summary>
    /// The zeros that must follow the font in memory. Offsets and counts of 16 bits can't reach past them, so they need
    /// no check.
    /// </summary>
    public const int Padding = 1 << 20;

    private const int MaxComponentDepth = 8;
    private const int MaxComponents = 256;

    private static readonly string[] Read = ["cmap", "head", "hhea", "hmtx", "maxp", "loca", "glyf", "CFF "];

    private readonly List<(string Tag, ReadOnlyMemory<byte> Bytes, bool IsInside, bool IsStale)> tables = [];

    public FontTables(byte[] font)
    {
        Start = font.Length >= 16 && font.AsSpan().StartsWith("ttcf"u8) ? ReadInt32BigEndian(font.AsSpan(12)) : 0;
        var count = Start < 0 || font.Length - 12 < Start ? 0 : ReadUInt16BigEndian(font.AsSpan(Start + 4));
        if (font.Length - (long)Start < 12 + (16 * count))
        {
            return;
        }

        for (var i = 0; i < count; i++)
        {
            var entry = font.AsSpan(Start + 12 + (16 * i), 16);
            var tag = Encoding.Latin1.GetString(entry[..4]);
            var offset = ReadUInt32BigEndian(entry[8..]);
            var length = ReadUInt32BigEndian(entry[12..]);
            var isInside = (long)offset + length <= font.Length;
            var bytes = isInside ? font.AsMemory((int)offset, (int)length) : default;

            // The header holds a sum of the whole file, which its own checksum leaves out.
            var leftOut = tag == "head" && bytes.Length >= 12 ? ReadUInt32BigEndian(bytes.Span[8..]) : 0;
            var sum = Checksum(bytes.Span) - leftOut;
            tables.Add((tag, bytes, isInside, sum != ReadUInt32BigEndian(entry[4..])));
        }
    }

    /// <summary>Where the font starts, which in a collection is its first.</summary>
    public int Start { get; }

    /// <summary>
    /// Whether every table is whole and, but for the header, has its checksum. The first edition of the rules left out
    /// any other font.
    /// </summary>
    public bool IsExact =>
        tables.Count > 0 && tables.TrueForAll(table => table.IsInside && (!table.IsStale || table.Tag == "head"));

    /// <summary>Whether the tables that the rasteriser reads are whole, and can be trusted.</summary>
    public bool IsSound
    {
        get
        {
            var used = tables.FindAll(table => Read.Contains(table.Tag));
            if (used.Count == 0 || !used.TrueForAll(table => table.IsInside))
            {
                return false;
            }

            return !used.Exists(table => table.IsStale) || HasSoundOffsets();
        }
    }

    /// <summary>How many glyphs there are.</summary>
    public int GlyphCount => Table("maxp") is { Length: >= 6 } maxp ? ReadUInt16BigEndian(maxp[4..]) : ushort.MaxValue;

    private static uint Checksum(ReadOnlySpan<byte> table)
    {
        var sum = 0u;
        for (var i = 0; i < table.Length; i++)
        {
            sum += (uint)table[i] << (24 - (8 * (i % 4)));
        }

        return sum;
    }

    private ReadOnlySpan<byte> Table(string tag) => tables.Find(table => table.Tag == tag).Bytes.Span;

    // Each offset is followed here first, where one that leads out of its table throws.
    private bool HasSoundOffsets()
    {
        try
        {
            foreach (var table in tables.Where(table => table.Tag == "CFF "))
            {
                CffTable.CheckOffsets(table.Bytes);
            }

            var hasOutlines = tables.Exists(table => table.Tag == "glyf");
            var hasMetrics = ReadUInt16BigEndian(Table("hhea")[34..]) > 0
                && ReadUInt16BigEndian(Table("head")[18..]) > 0;
            return hasMetrics && HasSoundCharacterMaps()
                && (!hasOutlines || Enumerable.Range(0, GlyphCount).All(IsSoundGlyph));
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or OverflowException)
        {
            return false;
        }
    }

    private bool HasSoundCharacterMaps()
    {
        var cmap = Table("cmap");
        for (var i = 0; i < ReadUInt16BigEndian(cmap[2..]); i++)
        {
            var map = cmap[checked((int)ReadUInt32BigEndian(cmap[(8 + (8 * i))..]))..];
            if (ReadUInt16BigEndian(map) is 12 or 13 && 16 + (12L * ReadUInt32BigEndian(map[12..])) > map.Length)
            {
                return false;
            }
        }

        return true;
    }

    private bool IsSoundGlyph(int index)
    {
        var componentsLeft = MaxComponents;
        return IsSoundGlyph(index, depth: 0, ref componentsLeft);
    }

    private bool IsSoundGlyph(int index, int depth, ref int componentsLeft)
    {
        const int WordArguments = 1, OneScale = 8, More = 32, TwoScales = 64, Matrix = 128;
        if (index >= GlyphCount || depth > MaxComponentDepth || --componentsLeft < 0)
        {
            return false;
        }

        var start = OffsetOf(index);
        if (start == OffsetOf(index + 1))
        {
            return true;
        }

        var glyph = Table("glyf")[start..];
        var parts = glyph[10..];
        for (var hasMore = ReadInt16BigEndian(glyph) < 0; hasMore;)
        {
            var flags = ReadUInt16BigEndian(parts);
            if (!IsSoundGlyph(ReadUInt16BigEndian(parts[2..]), depth + 1, ref componentsLeft))
            {
                return false;
            }

            var scaleBytes = flags switch
            {
                _ when (flags & OneScale) != 0 => 2,
                _ when (flags & TwoScales) != 0 => 4,
                _ when (flags & Matrix) != 0 => 8,
                _ => 0,
            };
            parts = parts[(((flags & WordArguments) != 0 ? 8 : 6) + scaleBytes)..];
            hasMore = (flags & More) != 0;
        }

        return true;
    }

    private int OffsetOf(int glyph) => ReadUInt16BigEndian(Table("head")[50..]) == 0
        ? 2 * ReadUInt16BigEndian(Table("loca")[(2 * glyph)..])
        : checked((int)ReadUInt32BigEndian(Table("loca")[(4 * glyph)..]));
}
