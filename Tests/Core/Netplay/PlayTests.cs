using Reprise.Core;
using Reprise.Core.Netplay;

namespace Reprise.Tests.Core.Netplay;

internal sealed class PlayTests
{
    [Test]
    public void Scripted_inputs_give_the_offline_result_whatever_the_delay([Values(0, 3, 20, null)] int? delay)
    {
        static Buttons At(int frame, int seat) => (Buttons)((frame / (7 + seat) * 37) & 127);
        var table = new Table(2, new() { LastFrame = 400, InputDelay = delay });
        var guest = table.Join(Table.Line(120, 0.1));
        (table.Host.Script, guest.Script) = (frame => At(frame, 0), frame => At(frame, 1));
        var offline = new Chase();
        offline.Start(table.Host.Game.Conditions);
        while (offline.Frame < 400)
        {
            offline.Advance(new(At(offline.Frame, 0), At(offline.Frame, 1)));
        }

        table.RunToEnd();

        Assert.That(table.All.Select(one => one.Game.State.Hash()), Is.All.EqualTo(offline.State.Hash()));
        Assert.That(table.All.Select(one => one.Reason), Is.All.EqualTo(EndReason.Finished));
    }

    [Test]
    public void The_game_stalls_at_the_window_and_goes_on_when_inputs_come([Values(0, 8, 20)] int window)
    {
        var table = new Table(2, new() { PredictionWindow = window, LastFrame = 400 });
        var guest = table.Join(Table.Line(40));
        table.RunTo(100);

        guest.Line.IsPartitioned = true;
        table.Run(120);

        Assert.That(table.All.Select(one => one.Session.Stats.PredictedFrames), Is.All.EqualTo(window));
        Assert.That(table.Host.Session.Stats.StalledTicks, Is.GreaterThan(80));
        Assert.That(table.Host.Session.Stats.Silence.TotalSeconds, Is.EqualTo(2).Within(0.1));
        guest.Line.IsPartitioned = false;
        table.RunToEnd();
        table.AssertAgreement();
        Assert.That(guest.Game.Frame, Is.EqualTo(400));
    }

    [Test]
    public void Clocks_that_differ_stay_level_without_stalling([Values(0.99, 1.01)] double rate)
    {
        var table = new Table();
        var guest = table.Join(Table.Line(100));
        guest.ClockRate = rate;
        table.RunTo(300);
        var stalls = table.All.Sum(one => one.Session.Stats.StalledTicks);

        var widest = 0;
        for (var tick = 0; tick < 5 * 3600; tick++)
        {
            table.Run(1);
            widest = Math.Max(widest, Math.Abs(table.Host.Game.Frame - guest.Game.Frame));
        }

        Assert.That(widest, Is.LessThanOrEqualTo(2));
        Assert.That(table.All.Sum(one => one.Session.Stats.StalledTicks), Is.EqualTo(stalls));
    }

    [TestCase(2, 0, 1)]
    [TestCase(2, 100, 2)]
    [TestCase(2, 300, 7)]
    [TestCase(4, 300, 18)]
    public void The_automatic_delay_is_small_and_keeps_full_speed(int seats, int roundTrip, int maxDelay)
    {
        var table = new Table(seats);
        var guests = Enumerable.Range(1, seats - 1).Select(_ => table.Join(Table.Line(roundTrip, 0.02))).ToList();
        table.RunTo(300);
        var before = table.Host.Game.Frame;

        table.Run(1200);

        Assert.That(table.Host.Game.Frame - before, Is.GreaterThanOrEqualTo(1195));
        Assert.That(table.All.Select(one => one.Session.Stats.InputDelay), Is.All.LessThanOrEqualTo(maxDelay));
        Assert.That(guests[0].Session.Stats.Ping.TotalMilliseconds, Is.InRange(roundTrip, roundTrip + 35));
    }

    [Test]
    public void An_hour_of_play_outlasts_every_ring_and_packet_number_and_can_still_be_joined()
    {
        const int Hour = 3600 * Simulation.TicksPerSecond;
        var table = new Table(3, new() { StartWith = 2, LastFrame = Hour });
        table.Join(Table.Line(100, 0.05));
        table.RunTo(Hour - 500);

        table.Join(Table.Line(50));
        table.RunToEnd();

        Assert.That(table.All.Select(one => (one.Reason, one.Game.State.Hash())), Is.All.EqualTo((EndReason.Finished, Table.PlayOffline(table.Host.Replay)[Hour])));
        Assert.That(table.Host.Session.Dropped(PacketFault.Malformed), Is.Zero);
    }

    [Test]
    public void The_figures_show_loss_and_bandwidth()
    {
        var table = new Table();
        var guest = table.Join(Table.Line(100, 0.2));
        var sent = 0;
        table.RunTo(1000);
        guest.Wire.OnSend = (_, packet) =>
        {
            sent += packet.Length;
            return packet;
        };

        table.Run(600);

        var stats = guest.Session.Stats;
        Assert.That(stats.PacketLoss, Is.EqualTo(0.2).Within(0.08));
        Assert.That(stats.BytesSentPerSecond, Is.EqualTo(sent / 10).Within(20).Percent);
        Assert.That(table.Host.Session.Stats.BytesReceivedPerSecond, Is.EqualTo(sent * 0.08).Within(30).Percent);
    }

