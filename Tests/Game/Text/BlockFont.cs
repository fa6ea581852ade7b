using System.Text;

namespace Reprise.Tests.Game.Text;

/// <summary>A TrueType font in which every kana, ideograph and wide punctuation mark is a block that fills its em.</summary>
internal static class BlockFont
{
    // A header, a name, a dictionary that points to the outlines, no strings or subroutines, and two glyphs.
    private static readonly int[] PostScript =
    [
        0x0100, 0x0401, 0x0001, 0x0101, 0x0241, 0x0001, 0x0101, 0x03A0, 0x1100, 0x0000, 0x0000,
        0x0201, 0x0102, 0x120E, 0x8B8B, 0x151C, 0x03E8, 0x061C, 0x0320, 0x071C, 0xFC18, 0x060E,
    ];

    public static byte[] Bytes() => Bytes(hasPostScript: false);

    public static byte[] Bytes(bool hasPostScript)
    {
        (string Tag, int[] Words)[] tables =
        [
            ("cmap", [0, 1, 3, 10, 0, 12, 13, 0, 0, 40, 0, 0, 0, 2, 0, 0x3001, 0, 0x9FFF, 0, 1, 0, 0xFF01, 0, 0xFF5E, 0, 1]),
            ("glyf", [1, 0, -200, 1000, 800, 3, 0, 0x0101, 0x0101, 0, 0, 1000, 0, -200, 1000, 0, -1000, 0]),
            ("head", [1, 0, 0, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 1000, .. new int[18]]),
            ("hhea", [1, 0, 800, -200, .. new int[13], 2]),
            ("hmtx", [500, 0, 1000, 0]),
            ("loca", [0, 0, 18, 0]),
            ("maxp", [0, 0x5000, 2, 0]),
        ];
        if (hasPostScript)
        {
            tables = [("CFF ", PostScript), .. tables.Where(table => table.Tag is not ("glyf" or "loca"))];
        }

        var (words, start) = (new List<int> { 1, 0, tables.Length, 0, 0, 0 }, 12 + (16 * tables.Length));
        foreach (var (tag, table) in tables)
        {
            var sum = table.Chunk(2).Aggregate(0, (total, pair) => total + (pair[0] << 16) + (ushort)pair[1]);
            words.AddRange([.. Encoding.ASCII.GetBytes(tag).Chunk(2).Select(pair => (pair[0] << 8) | pair[1]), sum >> 16, sum, 0, start, 0, 2 * table.Length]);
            start += 2 * table.Length;
        }

        return [.. words.Concat(tables.SelectMany(table => table.Words)).SelectMany(word => new[] { (byte)(word >> 8), (byte)word })];
    }
}
