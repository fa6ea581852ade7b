namespace Reprise.Game.Submodding;

/// <summary>An addition to a game. Give it to <see cref="Submods.Add"/> in the game's constructor.</summary>
/// <param name="header">What it says of itself.</param>
public class Submod(SubmodHeader header)
{
    /// <summary>What it says of itself.</summary>
    public SubmodHeader Header { get; } = header;

    /// <summary>Runs as the game starts, usually to register plugins. If it throws a <see cref="Core.SimulationException"/>, what it did is undone and the submod is skipped.</summary>
    public Action? Load { get; init; }

    /// <summary>Brings the durable progress of a save up to a version of its update chain.</summary>
    public Action<Version>? Update { get; init; }

    /// <summary>Lists its settings, once it has loaded.</summary>
    public Func<IEnumerable<Setting>>? Pane { get; init; }

    /// <summary>Why it can never load, such as a fault in its header.</summary>
    internal string? Fault { get; init; }

    /// <summary>Where it is, for messages.</summary>
    internal string Location { get; init; } = "the game";

    /// <summary>Whether it is made of files, which saves carry.</summary>
    internal bool IsScripted { get; init; }

    /// <summary>Changes when its scripts do.</summary>
    internal ulong Hash { get; init; }
}

/// <summary>How a submod fared as the game started.</summary>
/// <param name="Submod">The submod.</param>
/// <param name="SkipReason">Why it didn't load, or null if it did.</param>
public sealed record SubmodStatus(Submod Submod, string? SkipReason)
{
    /// <summary>Whether it was skipped for another reason than the player's switch.</summary>
    public bool IsFaulty => SkipReason is not (null or Submods.SwitchedOffReason);

    /// <summary>The line that <c>reprise mods</c> prints.</summary>
    public override string ToString() =>
        (SkipReason is null ? $"loaded {Submod.Header.Name} {Submod.Header.Version}" : $"skipped {Submod.Header.Name}: {SkipReason}").ReplaceLineEndings(" ");
}
