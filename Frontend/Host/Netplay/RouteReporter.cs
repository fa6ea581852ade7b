using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Replays;

namespace Reprise.Frontend.Netplay;

/// <summary>
/// Follows how a host can be reached, or how a guest reaches it, and tells the terminal of each change.
/// </summary>
internal sealed class RouteReporter(UdpTransport transport, NetSession session)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private TimeSpan dueAt;
    private bool? wasRelayed;

    /// <summary>A host's invitation, once it is ready.</summary>
    public string? Invitation { get; private set; }

    /// <summary>A host's addresses, as a guest would type them.</summary>
    public IReadOnlyList<string> Addresses { get; private set; } = [];

    /// <summary>Whether the invitation works through routers with no port forwarded.</summary>
    public bool HasRelay { get; private set; }

    public string? Problem { get; private set; }

    public bool IsRelayed => transport.IsRelayed;

    public void Update(TimeSpan now)
    {
        if (now < dueAt || session.Phase >= NetPhase.Closing)
        {
            return;
        }

        dueAt = now + Interval;
        if (transport.ServerProblem is { } problem && problem != Problem)
        {
            Terminal.Warn(problem);
        }

        Problem = transport.ServerProblem;
        if (transport.Invitation is { } invitation)
        {
            Announce(invitation);
        }
        else if (session.Seat != 0 && session.Phase > NetPhase.Connecting && IsRelayed != wasRelayed)
        {
            wasRelayed = IsRelayed;
            Terminal.Error(IsRelayed ? "Connected through the relay." : "Connected directly.");
        }
    }

    private void Announce(Invitation invitation)
    {
        var text = invitation.ToString();
        if (text == Invitation)
        {
            return;
        }

        Invitation = text;
        HasRelay = invitation.Server is not null;
        Addresses = [.. transport.Addresses.Select(address => address.ToString())];
        Terminal.Error($"Addresses: {string.Join(", ", Addresses)}");
        Terminal.Error($"Invitation: {text}");
    }
}
