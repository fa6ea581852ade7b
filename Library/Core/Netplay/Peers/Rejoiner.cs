using Reprise.Core.Netplay.Udp;

namespace Reprise.Core.Netplay.Peers;

/// <summary>Replaces a guest that was dropped with one that joins again, until one gets in or the time is up.</summary>
internal sealed class Rejoiner(TimeSpan patience)
{
    // A machine that is too slow is dropped again and again, and holds the others up each time.
    private readonly TokenBucket drops = new(perSecond: 1.0 / 60, burst: 5);
    private Guest? dropped;
    private TimeSpan droppedAt;

    public bool IsRejoining => dropped is not null;

    /// <summary>
    /// The peer to go on with after an update: the same one, a new attempt, or on giving up the dropped one.
    /// </summary>
    public Peer Next(Peer peer, TimeSpan now)
    {
        if (peer is not Guest guest || patience == TimeSpan.Zero)
        {
            return peer;
        }

        if (dropped is null)
        {
            return guest.WasDropped && drops.TryTake(now) ? Begin(guest, now) : guest;
        }

        if (guest.Match is not null)
        {
            dropped = null;
            return guest;
        }

        var isLate = now - droppedAt > patience;
        return guest.Ending switch
        {
            null when isLate && guest.Phase == NetPhase.Connecting => GiveUp(dropped, dropped.Ending!),
            null => guest,
            { Reason: EndReason.Left or EndReason.HostLeft } ending => GiveUp(dropped, ending),
            { Reason: EndReason.Refused, Message: var why } =>
                GiveUp(dropped, new(EndReason.ConnectionLost, $"The connection was lost, and rejoining failed. {why}")),
            _ => isLate ? GiveUp(dropped, dropped.Ending!) : dropped.NewAttempt(now),
        };
    }

    /// <summary>
    /// The peer to dispose of: if no attempt has got in, the dropped one still has the game's last frame.
    /// </summary>
    public Peer Stop(Peer peer) => dropped is null ? peer : GiveUp(dropped, dropped.Ending!);

    private Guest Begin(Guest guest, TimeSpan now)
    {
        dropped = guest;
        droppedAt = now;
        var attempt = guest.NewAttempt(now);
        attempt.Outputs.Add(guest.Outputs);
        attempt.Outputs.Events.Add(new(NetEventKind.Rejoining, guest.Match!.Confirmed, $"{guest.Ending!.Message} Rejoining…"));
        return attempt;
    }

    private Guest GiveUp(Guest guest, NetEnding ending)
    {
        dropped = null;
        guest.GiveUp(ending);
        return guest;
    }
}
