using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Reprise.Core.State;

/// <summary>A copy of a state's live bytes. Saving into one again reuses its memory.</summary>
public sealed class Snapshot
{
    // Most regions lie end to end in the buffer. One that keeps a copy of its own has no bytes there.
    private byte[] buffer = [];
    private int[] ends = [];
    private RegionCopy?[] copies = [];
    private bool hasCopies;
    private int wantedCapacity;

    // All regions end to end, put together only when they are asked for.
    private byte[] joined = [];
    private bool isJoined;

    // Sized ahead, so that taking a snapshot in play allocates nothing.
    private readonly List<byte> derivedBytes = new(1024);
    private IDerived? derived;

    /// <summary>How many bytes it holds.</summary>
    public int Length => StartOf(ends.Length);

    /// <summary>The bytes of all regions, end to end.</summary>
    public ReadOnlySpan<byte> Bytes => Joined.AsSpan(0, Length);

    internal int Capacity
    {
        get
        {
            var total = (long)buffer.Length + joined.Length;
            for (var i = 0; hasCopies && i < copies.Length; i++)
            {
                total += copies[i]?.Capacity ?? 0;
            }

            return int.CreateSaturating(total);
        }
    }

    internal ulong LayoutHash { get; private set; }

    private byte[] Joined => !hasCopies ? buffer : isJoined ? joined : Join();

    internal static Snapshot WithCapacity(int bytes) => new() { wantedCapacity = bytes };

    internal Memory<byte> Region(int index) => copies[index] is { } copy ? Joined.AsMemory(StartOf(index), copy.Length) : Flat(index);

    internal RegionCopy? CopyOf(int index) => copies[index];

    internal ReadOnlySpan<byte> DerivedBytes(IDerived owner) => owner == derived ? CollectionsMarshal.AsSpan(derivedBytes) : [];

    internal void Carry(IDerived? owner)
    {
        derived = owner;
        derivedBytes.Clear();
        owner?.CopyTo(derivedBytes);
    }

    /// <summary>A hash for comparing the snapshots that peers take. It reads again only what has changed, where a region knows that.</summary>
    internal ulong Hash(long seed)
    {
        var hash = XxHash3.HashToUInt64(buffer.AsSpan(0, ends[^1]), seed);
        foreach (var copy in copies)
        {
            hash = copy is null ? hash : (hash * 0x9E3779B97F4A7C15) + copy.Hash();
        }

        return hash;
    }

    /// <summary>Makes room for regions of the given lengths, and returns it to be filled.</summary>
    internal Span<byte> Shape(ulong layoutHash, ReadOnlySpan<int> lengths)
    {
        (LayoutHash, ends, copies, hasCopies) = (layoutHash, new int[lengths.Length], new RegionCopy?[lengths.Length], false);
        derived = null;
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
        if (LayoutHash != layoutHash || ends.Length != regions.Length)
        {
            (LayoutHash, ends, copies, hasCopies) = (layoutHash, new int[regions.Length], new RegionCopy?[regions.Length], false);
            for (var i = 0; i < regions.Length; i++)
            {
                hasCopies |= (copies[i] = regions[i].NewCopy()) is not null;
            }
        }

        isJoined = false;
        var total = 0;
        for (var i = 0; i < regions.Length; i++)
        {
            if (copies[i] is { } copy)
            {
                copy.Save(regions[i]);
            }
            else
            {
                total = checked(total + regions[i].CopyTo(buffer.AsSpan(Math.Min(total, buffer.Length))));
            }

            ends[i] = total;
        }

        if (total > buffer.Length)
        {
            // One that has had to grow is being reused, and will likely grow again.
            var roomy = Roomy(total);
            buffer = GC.AllocateUninitializedArray<byte>(buffer.Length > 0 ? roomy : Math.Max(total, hasCopies ? Math.Min(roomy, wantedCapacity) : wantedCapacity));
            Fill(layoutHash, regions);
        }
    }

    internal void Pour(ReadOnlySpan<Region> regions)
    {
        for (int i = 0, start = 0; i < regions.Length; start = ends[i++])
        {
            if (copies[i] is { } copy)
            {
                copy.Restore(regions[i]);
            }
            else
            {
                regions[i].Restore(buffer.AsSpan(start, ends[i] - start));
            }
        }
    }

    // A large state has several copies, so it gets less room to spare.
    private static int Roomy(int bytes) =>
        int.CreateSaturating((long)bytes + Math.Max(Math.Min(bytes / 2, 1 << 20), bytes / 6));

    private Memory<byte> Flat(int index) => buffer.AsMemory((index == 0 ? 0 : ends[index - 1])..ends[index]);

    private int StartOf(int index)
    {
        var start = index == 0 ? 0 : ends[index - 1];
        for (var i = 0; hasCopies && i < index; i++)
        {
            start = checked(start + (copies[i]?.Length ?? 0));
        }

        return start;
    }

    private byte[] Join()
    {
        if (joined.Length < Length)
        {
            joined = GC.AllocateUninitializedArray<byte>(joined.Length == 0 ? Length : Roomy(Length));
        }

        for (int i = 0, start = 0; i < ends.Length; start += copies[i]?.Length ?? Flat(i).Length, i++)
        {
            copies[i]?.CopyTo(joined.AsSpan(start));
            Flat(i).Span.CopyTo(joined.AsSpan(start));
        }

        isJoined = true;
        return joined;
    }
}
