namespace Reprise.Core.Netplay.Rollback;

/// <summary>Chooses the input delay: the least that keeps the other players' rollbacks short, and inside their window.</summary>
internal sealed class DelayTuner(int window, int tickRate)
{
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(0.5);

    // Up to a thirtieth of a second is hard to feel, and spares the others most of their rollbacks.
    private readonly double unfelt = tickRate / 30.0;

    // For the ticks between updates, and a lost packet.
    private readonly int reserve = Pacer.Scaled(4, tickRate);

    private readonly int maxAutomatic = Math.Min(Pacer.Scaled(30, tickRate), NetOptions.MaxInputDelay);

    private TimeSpan changedAt = -Settling;

    public int Delay { get; private set; }

    /// <summary>Follows the time, in ticks, that an input takes to reach the farthest player.</summary>
    public void Follow(double travel, TimeSpan now)
    {
        var ideal = Math.Clamp(Math.Max(Math.Min(travel / 2, unfelt), travel + reserve - window), 0, maxAutomatic);
        if (now - changedAt >= Settling && (ideal > Delay + 0.6 || ideal < Delay - 0.9))
        {
            Delay = (int)Math.Round(ideal);
            changedAt = now;
        }
    }
}
