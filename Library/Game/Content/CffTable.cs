using static System.Buffers.Binary.BinaryPrimitives;

namespace Reprise.Game.Content;

/// <summary>
/// Follows the offsets of a font's PostScript outlines. The rasteriser keeps within each index and dictionary that it
/// has found, but not within the table as it looks for them.
/// </summary>
internal static class CffTable
{
    private const int CharStrings = 17;
    private const int Private = 18;
    private const int Subroutines = 19;
    private const int Escape = 12;
    private const int FontDictionaries = (Escape << 8) | 36;
    private const int FontSelector = (Escape << 8) | 37;
    private const int LastOperator = 27;

    /// <summary>Checks that every part lies inside the table.</summary>
    /// <exception cref="ArgumentOutOfRangeException">One doesn't.</exception>
    public static void CheckOffsets(ReadOnlyMemory<byte> table)
    {
        int at = table.Span[2..3][0];
        _ = ReadIndex(table, ref at);
        var top = ReadIndex(table, ref at).FirstOrDefault();

        // The strings, and the subroutines that all glyphs share.
        _ = ReadIndex(table, ref at);
        _ = ReadIndex(table, ref at);

        var entries = ReadDictionary(top.Span);
        _ = IndexAt(table, First(entries, CharStrings));
        _ = table[First(entries, FontSelector)..];
        CheckPrivate(table, entries);
        foreach (var font in IndexAt(table, First(entries, FontDictionaries)))
        {
            CheckPrivate(table, ReadDictionary(font.Span));
        }
    }

    private static int First(Dictionary<int, List<int>> entries, int key) =>
        entries.GetValueOrDefault(key)?.FirstOrDefault() ?? 0;

    private static void CheckPrivate(ReadOnlyMemory<byte> table, Dictionary<int, List<int>> font)
    {
        if (font.GetValueOrDefault(Private) is [var length, var start, ..])
        {
            var subroutines = First(ReadDictionary(table.Span.Slice(start, length)), Subroutines);
            _ = IndexAt(table, subroutines == 0 ? 0 : checked(start + subroutines));
        }
    }

    // An offset of 0 means that there is none.
    private static List<ReadOnlyMemory<byte>> IndexAt(ReadOnlyMemory<byte> table, int at) =>
        at == 0 ? [] : ReadIndex(table, ref at);

    private static List<ReadOnlyMemory<byte>> ReadIndex(ReadOnlyMemory<byte> table, ref int at)
    {
        var index = table[at..];
        int count = ReadUInt16BigEndian(index.Span);
        if (count == 0)
        {
            at += 2;
            return [];
        }

        int width = index.Span[2..3][0];
        ArgumentOutOfRangeException.ThrowIfZero(width);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, 4);

        // Offsets count from the byte before the items.
        var origin = 2 + ((count + 1) * width);
        int PlaceOf(int item)
        {
            var offset = 0;
            foreach (var part in index.Span.Slice(3 + (item * width), width))
            {
                offset = checked((offset * 256) + part);
            }

            ArgumentOutOfRangeException.ThrowIfZero(offset);
            return checked(origin + offset);
        }

        List<ReadOnlyMemory<byte>> items =
            [.. Enumerable.Range(0, count).Select(i => index[PlaceOf(i)..PlaceOf(i + 1)])];
        at += PlaceOf(count);
        return items;
    }

    // Of two entries with one key, the rasteriser takes the first.
    private static Dictionary<int, List<int>> ReadDictionary(ReadOnlySpan<byte> bytes)
    {
        Dictionary<int, List<int>> entries = [];
        List<int> operands = [];
        while (!bytes.IsEmpty)
        {
            if (bytes[0] > LastOperator)
            {
                operands.Add(ReadOperand(ref bytes));
                continue;
            }

            var isEscaped = bytes[0] == Escape;
            entries.TryAdd(isEscaped ? ReadUInt16BigEndian(bytes) : bytes[0], operands);
            operands = [];
            bytes = bytes[(isEscaped ? 2 : 1)..];
        }

        return entries;
    }

    // A fraction is no offset, so it counts as one that leads nowhere.
    private static int ReadOperand(ref ReadOnlySpan<byte> bytes)
    {
        var (value, length) = bytes[0] switch
        {
            28 => (ReadInt16BigEndian(bytes[1..]), 3),
            29 => (ReadInt32BigEndian(bytes[1..]), 5),
            30 => (-1, LengthOfFraction(bytes)),
            >= 32 and <= 246 => (bytes[0] - 139, 1),
            >= 247 and <= 250 => (ReadUInt16BigEndian(bytes) - (247 << 8) + 108, 2),
            >= 251 and <= 254 => ((251 << 8) - ReadUInt16BigEndian(bytes) - 108, 2),
            _ => throw new ArgumentOutOfRangeException(nameof(bytes)),
        };

        bytes = bytes[length..];
        return value;
    }

    private static int LengthOfFraction(ReadOnlySpan<byte> bytes)
    {
        var length = 1;
        while (length < bytes.Length && (bytes[length] & 0x0F) != 0x0F && bytes[length] >> 4 != 0x0F)
        {
            length++;
        }

        return length + 1;
    }
}
