namespace Reprise.Core.State;

/// <summary>A copy of a state's live bytes. Saving into one again reuses its memory.</summary>
public sealed class Snapshot
{
    private byte[] buffer = [];
    private int[] ends = [];

    /// <summary>How many bytes it holds.</summary>
    public int Length => ends.Length == 0 ? 0 : ends[^1];

    /// <summary>The bytes of all regions, end to end.</summary>
    public ReadOnlySpan<byte> Bytes => buffer.AsSpan(0, Length);

    internal int Capacity => buffer.Length;

    internal ulong LayoutHash { get; private set; }

    internal static Snapshot WithCapacity(int bytes) => new() { buffer = GC.AllocateUninitializedArray<byte>(bytes) };

    internal Memory<byte> Region(int index) => buffer.AsMemory((index == 0 ? 0 : ends[index - 1])..ends[index]);

    /// <summary>Makes room for regions of the given lengths, and returns it to be filled.</summary>
    internal Span<byte> Shape(ulong layoutHash, ReadOnlySpan<int> lengths)
    {
        (LayoutHash, ends) = (layoutHash, new int[lengths.Length]);
        var total = 0;
        for (var i = 0; i < lengths.Length; i++)
        {
            ends[i] = total = checked(total + lengths[i]);
        }

        return buffer = GC.AllocateUninitializedArray<byte>(total);
    }

    /// <summary>Copies the regions in one pass, and makes a second only if they didn't fit.</summary>
    internal void Fill(ulong layoutHash, ReadOnlySpan<Region> regions)
    {
        LayoutHash = layoutHash;
        if (ends.Length != regions.Length)
        {
            ends = new int[regions.Length];
        }

        var total = 0;
        for (var i = 0; i < regions.Length; i++)
        {
            ends[i] = total = checked(total + regions[i].CopyTo(buffer.AsSpan(Math.Min(total, buffer.Length))));
        }

        if (total > buffer.Length)
        {
            // One that has had to grow is being reused, and will likely grow again.
            buffer = GC.AllocateUninitializedArray<byte>(buffer.Length == 0 ? total : int.CreateSaturating(total * 3L / 2));
            Fill(layoutHash, regions);
        }
    }

    internal void Pour(ReadOnlySpan<Region> regions)
    {
        for (int i = 0, start = 0; i < regions.Length; start = ends[i++])
        {
            regions[i].Restore(buffer.AsSpan(start, ends[i] - start));
        }
    }
}
