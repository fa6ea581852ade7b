using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Timelines;

namespace Reprise.Core.Netplay.Rollback;

/// <summary>The confirmed frames of a timeline: their hashes, which peers compare, and their replay.</summary>
internal sealed class History
{
    // A desync is explained by the state of its frame. That is kept as it was for about as long as word of a desync
    // takes, as far as the memory allows. An older one is simulated again from a checkpoint.
    private const int ExactFrames = 73;
    private const int ExactBytes = 48 << 20;
    private const int Reach = 30 * Simulation.TicksPerSecond;

    // A large state has only two such checkpoints, and a shorter reach.
    private const int LargeStateBytes = 1 << 20;
    private const int LargeReach = 5 * Simulation.TicksPerSecond;

    // However long the round trip, the frames that are not yet confirmed have no more checkpoints than fit in this.
    private const int RecentBytes = 72 << 20;
    private const int MinRecentLimit = 7;

    private readonly Timeline timeline;
    private readonly Outputs outputs;
    private readonly ulong[] sums = new ulong[InputQueue.Capacity];
    private readonly List<ReplayCheck> checks = new(1024);
    private ReplayWriter? recorder;

    public History(Timeline timeline, Func<Simulation, ReplayWriter>? open, Outputs outputs)
    {
        this.timeline = timeline;
        this.outputs = outputs;
        Confirmed = First;
        Note();
        LimitMemory();
        Guard(open, static (history, open) => history.recorder = open?.Invoke(history.timeline.Simulation));
    }

    public int First => timeline.Log.FirstFrame;

    /// <summary>The latest frame that no correction can change.</summary>
    public int Confirmed { get; private set; }

    public static ulong HashOf(State.Snapshot state, int frame) => state.Hash(frame);

    /// <summary>Whether it has the hash of a frame.</summary>
    public bool Covers(int frame) =>
        frame >= First && frame <= Confirmed && Confirmed - frame < InputQueue.Capacity - 1;

    /// <summary>Whether a confirmed frame's state is cheap enough to bring back.</summary>
    public bool CanVisit(int frame) => frame - timeline.Checkpoints.AtOrBefore(frame).Frame <= Reach;

    /// <summary>The sum of all hashes up to a frame. Comparing sums also catches a difference that has since healed.</summary>
    public ulong SumAt(int frame) => sums[frame & (InputQueue.Capacity - 1)];

    public ulong HashAt(int frame) => SumAt(frame) - SumAt(frame - 1);

    public void ConfirmNext()
    {
        RecordNext(timeline.Log.Peek(Confirmed));
        Confirmed++;
        Note();
        LimitMemory();
    }

    /// <summary>Ends the recording at the confirmed frame, which the timeline must be at, or with the inputs that crashed the next tick.</summary>
    public void Close(InputFrame? fatal)
    {
        if (fatal is { } inputs)
        {
            RecordNext(inputs);
        }
        else
        {
            Guard(ReplayCheck.Of(timeline.Simulation), static (history, last) => history.recorder?.FinishAt(last));
        }

        recorder?.Dispose();
    }

    /// <summary>The bytes of a replay that ends with a check of a confirmed frame.</summary>
    public byte[] ReplayTo(ReplayCheck last)
    {
        var bytes = new MemoryStream();
        ReplayWriter writer;
        using (timeline.Visit(First))
        {
            writer = new(bytes, timeline.Simulation);
        }

        for (var frame = First; frame < last.Frame; frame++)
        {
            Record(writer, frame, timeline.Log.Peek(frame));
        }

        writer.FinishAt(last);
        return bytes.ToArray();
    }

    private void Record(ReplayWriter? writer, int frame, InputFrame inputs) =>
        writer?.RecordPast(inputs, checks[(frame - First) / ReplayWriter.ChunkFrames(timeline.Simulation)]);

    private void RecordNext(InputFrame inputs) =>
        Guard(inputs, static (history, inputs) => history.Record(history.recorder, history.Confirmed, inputs));

    // One player's full disk must not end everyone's game.
    private void Guard<T>(T argument, Action<History, T> write)
    {
        try
        {
            write(this, argument);
        }
        catch (FileFaultException error)
        {
            recorder = null;
            outputs.Events.Add(new(NetEventKind.RecordingStopped, Confirmed, $"{error.Message}. The game goes on without being recorded."));
        }
    }

    private void LimitMemory()
    {
        var checkpoints = timeline.Checkpoints;
        var bytes = checkpoints.AtOrBefore(Confirmed).Snapshot.Length;
        var isLarge = bytes > LargeStateBytes;
        checkpoints.Recent.Limit = Math.Max(MinRecentLimit, RecentBytes / bytes);
        checkpoints.Recent.MinCount = Math.Min(ExactFrames, ExactBytes / bytes);
        checkpoints.Interval = isLarge ? 2 * LargeReach : ReplayWriter.ChunkFrames(timeline.Simulation);
        checkpoints.ReleaseBefore(Confirmed - (isLarge ? LargeReach : Reach));
    }

    private void Note()
    {
        sums[Confirmed & (InputQueue.Capacity - 1)] = SumAt(Confirmed - 1) + timeline.HashOf(Confirmed);
        if ((Confirmed - First) % ReplayWriter.ChunkFrames(timeline.Simulation) == 0)
        {
            using var visit = timeline.Visit(Confirmed);
            checks.Add(ReplayCheck.Of(timeline.Simulation));
        }
    }
}
