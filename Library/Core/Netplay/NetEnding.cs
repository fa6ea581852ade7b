namespace Reprise.Core.Netplay;

/// <summary>Why a session ended.</summary>
public enum EndReason
{
    /// <summary>It reached the end that its options set.</summary>
    Finished,

    /// <summary>This peer chose to leave.</summary>
    Left,

    /// <summary>The host ended the game.</summary>
    HostLeft,

    /// <summary>The host fell silent, or dropped this peer.</summary>
    ConnectionLost,

    /// <summary>No host answered.</summary>
    NoAnswer,

    /// <summary>This peer can't join: the password is wrong, the game is full or differs, or its snapshot is bad.</summary>
    Refused,

    /// <summary>This guest's state differed from the host's.</summary>
    Desync,

    /// <summary>A tick threw with confirmed inputs.</summary>
    Failed,
}

/// <summary>How a session ended.</summary>
/// <param name="Reason">Why.</param>
/// <param name="Message">The same in words for a player.</param>
/// <param name="Error">What was thrown, if it failed.</param>
public sealed record NetEnding(EndReason Reason, string Message, Exception? Error = null);
