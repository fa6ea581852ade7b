namespace Reprise.Core.Netplay.Transports;

/// <summary>One end of a <see cref="SimulatedNetwork"/>.</summary>
public sealed class SimulatedTransport : ITransport
{
    private readonly SimulatedNetwork network;

    internal SimulatedTransport(SimulatedNetwork network, int number)
    {
        this.network = network;
        Number = number;
    }

    /// <summary>The state of a guest's line, in both directions. It may change at any time. The host's is not used.</summary>
    public NetworkConditions Conditions { get; set; } = new();

    /// <summary>While true, every packet sent to or from this end is lost.</summary>
    public bool IsPartitioned { get; set; }

    internal int Number { get; }

    internal bool IsClosed { get; private set; }

    internal PriorityQueue<(int From, byte[] Buffer, int Length), (TimeSpan Due, long Order)> Inbox { get; } = new(64);

    /// <inheritdoc/>
    public void Receive(PacketHandler handler)
    {
        while (Inbox.TryPeek(out var packet, out var arrival) && arrival.Due <= network.Now)
        {
            Inbox.Dequeue();
            handler(packet.From, packet.Buffer.AsSpan(0, packet.Length));
            network.Recycle(packet.Buffer);
        }
    }

    /// <inheritdoc/>
    public void Send(int peer, ReadOnlySpan<byte> packet)
    {
        if (!IsClosed)
        {
            network.Post(this, peer, packet);
        }
    }

    /// <summary>Closes this end. What it has sent still arrives.</summary>
    public void Dispose()
    {
        IsClosed = true;
        Inbox.Clear();
    }
}
