namespace Reprise.Core.Netplay;

/// <summary>How a session is doing.</summary>
public readonly record struct NetStats
{
    /// <summary>The round trip to the host. For the host, the longest one to a player.</summary>
    public TimeSpan Ping { get; init; }

    /// <summary>How long ago the host last spoke. For the host, the longest silence of a player.</summary>
    public TimeSpan Silence { get; init; }

    /// <summary>The share, from 0 to 1, of recent packets from the host that were lost. For the host, that of the worst player.</summary>
    public double PacketLoss { get; init; }

    /// <summary>The input delay in use, in frames.</summary>
    public int InputDelay { get; init; }

    /// <summary>How many frames of the present rest on predictions.</summary>
    public int PredictedFrames { get; init; }

    /// <summary>How many rollbacks there have been.</summary>
    public int Rollbacks { get; init; }

    /// <summary>The frames of all rollbacks together.</summary>
    public long ResimulatedFrames { get; init; }

    /// <summary>The frames of the longest one.</summary>
    public int LongestRollback { get; init; }

    /// <summary>How many ticks were due and had to wait for inputs.</summary>
    public long StalledTicks { get; init; }

    /// <summary>The bytes given to the transport in the last second, without its headers.</summary>
    public int BytesSentPerSecond { get; init; }

    /// <summary>The bytes taken from it.</summary>
    public int BytesReceivedPerSecond { get; init; }
}
