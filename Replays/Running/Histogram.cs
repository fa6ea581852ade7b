namespace Reprise.Replays.Running;

/// <summary>Percentiles of any number of durations in a fixed space. Each bucket is half a percent wider than the last.</summary>
internal sealed class Histogram
{
    private const double BucketsPerE = 200;

    // The last bucket starts at e^30 nanoseconds, which is three hours.
    private readonly int[] buckets = new int[30 * (int)BucketsPerE];

    public int Count { get; private set; }

    public void Add(double microseconds)
    {
        buckets[Math.Min((int)Math.Round(Math.Log(1 + (microseconds * 1000)) * BucketsPerE), buckets.Length - 1)]++;
        Count++;
    }

    /// <summary>The least duration that a percentage of them don't exceed, or 0 if there are none.</summary>
    public double Percentile(int percent)
    {
        var (bucket, wanted) = (0, (((long)Count * percent) + 99) / 100);
        while ((wanted -= buckets[bucket]) > 0)
        {
            bucket++;
        }

        return (Math.Exp(bucket / BucketsPerE) - 1) / 1000;
    }
}
