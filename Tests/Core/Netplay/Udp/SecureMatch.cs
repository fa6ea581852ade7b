using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;

namespace Reprise.Tests.Core.Netplay.Udp;

/// <summary>Sessions on <see cref="UdpTransport"/>s in a <see cref="DatagramNetwork"/>.</summary>
internal sealed class SecureMatch : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1.0 / 60);

    private readonly List<NetSession> sessions = [];
    private readonly NetOptions options;

    public SecureMatch(NetOptions? options = null, ulong seed = 1)
    {
        this.options = options ?? new();
        Network = new(seed);
        HostSocket = Network.Open();
        Listener = UdpTransport.Listen(HostSocket, null);
        var game = new Chase();
        game.Start(new() { Players = 2, Seed = seed });
        sessions.Add(NetSession.Host(game, Listener, this.options));
    }

    public DatagramNetwork Network { get; }

    public DatagramNetwork.FakeSocket HostSocket { get; }

    public DatagramNetwork.FakeSocket? GuestSocket { get; private set; }

    public UdpTransport Listener { get; }

    public NetSession Host => sessions[0];

    public List<NetEvent> HostEvents { get; } = [];

    public NetSession Join(Invitation? invitation = null, NetOptions? own = null, Func<ITransport, ITransport>? wrap = null)
    {
        GuestSocket = Network.Open();
        var transport = invitation is null
            ? UdpTransport.Connect(GuestSocket, HostSocket.Address)
            : UdpTransport.Accept(GuestSocket, invitation);
        sessions.Add(NetSession.Join(new Chase(), wrap?.Invoke(transport) ?? transport, own ?? options));
        return sessions[^1];
    }

    public void Run(int ticks)
    {
        for (var i = 0; i < ticks; i++)
        {
            Network.Advance(Tick);
            foreach (var session in sessions)
            {
                session.Update(Network.Now, frame => (Buttons)((frame / (5 + session.Seat!.Value)) & 31));
            }

            HostEvents.AddRange(Host.Events);
        }
    }

    public void RunUntil(Func<bool> isDone)
    {
        for (var i = 0; !isDone(); i++)
        {
            Assert.That(i, Is.LessThan(60 * 120), () => string.Join("; ", sessions.Select(one => $"{one.Phase} {one.Ending}")));
            Run(1);
        }
    }

    /// <summary>Plays to the last frame, and asserts that the guest got there too, and never lost its seat.</summary>
    public void AssertOneHash(NetSession guest)
    {
        RunUntil(() => guest.Phase == NetPhase.Ended);
        Assert.That(guest.Ending!.Reason, Is.EqualTo(EndReason.Finished), guest.Ending.Message);
        RunUntil(() => Host.Phase == NetPhase.Ended);
        Assert.That(guest.Simulation.Frame, Is.EqualTo(options.LastFrame));
        Assert.That(guest.Simulation.State.Hash(), Is.EqualTo(Host.Simulation.State.Hash()));
        Assert.That(HostEvents.Select(news => news.Kind), Has.None.EqualTo(NetEventKind.PlayerLeft));
    }

    public void Dispose() => sessions.ForEach(session => session.Dispose());
}
