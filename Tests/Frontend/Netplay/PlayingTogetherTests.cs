using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Screens;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Flow;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Netplay;

/// <summary>What two players do to each other's game from their windows, at 150 ms and 5% loss.</summary>
internal sealed class PlayingTogetherTests
{
    private readonly List<Connection> connections = [];
    private Scratch scratch = null!;
    private SimulatedNetwork network = null!;
    private SimulatedTransport line = null!;
    private GameHost host = null!;
    private GameHost guest = null!;

    private Rpg Hosted => (Rpg)host.Session.Game.Simulation;

    private NetSession Joined => connections[1].Session;

    [TearDown]
    public void Disconnect()
    {
        connections.ForEach(connection => connection.Dispose());
        connections.Clear();
        host.Dispose();
        guest.Dispose();
        line.Dispose();
        scratch.Dispose();
    }

    [Test]
    public void The_story_goes_back_once_and_only_when_both_have_asked()
    {
        Connect(atTitle: false);
        for (var press = 0; press < 10; press++)
        {
            Tap(Buttons.Confirm, default);
        }

        Tap(default, Buttons.Back);
        Hold(120);
        Assert.That((Hosted.Rollback.Count, Banner(host)), Is.EqualTo((0, "Bo asks to rewind. Press PAGEUP to agree.")));

        Tap(Buttons.Back, default);
        Hold(60);
        Assert.That((Hosted.Rollback.Count, Banner(host), Banner(guest)), Is.EqualTo((1, (string?)null, (string?)null)));

        Tap(Buttons.Back, default);
        Hold(480);
        Assert.That((Hosted.Rollback.Count, host.Toasts.Text, Banner(guest)), Is.EqualTo((1, "Not everyone agreed, so the story stays where it is.", (string?)null)));
    }

    [Test]
    public void A_wave_runs_backwards_only_while_both_hold_Back()
    {
        Connect(atTitle: false, encounter: "review", ticks: 150);
        var rewind = Hosted.Rollback.Rewind;

        Hold(40, onGuest: Buttons.Back);
        Assert.That((rewind.Count, Hosted.Battle.Phase), Is.EqualTo((0, Reprise.Game.Battles.BattlePhase.Defending)));
        Hold(50, Buttons.Back, Buttons.Back);
        Assert.That(rewind.IsReversing);
        Hold(150, onHost: Buttons.Back);

        var joined = ((Rpg)Joined.Simulation).Rollback.Rewind;
        Assert.That((rewind.IsReversing, rewind.Count, Joined.Ending), Is.EqualTo((false, 1, (NetEnding?)null)));
        Assert.That((joined.Frames, rewind.Frames), Is.EqualTo((rewind.Frames, 50)).Within(3));
    }

    [Test]
    public void A_guests_leave_to_title_asks_that_guest_and_leaves_the_host_playing()
    {
        Connect(atTitle: false);

        Array.ForEach([Buttons.Pause, Buttons.Up, Buttons.Left, Buttons.Confirm], button => Tap(default, button));
        Assert.That((guest.Screens.Top is LeavePrompt, host.Screens.IsOpen), Is.EqualTo((true, false)));
        Tap(default, Buttons.Confirm);
        Hold(60);

        Assert.That((guest.HasEnded, Joined.Ending?.Reason), Is.EqualTo((true, EndReason.Left)));
        Assert.That((Hosted.Flow.Screen, host.Toasts.Text), Is.EqualTo((Screen.Paused, "Bo left.")));
    }

    [Test]
    public void A_guests_quit_ends_only_that_guests_game()
    {
        Connect(atTitle: true);

        Array.ForEach([Buttons.Up, Buttons.Confirm], button => Tap(default, button));
        Hold(60);

        Assert.That((Joined.Ending?.Reason, connections[0].Session.Phase), Is.EqualTo((EndReason.Left, NetPhase.Playing)));
    }

    [Test]
    public void Chat_is_typed_over_a_game_that_goes_on_and_is_drawn_as_it_was_typed()
    {
        const string Typed = "[color:red]{shake}\\[ hi";
        Connect(atTitle: true);
        var before = host.Overlay.Picture.Quads.Length;

        guest.Open(ChatScreen.Name);
        guest.Type(Typed);
        Tap(default, Buttons.Confirm);

        Assert.That(((OnlineSession)host.Session).Chat.Messages, Is.EqualTo([new ChatMessage(1, "Bo", Typed)]));
        Assert.That(host.Overlay.Picture.Quads.Length - before, Is.GreaterThanOrEqualTo(Typed.Length));
        Assert.That((guest.Screens.IsOpen, Hosted.Flow.Screen), Is.EqualTo((false, Screen.Title)));
    }

    [Test]
    public void A_dropped_guest_comes_back_by_itself_with_a_second_replay()
    {
        Connect(atTitle: false);

        line.IsPartitioned = true;
        Hold(500);
        Tap(default, Buttons.Cancel);
        line.IsPartitioned = false;
        Hold(400);

        Assert.That((guest.Session.IsUnderWay, connections[0].Session.IsTaken(1)), Is.EqualTo((true, true)));
        Assert.That(Directory.GetFiles(scratch.Folder, "Bo*").Select(Path.GetFileName), Is.EquivalentTo(["Bo.replay", "Bo_rejoin-1.replay"]));
    }

    private static string? Banner(GameHost window) => ((OnlineSession)window.Session).Status.Banner;

    private void Connect(bool atTitle, string? encounter = null, int ticks = 400)
    {
        scratch = new();
        network = new();
        line = network.Connect(new() { RoundTrip = TimeSpan.FromMilliseconds(150), Loss = 0.05 });
        var hosted = new Marigold();
        var conditions = new StartConditions { Players = 2 }.With(Rpg.BeginOption, atTitle ? null : "now");
        hosted.Start(encounter is null ? conditions : conditions.With("encounter", encounter).With("wave", "stars"));
        host = Open(hosted, "Ada", options => NetSession.Host(hosted, network.Host, options));
        var joined = new Marigold();
        guest = Open(joined, "Bo", options => NetSession.Join(joined, line, options));
        Hold(ticks);
    }

    private GameHost Open(Rpg game, string name, Func<NetOptions, NetSession> open)
    {
        var recorder = Connection.Recorder(scratch.PathOf($"{name}.replay"), isAnnounced: false);
        var connection = new Connection(open(Connection.Defaults with { Name = name, Recorder = recorder }), name, _ => scratch.Folder);
        connections.Add(connection);
        var adapter = new RpgAdapter(game);
        return new(Hosts.Options(scratch.Folder), adapter, owner => new OnlineSession(connection, adapter, owner));
    }

    private void Tap(Buttons onHost, Buttons onGuest)
    {
        Hold(3, onHost, onGuest);
        Hold(40);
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
