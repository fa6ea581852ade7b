using System.Globalization;
using System.Runtime.InteropServices;

namespace Reprise.Core.State;

/// <summary>
/// The items of a map or a set, sorted by the fields of their keys. Equal contents thus have equal bytes,
/// in whatever order they were added.
/// </summary>
/// <param name="keyFields">The fields of an item that make its key, most significant first.</param>
internal sealed class SortedItems<TItem>(Field[] keyFields)
    where TItem : struct
{
    private readonly Schema schema = Schema.Of<TItem>();
    private TItem[] items = [];

    public int Count { get; private set; }

    public Span<TItem> Items => items.AsSpan(0, Count);

    public Span<byte> Bytes => MemoryMarshal.AsBytes(Items);

    /// <summary>The index of the item with another's key, or the complement of where it would go.</summary>
    public int Find(TItem sought)
    {
        var key = MemoryMarshal.AsBytes(new Span<TItem>(ref sought));
        var all = Bytes;
        var low = 0;
        var high = Count - 1;
        while (low <= high)
        {
            var middle = (low + high) >>> 1;
            var order = Compare(all[(middle * key.Length)..], key);
            if (order == 0)
            {
                return middle;
            }

            if (order < 0)
            {
                low = middle + 1;
            }
            else
            {
                high = middle - 1;
            }
        }

        return ~low;
    }

    public void Insert(int index, TItem item)
    {
        Resize(Count + 1);
        Items[index..^1].CopyTo(Items[(index + 1)..]);
        items[index] = item;
    }

    public bool Remove(TItem sought)
    {
        var index = Find(sought);
        if (index < 0)
        {
            return false;
        }

        Items[(index + 1)..].CopyTo(Items[index..]);
        Count--;
        return true;
    }

    public void Clear() => Count = 0;

    public void Restore(ReadOnlySpan<byte> bytes)
    {
        Resize(bytes.Length / schema.Size);
        bytes.CopyTo(Bytes);
    }

    public bool IsSorted(ReadOnlySpan<byte> bytes)
    {
        for (var start = schema.Size; start < bytes.Length; start += schema.Size)
        {
            if (Compare(bytes[(start - schema.Size)..], bytes[start..]) >= 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The count, and then what a function makes of each item and its path, such as <c>Scores[7]</c>.
    /// </summary>
    public IEnumerable<FieldValue> Describe(
        string name, ReadOnlyMemory<byte> bytes, Func<string, ReadOnlyMemory<byte>, IEnumerable<FieldValue>> describe)
    {
        var count = bytes.Length / schema.Size;
        return Enumerable.Range(0, count)
            .Select(index => bytes.Slice(index * schema.Size, schema.Size))
            .SelectMany(item => describe($"{name}[{KeyOf(item)}]", item))
            .Prepend(new($"{name}.Count", count.ToString(CultureInfo.InvariantCulture)));
    }

    private string KeyOf(ReadOnlyMemory<byte> item) =>
        string.Join(',', keyFields.Select(field => field.Format(item.Span)));

    private int Compare(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        foreach (var field in keyFields)
        {
            var a = field.Read(first);
            var b = field.Read(second);
            if (a != b)
            {
                return Type.GetTypeCode(field.Type) == TypeCode.UInt64
                    ? ((ulong)a).CompareTo((ulong)b)
                    : a.CompareTo(b);
            }
        }

        return 0;
    }

    private void Resize(int count)
    {
        if (count > items.Length)
        {
            Array.Resize(ref items, Math.Max(16, 2 * count));
        }

        Count = count;
    }
}
