using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Security;
using Reprise.Core.Netplay.Transports;

namespace Reprise.Core.Netplay.Udp;

/// <summary>The first byte of what is encrypted.</summary>
internal enum MessageKind : byte
{
    /// <summary>A session's packet.</summary>
    Packet,

    /// <summary>Eight bytes, which a pong brings back by the same route.</summary>
    Ping,
    Pong,

    /// <summary>A guest's public address. The host pings it, which opens the host's NAT to it.</summary>
    Punch,
}

/// <summary>One side of the encrypted line between the host and a guest, and the route that it takes now.</summary>
internal sealed class Connection(Router router, uint id, DtlsSession dtls) : IDisposable
{
    private const int MaxOverheadBytes = 64;

    private readonly byte[] inbound = new byte[1 + ITransport.MaxPacketBytes + MaxOverheadBytes];
    private readonly PacketWriter outbound = new();
    private TimeSpan heardAt = router.Now;

    public uint Id => id;

    public DtlsSession Dtls => dtls;

    public Route Route { get; set; }

    /// <summary>The time since the handshake moved on, or since the last genuine record.</summary>
    public TimeSpan Silence => router.Now - heardAt;

    /// <summary>Takes the other side's flight, and says whether that moved the handshake on.</summary>
    public bool ReadFlight(ReadOnlySpan<byte> flight)
    {
        var hasMoved = dtls.ReadFlight(flight);
        if (hasMoved)
        {
            heardAt = router.Now;
        }

        return hasMoved;
    }

    public void Send(MessageKind kind, ReadOnlySpan<byte> body, Route route)
    {
        if (dtls.IsEstablished && body.Length <= ITransport.MaxPacketBytes)
        {
            var record = dtls.Seal(outbound.Begin((PacketKind)kind).Raw(body).Written);
            router.Send(route, Envelope.Begin(router.Writer, EnvelopeKind.Data, id).Raw(record).Written);
        }
    }

    public void Ping(ulong token, Route route) => Send(MessageKind.Ping, new PacketWriter().Bits(token).Written, route);

    /// <summary>Decrypts a record, and answers it if it is a ping. The body is good until the next call.</summary>
    public PacketFault? Open(ReadOnlySpan<byte> record, Route from, out MessageKind kind, out ReadOnlySpan<byte> body)
    {
        kind = default;
        body = default;
        if (!dtls.IsEstablished)
        {
            return PacketFault.Stranger;
        }

        if (dtls.Open(record, inbound, out var length) is { } fault)
        {
            return fault;
        }

        heardAt = router.Now;
        kind = (MessageKind)inbound[0];
        body = inbound.AsSpan(1, length - 1);
        if (kind > MessageKind.Punch || (kind is MessageKind.Ping or MessageKind.Pong && body.Length != sizeof(ulong)))
        {
            return PacketFault.Malformed;
        }

        if (kind == MessageKind.Ping)
        {
            Send(MessageKind.Pong, body, from);
        }

        return null;
    }

    public void Dispose() => dtls.Dispose();
}
