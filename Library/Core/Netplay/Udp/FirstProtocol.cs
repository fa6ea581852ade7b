using System.Net;
using Reprise.Core.Netplay.Protocol;

namespace Reprise.Core.Netplay.Udp;

/// <summary>
/// Enough of protocol 1, which ran in the clear inside LiteNetLib's framing, to tell its peers that the versions differ.
/// It keeps no state, and no answer is longer than what it answers.
/// </summary>
internal static class FirstProtocol
{
    private const int Version = 1;
    private const int FramingVersion = 13;
    private const byte Unreliable = 0;
    private const byte ConnectRequest = 6;
    private const byte ConnectAccept = 7;
    private const byte Merged = 13;

    // Two bits of the first byte count a client's reconnections.
    private const int PropertyMask = 0x9F;
    private const byte Knock = 1;
    private const byte Refusal = 4;
    private const int MinRequestBytes = 34;

    private static ReadOnlySpan<byte> Magic => "RPRSNETP"u8;

    /// <summary>A host's answer to an old guest, or nothing if the datagram isn't one's.</summary>
    public static ReadOnlySpan<byte> AnswerGuest(ReadOnlySpan<byte> datagram, PacketWriter writer, out bool isRefusal)
    {
        isRefusal = false;
        var reader = new PacketReader(datagram);
        var first = reader.Byte();
        if ((first & PropertyMask) == ConnectRequest && datagram.Length >= MinRequestBytes)
        {
            return reader.Bits(sizeof(int)) == FramingVersion
                ? writer.Begin((PacketKind)ConnectAccept).Bits(reader.Bits()).Byte(first >> 5).Bits(0, 5).Written
                : [];
        }

        reader = new(Payload(datagram));
        var isKnock = reader.Byte() == Knock && reader.Raw(Magic.Length).SequenceEqual(Magic);
        var version = reader.Count(ushort.MaxValue);
        var nonce = reader.Bits();
        isRefusal = isKnock && version == Version && reader.IsSound;
        return isRefusal
            ? writer.Begin(Unreliable).Byte(Refusal).Bits(nonce).Number(0).Number(Envelope.Version).Written
            : [];
    }

    /// <summary>
    /// Asks a host that has been silent whether it is an old one. Only such a host refuses the knock.
    /// </summary>
    public static void Probe(Router router, IPEndPoint host, ulong nonce)
    {
        const int AddressBytes = 16;
        var writer = router.Writer.Begin((PacketKind)ConnectRequest).Bits(FramingVersion, sizeof(int));
        writer.Bits(nonce >> 1).Bits(0, sizeof(int)).Byte(AddressBytes).Raw(new byte[AddressBytes]);
        router.Send(new(host), writer.Bits((ulong)"Reprise".Length + 1, sizeof(ushort)).Raw("Reprise"u8).Written);
        writer.Begin(Unreliable).Byte(Knock).Raw(Magic).Number(Envelope.Version).Bits(nonce);
        router.Send(new(host), writer.Written);
    }

    /// <summary>The version in an old host's refusal of a probe, or null.</summary>
    public static int? ReadRefusal(ReadOnlySpan<byte> datagram, ulong nonce)
    {
        var reader = new PacketReader(Payload(datagram));
        var isOurs = reader.Byte() == Refusal && reader.Bits() == nonce && reader.Byte() == 0;
        return isOurs && reader.Byte() == Version ? Version : null;
    }

    /// <summary>The session's packet in a datagram, or the first of several.</summary>
    private static ReadOnlySpan<byte> Payload(ReadOnlySpan<byte> datagram) => datagram switch
    {
        [var first, ..] when (first & PropertyMask) == Unreliable => datagram[1..],
        [var first, _, _, Unreliable, ..] when (first & PropertyMask) == Merged => datagram[4..],
        _ => [],
    };
}
