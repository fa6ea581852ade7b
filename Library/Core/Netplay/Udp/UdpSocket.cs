using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Sockets;

namespace Reprise.Core.Netplay.Udp;

/// <summary>
/// The system's sockets: one for IPv4 and one for IPv6, on the same port, as far as the machine has them.
/// </summary>
internal sealed class UdpSocket : IDatagramSocket
{
    private const int BufferBytes = 1 << 20;

    private readonly List<Socket> sockets = [];
    private readonly IPAddress address;

    /// <exception cref="InputException">The port is in use, or the address is not this machine's.</exception>
    public UdpSocket(IPAddress address, int port)
    {
        if (port is < 0 or > IPEndPoint.MaxPort)
        {
            throw new InputException($"{port} is no port: ports go up to {IPEndPoint.MaxPort}.");
        }

        this.address = address;
        try
        {
            Port = Open(address, port);
        }
        catch (SocketException error)
        {
            throw new InputException(Explain(error, address, port), error);
        }

        if (address.AddressFamily == AddressFamily.InterNetworkV6)
        {
            TryOpen(address.Equals(IPAddress.IPv6Any) ? IPAddress.Any : IPAddress.Loopback);
        }
        else if (address.Equals(IPAddress.Any))
        {
            TryOpen(IPAddress.IPv6Any);
        }
    }

    public int Port { get; }

    public IReadOnlyList<IPEndPoint> Addresses => field ??= Endpoints.IsAny(address)
        ? [.. Endpoints.OfThisMachine().Where(own => Find(own) is not null).Select(own => new IPEndPoint(own, Port))]
        : [new IPEndPoint(address, Port)];

    public void Send(ReadOnlySpan<byte> datagram, IPEndPoint to)
    {
        try
        {
            Find(to.Address)?.SendTo(datagram, to);
        }
        catch (SocketException)
        {
            // There is no route just now, or the buffer is full. Either way it is a lost packet.
        }
    }

    public bool TryReceive(Span<byte> buffer, out int length, [NotNullWhen(true)] out IPEndPoint? from)
    {
        foreach (var socket in sockets)
        {
            if (socket.Poll(0, SelectMode.SelectRead))
            {
                var sender = socket.LocalEndPoint!;
                length = Receive(socket, buffer, ref sender);
                from = (IPEndPoint)sender;
                return true;
            }
        }

        length = 0;
        from = null;
        return false;
    }

    public void Dispose() => sockets.ForEach(socket => socket.Dispose());

    private static int Receive(Socket socket, Span<byte> buffer, ref EndPoint sender)
    {
        try
        {
            return socket.ReceiveFrom(buffer, ref sender);
        }
        catch (SocketException)
        {
            // Windows reports a closed port at the other end, and an oversized datagram, in this way.
            return 0;
        }
    }

    private static string Explain(SocketException error, IPAddress address, int port) => error.SocketErrorCode switch
    {
        SocketError.AddressAlreadyInUse =>
            $"UDP port {port} is in use. Close the program that has it, or choose another port.",
        SocketError.AddressNotAvailable => $"{address} is not an address of this machine.",
        _ => $"UDP port {port} of {address} can't be opened: {error.Message}.",
    };

    private Socket? Find(IPAddress other)
    {
        foreach (var socket in sockets)
        {
            if (socket.AddressFamily == other.AddressFamily)
            {
                return socket;
            }
        }

        return null;
    }

    private int Open(IPAddress local, int port)
    {
        var socket = new Socket(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            socket.Blocking = false;
            socket.ReceiveBufferSize = BufferBytes;
            socket.Bind(new IPEndPoint(local, port));
            sockets.Add(socket);
            return ((IPEndPoint)socket.LocalEndPoint!).Port;
        }
        catch (SocketException)
        {
            socket.Dispose();
            throw;
        }
    }

    private void TryOpen(IPAddress local)
    {
        try
        {
            Open(local, Port);
        }
        catch (SocketException)
        {
            // The other family is a convenience, and many machines have only one.
        }
    }
}
