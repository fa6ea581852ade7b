namespace Reprise.Core.Netplay;

/// <summary>Where a session is. It only moves down this list, unless it rejoins.</summary>
public enum NetPhase
{
    /// <summary>A guest waits for the host's answer.</summary>
    Connecting,

    /// <summary>A guest receives the host's snapshot.</summary>
    Loading,

    /// <summary>The game is at its first frame, and waits for its players.</summary>
    Lobby,

    /// <summary>The game runs.</summary>
    Playing,

    /// <summary>The game is back at its last confirmed frame, and the peers settle up. Keep updating.</summary>
    Closing,

    /// <summary>Nothing more is sent.</summary>
    Ended,
}
