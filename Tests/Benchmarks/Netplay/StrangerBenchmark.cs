using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Frontend.Theatre;

namespace Reprise.Benchmarks.Netplay;

/// <summary>What strangers cost a host, on loopback. Each figure is the least of many tries, as the machine may be busy.</summary>
internal static class StrangerBenchmark
{
    private const int Tries = 30;
    private const int Batch = 100;

    public static void Run()
    {
        Console.WriteLine();
        Console.WriteLine($"A stranger's datagram: {Garbage():0.0} µs, with the system's calls");
        Console.WriteLine($"A handshake: {Handshake(""):0.0} ms, and {Handshake("sesame"):0.0} ms with a password");
    }

    private static double Garbage()
    {
        using var host = UdpTransport.Listen(IPAddress.Loopback, 0);
        using var stranger = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        var least = TimeSpan.MaxValue;
        for (var i = 0; i < Tries; i++)
        {
            for (var sent = 0; sent < Batch; sent++)
            {
                stranger.Send(new byte[800], new IPEndPoint(IPAddress.Loopback, host.Port));
            }

            var started = Stopwatch.GetTimestamp();
            host.Receive((_, _) => { });
            least = TimeSpan.FromTicks(Math.Min(least.Ticks, Stopwatch.GetElapsedTime(started).Ticks));
        }

        return least.TotalMicroseconds / Batch;
    }

    private static double Handshake(string password)
    {
        var options = new NetOptions { Password = password };
        var least = TimeSpan.MaxValue;
        for (var i = 0; i < Tries; i++)
        {
            // The sessions hand the password to their transports, which then run without them.
            var listener = UdpTransport.Listen(IPAddress.Loopback, 0);
            var dialer = UdpTransport.Connect(new(IPAddress.Loopback, listener.Port));
            using var host = NetSession.Host(Scenes.Wave(0, 2), listener, options);
            using var guest = NetSession.Join(new Marigold(), dialer, options);
            var spent = TimeSpan.Zero;
            var isThrough = false;
            while (!isThrough)
            {
                dialer.Receive((_, _) => { });
                dialer.Send(ITransport.Host, [1]);
                dialer.Flush(TimeSpan.FromMilliseconds(1));
                var started = Stopwatch.GetTimestamp();
                listener.Receive((_, _) => isThrough = true);
                spent += Stopwatch.GetElapsedTime(started);
            }

            least = TimeSpan.FromTicks(Math.Min(least.Ticks, spent.Ticks));
        }

        return least.TotalMilliseconds;
    }
}
