using Reprise.Core.State;

namespace Reprise.Core.Story;

/// <summary>Snapshots of stops within a budget: every recent one, and older ones ever further apart. Any other is resimulated.</summary>
internal sealed class Stops(FlatState state)
{
    // More would only slow the search for the one to drop.
    private const int MaxCount = 256;

    private readonly List<Entry> entries = [];
    private readonly Dictionary<ulong, Entry> byId = [];
    private long clock;

    public long Budget { get; set; } = 32 << 20;

    public long Bytes { get; private set; }

    public Snapshot? Find(ulong id) => byId.GetValueOrDefault(id)?.Snapshot;

    /// <summary>Keeps the current state.</summary>
    /// <param name="id">The moment that it is the end of.</param>
    /// <param name="depth">How many stops led here.</param>
    /// <param name="isRoot">Whether it must stay, because nothing before it is known.</param>
    /// <param name="first">The earliest stop in reach, which stays too.</param>
    public void Keep(ulong id, int depth, bool isRoot, ulong first)
    {
        if (!byId.TryGetValue(id, out var entry))
        {
            // A full cache gives its stalest memory to the newcomer, so that a long story makes no garbage.
            var isFull = entries.Count >= MaxCount || (entries.Count > 0 && Bytes + entries[^1].Bytes > Budget);
            entry = (isFull ? Drop(first) : null) ?? new();
            entries.Add(byId[id] = entry);
        }

        entry.Id = id;
        entry.Weight = depth & -depth;
        entry.Used = ++clock;
        entry.IsRoot = entry.IsRoot || isRoot;
        state.Save(entry.Snapshot);
        Count(entry, entry.Snapshot.Capacity);
        while (Bytes > Budget && Drop(first) is not null)
        {
        }
    }

    /// <summary>A snapshot may grow when its bytes are read, as a save reads them. The next stop then makes room.</summary>
    public void Recount() => entries.ForEach(entry => Count(entry, entry.Snapshot.Capacity));

    private void Count(Entry entry, int bytes) => (Bytes, entry.Bytes) = (Bytes + bytes - entry.Bytes, bytes);

    // A stop whose depth has more factors of two lasts longer, which spaces them like the marks on a ruler.
    private Entry? Drop(ulong first)
    {
        Entry? victim = null;
        foreach (var entry in entries)
        {
            var isStaler = victim is null || (clock - entry.Used) * victim.Weight > (clock - victim.Used) * entry.Weight;
            victim = isStaler && !entry.IsRoot && entry.Id != first && entry.Used != clock ? entry : victim;
        }

        if (victim is not null)
        {
            entries.Remove(victim);
            byId.Remove(victim.Id);
            Count(victim, 0);
        }

        return victim;
    }

    private sealed class Entry
    {
        public Snapshot Snapshot { get; } = new();

        public ulong Id { get; set; }

        public int Bytes { get; set; }

        public long Weight { get; set; }

        public long Used { get; set; }

        public bool IsRoot { get; set; }
    }
}