    [Test]
    public void A_delay_changed_in_mid_game_takes_effect_and_loses_no_tap()
    {
        var table = new Table(2, new() { InputDelay = 2, LastFrame = 400 });
        var (host, guest) = (table.Host, table.Join(Table.Line(60)));
        (host.Keys, guest.Keys) = (Buttons.None, Buttons.None);
        int Tap()
        {
            var frame = host.Game.Frame;
            host.Keys = Buttons.Confirm;
            table.Run(1);
            host.Keys = Buttons.None;
            table.Run(40);
            return frame;
        }

        table.RunTo(50);
        var first = Tap();
        host.Session.InputDelay = 9;
        table.Run(1);
        var second = Tap();
        host.Session.InputDelay = 0;
        var third = Tap();
        var fourth = Tap();
        table.RunToEnd();

        var pressed = guest.Replay.Inputs.Index().Where(inputs => inputs.Item.Player1 != Buttons.None).Select(inputs => inputs.Index);
        Assert.That(pressed, Is.EqualTo(new[] { first + 2, second + 9, third + 9, fourth }));
    }

    [Test]
    public void A_mispredicted_cue_is_cancelled_and_never_confirmed()
    {
        var table = new Table(2, new() { InputDelay = 0, LastFrame = 100 });
        var guest = table.Join(Table.Line(160));
        (table.Host.Script, guest.Script) = (_ => Buttons.None, frame => frame < 58 ? Buttons.Menu : Buttons.None);

        table.RunToEnd();

        Assert.That(table.Host.Cues.Where(cue => cue.Cue.Kind == CueKind.Event).Select(cue => (cue.Frame, cue.IsCancelled)), Is.EqualTo(new[] { (30, false), (60, false), (60, true) }));
        Assert.That(table.Host.ConfirmedCues.Select(cue => (cue.Frame, cue.Cue.Name)), Is.EqualTo(new[] { (0, "start"), (30, "trophy") }));
        Assert.That(table.Host.Session.Stats, Has.Property(nameof(NetStats.Rollbacks)).EqualTo(2).And.Property(nameof(NetStats.LongestRollback)).InRange(4, 8));
    }

    [Test]
    public void An_error_that_only_a_prediction_reaches_does_not_end_the_game()
    {
        var errors = 0;
        Chase Fragile() => new() { Meddle = game => _ = game.Frame == 60 && game.Held(1) == Buttons.Up ? throw new SimulationException($"error {++errors}") : 0 };
        var table = new Table(2, new() { InputDelay = 0, LastFrame = 200 }, Fragile());
        table.Join(Table.Line(160), game: Fragile()).Script = frame => frame < 58 ? Buttons.Up : Buttons.None;

        table.RunToEnd();

        Assert.That(errors, Is.Positive);
        Assert.That(table.All.Select(one => one.Reason), Is.All.EqualTo(EndReason.Finished));
        table.AssertAgreement();
    }

    [Test]
    public void A_real_error_ends_everyone_at_its_frame_and_is_in_each_replay([Range(1, 4)] int seed)
    {
        static Chase Broken() => new() { Meddle = game => _ = game.Frame == 150 ? throw new SimulationException("wave.lua:3: boom") : 0 };
        var table = new Table(2, game: Broken(), seed: (ulong)seed);
        table.Join(Table.Line(160, 0.1), game: Broken());
        table.Watch(Table.Line(50), game: Broken());

        table.RunToEnd();

        Assert.That(table.All.Select(one => (one.Reason, one.Session.Ending!.Message, one.Game.Frame, one.Replay.LastFrame)), Is.All.EqualTo((EndReason.Failed, "Frame 150: wave.lua:3: boom", 149, 150)));
    }

    [Test]
    public void Everyone_stops_at_the_first_confirmed_frame_that_is_over([Range(1, 4)] int seed)
    {
        static Chase Race() => new() { GoalDistance = 100 };
        var table = new Table(2, new() { StopWhenOver = true }, Race(), (ulong)seed);
        table.Join(Table.Line(200, 0.1), game: Race());
        table.Host.Script = frame => frame % 3 == 0 ? Buttons.Right : Buttons.None;

        table.RunToEnd();

        Assert.That(table.All.Select(one => (one.Reason, one.Game.Frame)), Is.All.EqualTo((EndReason.Finished, 298)));
        table.AssertAgreement();
    }

    [Test]
    public void A_replay_that_cannot_be_written_is_reported_and_the_game_goes_on()
    {
        var table = new Table();
        var guest = table.Join(own: new() { Recorder = simulation => new(new MemoryStream(new byte[300]), simulation, "tiny.replay") });

        table.RunTo(1000);

        Assert.That(guest.Session.ConfirmedFrame, Is.GreaterThan(990));
        Assert.That(guest.Events.Single(news => news.Kind == NetEventKind.RecordingStopped).Message, Does.StartWith("tiny.replay: can't be written"));
    }

    [Test]
    [NonParallelizable]
    public void A_steady_tick_allocates_nothing()
    {
        var network = new Reprise.Core.Netplay.Transports.SimulatedNetwork();
        var game = new Chase();
        game.Start(new() { Players = 2 });
        using var host = NetSession.Host(game, network.Host);
        using var guest = NetSession.Join(new Chase(), network.Connect(Table.Line(100, 0.05)));
        long Play(int ticks)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < ticks; i++)
            {
                network.Advance(TimeSpan.FromSeconds(1.0 / 60));
                host.Update(network.Now, (Buttons)((i / 9) & 31));
                guest.Update(network.Now, (Buttons)((i / 13) & 31));
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Play(6000);

        Assert.That(Play(3000), Is.Zero);
        Assert.That(host.Stats.Rollbacks, Is.GreaterThan(100));
    }
}
