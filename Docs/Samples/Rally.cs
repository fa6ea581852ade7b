using System.Diagnostics;
using System.Net;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Samples;

public struct Ball
{
    public Vec2 Position;
    public Vec2 Velocity;
}

public struct Bat
{
    public Fixed Y;
    public int Score;
}

/// <summary>Two bats and a ball, in a court that reaches 100 to either side and 60 up and down. The first to 3 wins.</summary>
public sealed class Rally : Simulation
{
    private readonly Cell<Ball> ball;
    private readonly StateList<Bat> bats;

    public Rally()
    {
        ball = State.Cell<Ball>("Ball");
        bats = State.List<Bat>("Bats", capacity: 2);
    }

    public override bool IsOver => bats[0].Score == 3 || bats[1].Score == 3;

    public Ball Ball => ball.Value;

    public Bat BatOf(int player) => bats[player];

    protected override void OnStart(StartConditions conditions)
    {
        bats.Add(default);
        bats.Add(default);
        Serve(toward: 1);
    }

    protected override void Tick(Inputs inputs)
    {
        if (IsOver)
        {
            return;
        }

        for (var player = 0; player < 2; player++)
        {
            var step = ((inputs[player] & Buttons.Down) != 0 ? 2 : 0) - ((inputs[player] & Buttons.Up) != 0 ? 2 : 0);
            bats[player].Y = Fixed.Clamp(bats[player].Y + step, -50, 50);
        }

        ref var now = ref ball.Value;
        now.Position += now.Velocity;
        if (Fixed.Abs(now.Position.Y) > 60)
        {
            now.Velocity = new(now.Velocity.X, now.Position.Y > 0 ? -Fixed.Abs(now.Velocity.Y) : Fixed.Abs(now.Velocity.Y));
        }

        if (Fixed.Abs(now.Position.X) >= 100)
        {
            Arrive(player: now.Position.X > 0 ? 1 : 0);
        }
    }

    private void Arrive(int player)
    {
        var offset = Ball.Position.Y - bats[player].Y;
        if (Fixed.Abs(offset) <= 12)
        {
            ball.Value.Velocity = new(Ball.Velocity.X * -1.1, offset / 4);
            Emit(new(CueKind.Sound, "hit"));
            return;
        }

        bats[1 - player].Score++;
        Emit(new(CueKind.Event, IsOver ? $"player {2 - player} wins" : $"point to player {2 - player}"));
        Serve(toward: player);
    }

    private void Serve(int toward) => ball.Value = new() { Velocity = new(toward == 1 ? 2 : -2, Random.NextFixed(-1, 1)) };
}

/// <summary>Whatever the game runs in: a window, a terminal or a test.</summary>
public interface IRallyScreen
{
    Buttons ReadButtons();

    /// <summary>Draws the game, or a waiting screen while there is none, and waits for the next frame.</summary>
    void Draw(Rally? game);

    void StartSound(long id, string name);

    void StopSound(long id);

    void Announce(string text);
}

public static class RallyOnline
{
    private static readonly NetOptions Options = new() { Build = "1.0", StopWhenOver = true };

    public static NetSession Host(IPAddress address, int port, string replayPath)
    {
        var game = new Rally();
        game.Start(new() { Players = 2, Seed = 7 });
        var options = Options with { Recorder = started => ReplayWriter.Create(replayPath, started) };
        return NetSession.Host(game, UdpTransport.Listen(address, port), options);
    }

    public static NetSession Join(IPEndPoint host) => NetSession.Join(new Rally(), UdpTransport.Connect(host), Options);

    public static void Play(NetSession session, IRallyScreen screen)
    {
        var clock = Stopwatch.StartNew();
        while (session.Phase != NetPhase.Ended)
        {
            Frame(session, screen, clock.Elapsed);
        }

        screen.Announce(session.Ending!.Message);
        session.Dispose();
    }

    public static void Frame(NetSession session, IRallyScreen screen, TimeSpan now)
    {
        session.Update(now, screen.ReadButtons());
        React(session, screen);
        screen.Draw(session.ConfirmedFrame is null ? null : (Rally)session.Simulation);
    }

    public static (NetSession Host, NetSession Guest) PlayOnBadNetwork(IRallyScreen left, IRallyScreen right, ulong seed)
    {
        var network = new SimulatedNetwork(seed);
        var line = new NetworkConditions { RoundTrip = TimeSpan.FromMilliseconds(150), Jitter = TimeSpan.FromMilliseconds(20), Loss = 0.1 };
        var game = new Rally();
        game.Start(new() { Players = 2, Seed = seed });
        var host = NetSession.Host(game, network.Host, Options);
        var guest = NetSession.Join(new Rally(), network.Connect(line), Options);
        while (network.Now < TimeSpan.FromMinutes(10) && (host.Phase, guest.Phase) != (NetPhase.Ended, NetPhase.Ended))
        {
            network.Advance(TimeSpan.FromSeconds(1.0 / 60));
            Frame(host, left, network.Now);
            Frame(guest, right, network.Now * 1.01);
        }

        return (host, guest);
    }

    private static void React(NetSession session, IRallyScreen screen)
    {
        foreach (var predicted in session.Cues)
        {
            if (predicted.IsCancelled)
            {
                screen.StopSound(predicted.Id);
            }
            else if (predicted.Cue.Kind == CueKind.Sound)
            {
                screen.StartSound(predicted.Id, predicted.Cue.Name);
            }
        }

        foreach (var confirmed in session.ConfirmedCues)
        {
            if (confirmed.Cue.Kind == CueKind.Event)
            {
                screen.Announce(confirmed.Cue.Name);
            }
        }

        foreach (var news in session.Events)
        {
            screen.Announce(news.Message);
            news.Report?.Write($"desync-{news.Frame}");
        }
    }
}
