using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Reprise.Lua;

namespace Reprise.Love.Fonts;

/// <summary>
/// The measures in a TrueType or OpenType file, in font units. They are read here with every bound checked, because
/// the tick uses them and the rasteriser trusts its input.
/// </summary>
internal sealed class OutlineMetrics
{
    private const int LastLetter = 0x10FFFF;

    private readonly Dictionary<int, int> indexes = [];
    private readonly Dictionary<(int Left, int Right), int> kernings = [];
    private readonly List<int> advances = [];

    private OutlineMetrics()
    {
    }

    /// <summary>The measures of LÖVE's default font. Its outlines are not ours to ship.</summary>
    public static OutlineMetrics Default { get; } = ReadDefault();

    /// <summary>The font's file, or null for the default font.</summary>
    public byte[]? File { get; private init; }

    /// <summary>Where the font starts in its file, which may be a collection.</summary>
    public int Start { get; private set; }

    public int UnitsPerEm { get; private set; }

    public int Ascent { get; private set; }

    public int Descent { get; private set; }

    public int LineGap { get; private set; }

    /// <exception cref="LuaException">The file is damaged.</exception>
    public static OutlineMetrics Read(byte[] file, string name)
    {
        var metrics = new OutlineMetrics { File = file };
        try
        {
            metrics.ReadTables(file);
        }
        catch (Exception error) when (error is ArgumentException or KeyNotFoundException or OverflowException)
        {
            throw new LuaException($"Invalid font file: {name}");
        }

        return metrics;
    }

    public int IndexOf(int letter) => indexes.GetValueOrDefault(letter);

    public int AdvanceOf(int index) => advances[Math.Min(index, advances.Count - 1)];

    public int KerningOf(int left, int right) => kernings.GetValueOrDefault((left, right));

    private static int Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);

    private static int Short(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt16BigEndian(bytes[at..]);

    private static int Long(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32BigEndian(bytes[at..]);

    private static OutlineMetrics ReadDefault()
    {
        var metrics = new OutlineMetrics { UnitsPerEm = 2048, Ascent = 1901, Descent = -483 };
        var lines = Encoding.UTF8.GetString(BuiltIn.Read("default-metrics.txt")!).Split('\n');
        foreach (var words in lines.Select(line => line.Trim().Split(' ')).Where(words => words[0] != "#"))
        {
            foreach (var group in words.Skip(1))
            {
                var numbers = Array.ConvertAll(
                    group.Split(':'), number => int.Parse(number, CultureInfo.InvariantCulture));
                if (numbers is [var left, var right, var kerning])
                {
                    metrics.kernings[(metrics.IndexOf(left), metrics.IndexOf(right))] = kerning;
                }
                else
                {
                    metrics.indexes[numbers[0]] = metrics.advances.Count;
                    metrics.advances.Add(numbers[1]);
                }
            }
        }

        return metrics;
    }

    private void ReadTables(byte[] file)
    {
        Start = file.AsSpan().StartsWith("ttcf"u8) ? Long(file, 12) : 0;
        Dictionary<string, Memory<byte>> tables = [];
        for (var i = 0; i < Word(file, Start + 4); i++)
        {
            var entry = file.AsSpan(Start + 12 + (16 * i), 16);
            tables[Encoding.Latin1.GetString(entry[..4])] = file.AsMemory(Long(entry, 8), Long(entry, 12));
        }

        var header = tables["hhea"].Span;
        UnitsPerEm = Word(tables["head"].Span, 18);
        Ascent = Short(header, 4);
        Descent = Short(header, 6);
        LineGap = Short(header, 8);
        if (Ascent == 0 && Descent == 0 && tables.TryGetValue("OS/2", out var windows))
        {
            Ascent = Short(windows.Span, 68);
            Descent = Short(windows.Span, 70);
            LineGap = Short(windows.Span, 72);
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(UnitsPerEm, 16);
        ArgumentOutOfRangeException.ThrowIfZero(Word(header, 34));
        for (var i = 0; i < Word(header, 34); i++)
        {
            advances.Add(Word(tables["hmtx"].Span, i * 4));
        }

        ReadLetters(BestMap(tables["cmap"].Span));
        if (tables.TryGetValue("kern", out var kern))
        {
            ReadKernings(kern.Span);
        }
    }

    private static ReadOnlySpan<byte> BestMap(ReadOnlySpan<byte> maps)
    {
        var best = 0;
        var bestRank = -1;
        for (var at = 4; at < 4 + (8 * Word(maps, 2)); at += 8)
        {
            var isUnicode = Word(maps, at) == 0 || (Word(maps, at) == 3 && Word(maps, at + 2) is 1 or 10);
            var rank = Word(maps, Long(maps, at + 4)) switch
            {
                12 => 3,
                4 => 2,
                0 or 6 => 1,
                _ => -100,
            };
            rank += isUnicode ? 4 : 0;
            if (rank > bestRank)
            {
                best = Long(maps, at + 4);
                bestRank = rank;
            }
        }

        return maps[best..];
    }

    private void ReadLetters(ReadOnlySpan<byte> map)
    {
        switch (Word(map, 0))
        {
            case 0:
                var all = map.Slice(6, 256);
                for (var letter = 0; letter < all.Length; letter++)
                {
                    indexes[letter] = all[letter];
                }

                break;
            case 4:
                ReadSegments(map);
                break;
            case 6:
                for (var i = 0; i < Word(map, 8); i++)
                {
                    indexes[Word(map, 6) + i] = Word(map, 10 + (2 * i));
                }

                break;
            case 12:
                var next = 0;
                for (var group = 0; group < Long(map, 12); group++)
                {
                    var range = map.Slice(16 + (12 * group), 12);
                    for (next = Math.Max(next, Long(range, 0)); next <= Math.Min(Long(range, 4), LastLetter); next++)
                    {
                        indexes[next] = (Long(range, 8) + next - Long(range, 0)) & 0xFFFF;
                    }
                }

                break;
        }
    }

    private void ReadSegments(ReadOnlySpan<byte> map)
    {
        var stride = Word(map, 6);
        var next = 0;
        for (var at = 16; at < 16 + stride; at += 2)
        {
            var first = Word(map, at + stride);
            var delta = Word(map, at + (2 * stride));
            var offset = Word(map, at + (3 * stride));
            for (next = Math.Max(next, first); next <= Math.Min(Word(map, at - 2), 0xFFFE); next++)
            {
                var place = at + (3 * stride) + offset + (2 * (next - first));
                if (offset == 0)
                {
                    indexes[next] = (next + delta) & 0xFFFF;
                }
                else if (place + 2 <= map.Length && Word(map, place) != 0)
                {
                    indexes[next] = (Word(map, place) + delta) & 0xFFFF;
                }
            }
        }
    }

    // Only a first table of horizontal pairs, which is all that such fonts have in practice.
    private void ReadKernings(ReadOnlySpan<byte> kern)
    {
        if (kern.Length < 18 || Word(kern, 0) != 0 || Word(kern, 8) != 1)
        {
            return;
        }

        var pairs = Math.Min(Word(kern, 10), (kern.Length - 18) / 6);
        for (var at = 18; at < 18 + (6 * pairs); at += 6)
        {
            kernings[(Word(kern, at), Word(kern, at + 2))] = Short(kern, at + 4);
        }
    }
}
