using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Protocol;

namespace Reprise.Tests.Core.Netplay;

internal sealed class MembershipTests
{
    private static IEnumerable<TestCaseData> Mismatches()
    {
        NetOptions With(params ContentId[] submods) => new() { Submods = submods };
        var (hats, music) = (new ContentId("hats", 1), new ContentId("music", 2));
        yield return new(With(hats, music) with { Build = "1.1" }, 0UL, "The build differs: the host has \"\", and this is \"1.1\".");
        yield return new(With(hats, music), 5UL, "The content differs: the host has \"Chase\" (0000000000000000), and this is \"Chase\" (0000000000000005).");
        yield return new(With(hats), 0UL, "The host has the submod \"music\", which is missing here.");
        yield return new(With(hats, music with { Hash = 3 }), 0UL, "The host has another version of the submod \"music\".");
        yield return new(With(hats, music, new("cats")), 0UL, "The host lacks the submod \"cats\".");
        yield return new(With(music, hats), 0UL, "The host loads the submods in another order.");
    }

    [TestCaseSource(nameof(Mismatches))]
    public void A_guest_is_told_what_differs(NetOptions options, ulong content, string message)
    {
        var table = new Table(2, new() { Submods = [new("hats", 1), new("music", 2)] });

        Assert.That(Refusal(table, table.Join(Table.Line(100, 0.2), options, new() { Id = new("Chase", content) })), Is.EqualTo(message));
        Assert.That(table.Host.Events.Single().Kind, Is.EqualTo(NetEventKind.Refused));
        Assert.That(table.Host.Session.Phase, Is.EqualTo(NetPhase.Lobby));
    }

    [Test]
    public void A_state_with_other_fields_is_another_build()
    {
        var (table, other) = (new Table(), new Chase());
        other.State.Cell<int>("Extra");

        Assert.That(Refusal(table, table.Join(game: other)), Is.EqualTo("The build differs: the host's state has other fields."));
    }

    [Test]
    public void A_game_made_from_other_source_is_another_build_though_its_version_is_the_same()
    {
        var (table, other) = (new Table(), new Chase());
        other.DependOn(typeof(Reprise.Game.Rpg).Assembly);

        Assert.That(Refusal(table, table.Join(game: other)), Does.StartWith("The build differs").And.EndWith("the host's was made from other source code."));
    }

    [Test]
    public void Another_protocol_is_named()
    {
        var table = new Table();
        var guest = table.Join();
        guest.Wire.OnSend = (_, knock) => [.. knock[..9], Handshake.Version + 1, .. knock[10..], 1, 2, 3];

        Assert.That(
            Refusal(table, guest),
            Does.StartWith($"The protocol differs: the host has version {Handshake.Version}"));
    }

    [TestCase("", "The game needs a password.")]
    [TestCase("Sésame", "The password is wrong.")]
    public void Only_the_right_password_gets_in(string attempt, string message)
    {
        var table = new Table(2, new() { Password = "sésame" });

        Assert.That(Refusal(table, table.Watch(Table.Line(80, 0.2), new() { Password = attempt })), Is.EqualTo(message));
        table.Join();
        table.RunTo(10);
    }

    [Test]
    public void A_full_game_says_so()
    {
        var table = new Table(2, new() { MaxSpectators = 1 });
        table.Join();
        table.Watch();
        table.RunTo(10);

        Assert.That(Refusal(table, table.Join()), Is.EqualTo("The game is full."));
        Assert.That(Refusal(table, table.Watch()), Is.EqualTo("The game has no room for another spectator."));
    }

    [Test]
    public void A_host_that_does_not_answer_is_given_up()
    {
        var table = new Table();
        var guest = table.Join();
        table.Host.IsFrozen = true;

        table.RunToEnd();

        Assert.That(guest.Session.Ending, Is.EqualTo(new NetEnding(EndReason.NoAnswer, "The host doesn't answer.")));
        Assert.That(table.Network.Now.TotalSeconds, Is.EqualTo(10).Within(0.1));
    }

