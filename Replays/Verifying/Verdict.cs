namespace Reprise.Replays.Verifying;

/// <summary>What verifying a replay found.</summary>
public enum VerdictKind
{
    /// <summary>Every check in it holds.</summary>
    Passed,

    /// <summary>The same inputs now lead to another state.</summary>
    Diverged,

    /// <summary>The game raised an error.</summary>
    Crashed,

    /// <summary>It is missing, no replay, beyond the limits or from a later release.</summary>
    Unreadable,

    /// <summary>Some of its bytes are wrong.</summary>
    Damaged,

    /// <summary>It is for another game, or another version of this one.</summary>
    OtherContent,
}

/// <summary>The result of verifying one replay.</summary>
/// <param name="Path">The replay.</param>
/// <param name="Kind">What was found.</param>
/// <param name="Reason">The particulars, in words that can follow the path.</param>
public sealed record Verdict(string Path, VerdictKind Kind, string Reason)
{
    /// <summary>The frame to look at, if the game failed or diverged.</summary>
    public int? Frame { get; init; }

    /// <summary>The assists that were used in the replay, such as <c>no-damage</c>.</summary>
    public IReadOnlyList<string> Assists
    {
        get => AssistNames.Length == 0 ? [] : AssistNames.Split(',');
        init => AssistNames = string.Join(',', value);
    }

    /// <summary>How long it took.</summary>
    public TimeSpan Duration { get; init; }

    /// <summary>Whether the fault is in the file, so that it says nothing about the game.</summary>
    public bool IsBadInput => Kind is VerdictKind.Unreadable or VerdictKind.Damaged or VerdictKind.OtherContent;

    // One text, so that equal verdicts stay equal.
    private string AssistNames { get; init; } = "";

    /// <summary>The path and the reason.</summary>
    public override string ToString() => $"{Path}: {Reason}";
}
