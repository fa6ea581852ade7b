using Reprise.Core.Netplay.Protocol;

namespace Reprise.Core.Netplay.Udp;

/// <summary>
/// Chooses a guest's route, and the host follows. On the relay it punches holes in search of a direct one.
/// When the host falls silent it tries them all, since its own address may have changed.
/// </summary>
internal sealed class PathFinder(Router router, IReadOnlyList<Route> routes)
{
    private static readonly TimeSpan Outage = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan EagerInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan EagerPeriod = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan PatientInterval = TimeSpan.FromSeconds(5);

    private TimeSpan? relayedSince;
    private TimeSpan searchedAt = -PatientInterval;
    private bool isLost;

    public void Update(Connection line)
    {
        isLost = line.Silence > Outage;
        relayedSince = line.Route.IsRelayed && !isLost ? relayedSince ?? router.Now : null;
        var isEager = isLost || router.Now - relayedSince < EagerPeriod;
        if ((isLost || line.Route.IsRelayed) && router.Now - searchedAt >= (isEager ? EagerInterval : PatientInterval))
        {
            searchedAt = router.Now;
            Search(line);
        }
    }

    /// <summary>Takes note of a genuine message.</summary>
    public void Observe(Connection line, Route from, MessageKind kind)
    {
        var isBetter = line.Route.IsRelayed && !from.IsRelayed;
        if (kind == MessageKind.Pong && (isLost || isBetter))
        {
            line.Route = from;
        }
        else if (kind == MessageKind.Ping && isBetter)
        {
            // The host's punch got through, perhaps from a port that the invitation doesn't have.
            line.Ping(0, from);
        }

        isLost = false;
    }

    private void Search(Connection line)
    {
        foreach (var route in routes)
        {
            if (isLost || !route.IsRelayed)
            {
                line.Ping(0, route);
            }
        }

        if (isLost)
        {
            router.Turn?.Verify();
        }
        else if (router.Turn?.Mapped is { } mapped)
        {
            line.Send(MessageKind.Punch, Endpoints.Write(new PacketWriter(), mapped).Written, line.Route);
        }
    }
}
