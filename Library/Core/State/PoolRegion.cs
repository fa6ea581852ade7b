using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reprise.Core.State;

/// <summary>The part of a <see cref="Pool{T}"/> that doesn't depend on its item, and so is compiled once for all pools.</summary>
public abstract class PoolRegion : StructRegion
{
    private Pages items;

    // One for each slot: the serial number of its item, or 0 when it is free.
    private uint[] stamps = [];
    private Header header;

    // No slot below this is free. It only shortens the search, so it need not be in the state.
    private int searchFrom;

    private protected PoolRegion(string name, Schema schema, int capacity)
        : base(name, "pool", schema, capacity) => items = new(schema);

    /// <summary>How many items it has.</summary>
    public int Count => header.Count;

    /// <inheritdoc/>
    public override int MaxBytes => int.CreateSaturating(Header.Size + ((long)Capacity * SlotSize));

    /// <inheritdoc/>
    protected internal override int SegmentCount => 2 + items.PageCount;

    private protected nint[] Addresses => items.Addresses;

    private protected int SlotCount => items.Length;

    private protected uint LastStamp => header.LastStamp;

    private int SlotSize => sizeof(uint) + Schema.Size;

    private Span<uint> Stamps => stamps.AsSpan(0, items.Length);

    /// <summary>Removes every item. Old handles stay dead.</summary>
    public void Clear()
    {
        items.Resize(0);
        header.Count = searchFrom = 0;
    }

    /// <summary>The handle of the item in a slot, or none if the slot is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Handle HandleAt(int slot) => (uint)slot < (uint)items.Length && stamps[slot] != 0 ? new(slot, stamps[slot]) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected bool Has(int slot, uint stamp) => (uint)slot < (uint)items.Length && stamps[slot] == stamp && stamp != 0;

    /// <summary>Takes the lowest free slot, whose bytes the caller must overwrite.</summary>
    private protected int Take()
    {
        RequireRoom(Count + 1L);
        var index = Count == items.Length ? Count : searchFrom + Stamps[searchFrom..].IndexOf(0u);
        if (index == items.Length)
        {
            Resize(index + 1);
        }

        searchFrom = index + 1;
        header.LastStamp = Math.Max(1, header.LastStamp + 1);
        header.Count++;
        stamps[index] = header.LastStamp;
        return index;
    }

    private protected bool Free(int slot, uint stamp)
    {
        if (!Has(slot, stamp))
        {
            return false;
        }

        items.BytesOf(slot).Clear();
        stamps[slot] = 0;
        header.Count--;
        items.Resize(Stamps.LastIndexOfAnyExcept(0u) + 1);
        searchFrom = Math.Min(searchFrom, Math.Min(slot, items.Length));
        return true;
    }

    internal override int CopyTo(Span<byte> target)
    {
        var length = Header.Size + (items.Length * SlotSize);
        if (length <= target.Length)
        {
            MemoryMarshal.Write(target, header);
            if (items.Length > 0)
            {
                MemoryMarshal.AsBytes(Stamps).CopyTo(target[Header.Size..]);
                items.CopyTo(target[ItemsStart(items.Length)..]);
            }
        }

        return length;
    }

    /// <inheritdoc/>
    protected internal override ReadOnlySpan<byte> Segment(int index) => index switch
    {
        0 => MemoryMarshal.AsBytes(new Span<Header>(ref header)),
        1 => MemoryMarshal.AsBytes(Stamps),
        _ => items.Page(index - 2),
    };

    /// <inheritdoc/>
    protected internal override void Settle() => items.ClearPadding();

    /// <inheritdoc/>
    protected internal override void Restore(ReadOnlySpan<byte> bytes)
    {
        header = MemoryMarshal.Read<Header>(bytes);
        if (bytes.Length == Header.Size)
        {
            items.Resize(searchFrom = 0);
            return;
        }

        var saved = StampsIn(bytes);
        Resize(saved.Length);
        saved.CopyTo(stamps);
        items.Restore(bytes[ItemsStart(saved.Length)..]);
        searchFrom = 0;
    }

    /// <inheritdoc/>
    protected internal override void Validate(ReadOnlySpan<byte> bytes)
    {
        Require(bytes.Length >= Header.Size && (bytes.Length - Header.Size) % SlotSize == 0, "has an impossible length");
        var saved = StampsIn(bytes);
        Require(MemoryMarshal.Read<Header>(bytes).Count == saved.Length - saved.Count(0u), "miscounts its items");
        base.Validate(bytes[ItemsStart(saved.Length)..]);
    }

    /// <inheritdoc/>
    protected internal override IEnumerable<FieldValue> Describe(ReadOnlyMemory<byte> bytes) => Describe(bytes, _ => true);

    /// <inheritdoc/>
    protected internal override IEnumerable<FieldValue> Find(FieldPattern pattern) =>
        Describe(LiveBytes(), index => pattern.LeadsThrough($"{Name}[{index}")).Where(field => pattern.Matches(field.Path));

    private IEnumerable<FieldValue> Describe(ReadOnlyMemory<byte> bytes, Func<int, bool> isWanted)
    {
        var saved = StampsIn(bytes.Span).ToArray();
        var head = MemoryMarshal.Read<Header>(bytes.Span);
        return Enumerable.Range(0, saved.Length)
            .Where(index => saved[index] != 0 && isWanted(index))
            .SelectMany(index => DescribeItem(bytes[ItemsStart(saved.Length)..], index).Append(new($"{Name}[{index}]", $"#{saved[index]}")))
            .Prepend(new($"{Name}.Count", head.Count.ToString(CultureInfo.InvariantCulture)))
            .Append(new($"{Name}.LastStamp", $"#{head.LastStamp}"));
    }

    /// <inheritdoc/>
    protected internal override void AddTo(ref Digest digest, bool markedOnly)
    {
        if (!Schema.Digests(markedOnly))
        {
            return;
        }

        var name = Symbol.Of(Name);
        for (var slot = 0; slot < items.Length; slot++)
        {
            if (stamps[slot] != 0)
            {
                digest.Add(name, Schema.DigestOf(items.BytesOf(slot), markedOnly));
            }
        }
    }

    private static int ItemsStart(int slots) => Header.Size + (slots * sizeof(uint));

    private ReadOnlySpan<uint> StampsIn(ReadOnlySpan<byte> bytes) =>
        MemoryMarshal.Cast<byte, uint>(bytes[Header.Size..ItemsStart((bytes.Length - Header.Size) / SlotSize)]);

    private void Resize(int slots)
    {
        items.Resize(slots);
        if (slots > stamps.Length)
        {
            Array.Resize(ref stamps, Math.Max(128, slots * 2));
        }
    }

    [DoesNotReturn]
    private protected void ThrowGone(Handle handle) =>
        throw new SimulationException(handle.Stamp == 0 ? $"An empty handle into {Name} was used." : $"{Name}{handle} was used after its removal.");

    private struct Header
    {
        public const int Size = 8;

        public int Count;
        public uint LastStamp;
    }
}
