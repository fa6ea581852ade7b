namespace Reprise.Core.Netplay.Rollback;

/// <summary>Turns time into ticks. The host's clock sets the pace, and each guest runs a little fast or slow to stay level with it.</summary>
internal sealed class Pacer
{
    private const int MaxBurst = 8;
    private const double Smoothing = 0.1;
    private const double Gain = 0.03;
    private const double MaxSlew = 0.1;

    // Further behind than this, as after a join or a hitch, a guest hurries.
    private const double FarBehind = 6;

    private double owed;
    private double behind;

    public static double Ticks(TimeSpan time) => time.TotalSeconds * Simulation.TicksPerSecond;

    /// <summary>Notes how many frames this peer is short of where it should be.</summary>
    public void Observe(double frames)
    {
        var surprise = frames - owed - behind;
        behind += Math.Abs(surprise) > 2 * FarBehind ? surprise : surprise * Smoothing;
    }

    public int TicksDue(TimeSpan elapsed)
    {
        var ticks = Math.Min(Ticks(elapsed), MaxBurst);
        var correction = behind > FarBehind ? Math.Min(behind - (FarBehind / 2), ticks * (MaxBurst - 1)) : ticks * Math.Clamp(behind * Gain, -MaxSlew, MaxSlew);
        correction = Math.Min(correction, MaxBurst - ticks);
        behind -= correction;
        owed += ticks + correction;

        // The wide band for one tick keeps a caller at about 60 Hz from stuttering between none and two.
        var due = owed < 0.25 ? 0 : Math.Max(1, (int)(owed + 0.25));
        owed -= due;
        return due;
    }
}
