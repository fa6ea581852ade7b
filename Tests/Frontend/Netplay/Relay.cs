using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Reprise.Core.Numerics;

namespace Reprise.Tests.Frontend.Netplay;

/// <summary>Passes one guest's UDP to a host on loopback and back, late and with losses.</summary>
internal sealed class Relay : IDisposable
{
    private readonly Socket socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly IPEndPoint host;
    private readonly Thread thread;
    private volatile bool isStopping;

    public Relay(int hostPort, int delayMs, int lossPercent)
    {
        host = new(IPAddress.Loopback, hostPort);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        thread = new(() => Run(delayMs, lossPercent));
        thread.Start();
    }

    public string Address => socket.LocalEndPoint!.ToString()!;

    public int Dropped { get; private set; }

    /// <summary>A loopback port that nothing has open.</summary>
    public static int FreePort()
    {
        using var probe = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)probe.Client.LocalEndPoint!).Port;
    }

    public void Dispose()
    {
        isStopping = true;
        thread.Join();
        socket.Dispose();
    }

    private void Run(int delayMs, int lossPercent)
    {
        var (random, clock, buffer) = (new Rng(1), Stopwatch.StartNew(), new byte[2048]);
        var waiting = new PriorityQueue<(byte[] Bytes, EndPoint To), long>();
        EndPoint guest = host;
        while (!isStopping)
        {
            while (waiting.TryPeek(out var packet, out var due) && due <= clock.ElapsedMilliseconds)
            {
                socket.SendTo(packet.Bytes, packet.To);
                waiting.Dequeue();
            }

            if (Take(buffer) is not var (length, sender))
            {
                continue;
            }

            guest = sender.Equals(host) ? guest : sender;
            if (random.Next(100) < lossPercent)
            {
                Dropped++;
            }
            else
            {
                waiting.Enqueue((buffer[..length], sender.Equals(host) ? guest : host), clock.ElapsedMilliseconds + delayMs + random.Next(10));
            }
        }
    }

    private (int Length, EndPoint Sender)? Take(byte[] buffer)
    {
        try
        {
            EndPoint sender = new IPEndPoint(IPAddress.Loopback, 0);
            return socket.Poll(TimeSpan.FromMilliseconds(1), SelectMode.SelectRead) ? (socket.ReceiveFrom(buffer, ref sender), sender) : null;
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.ConnectionReset)
        {
            // This is how Windows says that the host's port isn't open yet.
            return null;
        }
    }
}
