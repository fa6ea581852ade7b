using System.IO.Hashing;
using Reprise.Core.Files;
using Reprise.Core.Timelines;

namespace Reprise.Core.Netplay.Rollback;

/// <summary>The confirmed frames of a timeline: their hashes, which peers compare, and their replay.</summary>
internal sealed class History
{
    /// <summary>How far back a confirmed frame's state is cheap to bring back.</summary>
    public const int Reach = 30 * Simulation.TicksPerSecond;

    private readonly Timeline timeline;
    private readonly ulong[] sums = new ulong[Track.Capacity];
    private readonly List<ReplayCheck> checks = new(1024);
    private ReplayWriter? recorder;

    public History(Timeline timeline, ReplayWriter? recorder)
    {
        this.timeline = timeline;
        this.recorder = recorder;
        Confirmed = First;
        Note();
    }

    public int First => timeline.Log.FirstFrame;

    /// <summary>The latest frame that no correction can change.</summary>
    public int Confirmed { get; private set; }

    public static ulong HashOf(State.Snapshot state, int frame) => XxHash3.HashToUInt64(state.Bytes, frame);

    /// <summary>Whether it has the hash of a frame.</summary>
    public bool Covers(int frame) => frame >= First && frame <= Confirmed && Confirmed - frame < Track.Capacity - 1;

    /// <summary>The sum of all hashes up to a frame. Comparing sums also catches a difference that has since healed.</summary>
    public ulong SumAt(int frame) => sums[frame & (Track.Capacity - 1)];

    public ulong HashAt(int frame) => SumAt(frame) - SumAt(frame - 1);

    public void ConfirmNext()
    {
        Record(recorder, Confirmed, timeline.Log[Confirmed]);
        Confirmed++;
        Note();
        timeline.ReleaseBefore(Confirmed - Reach);
    }

    /// <summary>Ends the recording at the confirmed frame, which the timeline must be at, or with the inputs that crashed the next tick.</summary>
    public void Close(Inputs? fatal)
    {
        using var writer = recorder;
        recorder = null;
        if (fatal is { } inputs)
        {
            Record(writer, Confirmed, inputs);
        }
        else
        {
            writer?.FinishAt(ReplayCheck.Of(timeline.Simulation));
        }
    }

    /// <summary>Gives up a recording that can't be written.</summary>
    public void Abandon() => recorder = null;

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
            Record(writer, frame, timeline.Log[frame]);
        }

        writer.FinishAt(last);
        return bytes.ToArray();
    }

    private void Record(ReplayWriter? writer, int frame, Inputs inputs) => writer?.RecordPast(inputs, checks[(frame - First) / ReplayWriter.ChunkFrames]);

    private void Note()
    {
        sums[Confirmed & (Track.Capacity - 1)] = SumAt(Confirmed - 1) + HashOf(timeline.Recent(Confirmed), Confirmed);
        if ((Confirmed - First) % ReplayWriter.ChunkFrames == 0)
        {
            using var visit = timeline.Visit(Confirmed);
            checks.Add(ReplayCheck.Of(timeline.Simulation));
        }
    }
}
