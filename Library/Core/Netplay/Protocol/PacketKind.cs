namespace Reprise.Core.Netplay.Protocol;

/// <summary>A packet's first byte. The first four are the handshake, and the rest travel on a <see cref="Link"/>.</summary>
internal enum PacketKind : byte
{
    Knock = 1,
    Challenge,
    Hello,
    Refusal,
    Update,
    Chunk,
    Receipt,
    Goodbye,
    Note,
}

/// <summary>Why a link is closed.</summary>
internal enum Farewell : byte
{
    Left,
    Silent,
    Behind,
}

/// <summary>The first byte of a message that must arrive whole.</summary>
internal enum MessageKind : byte
{
    Welcome = 1,
    Mismatch,
    Hashes,
    Evidence,
}
