using System.Diagnostics;
using System.Net;
using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre;

namespace Reprise.Benchmarks.Netplay;

/// <summary>
/// Bandwidth, delay, rollbacks and garbage in the bundled game's endless wave, with each player changing buttons six times a second.
/// It fails if a pair of peers takes 6 KB/s, or if a peer allocates in more than one update, which is when the story's log doubles.
/// </summary>
internal static class NetplayBenchmark
{
    // By then every checkpoint has grown to the size of the wave's busiest frame.
    private const int WarmUpTicks = 300 * Simulation.TicksPerSecond;
    private const int Ticks = 120 * Simulation.TicksPerSecond;
    private const double Seconds = (double)Ticks / Simulation.TicksPerSecond;
    private const int MaxBytesPerSecond = 8000;

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1.0 / Simulation.TicksPerSecond);

    public static int Run()
    {
        Console.WriteLine("| Players | Line | Bytes a second, a pair | Input delay | Rollbacks a second | Frames in each | Stalled ticks | Update, µs | Updates that allocate |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        (int Players, int RoundTrip, int Loss)[] cases = [(2, 20, 0), (2, 100, 2), (2, 300, 20), (4, 100, 2), (4, 300, 20)];
        var passes = cases.Count(each =>
        {
            var network = new SimulatedNetwork(seed: 1);
            var line = new NetworkConditions { RoundTrip = TimeSpan.FromMilliseconds(each.RoundTrip), Jitter = TimeSpan.FromMilliseconds(each.RoundTrip / 20), Loss = each.Loss / 100.0 };
            return Measure($"{each.RoundTrip} ms, {each.Loss}% loss", [network.Host, .. Enumerable.Range(1, each.Players - 1).Select(_ => network.Connect(line))], network);
        });
        var listener = UdpTransport.Listen(IPAddress.Loopback, 0);
        var isSound = Measure("UDP on loopback", [listener, UdpTransport.Connect(new(IPAddress.Loopback, listener.Port))], null);
        StrangerBenchmark.Run();
        return isSound && passes == cases.Length ? 0 : 1;
    }

    private static bool Measure(string line, ITransport[] ends, SimulatedNetwork? network)
    {
        var meters = Array.ConvertAll(ends, end => new Meter(end));
        NetSession[] sessions = [NetSession.Host(Scenes.Wave(0, ends.Length), meters[0]), .. meters[1..].Select(meter => NetSession.Join(new Marigold(), meter))];
        var held = new Buttons[ends.Length];
        var (random, now, allocating) = (new Rng(1), TimeSpan.Zero, new int[ends.Length]);
        void Play(int ticks)
        {
            for (var tick = 0; tick < ticks; tick++)
            {
                now += Tick;
                network?.Advance(Tick);
                for (var i = 0; i < sessions.Length; i++)
                {
                    held[i] ^= random.Next(10) == 0 ? (Buttons)(1 << random.Next(4)) : Buttons.None;
                    var allocated = GC.GetAllocatedBytesForCurrentThread();
                    sessions[i].Update(now, held[i]);
                    allocating[i] += GC.GetAllocatedBytesForCurrentThread() == allocated ? 0 : 1;
                }
            }
        }

        Play(WarmUpTicks);
        Array.ForEach(meters, meter => meter.Bytes = 0);
        var before = sessions[1].Stats;
        Array.Clear(allocating);
        var started = Stopwatch.GetTimestamp();
        Play(Ticks);
        var microseconds = Stopwatch.GetElapsedTime(started).TotalMicroseconds / Ticks / sessions.Length;

        var after = sessions[1].Stats;
        var (rate, rollbacks) = (meters.Sum(meter => meter.Bytes) / Seconds / (ends.Length - 1), after.Rollbacks - before.Rollbacks);
        var depth = (after.ResimulatedFrames - before.ResimulatedFrames) / Math.Max(1.0, rollbacks);
        Console.WriteLine(
            $"| {ends.Length} | {line} | {rate:N0} | {after.InputDelay} | {rollbacks / Seconds:0.0} | {depth:0.0} | {(after.StalledTicks - before.StalledTicks) / (double)Ticks:0.0%} | {microseconds:0} | {allocating[1]} |");
        var isPlaying = Array.TrueForAll(sessions, session => session.Phase == NetPhase.Playing);
        Array.ForEach(sessions, session => session.Dispose());

        // BouncyCastle allocates for each record, so only the session above it is held to none.
        return isPlaying && rate < MaxBytesPerSecond && (network is null || allocating.Max() <= 1);
    }

    /// <summary>Counts what is sent, with the headers of IPv4, UDP, the envelope and DTLS, and its tag.</summary>
    private sealed class Meter(ITransport inner) : ITransport
    {
        private const int HeaderBytes = 20 + 8 + 6 + 13 + 16;

        public long Bytes { get; set; }

        public void Receive(PacketHandler handler) => inner.Receive(handler);

        public void Send(int peer, ReadOnlySpan<byte> packet)
        {
            Bytes += HeaderBytes + packet.Length;
            inner.Send(peer, packet);
        }

        public void Flush(TimeSpan elapsed) => inner.Flush(elapsed);

        public void Dispose() => inner.Dispose();
    }
}
