using System.Net;
using System.Net.Sockets;
using LiteNetLib;
using LiteNetLib.Layers;

namespace Reprise.Core.Netplay.Transports;

/// <summary>UDP, through LiteNetLib. It starts no thread, and has NAT punching, broadcasts and unconnected messages off.</summary>
public sealed class UdpTransport : ITransport
{
    private const string Key = "Reprise";
    private const int MaxConnections = 256;

    // Longer than any session waits: it is the session that decides who is gone.
    private static readonly TimeSpan MaxSilence = NetOptions.MaxTimeout * 2;

    // When there is no room, a connection that has been silent for this long makes way.
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(15);

    private readonly List<Connection> connections = [];
    private readonly LiteNetManager manager;
    private readonly IPEndPoint? host;
    private PacketHandler? handler;
    private TimeSpan now;
    private int lastNumber;

    private UdpTransport(IPAddress address, int port, IPEndPoint? host)
    {
        this.host = host;

        // With no logger, LiteNetLib prints stack traces on the console.
        NetDebug.Logger ??= new Silence();
        var isAny = address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);
        var isV6 = address.AddressFamily == AddressFamily.InterNetworkV6;
        var listener = new EventBasedLiteNetListener();
        listener.ConnectionRequestEvent += Consider;
        listener.PeerDisconnectedEvent += (peer, _) => connections.RemoveAll(connection => ReferenceEquals(connection.Peer, peer));
        listener.NetworkReceiveEvent += Deliver;
        manager = new(listener, new Gate(this))
        {
            NatPunchEnabled = false,
            BroadcastReceiveEnabled = false,
            UnconnectedMessagesEnabled = false,
            AutoRecycle = true,
            IPv6Enabled = isV6 || (isAny && host is null),
            MaxFragmentsCount = 1,
            MaxPacketPerManualReceive = 4096,
            ReconnectDelay = 200,
            MaxConnectAttempts = int.MaxValue,
            DisconnectTimeout = (int)MaxSilence.TotalMilliseconds,
        };

        // LiteNetLib always opens an IPv4 socket, and doesn't say why a socket failed, or that its IPv6 one did.
        RequireFree(address, port);
        if (!manager.StartInManualMode(isAny ? IPAddress.Any : isV6 ? IPAddress.Loopback : address, isV6 ? address : IPAddress.IPv6Any, port))
        {
            throw InUse(port);
        }
    }

    /// <summary>The local port.</summary>
    public int Port => manager.LocalPort;

    /// <inheritdoc/>
    public long Discarded { get; private set; }

    /// <summary>Opens a port for guests.</summary>
    /// <param name="address">The local address, or <see cref="IPAddress.Any"/> for all of them.</param>
    /// <param name="port">The port, or 0 for any that is free.</param>
    /// <exception cref="InputException">The port is in use, or the address is not this machine's.</exception>
    public static UdpTransport Listen(IPAddress address, int port) => new(address, port, null);

    /// <summary>Starts to reach a host. It accepts nobody else.</summary>
    /// <exception cref="InputException">The system gives no socket for that kind of address.</exception>
    public static UdpTransport Connect(IPEndPoint host)
    {
        var any = host.AddressFamily == AddressFamily.InterNetworkV6 ? IPAddress.IPv6Any : IPAddress.Any;
        var loopback = host.AddressFamily == AddressFamily.InterNetworkV6 ? IPAddress.IPv6Loopback : IPAddress.Loopback;
        var transport = new UdpTransport(IPAddress.IsLoopback(host.Address) ? loopback : any, 0, host);
        transport.connections.Add(new(ITransport.Host, transport.manager.Connect(host, Key)));
        return transport;
    }

    /// <inheritdoc/>
    public void Receive(PacketHandler handler)
    {
        this.handler = handler;
        manager.PollEvents();
    }

    /// <inheritdoc/>
    public void Send(int peer, ReadOnlySpan<byte> packet)
    {
        foreach (var connection in connections)
        {
            if (connection.Number == peer && connection.Peer.ConnectionState == ConnectionState.Connected)
            {
                connection.Peer.Send(packet, DeliveryMethod.Unreliable);
            }
        }
    }

    /// <inheritdoc/>
    public void Flush(TimeSpan elapsed)
    {
        now += elapsed;
        manager.ManualUpdate((float)elapsed.TotalMilliseconds);
    }

    /// <summary>Closes the socket, in silence: a notice could overtake the last packets, and the other side would discard them.</summary>
    public void Dispose() => manager.Stop(sendDisconnectMessages: false);

    private static InputException InUse(int port) => new($"UDP port {port} is in use. Close the program that has it, or choose another port.");

    private static void RequireFree(IPAddress address, int port)
    {
        if (port is < 0 or > IPEndPoint.MaxPort)
        {
            throw new InputException($"{port} is no port: ports go up to {IPEndPoint.MaxPort}.");
        }

        try
        {
            using var socket = new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            socket.Bind(new IPEndPoint(address, port));
        }
        catch (SocketException error)
        {
            throw error.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse => InUse(port),
                SocketError.AddressNotAvailable => new InputException($"{address} is not an address of this machine.", error),
                _ => new InputException($"UDP port {port} of {address} can't be opened: {error.Message}.", error),
            };
        }
    }

    private void Consider(LiteConnectionRequest request)
    {
        if (connections.Count == MaxConnections && connections.MinBy(connection => connection.HeardAt) is { } quietest && now - quietest.HeardAt > Idle)
        {
            connections.Remove(quietest);
            manager.DisconnectPeerForce(quietest.Peer);
        }

        if (host is null && connections.Count < MaxConnections && request.Data.TryGetString(out var key) && key == Key)
        {
            // The gate had counted it, as it came from no peer.
            Discarded = Math.Max(0, Discarded - 1);
            connections.Add(new(++lastNumber, request.Accept()) { HeardAt = now });
        }
        else
        {
            request.RejectForce();
        }
    }

    private void Deliver(LiteNetPeer peer, NetPacketReader reader, DeliveryMethod method)
    {
        if (Find(peer) is { } connection)
        {
            connection.HeardAt = now;
            handler?.Invoke(connection.Number, reader.GetRemainingBytesSpan());
        }
    }

    private Connection? Find(IPEndPoint sender)
    {
        foreach (var connection in connections)
        {
            if (connection.Peer.Port == sender.Port && connection.Peer.Address.Equals(sender.Address))
            {
                return connection;
            }
        }

        return null;
    }

    private sealed record Connection(int Number, LiteNetPeer Peer)
    {
        public TimeSpan HeardAt { get; set; }
    }

    /// <summary>Counts what strangers send, which LiteNetLib would drop in silence. A guest doesn't let it in at all.</summary>
    private sealed class Gate(UdpTransport transport) : PacketLayerBase(0)
    {
        public override void ProcessInboundPacket(ref IPEndPoint endPoint, ref byte[] data, ref int length)
        {
            if (transport.Find(endPoint) is null)
            {
                transport.Discarded++;
                length = transport.host is null ? length : 0;
            }
        }

        public override void ProcessOutBoundPacket(ref IPEndPoint endPoint, ref byte[] data, ref int offset, ref int length)
        {
        }
    }

    private sealed class Silence : INetLogger
    {
        public void WriteNet(NetLogLevel level, string str, params object[] args)
        {
        }
    }
}
