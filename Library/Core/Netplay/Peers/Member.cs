using Reprise.Core.Netplay.Desyncs;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Udp;

namespace Reprise.Core.Netplay.Peers;

/// <summary>What the host knows of one guest.</summary>
internal sealed class Member(Link link, int firstFrame, int seats)
{
    public Link Link { get; } = link;

    /// <summary>What to call it in a report.</summary>
    public string Name { get; init; } = "spectator";

    /// <summary>What its player wants to be called.</summary>
    public string ChosenName { get; set; } = "";

    /// <summary>Twice the burst that a guest allows itself, since a bad line bunches honest lines up.</summary>
    public TokenBucket ChatLimit { get; } = new(perSecond: 1, burst: 2 * Peer.ChatBurst);

    /// <summary>Its game differs, and it stays only to be told how.</summary>
    public bool IsMismatched { get; init; }

    public bool IsSpectator { get; init; }

    /// <summary>The sum of the hashes before its first frame, which it never saw.</summary>
    public ulong SumBefore { get; init; }

    /// <summary>The seats that are kept for it, until it leaves.</summary>
    public SeatSet Seats { get; set; }

    public int? SeatedFrom { get; set; }

    public GuestStage Stage { get; set; }

    public TimeSpan StageSince { get; set; }

    public bool SaidGoodbye { get; set; }

    public int Confirmed { get; set; } = firstFrame;

    /// <summary>Where its copy of each queue is known to end.</summary>
    public int[] Received { get; } = [.. Enumerable.Repeat(firstFrame, seats)];

    /// <summary>Where each queue ended when it was last sent.</summary>
    public int[] Sent { get; } = new int[seats];

    public int Updates { get; set; }

    /// <summary>The last time at which the game was not waiting for it alone.</summary>
    public TimeSpan KeptUpAt { get; set; }

    public DesyncExchange? Exchange { get; set; }
}
