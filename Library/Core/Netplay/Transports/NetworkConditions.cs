namespace Reprise.Core.Netplay.Transports;

/// <summary>How a <see cref="SimulatedNetwork"/> treats the packets between a guest and the host. The default is a perfect line.</summary>
public sealed record NetworkConditions
{
    /// <summary>The time there and back. A packet takes half of it.</summary>
    public TimeSpan RoundTrip { get; init; }

    /// <summary>Each packet takes up to this much longer, at random.</summary>
    public TimeSpan Jitter { get; init; }

    /// <summary>The chance, from 0 to 1, that a packet is lost.</summary>
    public double Loss { get; init; }

    /// <summary>The chance that a packet arrives twice.</summary>
    public double Duplication { get; init; }

    /// <summary>The chance that a packet is held back for 50 ms, so that later ones overtake it.</summary>
    public double Reordering { get; init; }
}
