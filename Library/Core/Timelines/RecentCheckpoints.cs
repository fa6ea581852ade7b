using Reprise.Core.State;

namespace Reprise.Core.Timelines;

/// <summary>
/// The checkpoints near the present, in order. It has only as many as are needed, and uses the memory that was freed
/// last first, since that is likely still in the processor's cache.
/// </summary>
internal sealed class RecentCheckpoints(FlatState state, int maxCount)
{
    // Added to a checkpoint's age, so that the newest few are not favoured out of all proportion.
    private const int BaseAge = 4;

    private readonly List<Checkpoint> kept = new(maxCount);
    private readonly Stack<Snapshot> free = new(maxCount);

    // Of the frames that were still needed when their checkpoints had to make room.
    private readonly List<(int Frame, ulong Hash)> hashes = new(maxCount);

    /// <summary>How many stay even when they are older than is needed.</summary>
    public int MinCount { get; set; }

    /// <summary>
    /// How many there may be, which is at least three. Beyond that, frames keep only their hashes, and a correction
    /// starts a little earlier than it must.
    /// </summary>
    public int Limit { get; set; } = int.MaxValue;

    public long Bytes
    {
        get
        {
            var total = 0L;
            foreach (var checkpoint in kept)
            {
                total += checkpoint.Snapshot.Capacity;
            }

            foreach (var snapshot in free)
            {
                total += snapshot.Capacity;
            }

            return total;
        }
    }

    /// <summary>Saves the state as that of a frame, and says whether that took more memory.</summary>
    /// <param name="frame">The frame that the state is at.</param>
    /// <param name="neededFrom">The earliest frame that must stay quick to reach.</param>
    public bool Save(int frame, int neededFrom)
    {
        var index = IndexAtOrBefore(frame);
        if (index < 0 || kept[index].Frame != frame)
        {
            MakeRoom(frame, neededFrom);
            index = IndexAtOrBefore(frame) + 1;
            kept.Insert(index, new(frame, free.TryPop(out var unused) ? unused : new()));
        }

        var snapshot = kept[index].Snapshot;
        var capacity = snapshot.Capacity;
        state.Save(snapshot);
        return snapshot.Capacity > capacity;
    }

    public Checkpoint? AtOrBefore(int frame)
    {
        var index = IndexAtOrBefore(frame);
        return index < 0 ? null : kept[index];
    }

    /// <summary>The <see cref="Snapshot.Hash"/> of a frame whose checkpoint had to make room.</summary>
    public ulong? HashOf(int frame)
    {
        foreach (var entry in hashes)
        {
            if (entry.Frame == frame)
            {
                return entry.Hash;
            }
        }

        return null;
    }

    public void DropAfter(int frame)
    {
        KeepHashes(int.MinValue, frame);
        while (kept.Count > 0 && kept[^1].Frame > frame)
        {
            Drop(kept.Count - 1);
        }
    }

    private void MakeRoom(int frame, int neededFrom)
    {
        while (kept.Count >= Math.Clamp(MinCount, 1, Limit) && IsFirstSuperseded(frame, neededFrom))
        {
            Drop(0);
        }

        KeepHashes(neededFrom, int.MaxValue);
        while (kept.Count >= Limit)
        {
            var index = LeastMissed();
            var (thinned, snapshot) = kept[index];
            if (HashOf(thinned) is null)
            {
                hashes.Add((thinned, snapshot.Hash(thinned)));
            }

            Drop(index);
        }

        // After a seek back, the checkpoints of the future make way.
        if (kept.Count >= maxCount)
        {
            Drop(kept[^1].Frame > frame ? kept.Count - 1 : 0);
        }
    }

    // Most corrections are of the latest frames, so the gap that it leaves is weighed against its age.
    private int LeastMissed()
    {
        var best = 1;
        var least = double.MaxValue;
        for (var i = 1; i < kept.Count - 1; i++)
        {
            var loss = (double)(kept[i + 1].Frame - kept[i - 1].Frame) / (kept[^1].Frame - kept[i].Frame + BaseAge);
            if (loss < least)
            {
                best = i;
                least = loss;
            }
        }

        return best;
    }

    private void KeepHashes(int first, int last)
    {
        for (var i = hashes.Count - 1; i >= 0; i--)
        {
            if (hashes[i].Frame < first || hashes[i].Frame > last)
            {
                hashes.RemoveAt(i);
            }
        }
    }

    // The oldest can go once a later one, which may be the newcomer, serves for the earliest frame that is needed.
    private bool IsFirstSuperseded(int newcomer, int neededFrom)
    {
        var next = kept.Count > 1 ? Math.Min(kept[1].Frame, newcomer) : newcomer;
        return kept[0].Frame < next && next <= neededFrom;
    }

    private int IndexAtOrBefore(int frame)
    {
        var index = kept.Count - 1;
        while (index >= 0 && kept[index].Frame > frame)
        {
            index--;
        }

        return index;
    }

    private void Drop(int index)
    {
        free.Push(kept[index].Snapshot);
        kept.RemoveAt(index);
    }
}
