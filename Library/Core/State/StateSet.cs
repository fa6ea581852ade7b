using System.Runtime.InteropServices;

namespace Reprise.Core.State;

/// <summary>A set in the state, sorted as the keys of a <see cref="StateMap{TKey, TValue}"/> are.</summary>
/// <typeparam name="T">The item.</typeparam>
public sealed class StateSet<T> : StructRegion
    where T : struct
{
    private readonly SortedItems<T> items;

    internal StateSet(string name, int capacity)
        : base(name, "list", Schema.Of<T>(), capacity) => items = new([.. Schema.Fields]);

    /// <summary>How many items it has.</summary>
    public int Count => items.Count;

    /// <summary>The item at a place in the order. To remove items in a loop, count down with this.</summary>
    public T ItemAt(int index) => items.Items[index];

    /// <summary>Whether it has an item.</summary>
    public bool Contains(T item) => items.Find(item) >= 0;

    /// <summary>Adds an item, and says whether it is new.</summary>
    /// <exception cref="SimulationException">The set is full.</exception>
    public bool Add(T item)
    {
        var index = items.Find(item);
        if (index >= 0)
        {
            return false;
        }

        RequireRoom(Count + 1L);
        items.Insert(~index, item);
        return true;
    }

    /// <summary>Removes an item, and says whether it was there.</summary>
    public bool Remove(T item) => items.Remove(item);

    /// <summary>Removes every item.</summary>
    public void Clear() => items.Clear();

    /// <summary>Visits the items in order.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <inheritdoc/>
    protected internal override ReadOnlySpan<byte> Segment(int index) => items.Bytes;

    /// <inheritdoc/>
    protected internal override void Settle() => Schema.ClearPadding(items.Bytes);

    /// <inheritdoc/>
    protected internal override void Restore(ReadOnlySpan<byte> bytes) => items.Restore(bytes);

    /// <inheritdoc/>
    protected internal override void Validate(ReadOnlySpan<byte> bytes)
    {
        base.Validate(bytes);
        Require(items.IsSorted(bytes), "has items that are out of order");
    }

    /// <inheritdoc/>
    protected internal override IEnumerable<FieldValue> Describe(ReadOnlyMemory<byte> bytes) =>
        items.Describe(Name, bytes, (path, _) => [new(path, bool.TrueString)]);

    /// <inheritdoc/>
    protected internal override void AddTo(ref Digest digest, bool markedOnly)
    {
        foreach (ref var item in Schema.Digests(markedOnly) ? items.Items : [])
        {
            digest.Add(Symbol.Of(Name), Schema.DigestOf(MemoryMarshal.AsBytes(new Span<T>(ref item)), markedOnly));
        }
    }

    /// <summary>Visits a set's items without allocating.</summary>
    public struct Enumerator(StateSet<T> set)
    {
        private int index = -1;

        /// <summary>The item reached.</summary>
        public readonly T Current => set.ItemAt(index);

        /// <summary>Goes to the next item, if there is one.</summary>
        public bool MoveNext() => ++index < set.Count;
    }
}
