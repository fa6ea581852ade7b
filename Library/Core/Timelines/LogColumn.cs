namespace Reprise.Core.Timelines;

/// <summary>One value of fixed width for each frame, in pages. A page that holds only zeros takes no memory.</summary>
internal sealed class LogColumn(int width)
{
    private const int PageFrames = 1024;

    private readonly List<byte[]?> pages = [];

    public bool IsEmpty => pages.Count == 0;

    public void Read(int index, Span<byte> value)
    {
        var (number, row) = Math.DivRem(index, PageFrames);
        if (number < pages.Count && pages[number] is { } page)
        {
            page.AsSpan(row * width, width).CopyTo(value);
        }
        else
        {
            value.Clear();
        }
    }

    public void Write(int index, ReadOnlySpan<byte> value)
    {
        var (number, row) = Math.DivRem(index, PageFrames);
        if ((number < pages.Count && pages[number] is not null) || value.ContainsAnyExcept((byte)0))
        {
            value.CopyTo(Page(number).AsSpan(row * width));
        }
    }

    /// <summary>Takes the memory for some frames now, so that writing them takes none.</summary>
    public void Reserve(int frames)
    {
        for (var number = 0; number * PageFrames < frames; number++)
        {
            Page(number);
        }
    }

    private byte[] Page(int number)
    {
        while (pages.Count <= number)
        {
            pages.Add(null);
        }

        return pages[number] ??= new byte[PageFrames * width];
    }
}
