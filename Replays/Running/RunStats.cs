using System.Globalization;

namespace Reprise.Replays.Running;

/// <summary>What a run's ticks cost. Times are in microseconds, to within half a percent of what the clock said.</summary>
/// <param name="Ticks">How many were measured.</param>
/// <param name="TickMedian">The median tick, which includes a sync test if there is one.</param>
/// <param name="TickP99">The tick at the 99th percentile.</param>
/// <param name="SaveMedian">The median time to save a checkpoint.</param>
/// <param name="RestoreMedian">The median time to restore it.</param>
/// <param name="PeakStateBytes">The largest checkpoint.</param>
/// <param name="AllocatedBytesPerTick">The mean garbage of a tick, rounded up.</param>
public sealed record RunStats(
    int Ticks, double TickMedian, double TickP99, double SaveMedian, double RestoreMedian, int PeakStateBytes, long AllocatedBytesPerTick)
{
    /// <summary>The line that <c>reprise run --stats</c> prints.</summary>
    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"stats ticks={Ticks} tick_us={TickMedian:0.000} tick_p99_us={TickP99:0.000} save_us={SaveMedian:0.000} "
        + $"restore_us={RestoreMedian:0.000} state_bytes={PeakStateBytes} alloc_bytes={AllocatedBytesPerTick}");
}
