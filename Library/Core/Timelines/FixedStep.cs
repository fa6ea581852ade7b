namespace Reprise.Core.Timelines;

/// <summary>
/// Turns the time between drawn frames into ticks, and says how far the display is between two of them.
/// </summary>
public sealed class FixedStep
{
    // After a hitch the game slows down, rather than running ever more ticks to catch up.
    private static readonly TimeSpan MaxElapsed = TimeSpan.FromSeconds(0.25);

    private readonly int tickRate;

    // In units of which a tick has TimeSpan.TicksPerSecond, so that no rounding builds up.
    private long owed;

    /// <summary>Makes a clock for a game's <see cref="Simulation.TickRate"/>.</summary>
    public FixedStep(int tickRate)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(tickRate, Simulation.MinTickRate);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(tickRate, Simulation.MaxTickRate);
        this.tickRate = tickRate;
    }

    /// <summary>
    /// How much of a tick has passed since the last, from 0 to 1. Draw that far from the previous frame to the current.
    /// </summary>
    public double Fraction => (double)owed / TimeSpan.TicksPerSecond;

    /// <summary>
    /// Lets time pass, and gives the number of ticks that are now due. At most a quarter of a second counts.
    /// </summary>
    public int Advance(TimeSpan elapsed)
    {
        owed += Math.Clamp(elapsed.Ticks, 0, MaxElapsed.Ticks) * tickRate;
        return (int)Math.DivRem(owed, TimeSpan.TicksPerSecond, out owed);
    }
}
