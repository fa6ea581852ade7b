using Reprise.Core.State;

namespace Reprise.Core.Timelines;

/// <summary>Snapshots by frame: one for each recent frame, and older ones spread evenly within a budget.</summary>
internal sealed class Checkpoints
{
    private const int Unused = -1;

    private readonly FlatState state;
    private readonly TimelineOptions options;
    private readonly Checkpoint[] recent;
    private readonly List<Checkpoint> older = [];
    private Snapshot? spare;

    // The room that a new older checkpoint gets. Once they are used again and again, each must fit the larger frames too.
    private int roomy;

    public Checkpoints(FlatState state, int firstFrame, TimelineOptions options)
    {
        this.state = state;
        this.options = options;
        var depth = Math.Max(options.RecentFrames, options.SyncTestDepth);
        recent = [.. Enumerable.Range(0, depth == 0 ? 0 : depth + 1).Select(_ => new Checkpoint(Unused, new()))];
        older.Add(new(firstFrame, state.Save()));
    }

    public long Bytes
    {
        get
        {
            long total = spare?.Capacity ?? 0;
            foreach (var checkpoint in older)
            {
                total += checkpoint.Snapshot.Capacity;
            }

            foreach (var checkpoint in recent)
            {
                total += checkpoint.Snapshot.Capacity;
            }

            return total;
        }
    }

    /// <summary>Saves the state as that of a frame, if the frame is worth it on the way to a target.</summary>
    public void Offer(int frame, int target)
    {
        var grew = false;
        if (target - frame < recent.Length)
        {
            ref var slot = ref recent[frame % recent.Length];
            var capacity = slot.Snapshot.Capacity;
            slot.Frame = frame;
            state.Save(slot.Snapshot);
            grew = slot.Snapshot.Capacity > capacity;
        }

        if (options.MemoryBudget > 0 && frame % options.CheckpointInterval == 0 && IndexAtOrBefore(frame) is var before && older[before].Frame != frame)
        {
            var snapshot = spare ?? Snapshot.WithCapacity(roomy);
            spare = null;
            state.Save(snapshot);
            older.Insert(before + 1, new(frame, snapshot));
            grew = true;
        }

        if (grew)
        {
            Thin();
        }
    }

    /// <summary>The latest checkpoint that is not after a frame, or else the first.</summary>
    public Checkpoint AtOrBefore(int frame)
    {
        var best = older[IndexAtOrBefore(frame)];
        foreach (var checkpoint in recent)
        {
            best = checkpoint.Frame > best.Frame && checkpoint.Frame <= frame ? checkpoint : best;
        }

        return best;
    }

    public void DropAfter(int frame)
    {
        foreach (ref var checkpoint in recent.AsSpan())
        {
            checkpoint.Frame = checkpoint.Frame > frame ? Unused : checkpoint.Frame;
        }

        while (older[^1].Frame > frame)
        {
            Drop(older.Count - 1);
        }
    }

    /// <summary>Lets go of a checkpoint that only frames before this one need, so that its memory is used again. The first stays.</summary>
    public void ReleaseBefore(int frame)
    {
        roomy = int.CreateSaturating(older[^1].Snapshot.Length * 3L / 2);
        if (older.Count > 2 && older[2].Frame <= frame)
        {
            Drop(1);
        }
    }

    private int IndexAtOrBefore(int frame)
    {
        var index = older.Count - 1;
        while (index > 0 && older[index].Frame > frame)
        {
            index--;
        }

        return index;
    }

    // Dropping the checkpoint whose neighbours are closest keeps the longest seek as short as the budget allows.
    private void Thin()
    {
        while (older.Count > 1 && Bytes > options.MemoryBudget)
        {
            var victim = older.Count - 1;
            var narrowest = int.MaxValue;
            for (var i = 1; i < older.Count - 1; i++)
            {
                var gap = older[i + 1].Frame - older[i - 1].Frame;
                (victim, narrowest) = gap < narrowest ? (i, gap) : (victim, narrowest);
            }

            Drop(victim);
        }

        spare = Bytes > options.MemoryBudget ? null : spare;
    }

    private void Drop(int index)
    {
        spare = older[index].Snapshot;
        older.RemoveAt(index);
    }
}

internal record struct Checkpoint(int Frame, Snapshot Snapshot);
