using System.Net;
using System.Net.Sockets;
using Reprise.Core.Netplay.Traversal;
using Reprise.Core.Netplay.Udp;

namespace Reprise.Core.Netplay.Transports;

/// <summary>
/// UDP, encrypted and authenticated with DTLS. It follows a guest whose address changes, and with a
/// <see cref="RelayServer"/> it gets through routers. It contacts no server that it isn't given.
/// </summary>
public sealed class UdpTransport : ITransport
{
    [ThreadStatic]
    private static List<UdpTransport>? flushed;

    private bool isDisposed;

    private UdpTransport(Side side) => Side = side;

    /// <summary>The local port.</summary>
    public int Port => Side.Router.Socket.Port;

    /// <summary>
    /// The addresses to give a guest: this machine's own, and its public one if a server has told it.
    /// </summary>
    public IReadOnlyList<IPEndPoint> Addresses =>
        [.. Side.Router.Socket.Addresses.Append(Turn?.Mapped).OfType<IPEndPoint>().Distinct()];

    /// <summary>A host's invitation. It is null until the server, if there is one, has answered or failed to.</summary>
    public Invitation? Invitation => Side is Listener listener && Turn?.IsSettled != false
        ? new(listener.Secret, InvitedAddresses(), Turn?.Server, Turn?.Relayed)
        : null;

    /// <summary>
    /// What is wrong with the server and what to try, in words for a player. Direct routes still work.
    /// </summary>
    public string? ServerProblem => Turn?.Problem;

    /// <summary>Whether packets go through the relay now. For a host, whether any guest's do.</summary>
    public bool IsRelayed => Side.IsRelayed;

    /// <inheritdoc/>
    public long Discarded => Side.Router.Dropped(PacketFault.Stranger);

    internal Side Side { get; }

    private TurnClient? Turn => Side.Router.Turn;

    /// <summary>Opens a port for guests.</summary>
    /// <param name="address">The local address, or <see cref="IPAddress.Any"/> for all of them.</param>
    /// <param name="port">The port, or 0 for any that is free.</param>
    /// <exception cref="InputException">The port is in use, or the address is not this machine's.</exception>
    public static UdpTransport Listen(IPAddress address, int port) => Listen(address, port, null);

    /// <summary>Opens a port for guests, and asks a server for the public address and a place on its relay.</summary>
    /// <param name="address">The local address, or <see cref="IPAddress.Any"/> for all of them.</param>
    /// <param name="port">The port, or 0 for any that is free.</param>
    /// <param name="server">The STUN or TURN server, or null for none.</param>
    /// <exception cref="InputException">The port is in use, or the address is not this machine's.</exception>
    public static UdpTransport Listen(IPAddress address, int port, RelayServer? server) =>
        Listen(new UdpSocket(address, port), server);

    /// <summary>Starts to reach a host. It accepts nobody else.</summary>
    /// <exception cref="InputException">The system gives no socket for that kind of address.</exception>
    public static UdpTransport Connect(IPEndPoint host)
    {
        var plain = host.Address.IsIPv4MappedToIPv6 ? new(host.Address.MapToIPv4(), host.Port) : host;
        return Connect(SocketFor([plain]), plain);
    }

    /// <summary>
    /// Starts to reach the host of an invitation: directly if it can, and else through the host's relay.
    /// </summary>
    /// <exception cref="InputException">The system gives no socket.</exception>
    public static UdpTransport Accept(Invitation invitation) =>
        Accept(SocketFor([.. invitation.Addresses.Append(invitation.Server?.Address).OfType<IPEndPoint>()]), invitation);

    /// <inheritdoc/>
    public void Receive(PacketHandler handler)
    {
        if (!isDisposed)
        {
            Side.Receive(handler);
        }
    }

    /// <inheritdoc/>
    public void Send(int peer, ReadOnlySpan<byte> packet) => Side.Send(peer, packet);

    /// <inheritdoc/>
    public void Flush(TimeSpan elapsed)
    {
        if (flushed is not null)
        {
            flushed.Add(this);
        }
        else if (!isDisposed)
        {
            Side.Router.Update(elapsed);
            Side.Update();
        }
    }

    /// <summary>Closes the socket, in silence: a notice could overtake the last packets.</summary>
    public void Dispose()
    {
        if (!isDisposed)
        {
            isDisposed = true;
            Side.Dispose();
        }
    }

    /// <summary>
    /// Finds the UDP transports beneath any transport, by seeing which ones a flush reaches. A session must give them
    /// its password even through a game's own wrapper, which forwards only what <see cref="ITransport"/> first had.
    /// </summary>
    internal static List<UdpTransport> Beneath(ITransport transport)
    {
        flushed = [];
        try
        {
            transport.Flush(TimeSpan.Zero);
            return flushed;
        }
        finally
        {
            flushed = null;
        }
    }

    internal static UdpTransport Listen(IDatagramSocket socket, RelayServer? server) =>
        new(new Listener(new(socket, server is null ? null : new(socket, server))));

    internal static UdpTransport Connect(IDatagramSocket socket, IPEndPoint host) =>
        new(new Dialer(new(socket, null), [new(host)], []));

    internal static UdpTransport Accept(IDatagramSocket socket, Invitation invitation)
    {
        List<Route> routes = [.. invitation.Addresses.Select(address => new Route(address))];
        TurnClient? turn = null;
        if (invitation is { Server: { } server, Relayed: { } relayed })
        {
            routes.Add(new(relayed, IsRelayed: true));
            turn = new(socket, server, relayed.Address);
        }

        return new(new Dialer(new(socket, turn), routes, invitation.Secret));
    }

    /// <summary>A game on one machine opens no port to the network.</summary>
    private static UdpSocket SocketFor(IReadOnlyList<IPEndPoint> targets)
    {
        var needsIPv6 = targets.All(target => target.AddressFamily == AddressFamily.InterNetworkV6);
        if (targets.All(target => IPAddress.IsLoopback(target.Address)))
        {
            return new(needsIPv6 ? IPAddress.IPv6Loopback : IPAddress.Loopback, 0);
        }

        return new(needsIPv6 ? IPAddress.IPv6Any : IPAddress.Any, 0);
    }

    /// <summary>Few enough to keep an invitation short.</summary>
    private List<IPEndPoint> InvitedAddresses()
    {
        var own = Side.Router.Socket.Addresses.ToLookup(address => address.AddressFamily);
        var chosen = own[AddressFamily.InterNetwork].Take(2).Concat(own[AddressFamily.InterNetworkV6].Take(1));
        return [.. chosen.Append(Turn?.Mapped).OfType<IPEndPoint>().Distinct()];
    }
}
