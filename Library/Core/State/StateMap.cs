using System.Runtime.InteropServices;

namespace Reprise.Core.State;

/// <summary>
/// A dictionary in the state, sorted by key: numbers and enums by value, a struct field by field, and symbols by hash.
/// Finding a key is a binary search. Adding or removing one moves those after it.
/// </summary>
/// <typeparam name="TKey">The key.</typeparam>
/// <typeparam name="TValue">The value.</typeparam>
public sealed class StateMap<TKey, TValue> : StructRegion
    where TKey : struct
    where TValue : struct
{
    private const string KeyPath = "." + nameof(Entry.Key);
    private const string ValuePath = "." + nameof(Entry.Value);

    private readonly SortedItems<Entry> entries;

    internal StateMap(string name, int capacity)
        : base(name, "list", Schema.Of<Entry>(), capacity) => entries = new([.. FieldsOf(KeyPath)]);

    /// <summary>How many keys it has.</summary>
    public int Count => entries.Count;

    /// <summary>The value of a key. Setting it adds the key if that is new.</summary>
    /// <exception cref="KeyNotFoundException">It is read, and the map lacks the key.</exception>
    /// <exception cref="SimulationException">It is set, and the map is full.</exception>
    public TValue this[TKey key]
    {
        get => TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"{Name} has no key {key}.");
        set
        {
            var entry = new Entry { Key = key, Value = value };
            var index = entries.Find(entry);
            if (index >= 0)
            {
                entries.Items[index] = entry;
                return;
            }

            RequireRoom(Count + 1L);
            entries.Insert(~index, entry);
        }
    }

    /// <summary>Whether it has a key.</summary>
    public bool ContainsKey(TKey key) => entries.Find(new() { Key = key }) >= 0;

    /// <summary>Gives the value of a key, and says whether it has that key.</summary>
    public bool TryGetValue(TKey key, out TValue value)
    {
        var index = entries.Find(new() { Key = key });
        value = index >= 0 ? entries.Items[index].Value : default;
        return index >= 0;
    }

    /// <summary>The value of a key, or the default if it lacks the key.</summary>
    public TValue GetValueOrDefault(TKey key) => TryGetValue(key, out var value) ? value : default;

    /// <summary>The key and value at a place in the order. To remove entries in a loop, count down with this.</summary>
    public KeyValuePair<TKey, TValue> EntryAt(int index) => new(entries.Items[index].Key, entries.Items[index].Value);

    /// <summary>Removes a key, and says whether it was there.</summary>
    public bool Remove(TKey key) => entries.Remove(new() { Key = key });

    /// <summary>Removes every key.</summary>
    public void Clear() => entries.Clear();

    /// <summary>Visits the keys in order, each with its value.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <inheritdoc/>
    protected internal override ReadOnlySpan<byte> Segment(int index) => entries.Bytes;

    /// <inheritdoc/>
    protected internal override void Settle() => Schema.ClearPadding(entries.Bytes);

    /// <inheritdoc/>
    protected internal override void Restore(ReadOnlySpan<byte> bytes) => entries.Restore(bytes);

    /// <inheritdoc/>
    protected internal override void Validate(ReadOnlySpan<byte> bytes)
    {
        base.Validate(bytes);
        Require(entries.IsSorted(bytes), "has keys that are out of order");
    }

    /// <inheritdoc/>
    protected internal override IEnumerable<FieldValue> Describe(ReadOnlyMemory<byte> bytes) =>
        entries.Describe(Name, bytes, DescribeValue);

    /// <inheritdoc/>
    protected internal override void AddTo(ref Digest digest, bool markedOnly)
    {
        foreach (ref var entry in Schema.Digests(markedOnly) ? entries.Items : [])
        {
            var item = Schema.DigestOf(MemoryMarshal.AsBytes(new Span<Entry>(ref entry)), markedOnly);
            item.Add(
                Symbol.Of("key"),
                Schema.Of<TKey>().DigestOf(MemoryMarshal.AsBytes(new Span<TKey>(ref entry.Key)), markedOnly: false));
            digest.Add(Symbol.Of(Name), item);
        }
    }

    private IEnumerable<FieldValue> DescribeValue(string path, ReadOnlyMemory<byte> entry) => FieldsOf(ValuePath)
        .Select(field => new FieldValue(path + field.Path[ValuePath.Length..], field.Format(entry.Span)));

    private IEnumerable<Field> FieldsOf(string path) =>
        Schema.Fields.Where(field => field.Path.StartsWith(path, StringComparison.Ordinal));

    /// <summary>Visits a map's entries without allocating.</summary>
    public struct Enumerator(StateMap<TKey, TValue> map)
    {
        private int index = -1;

        /// <summary>The entry reached.</summary>
        public readonly KeyValuePair<TKey, TValue> Current => map.EntryAt(index);

        /// <summary>Goes to the next entry, if there is one.</summary>
        public bool MoveNext() => ++index < map.Count;
    }

    private struct Entry
    {
        public TKey Key;
        public TValue Value;
    }
}