    [Test]
    public void The_lobby_waits_for_every_seat_unless_the_host_starts()
    {
        var table = new Table(3);
        var guest = table.Join(Table.Line(50));
        table.Run(1200);

        Assert.That(table.All.Select(one => (one.Session.Phase, one.Game.Frame)), Is.All.EqualTo((NetPhase.Lobby, 0)));
        Assert.That(Enumerable.Range(0, 3).Select(guest.Session.IsTaken), Is.EqualTo(new[] { true, true, false }));

        table.Host.Session.Start();
        table.RunTo(60);
        Assert.That(guest.SeatChanges, Is.EqualTo(new[] { (NetEventKind.PlayerJoined, (int?)0, 0), (NetEventKind.PlayerJoined, 1, 0) }));
    }

    [Test]
    public void A_late_player_and_a_spectator_take_a_large_snapshot_without_stalling_anyone()
    {
        static Chase Heavy() => new(ballast: 40_000);
        var table = new Table(3, new() { StartWith = 2, LastFrame = 1100 }, Heavy());
        var early = table.Join(Table.Line(40), game: Heavy());
        table.RunTo(200);
        var stalls = (table.Host.Session.Stats.StalledTicks, early.Session.Stats.StalledTicks);

        var late = table.Join(Table.Line(100, 0.02), game: Heavy());
        var spectator = table.Watch(Table.Line(300, 0.2), game: Heavy());
        table.RunTo(1000);

        Assert.That((table.Host.Session.Stats.StalledTicks, early.Session.Stats.StalledTicks), Is.EqualTo(stalls));
        Assert.That(spectator.Game.Frame, Is.InRange(960, 1000));
        Assert.That(spectator.Session.Stats.Rollbacks, Is.Zero);
        table.RunToEnd();
        table.AssertAgreement(Heavy);
        Assert.That(late.Replay.FirstFrame, Is.GreaterThan(200));
        Assert.That(early.SeatChanges.Last(), Is.EqualTo((NetEventKind.PlayerJoined, 2, late.Session.SeatedFrom)));
    }

    [Test]
    public void A_dropped_seat_holds_nothing_until_its_player_rejoins()
    {
        var table = new Table(4, new() { StartWith = 3, LastFrame = 700 });
        var (leaver, lost) = (table.Join(Table.Line(20)), table.Join(Table.Line(120)));
        lost.Script = _ => Buttons.Up;
        table.RunTo(100);
        leaver.Session.Leave();
        lost.Line.IsPartitioned = true;
        table.RunTo(300);

        var again = table.Join(Table.Line(60), new() { Seat = lost.Session.Seat, LastFrame = 700 });
        again.Script = _ => Buttons.Down;
        table.RunToEnd();

        table.AssertAgreement();
        Assert.That((leaver.Reason, lost.Reason, again.Session.Seat), Is.EqualTo((EndReason.Left, EndReason.ConnectionLost, 2)));
        var (left, back) = (table.Host.SeatChanges.Single(change => change is (NetEventKind.PlayerLeft, 2, _)).Frame, again.Session.SeatedFrom);
        var expected = Enumerable.Range(0, 700).Select(frame => frame < left ? Buttons.Up : frame < back ? Buttons.None : Buttons.Down);
        Assert.That(table.Host.Replay.Inputs.Select(inputs => inputs.Player3), Is.EqualTo(expected));
    }

    [Test]
    public void A_player_who_crashes_and_comes_straight_back_gets_the_seat_when_it_times_out()
    {
        var table = new Table(2, new() { LastFrame = 400 });
        var crashed = table.Join(Table.Line(60));
        table.RunTo(100);

        crashed.IsFrozen = true;
        table.Run(5);
        var back = table.Join(Table.Line(60));
        table.RunToEnd();

        table.AssertAgreement();
        Assert.That((back.Reason, back.Session.Seat, back.Pressed.Count > 200), Is.EqualTo((EndReason.Finished, 1, true)));
    }

