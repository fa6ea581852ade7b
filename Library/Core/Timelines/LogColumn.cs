using Reprise.Core.Files;

namespace Reprise.Core.Timelines;

/// <summary>
/// One value of fixed width for each frame, in pages. Old pages are packed, and one of zeros takes no memory.
/// </summary>
internal sealed class LogColumn(int width)
{
    private const int PageFrames = 1024;

    // Corrections and short rewinds stay within these.
    private const int PlainPages = 4;

    private readonly List<Page> pages = [];

    // A packed page that is being read, as a replay's are one after the other.
    private byte[]? unpacked;
    private byte[]? unpackedFrom;

    // No page before this is plain.
    private int firstPlain;

    public bool IsEmpty => pages.Count == 0;

    public void Read(int index, Span<byte> value)
    {
        var (number, row) = Math.DivRem(index, PageFrames);
        if (RowsOf(number) is { } rows)
        {
            rows.AsSpan(row * width, width).CopyTo(value);
        }
        else
        {
            value.Clear();
        }
    }

    public void Write(int index, ReadOnlySpan<byte> value)
    {
        var (number, row) = Math.DivRem(index, PageFrames);
        if (number < pages.Count && pages[number] is { Bytes: { } plain, IsPacked: false })
        {
            value.CopyTo(plain.AsSpan(row * width));
        }
        else if (RowsOf(number) is not null || value.ContainsAnyExcept((byte)0))
        {
            // Packing two for each new one catches up with those that were reserved, with no long pause.
            PackOnePage(before: number - PlainPages);
            PackOnePage(before: number - PlainPages);
            value.CopyTo(Open(number).AsSpan(row * width));
        }
    }

    /// <summary>Takes the memory for some frames now, so that writing them takes none.</summary>
    public void Reserve(int frames)
    {
        for (var number = pages.Count; number * PageFrames < frames; number++)
        {
            Open(number);
        }
    }

    private byte[]? RowsOf(int number)
    {
        var page = number < pages.Count ? pages[number] : default;
        if (!page.IsPacked)
        {
            return page.Bytes;
        }

        if (unpackedFrom != page.Bytes)
        {
            unpacked ??= new byte[PageFrames * width];
            ByteColumns.TryUnpack(page.Bytes, unpacked, width);
            unpackedFrom = page.Bytes;
        }

        return unpacked;
    }

    /// <summary>Makes a page that is packed or absent plain.</summary>
    private byte[] Open(int number)
    {
        var rows = new byte[PageFrames * width];
        RowsOf(number)?.CopyTo(rows, 0);
        while (pages.Count <= number)
        {
            pages.Add(default);
        }

        pages[number] = new(rows, IsPacked: false);
        firstPlain = Math.Min(firstPlain, number);
        return rows;
    }

    private void PackOnePage(int before)
    {
        for (; firstPlain < Math.Min(before, pages.Count); firstPlain++)
        {
            if (pages[firstPlain] is { Bytes: { } rows, IsPacked: false })
            {
                pages[firstPlain] = new(ByteColumns.Pack(rows, width), IsPacked: true);
                return;
            }
        }
    }

    private readonly record struct Page(byte[]? Bytes, bool IsPacked);
}
