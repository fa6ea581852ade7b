using Reprise.Core.Numerics;

namespace Reprise.Core.Netplay.Transports;

/// <summary>A network in memory, for testing a game. One seed always gives the same delays and losses.</summary>
public sealed class SimulatedNetwork
{
    private static readonly TimeSpan HeldBack = TimeSpan.FromMilliseconds(50);

    private readonly List<SimulatedTransport> ends = [];
    private readonly Stack<byte[]> buffers = new();
    private Rng random;
    private long posted;

    /// <summary>Makes a network with a host and no guests.</summary>
    public SimulatedNetwork(ulong seed = 0)
    {
        random = new(seed);
        Host = Connect();
    }

    /// <summary>The network's own clock. Peers may have others.</summary>
    public TimeSpan Now { get; private set; }

    /// <summary>The host's end.</summary>
    public SimulatedTransport Host { get; }

    /// <summary>Adds a guest's end, on a line of its own to the host.</summary>
    public SimulatedTransport Connect(NetworkConditions? conditions = null)
    {
        ends.Add(new(this, ends.Count) { Conditions = conditions ?? new() });
        return ends[^1];
    }

    /// <summary>Lets time pass.</summary>
    public void Advance(TimeSpan time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, TimeSpan.Zero);
        Now += time;
    }

    internal void Post(SimulatedTransport from, int peer, ReadOnlySpan<byte> packet)
    {
        if ((uint)peer >= ends.Count || (from == Host) == (peer == ITransport.Host))
        {
            return;
        }

        var to = ends[peer];
        var line = (from == Host ? to : from).Conditions;
        if (from.IsPartitioned || to.IsPartitioned || to.IsClosed || Draw() < line.Loss)
        {
            return;
        }

        for (var copies = Draw() < line.Duplication ? 2 : 1; copies > 0; copies--)
        {
            var delay = (line.RoundTrip / 2) + (line.Jitter * Draw()) + (Draw() < line.Reordering ? HeldBack : TimeSpan.Zero);
            var buffer = buffers.TryPop(out var spare) && spare.Length >= packet.Length ? spare : new byte[Math.Max(packet.Length, ITransport.MaxPacketBytes)];
            packet.CopyTo(buffer);
            to.Inbox.Enqueue((from.Number, buffer, packet.Length), (Now + delay, posted++));
        }
    }

    internal void Recycle(byte[] buffer) => buffers.Push(buffer);

    private double Draw() => (random.NextBits() >> 11) / (double)(1L << 53);
}
