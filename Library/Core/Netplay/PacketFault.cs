namespace Reprise.Core.Netplay;

/// <summary>Why a packet was dropped.</summary>
public enum PacketFault
{
    /// <summary>It is garbage, cut short, altered, or meant for another connection.</summary>
    Malformed,

    /// <summary>It is longer than a packet may be, or part of a message that is.</summary>
    Oversized,

    /// <summary>Its sender has not been admitted.</summary>
    Stranger,

    /// <summary>It has been here before, or is too old to tell.</summary>
    Replayed,

    /// <summary>It speaks of frames far in the future, or of others that its sender can't have.</summary>
    OutOfRange,

    /// <summary>It has inputs for a seat that is not its sender's.</summary>
    WrongSeat,
}
