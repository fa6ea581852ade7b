using System.Diagnostics;
using Reprise.Core.State;

namespace Reprise.Replays.Running;

/// <summary>Measures each tick, and a checkpoint's save and restore after it.</summary>
internal sealed class TickMeter(FlatState state)
{
    private readonly Histogram ticks = new();
    private readonly Histogram saves = new();
    private readonly Histogram restores = new();
    private readonly Snapshot snapshot = state.Save();
    private long allocated;
    private long started;
    private int peakBytes;

    public RunStats Stats => new(
        ticks.Count,
        ticks.Percentile(50),
        ticks.Percentile(99),
        saves.Percentile(50),
        restores.Percentile(50),
        Math.Max(peakBytes, snapshot.Length),
        (long)Math.Ceiling((double)allocated / Math.Max(1, ticks.Count)));

    public void BeforeTick()
    {
        allocated -= GC.GetAllocatedBytesForCurrentThread();
        started = Stopwatch.GetTimestamp();
    }

    public void AfterTick()
    {
        Lap(ticks);
        allocated += GC.GetAllocatedBytesForCurrentThread();
        started = Stopwatch.GetTimestamp();
        state.Save(snapshot);
        Lap(saves);
        state.Restore(snapshot);
        Lap(restores);
        peakBytes = Math.Max(peakBytes, snapshot.Length);
    }

    // A TimeSpan counts in tenths of a microsecond, which is longer than a small checkpoint takes.
    private void Lap(Histogram times)
    {
        times.Add((Stopwatch.GetTimestamp() - started) * 1e6 / Stopwatch.Frequency);
        started = Stopwatch.GetTimestamp();
    }
}
