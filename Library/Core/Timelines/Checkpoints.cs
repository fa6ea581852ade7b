using Reprise.Core.State;

namespace Reprise.Core.Timelines;

/// <summary>Snapshots by frame: one for each recent frame, and older ones spread evenly within a budget.</summary>
internal sealed class Checkpoints
{
    private const int MaxSlack = 1 << 20;

    private readonly FlatState state;
    private readonly TimelineOptions options;
    private readonly int depth;
    private readonly List<Checkpoint> older = [];
    private Snapshot? spare;

    // The room that a new older checkpoint gets. Once they are used again and again, each must fit the larger frames too.
    private int roomy;

    public Checkpoints(FlatState state, int firstFrame, TimelineOptions options)
    {
        this.state = state;
        this.options = options;
        depth = Math.Max(options.RecentFrames, options.SyncTestDepth);
        Recent = new(state, depth + 1);
        Interval = options.CheckpointInterval;
        older.Add(new(firstFrame, state.Save()));
    }

    public RecentCheckpoints Recent { get; }

    /// <summary>How far apart the older ones are taken.</summary>
    public int Interval { get; set; }

    public long Bytes
    {
        get
        {
            long total = spare?.Capacity ?? 0;
            foreach (var checkpoint in older)
            {
                total += checkpoint.Snapshot.Capacity;
            }

            return total + Recent.Bytes;
        }
    }

    /// <summary>Saves the state as that of a frame, if the frame is worth it on the way to a target.</summary>
    /// <param name="frame">The frame that the state is at.</param>
    /// <param name="target">The frame that it is going to.</param>
    /// <param name="neededFrom">The earliest frame that a correction can reach, if that is known.</param>
    /// <param name="skipsRecent">
    /// Whether the frame is about to be corrected again, and so needs no recent checkpoint.
    /// </param>
    public void Offer(int frame, int target, int? neededFrom, bool skipsRecent)
    {
        var grew = false;
        if (depth > 0 && target - frame <= depth && !skipsRecent)
        {
            grew = Recent.Save(frame, neededFrom ?? target - depth);
        }

        if (options.MemoryBudget > 0 && frame % Interval == 0 && IndexAtOrBefore(frame) is var before
            && older[before].Frame != frame)
        {
            var snapshot = spare ?? Snapshot.WithCapacity(roomy);
            spare = null;
            state.Save(snapshot);
            older.Insert(before + 1, new(frame, snapshot));
            grew = true;
        }

        if (grew)
        {
            Thin(frame);
        }
    }

    /// <summary>The latest checkpoint that is not after a frame, or else the first.</summary>
    public Checkpoint AtOrBefore(int frame)
    {
        var best = older[IndexAtOrBefore(frame)];
        return Recent.AtOrBefore(frame) is { } recent && recent.Frame > best.Frame ? recent : best;
    }

    public void DropAfter(int frame)
    {
        Recent.DropAfter(frame);
        while (older[^1].Frame > frame)
        {
            Drop(older.Count - 1);
        }
    }

    /// <summary>Lets go of a checkpoint that only frames before this one need, so that its memory is used again. The first stays.</summary>
    public void ReleaseBefore(int frame)
    {
        var length = older[^1].Snapshot.Length;
        roomy = int.CreateSaturating((long)length + Math.Min(length / 2, MaxSlack));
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
    private void Thin(int present)
    {
        while (older.Count > 1 && Bytes > options.MemoryBudget)
        {
            var victim = older.Count - 1;
            var narrowest = double.MaxValue;
            for (var i = 1; i < older.Count - 1; i++)
            {
                double gap = older[i + 1].Frame - older[i - 1].Frame;
                if (options.FavorsRecentFrames)
                {
                    gap /= Math.Abs(present - older[i].Frame) + options.CheckpointInterval;
                }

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
