namespace Reprise.Core.State;

/// <summary>An ordered list of structs in the state. Adding never moves an item, so a <c>ref</c> to one stays good.</summary>
/// <typeparam name="T">The item.</typeparam>
public sealed class StateList<T> : StructRegion
    where T : struct
{
    private Pages items;

    internal StateList(string name, int capacity)
        : base(name, "list", Schema.For(typeof(T)), capacity) => items = new(Schema);

    /// <summary>How many items it has.</summary>
    public int Count => items.Length;

    /// <inheritdoc/>
    protected internal override int SegmentCount => items.PageCount;

    /// <summary>An item, to read or change in place.</summary>
    public ref T this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return ref Pages.At<T>(items.Addresses, index);
        }
    }

    /// <summary>Adds an item at the end.</summary>
    /// <exception cref="SimulationException">The list is full.</exception>
    public void Add(in T item)
    {
        RequireRoom(Count + 1L);
        items.Resize(Count + 1);
        this[Count - 1] = item;
    }

    /// <summary>Removes an item and moves the later ones up.</summary>
    public void RemoveAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
        for (var i = index + 1; i < Count; i++)
        {
            items.BytesOf(i).CopyTo(items.BytesOf(i - 1));
        }

        items.Resize(Count - 1);
    }

    /// <summary>Removes every item.</summary>
    public void Clear() => items.Resize(0);

    /// <summary>Visits the items in order, by <c>ref</c>.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>Changes the count. New items hold whatever was there before: the caller overwrites them.</summary>
    internal void Resize(int count)
    {
        RequireRoom(count);
        items.Resize(count);
    }

    /// <summary>Copies a run of items to another place in the list, which may overlap it.</summary>
    internal void Move(int from, int to, int count) => items.Move(from, to, count);

    internal override int CopyTo(Span<byte> target) => Count == 0 ? 0 : items.CopyTo(target);

    /// <inheritdoc/>
    protected internal override ReadOnlySpan<byte> Segment(int index) => items.Page(index);

    /// <inheritdoc/>
    protected internal override void Settle() => items.ClearPadding();

    /// <inheritdoc/>
    protected internal override void Restore(ReadOnlySpan<byte> bytes) => items.Restore(bytes);

    /// <inheritdoc/>
    protected internal override void AddTo(ref Digest digest, bool markedOnly)
    {
        for (var i = 0; i < Count && Schema.Digests(markedOnly); i++)
        {
            var item = Schema.DigestOf(items.BytesOf(i), markedOnly);
            item.Add(Symbol.Of("index"), i);
            digest.Add(Symbol.Of(Name), item);
        }
    }

    /// <summary>Visits a list's items without allocating.</summary>
    public struct Enumerator(StateList<T> list)
    {
        private int index = -1;

        /// <summary>The item reached.</summary>
        public readonly ref T Current => ref list[index];

        /// <summary>Goes to the next item, if there is one.</summary>
        public bool MoveNext() => ++index < list.Count;
    }
}
