using Reprise.Core.Netplay.Desyncs;

namespace Reprise.Core.Netplay;

/// <summary>What a <see cref="NetEvent"/> tells of.</summary>
public enum NetEventKind
{
    /// <summary>A seat has a player from this frame on. Every peer is told the same frame.</summary>
    PlayerJoined,

    /// <summary>A seat is empty from this frame on. Every peer is told the same frame.</summary>
    PlayerLeft,

    /// <summary>For the host: somebody came to watch.</summary>
    SpectatorJoined,

    /// <summary>For the host: a spectator went.</summary>
    SpectatorLeft,

    /// <summary>For the host: somebody was turned away.</summary>
    Refused,

    /// <summary>A guest's state differed from the host's. That guest leaves, and the others play on.</summary>
    Desync,

    /// <summary>The replay can't be written. What it has stays readable, and the game goes on.</summary>
    RecordingStopped,

    /// <summary>The name of a spectator, or of a player who was already in a seat, has become known.</summary>
    Named,

    /// <summary>This guest was dropped, and is joining again by itself.</summary>
    Rejoining,
}

/// <summary>Something that happened in a session. It is final: no rollback takes it back.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Frame">When.</param>
/// <param name="Message">The same in words for a player.</param>
public readonly record struct NetEvent(NetEventKind Kind, int Frame, string Message)
{
    /// <summary>The seat, for a player who joined or left.</summary>
    public int? Seat { get; init; }

    /// <summary>That player's name, if they have one.</summary>
    public string? Name { get; init; }

    /// <summary>The findings, for a desync.</summary>
    public DesyncReport? Report { get; init; }
}
