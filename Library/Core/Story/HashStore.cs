using System.IO.Hashing;
using System.Runtime.InteropServices;
using Reprise.Core.Files;
using Reprise.Core.State;

namespace Reprise.Core.Story;

/// <summary>
/// Structs by their hashes. A long game adds very many and looks at few again, so all but the latest are packed in
/// pages.
/// </summary>
/// <typeparam name="T">
/// A struct that starts with the id of another, which is most often the one that was added before it.
/// </typeparam>
/// <param name="pageLength">How many go in a page.</param>
internal sealed class HashStore<T>(int pageLength = 4096)
    where T : struct
{
    private const int OpenPages = 3;

    private readonly Schema schema = Schema.Of<T>();
    private readonly Dictionary<ulong, T> latest = new(1024);
    private readonly List<ulong> latestIds = new(1024);
    private readonly List<Page> pages = [];

    // The pages that were last looked into, oldest first.
    private readonly Queue<Page> opened = new();

    public T this[ulong id] => TryFind(id, out var item) ? item : throw Past.Lost();

    public bool Contains(ulong id) => TryFind(id, out _);

    public ulong IdOf(T item)
    {
        var bytes = MemoryMarshal.AsBytes(new Span<T>(ref item));
        schema.ClearPadding(bytes);
        return XxHash3.HashToUInt64(bytes);
    }

    public ulong Add(T item)
    {
        var id = IdOf(item);
        if (!Contains(id))
        {
            if (latest.Count == pageLength)
            {
                PackLatest();
            }

            latest.Add(id, item);
            latestIds.Add(id);
        }

        return id;
    }

    private static ref ulong LinkIn(Span<byte> item) => ref MemoryMarshal.AsRef<ulong>(item);

    private bool TryFind(ulong id, out T item)
    {
        if (latest.TryGetValue(id, out item))
        {
            return true;
        }

        for (var i = pages.Count - 1; i >= 0; i--)
        {
            if (pages[i].MayHave(id) && Open(pages[i]).TryGetValue(id, out item))
            {
                return true;
            }
        }

        return false;
    }

    // A link to the item before becomes zero, and ids are worked out again, which leaves little but the changes of
    // input.
    private void PackLatest()
    {
        var rows = new byte[latestIds.Count * schema.Size];
        for (var i = 0; i < latestIds.Count; i++)
        {
            var row = rows.AsSpan(i * schema.Size, schema.Size);
            MemoryMarshal.Write(row, latest[latestIds[i]]);
            schema.ClearPadding(row);
            LinkIn(row) ^= i == 0 ? 0 : latestIds[i - 1];
        }

        pages.Add(new(ByteColumns.Pack(rows, schema.Size), [.. latestIds.Select(id => (uint)id).Order()]));
        latest.Clear();
        latestIds.Clear();
    }

    private Dictionary<ulong, T> Open(Page page)
    {
        if (page.Items is not null)
        {
            return page.Items;
        }

        if (opened.Count == OpenPages)
        {
            opened.Dequeue().Items = null;
        }

        var rows = new byte[pageLength * schema.Size];
        ByteColumns.TryUnpack(page.Packed, rows, schema.Size);
        var items = new Dictionary<ulong, T>(pageLength);
        var id = 0UL;
        for (var start = 0; start < rows.Length; start += schema.Size)
        {
            var row = rows.AsSpan(start, schema.Size);
            LinkIn(row) ^= id;
            id = XxHash3.HashToUInt64(row);
            items[id] = MemoryMarshal.Read<T>(row);
        }

        opened.Enqueue(page);
        page.Items = items;
        return items;
    }

    /// <param name="packed">Its items.</param>
    /// <param name="fingerprints">The low halves of their ids, in order, which say when it need not be opened.</param>
    private sealed class Page(byte[] packed, uint[] fingerprints)
    {
        public byte[] Packed => packed;

        public Dictionary<ulong, T>? Items { get; set; }

        // Hashes are spread evenly, so a fingerprint lies close to where its value says.
        public bool MayHave(ulong id)
        {
            var sought = (uint)id;
            var index = (int)(((ulong)sought * (ulong)fingerprints.Length) >> 32);
            while (index > 0 && fingerprints[index] > sought)
            {
                index--;
            }

            while (index < fingerprints.Length - 1 && fingerprints[index] < sought)
            {
                index++;
            }

            return fingerprints[index] == sought;
        }
    }
}
