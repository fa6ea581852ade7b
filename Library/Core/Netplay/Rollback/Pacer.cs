namespace Reprise.Core.Netplay.Rollback;

/// <summary>Turns time into ticks. The host's clock sets the pace, and each guest runs a little fast or slow to stay level with it.</summary>
internal sealed class Pacer(int tickRate)
{
    private const double Smoothing = 0.1;
    private const double MaxSlew = 0.1;

    // A guest that hurries runs at most this many times its usual speed.
    private const int MaxSpeed = 8;

    // A tick is due this early, so that a caller at about the tick rate gets one each time though its clock wavers.
    private const double Earliness = 0.75;

    private readonly double gain = 0.03 * Simulation.TicksPerSecond / Math.Max(tickRate, Simulation.TicksPerSecond);
    private readonly int maxBurst = Scaled(8, tickRate);

    // Further behind than this, as after a join or a hitch, a guest hurries.
    private readonly double farBehind = Scaled(6, tickRate);

    private double owed;
    private double behind;
    private double usualTicks = 1;

    /// <summary>How far the clock is from the latest tick to the next, from 0 to 1.</summary>
    public double Fraction => Math.Clamp(owed + Earliness, 0, 1);

    /// <summary>
    /// A number of frames that was chosen for 60 ticks a second, raised to last as long at a higher rate.
    /// </summary>
    public static int Scaled(int frames, int tickRate) =>
        frames * Math.Max(tickRate, Simulation.TicksPerSecond) / Simulation.TicksPerSecond;

    public double Ticks(TimeSpan time) => time.TotalSeconds * tickRate;

    /// <summary>Notes how many frames this peer is short of where it should be.</summary>
    public void Observe(double frames)
    {
        var surprise = frames - owed - behind;
        behind += Math.Abs(surprise) > 2 * farBehind ? surprise : surprise * Smoothing;
    }

    public int TicksDue(TimeSpan elapsed)
    {
        var ticks = Math.Min(Ticks(elapsed), maxBurst);
        var correction = behind > farBehind
            ? Math.Min(behind - (farBehind / 2), ticks * (MaxSpeed - 1))
            : ticks * Math.Clamp(behind * gain, -MaxSlew, MaxSlew);
        correction = Math.Min(correction, maxBurst - ticks);
        behind -= correction;
        owed += ticks + correction;

        // Such a caller also gets a second tick late, or it would stutter between none and two.
        usualTicks += (ticks - usualTicks) * Smoothing;
        var due = (int)(owed + Earliness);
        if (due > 1 && usualTicks < 1.1)
        {
            due = (int)(owed + 1 - Earliness);
        }

        owed -= due;
        return due;
    }
}
