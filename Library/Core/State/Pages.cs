using System.Runtime.CompilerServices;

namespace Reprise.Core.State;

/// <summary>
/// A growing array whose items never move. If they did, a write through an older <c>ref</c> would be lost or not
/// depending on the capacity, which a rollback doesn't restore. Its pages are cut from ever larger chunks,
/// so that a walk over many items is a walk through memory in order. It deals in bytes, so that its code is compiled once and not for each kind of item.
/// </summary>
internal unsafe struct Pages(Schema schema)
{
    private const int Shift = 7;
    private const int PageLength = 1 << Shift;
    private const int LargestChunk = 64 << 20;
    private const int CacheLine = 64;

    private readonly int itemSize = schema.Size;

    // The chunks are pinned, and the schema has made sure that the items hold no references.
    private byte[][] chunks = [];
    private nint[] pages = [];

    public int Length { get; private set; }

    public readonly int PageCount => (Length + PageLength - 1) >> Shift;

    public readonly nint[] Addresses => pages;

    private readonly int PageBytes => PageLength * itemSize;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(nint[] pages, int index)
        where T : struct => ref Unsafe.Add(ref Unsafe.AsRef<T>((void*)pages[index >>> Shift]), (uint)index % PageLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* AddressOf<T>(nint[] pages, int index)
        where T : struct => (byte*)pages[index >>> Shift] + ((uint)index % PageLength * (nuint)Unsafe.SizeOf<T>());

    /// <summary>New items hold whatever was there before: the caller overwrites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Resize(int length)
    {
        Length = length;
        while (pages.Length < PageCount)
        {
            Grow();
        }
    }

    public readonly Span<byte> Page(int page) => new((void*)pages[page], Math.Min(PageLength, Length - (page << Shift)) * itemSize);

    public readonly Span<byte> BytesOf(int index) => new((byte*)pages[index >> Shift] + (index % PageLength * itemSize), itemSize);

    /// <summary>Copies a run of items, a piece of a page at a time, starting from the end that can't be overwritten.</summary>
    public readonly void Move(int from, int to, int count)
    {
        for (var left = count; left > 0;)
        {
            var start = count - left;
            var length = Math.Min(left, PageLength - Math.Max((from + start) % PageLength, (to + start) % PageLength));
            if (to > from)
            {
                length = Math.Min(left, 1 + Math.Min((from + left - 1) % PageLength, (to + left - 1) % PageLength));
                start = left - length;
            }

            Run(from + start, length).CopyTo(Run(to + start, length));
            left -= length;
        }
    }

    public readonly void ClearPadding()
    {
        for (var page = 0; schema.HasPadding && page < PageCount; page++)
        {
            schema.ClearPadding(Page(page));
        }
    }

    /// <summary>Copies the items, with their padding cleared, if they fit, and returns their length in bytes either way.</summary>
    public readonly int CopyTo(Span<byte> target)
    {
        var length = Length * itemSize;
        if (length <= target.Length)
        {
            for (var page = 0; page < PageCount;)
            {
                var rest = target[(page * PageBytes)..];
                Stretch(ref page).CopyTo(rest);
            }

            schema.ClearPadding(target[..length]);
        }

        return length;
    }

    public void Restore(ReadOnlySpan<byte> bytes)
    {
        Resize(bytes.Length / itemSize);
        for (var page = 0; page < PageCount;)
        {
            var rest = bytes[(page * PageBytes)..];
            var target = Stretch(ref page);
            rest[..target.Length].CopyTo(target);
        }
    }

    private readonly Span<byte> Run(int index, int count) => Page(index >> Shift).Slice(index % PageLength * itemSize, count * itemSize);

    /// <summary>The items of a page and of those that follow it in memory, which it then moves past.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<byte> Stretch(scoped ref int page)
    {
        var first = page++;
        while (page < PageCount && pages[page] == pages[page - 1] + PageBytes)
        {
            page++;
        }

        return new((void*)pages[first], (Math.Min(Length, page << Shift) - (first << Shift)) * itemSize);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var (known, count) = (pages.Length, Math.Max(1, Math.Min(pages.Length, LargestChunk / PageBytes)));
        var chunk = GC.AllocateUninitializedArray<byte>((count * PageBytes) + CacheLine, pinned: true);
        var start = ((nint)Unsafe.AsPointer(ref chunk[0]) + CacheLine - 1) & -CacheLine;
        HugePages.Request((byte*)start, count * PageBytes);
        chunks = [.. chunks, chunk];
        Array.Resize(ref pages, known + count);
        for (var i = 0; i < count; i++)
        {
            pages[known + i] = start + (i * PageBytes);
        }
    }
}
