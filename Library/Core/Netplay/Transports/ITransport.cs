namespace Reprise.Core.Netplay.Transports;

/// <summary>Takes one packet. Its bytes are good only during the call.</summary>
/// <param name="peer">Who sent it.</param>
/// <param name="packet">Its bytes.</param>
public delegate void PacketHandler(int peer, ReadOnlySpan<byte> packet);

/// <summary>
/// Carries packets between a host and its guests. It may lose, repeat, delay and reorder them, and never blocks.
/// A host's transport gives each guest a number of its choosing. To a guest, the host is <see cref="Host"/>.
/// </summary>
public interface ITransport : IDisposable
{
    /// <summary>The peer that a guest talks to.</summary>
    const int Host = 0;

    /// <summary>The longest packet that a session sends or accepts.</summary>
    const int MaxPacketBytes = 1000;

    /// <summary>How much it has thrown away itself, as coming from no peer.</summary>
    long Discarded => 0;

    /// <summary>Hands over the packets that have arrived.</summary>
    void Receive(PacketHandler handler);

    /// <summary>Sends a packet, now or at the next <see cref="Flush"/>. One for a peer that has gone is lost.</summary>
    void Send(int peer, ReadOnlySpan<byte> packet);

    /// <summary>Sends what waits. Every update ends with it.</summary>
    /// <param name="elapsed">The time since the last one.</param>
    void Flush(TimeSpan elapsed)
    {
    }
}
