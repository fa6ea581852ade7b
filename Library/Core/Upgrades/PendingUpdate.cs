namespace Reprise.Core.Upgrades;

/// <summary>When a game that came from another version's save hands over to this version. Saves hold the numbers.</summary>
internal enum HandoverMoment
{
    /// <summary>Nothing has changed, or a replay is to go on as it was recorded.</summary>
    Never,

    /// <summary>Only the rules or the built-in scripts have changed, so it waits for a moment that hides it.</summary>
    AtChangeOfScene,

    /// <summary>The game's own scripts have changed, so it takes the first moment that it can.</summary>
    WhenFree,
}

/// <summary>How a game is to hand over.</summary>
/// <param name="Moment">When.</param>
/// <param name="Restarts">Whether it starts again from durable progress. If not, only the editions change.</param>
internal readonly record struct Handover(HandoverMoment Moment, bool Restarts);

/// <summary>What lies between a save and the version of the game that has loaded it.</summary>
/// <param name="Generation">The states that it applies to: those that have been through this many handovers.</param>
/// <param name="Scripts">The scripts that the save carried, or null if today's will do.</param>
/// <param name="Moment">When the game hands over.</param>
/// <param name="Restarts">Whether it then starts again from durable progress.</param>
internal sealed record PendingUpdate(int Generation, ScriptVersion? Scripts, HandoverMoment Moment, bool Restarts);
