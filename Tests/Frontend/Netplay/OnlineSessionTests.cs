using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Netplay;

/// <summary>Two windows' worth of the bundled game on a simulated network, without the windows.</summary>
internal sealed class OnlineSessionTests
{
    private Scratch scratch;
    private SimulatedNetwork network;
    private SimulatedTransport line;
    private Connection hosting;
    private Connection joining;
    private GameHost host;
    private GameHost guest;

    [SetUp]
    public void Connect()
    {
        (scratch, network) = (new(), new());
        line = network.Connect(new() { RoundTrip = TimeSpan.FromMilliseconds(80), Loss = 0.05 });
        var (hosted, joined) = (new Marigold(), new Marigold());
        hosted.Start(new StartConditions { Players = 3 }.With(Rpg.EncounterOption, "house"));
        hosting = new(NetSession.Host(hosted, network.Host, new() { Recorder = game => ReplayWriter.Create(scratch.PathOf("host.replay"), game) }), "here", _ => scratch.PathOf("host"));
        joining = new(NetSession.Join(joined, line), "there", _ => scratch.PathOf("guest"));
        host = HostOf(hosting, hosted);
        guest = HostOf(joining, joined);
        Hold(60);
        Hold(30, Buttons.Confirm);
    }

    [TearDown]
    public void Disconnect()
    {
        hosting.Dispose();
        joining.Dispose();
        host.Dispose();
        guest.Dispose();
        line.Dispose();
        scratch.Dispose();
    }

    [Test]
    public void The_press_that_starts_the_game_and_Forward_in_a_battle_never_reach_it_and_Back_does()
    {
        Hold(30, Buttons.Back | Buttons.Left, Buttons.Forward | Buttons.Up);
        Hold(30);
        hosting.Dispose();

        var used = Replay.Read(scratch.PathOf("host.replay")).Inputs.Aggregate((Buttons.None, Buttons.None), (all, inputs) => (all.Item1 | inputs.Player1, all.Item2 | inputs.Player2));
        Assert.That(used, Is.EqualTo((Buttons.Left | Buttons.Back, Buttons.Up)));
    }

    [Test]
    public void Holding_escape_leaves_and_the_host_plays_on()
    {
        Hold(120, Buttons.None, Buttons.Pause);

        Assert.That((guest.HasEnded, joining.Session.Ending?.Reason), Is.EqualTo((true, EndReason.Left)));
        Assert.That((hosting.Session.Phase, hosting.Session.IsTaken(1)), Is.EqualTo((NetPhase.Playing, false)));
    }

    [Test]
    public void A_lost_connection_shows_in_the_indicator_and_then_waits_to_be_read()
    {
        var bars = Indicator.BarsFor(joining.Session.Stats);
        line.IsPartitioned = true;
        Hold(60);
        Assert.That((bars, Indicator.BarsFor(joining.Session.Stats)), Is.EqualTo((3, 0)));

        Hold(260);
        Hold(1, Buttons.None, Buttons.Confirm);
        Hold(60);
        Assert.That((joining.Session.Ending?.Reason, guest.HasEnded), Is.EqualTo((EndReason.ConnectionLost, false)));

        Hold(1, Buttons.None, Buttons.Confirm);
        Assert.That(guest.HasEnded);
    }

    [Test]
    public void A_planted_desync_is_filed_on_both_sides_with_its_frame_and_field()
    {
        Hold(60);
        var game = (Rpg)joining.Session.Simulation;

        game.Party[0].Health -= 7;
        var frame = game.Frame + 1;
        Hold(180);

        var report = File.ReadAllText(scratch.PathOf("guest/report.txt"));
        Assert.That(report, Does.Match($@"^Desync at frame {frame} \(host != player 2\)\n  Battle\.Party\[0\]\.Health: \d+ != \d+\n$"));
        Assert.That(File.ReadAllText(scratch.PathOf("host/report.txt")), Is.EqualTo(report));
        Assert.That(Directory.GetFiles(scratch.PathOf("host")).Select(Path.GetFileName), Is.EquivalentTo(new[] { "report.txt", "host.replay", "guest.replay" }));
        Assert.That((hosting.SawDesync, joining.SawDesync, guest.HasEnded), Is.EqualTo((true, true, false)));
    }

    private GameHost HostOf(Connection connection, Rpg game)
    {
        var adapter = new RpgAdapter(game);
        return new(Hosts.Options(scratch.Folder), adapter, owner => new OnlineSession(connection, adapter, owner));
    }

    private void Hold(int ticks, Buttons onHost = Buttons.None, Buttons onGuest = Buttons.None)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            network.Advance(TimeSpan.FromSeconds(1.0 / 60));
            host.Tick(onHost);
            guest.Tick(onGuest);
        }
    }
}
