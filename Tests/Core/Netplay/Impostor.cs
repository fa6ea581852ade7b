using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Transports;

namespace Reprise.Tests.Core.Netplay;

/// <summary>A peer that knows its link's key, and so can say anything. It speaks in place of one side of a two-sided table.</summary>
internal sealed class Impostor
{
    private const int HeadBytes = 6;
    private const int TagBytes = 4;

    private readonly Traffic traffic;

    public Impostor(Participant guest, Participant? host = null)
    {
        var speaker = host ?? guest;
        traffic = new(speaker.Line);
        guest.Wire.OnReceive = packet =>
        {
            var reader = new PacketReader(packet);
            if (reader.Byte() == (byte)PacketKind.Challenge)
            {
                Link ??= new(traffic, host is null ? ITransport.Host : guest.Line.Number, Handshake.Derive("", reader.Bits(), reader.Bits()).Key, host is not null);
            }
        };
        speaker.Wire.OnSend = (_, packet) =>
        {
            if (packet[0] < (byte)PacketKind.Update)
            {
                return packet;
            }

            if (Rewrite((PacketKind)packet[0], packet[HeadBytes..^TagBytes]) is { } body)
            {
                Say((PacketKind)packet[0], body);
            }

            return null;
        };
    }

    /// <summary>Changes or swallows the body of each packet that the real session sends.</summary>
    public Func<PacketKind, byte[], byte[]?> Rewrite { get; set; } = (_, body) => body;

    public Link? Link { get; private set; }

    public void Say(PacketKind kind, ReadOnlySpan<byte> body) => Link!.Send(Link.Begin(kind).Raw(body));

    public void Post(ReadOnlySpan<byte> message)
    {
        Link!.Reliable.Post(new PacketWriter().Raw(message));
        traffic.Pass(TimeSpan.FromSeconds(1));
        Link.Reliable.Send();
    }
}
