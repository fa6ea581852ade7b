namespace Reprise.Core.Netplay.Rollback;

/// <summary>Chooses the input delay: the least that keeps the other players' rollbacks short, and inside their window.</summary>
internal sealed class DelayTuner(int window)
{
    // Up to this much is hard to feel, and spares the others most of their rollbacks.
    private const int Unfelt = 2;

    // For the ticks between updates, and a lost packet.
    private const int Reserve = 4;

    private const int MaxAutomatic = 30;

    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(0.5);

    private TimeSpan changedAt = -Settling;

    public int Delay { get; private set; }

    /// <summary>Follows the time, in ticks, that an input takes to reach the farthest player.</summary>
    public void Follow(double travel, TimeSpan now)
    {
        var ideal = Math.Clamp(Math.Max(Math.Min(travel / 2, Unfelt), travel + Reserve - window), 0, MaxAutomatic);
        if (now - changedAt >= Settling && (ideal > Delay + 0.6 || ideal < Delay - 0.9))
        {
            (Delay, changedAt) = ((int)Math.Round(ideal), now);
        }
    }
}
