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

    internal Memory<byte> Region(int index) => buffer.AsMemory((index == 0 ? 0 : ends[index - 1])..ends[index]);

    /// <summary>Makes room for regions of the given lengths, and returns it to be filled.</summary>
    internal Span<byte> Shape(ulong layoutHash, ReadOnlySpan<int> lengths)
    {
        LayoutHash = layoutHash;
        if (ends.Length != lengths.Length)
        {
            ends = new int[lengths.Length];
        }

        var total = 0;
        for (var i = 0; i < lengths.Length; i++)
        {
            ends[i] = total = checked(total + lengths[i]);
        }

        if (total > buffer.Length)
        {
            // One that has had to grow is being reused, and will likely grow again.
            buffer = GC.AllocateUninitializedArray<byte>(buffer.Length == 0 ? total : int.CreateSaturating(total * 3L / 2));
        }

        return buffer.AsSpan(0, total);
    }
}
