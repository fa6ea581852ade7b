using Reprise.Core.Netplay.Protocol;

namespace Reprise.Core.Netplay.Udp;

/// <summary>
/// A datagram's first byte. The values are clear of STUN's, and of those that the first protocol used.
/// </summary>
internal enum EnvelopeKind : byte
{
    /// <summary>A version, a proof, a flight of DTLS records, and padding.</summary>
    GuestFlight = 0xD4,

    /// <summary>A flight of DTLS records.</summary>
    HostFlight,

    /// <summary>A <see cref="Denial"/>, and the host's version.</summary>
    Denial,

    /// <summary>One DTLS record.</summary>
    Data,
}

/// <summary>Why a host ends a handshake.</summary>
internal enum Denial : byte
{
    Version,
    NeedsPassword,
    HasNoPassword,
    WrongSecret,
}

/// <summary>
/// What goes around DTLS: a kind, and the connection's number, which outlasts any change of address. A guest's flight
/// up to its version, and a denial, must keep their form for ever, so that any two releases can say that they differ.
/// </summary>
internal static class Envelope
{
    public const int Version = 2;

    /// <summary>A guest pads its flights to this, which no answer exceeds. So a host amplifies nothing.</summary>
    public const int GuestFlightBytes = 800;

    public static PacketWriter Begin(PacketWriter writer, EnvelopeKind kind, uint id) =>
        writer.Begin((PacketKind)kind).Bits(id, sizeof(uint));

    public static (EnvelopeKind Kind, uint Id) Read(ref PacketReader reader) =>
        ((EnvelopeKind)reader.Byte(), (uint)reader.Bits(sizeof(uint)));

    public static string ExplainVersions(int host) =>
        $"The versions differ: the host speaks protocol {host}, and this game speaks {Version}. "
        + (host < Version ? "The host needs to update." : "Update this game.");
}
