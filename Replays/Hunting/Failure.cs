using System.Text.RegularExpressions;

namespace Reprise.Replays.Hunting;

/// <summary>The ways in which a run can go wrong.</summary>
public enum FailureKind
{
    /// <summary>A tick raised an error.</summary>
    Error,

    /// <summary>The game's own validation refuses its state.</summary>
    Invariant,

    /// <summary>The sync test fails, so a tick depends on something outside the state.</summary>
    Desync,

    /// <summary>No input moves the game on.</summary>
    SoftLock,
}

/// <summary>What went wrong in a run.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Frame">The frame at which it shows.</param>
/// <param name="Cause">The particulars.</param>
public sealed partial record Failure(FailureKind Kind, int Frame, string Cause)
{
    /// <summary>The same for two failures that are one bug: the first line of the cause, with no numbers but those of scripts' lines.</summary>
    public string Signature => $"{Kind} {Figure().Replace(Cause.Split('\n')[0], "#")}";

    /// <summary>The kind, the frame and the cause.</summary>
    public override string ToString() =>
        $"{Kind switch { FailureKind.Invariant => "Broken invariant", FailureKind.Desync => "Sync test failure", FailureKind.SoftLock => "Soft lock", _ => "Error" }} at frame {Frame}: {Cause}";

    [GeneratedRegex(@"(?<![:\d])\d+")]
    private static partial Regex Figure();
}
