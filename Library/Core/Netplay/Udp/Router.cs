using System.Net;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Traversal;

namespace Reprise.Core.Netplay.Udp;

/// <summary>A way to a peer: straight to an address, or to it through this machine's allocation on the relay.</summary>
internal readonly record struct Route(IPEndPoint Address, bool IsRelayed = false);

/// <summary>Takes one datagram, or says why not.</summary>
internal delegate PacketFault? DatagramHandler(Route from, ReadOnlySpan<byte> datagram);

/// <summary>
/// Shares a socket between the peers and the relay server, keeps the time, and counts what is dropped.
/// </summary>
internal sealed class Router(IDatagramSocket socket, TurnClient? turn) : IDisposable
{
    // A flood must not keep an update from ending.
    private const int MaxDatagramsPerUpdate = 4096;

    private readonly byte[] buffer = new byte[2048];
    private readonly long[] dropped = new long[Enum.GetValues<PacketFault>().Length];

    public IDatagramSocket Socket => socket;

    public TurnClient? Turn => turn;

    public PacketWriter Writer { get; } = new();

    public TimeSpan Now { get; private set; }

    public long Dropped(PacketFault fault) => dropped[(int)fault];

    public void Receive(DatagramHandler handler)
    {
        for (var i = 0; i < MaxDatagramsPerUpdate && socket.TryReceive(buffer, out var length, out var from); i++)
        {
            if (Dispatch(from, buffer.AsSpan(0, length), handler) is { } fault)
            {
                dropped[(int)fault]++;
            }
        }
    }

    public void Send(Route route, ReadOnlySpan<byte> datagram)
    {
        if (route.IsRelayed)
        {
            turn?.Send(datagram, route.Address);
        }
        else
        {
            socket.Send(datagram, route.Address);
        }
    }

    public void Update(TimeSpan elapsed)
    {
        Now += elapsed;
        turn?.Update(Now);
    }

    public void Dispose()
    {
        turn?.Release();
        socket.Dispose();
    }

    private PacketFault? Dispatch(IPEndPoint from, ReadOnlySpan<byte> datagram, DatagramHandler handler)
    {
        if (turn is null || !from.Equals(turn.Server.Address))
        {
            return handler(new(from), datagram);
        }

        if (!StunMessage.TryRead(datagram, out var message))
        {
            return PacketFault.Malformed;
        }

        if (message is not { Method: StunMethod.Data, Class: StunClass.Indication })
        {
            return turn.Read(message) ? null : PacketFault.Stranger;
        }

        return message.Address(StunField.XorPeerAddress) is { } peer
            ? handler(new(peer, IsRelayed: true), message[StunField.Data])
            : PacketFault.Malformed;
    }
}
