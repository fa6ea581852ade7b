namespace Reprise.Replays.Running;

/// <summary>Where a run ended.</summary>
/// <param name="Frame">Its last frame, counted from the start of the game.</param>
/// <param name="Hash">The state hash there.</param>
/// <param name="Stats">Its measurements, if it was asked for them.</param>
public sealed record RunResult(int Frame, ulong Hash, RunStats? Stats = null)
{
    /// <summary>The closing line, <c>frame=N hash=HEX</c>.</summary>
    public override string ToString() => $"frame={Frame} hash={Hash:x16}";
}