    [Test]
    public void A_player_who_drops_in_the_last_frames_does_not_keep_the_host_from_finishing()
    {
        var table = new Table(2, new() { LastFrame = 100, InputDelay = 0 });
        var guest = table.Join();
        table.RunTo(95);

        guest.Line.IsPartitioned = true;
        table.RunToEnd();

        Assert.That((table.Host.Reason, table.Host.Game.Frame), Is.EqualTo((EndReason.Finished, 100)));
    }

    [Test]
    public void When_the_host_leaves_everyone_ends_on_its_last_frame([Range(1, 5)] int seed)
    {
        var table = Crowd(seed);

        table.Host.Session.Leave();
        table.RunToEnd();

        table.AssertAgreement();
        Assert.That(table.All.Skip(1).Select(one => (one.Reason, one.Game.Frame)), Is.All.EqualTo((EndReason.HostLeft, table.Host.Game.Frame)));
    }

    [TestCase(false, EndReason.HostLeft)]
    [TestCase(true, EndReason.ConnectionLost)]
    public void When_the_host_vanishes_every_replay_is_whole(bool silently, EndReason reason)
    {
        var table = Crowd(1);

        table.Host.Line.IsPartitioned = silently;
        table.Host.Session.Dispose();
        table.Host.IsFrozen = true;
        table.RunToEnd();

        table.AssertAgreement();
        Assert.That(table.All.Skip(1).Select(one => one.Reason), Is.All.EqualTo(reason));
    }

    [Test]
    public void Goodbyes_leave_one_by_one_so_that_no_transport_merges_and_loses_them_together()
    {
        var guest = Crowd(1).All[1];
        var batches = new HashSet<int>();
        guest.Wire.OnSend = (_, packet) =>
        {
            batches.Add(guest.Wire.Flushes);
            return packet;
        };

        guest.Session.Dispose();

        Assert.That(batches, Has.Count.EqualTo(4).And.All.LessThan(guest.Wire.Flushes));
    }

    [Test]
    public void A_frozen_spectator_holds_nobody_up_and_catches_up()
    {
        var table = new Table();
        table.Join();
        var spectator = table.Watch();
        table.RunTo(100);
        var before = table.Host.Game.Frame;

        spectator.IsFrozen = true;
        table.Run(400);
        spectator.IsFrozen = false;
        table.Run(120);

        Assert.That(table.Host.Game.Frame, Is.EqualTo(before + 520));
        Assert.That(table.Host.Game.Frame - spectator.Game.Frame, Is.InRange(1, 15));
    }

    [Test]
    public void A_game_that_was_loaded_can_be_hosted()
    {
        var network = new Reprise.Core.Netplay.Transports.SimulatedNetwork();
        var (game, other) = (new Chase(), new Chase());
        game.Start(new() { Players = 2 });
        game.Advance(new(Buttons.Confirm, Buttons.Right));
        var options = new NetOptions { LastFrame = 50 };
        using var host = NetSession.Host(game, network.Host, options);
        using var guest = NetSession.Join(other, network.Connect(), options);

        for (var i = 0; i < 200; i++)
        {
            network.Advance(TimeSpan.FromMilliseconds(10));
            host.Update(network.Now, Buttons.Left);
            guest.Update(network.Now, Buttons.Right);
        }

        Assert.That((other.Frame, other.Runners[1].Distance, other.State.Hash()), Is.EqualTo((50, 50, game.State.Hash())));
    }

    private static Table Crowd(int seed)
    {
        var table = new Table(3, seed: (ulong)seed);
        table.Join(Table.Line(250, 0.2));
        table.Join(Table.Line(30));
        table.Watch(Table.Line(100, 0.1));
        table.RunTo(250);
        return table;
    }

    private static string Refusal(Table table, Participant guest)
    {
        table.RunUntil(() => guest.Session.Phase == NetPhase.Ended);
        Assert.That(guest.Reason, Is.EqualTo(EndReason.Refused), guest.Session.Ending!.Message);
        return guest.Session.Ending.Message;
    }
}
