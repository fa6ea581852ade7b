using System.Numerics;
using Reprise.Core.State;

namespace Reprise.Core.Story;

/// <summary>
/// Snapshots of the ticks that a held rewind can reach, within a budget: close together near the present, and ever
/// further apart before it. Any other tick is resimulated, so nothing that is kept or dropped here changes an outcome.
/// </summary>
internal sealed class Keyframes(FlatState state)
{
    private const int MinInterval = 16;
    private const int MaxInterval = 256;

    // More would only slow the search for the one to drop.
    private const int MaxCount = 96;

    // The interval doubles with each such size, so that a large state costs ordinary play no more than a small one.
    private const int BytesPerInterval = 2 << 20;

    // Netplay and the sync test soon come back to a future that is this close.
    private const int NearFuture = 2 * MinInterval;

    private const int LandmarkWeight = 1024;

    private readonly List<Entry> entries = new(MaxCount);
    private readonly Dictionary<ulong, Entry> byId = new(MaxCount);
    private int snapshotBytes = 1;

    public long Budget { get; set; } = 64 << 20;

    public long Bytes { get; private set; }

    /// <summary>Whether to keep a tick of ordinary play.</summary>
    public bool IsDue(int tick) => tick % Interval == 0;

    /// <summary>
    /// Whether to keep a tick that is resimulated on the way to another, which a rewind will go on from.
    /// </summary>
    public bool IsDue(int tick, int target)
    {
        var room = (uint)Math.Clamp(Budget / snapshotBytes / 2, 2, MinInterval);
        var run = 1 << BitOperations.Log2(room);
        var distance = target - tick;
        return distance < run || (distance < Interval && tick % run == 0) || IsDue(tick);
    }

    private int Interval
    {
        get
        {
            var factor = BitOperations.RoundUpToPowerOf2((uint)(1 + (snapshotBytes / BytesPerInterval)));
            return Math.Min(MinInterval * (int)factor, MaxInterval);
        }
    }

    public Snapshot? Find(ulong id) => byId.GetValueOrDefault(id)?.Snapshot;

    /// <summary>Keeps the current state.</summary>
    /// <param name="id">Its place in the past.</param>
    /// <param name="span">Its place among the ticks in reach.</param>
    public void Keep(ulong id, in ReversibleSpan span)
    {
        foreach (var other in entries)
        {
            other.IsAbandoned |= other.StartFrame != span.StartFrame || other.Tick >= span.Ticks;
        }

        if (byId.TryGetValue(id, out var entry))
        {
            entry.IsAbandoned = false;
            return;
        }

        entry = Recycle(span) ?? new();
        entry.Id = id;
        entry.StartFrame = span.StartFrame;
        entry.Tick = span.Ticks;
        entry.Weight = span.Landmark == span.Ticks ? LandmarkWeight : span.Ticks & -span.Ticks;
        entry.IsAbandoned = false;
        state.Save(entry.Snapshot);
        entry.Bytes = entry.Snapshot.Capacity;
        snapshotBytes = Math.Max(1, entry.Bytes);
        Bytes += entry.Bytes;
        entries.Add(entry);
        byId.Add(id, entry);
        while (Bytes > Budget && LeastUseful(span) is { } victim)
        {
            Remove(victim);
        }
    }

    private static bool IsOutOfUse(Entry entry, in ReversibleSpan span) =>
        entry.IsAbandoned && (entry.StartFrame != span.StartFrame || Math.Abs(entry.Tick - span.Ticks) > NearFuture);

    // Saving over a snapshot makes no garbage, and moves only what has changed of a script heap.
    private Entry? Recycle(in ReversibleSpan span)
    {
        var isFull = entries.Count >= MaxCount || Bytes + snapshotBytes > Budget;
        if (LeastUseful(span) is not { } victim || !(isFull || IsOutOfUse(victim, span)))
        {
            return null;
        }

        Remove(victim);
        return victim;
    }

    // A tick whose number has more factors of two lasts longer, which spaces them like the marks on a ruler.
    private Entry? LeastUseful(in ReversibleSpan span)
    {
        Entry? victim = null;
        var worst = -1L;
        foreach (var entry in entries)
        {
            long distance = Math.Abs(span.Ticks - entry.Tick);
            var isPinned = distance == 0 || entry.Tick == 1 || entry.Tick == span.Landmark;
            var staleness = entry switch
            {
                _ when entry.StartFrame != span.StartFrame => long.MaxValue,
                { IsAbandoned: true } => (long.MaxValue / 2) + distance,
                _ when isPinned => -1,
                _ => distance * LandmarkWeight / entry.Weight,
            };
            if (staleness > worst)
            {
                victim = entry;
                worst = staleness;
            }
        }

        return victim;
    }

    private void Remove(Entry entry)
    {
        entries.Remove(entry);
        byId.Remove(entry.Id);
        Bytes -= entry.Bytes;
    }

    private sealed class Entry
    {
        public Snapshot Snapshot { get; } = new();

        public ulong Id { get; set; }

        public int StartFrame { get; set; }

        public int Tick { get; set; }

        public int Weight { get; set; }

        public int Bytes { get; set; }

        /// <summary>Whether it is of another span, or of a future that was taken back.</summary>
        public bool IsAbandoned { get; set; }
    }
}
