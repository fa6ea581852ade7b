using System.Runtime.CompilerServices;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Tests.Core.Input;

namespace Reprise.Tests.Core.Netplay;

/// <summary>Netplay with a game's own input, seats and tick rate.</summary>
internal sealed class OwnInputTests
{
    private const int AimShift = 16;

    [Test]
    public void At_144_Hz_an_aim_in_the_upper_bits_arrives_as_it_was_and_no_tap_is_lost()
    {
        var aims = PlayAlone(new Chase(), 144, sample => (Buttons)((127 + (sample % 2)) << AimShift)).Inputs.Select(
            held => (int)held.Player1 >> AimShift);
        const Buttons Tap = Buttons.Confirm | (Buttons)(1 << 20);
        var taps = PlayAlone(new Chase(), 144, sample => sample % 10 == 5 && sample < 200 ? Tap : Buttons.None).Inputs;

        Assert.That(aims.Distinct(), Is.EquivalentTo([127, 128]));
        Assert.That(
            taps.Where(held => held != default).Select(held => held.Player1),
            Is.EqualTo(Enumerable.Repeat(Tap, 20)));
    }

    [Test]
    public void At_144_Hz_a_stick_is_the_latest_sample_and_no_tap_is_lost()
    {
        static InputFrame At(int sample) =>
            InputFrame.Of(new Pad { Trigger = (byte)(127 + (sample % 2)), Fire = sample % 10 == 5 && sample < 200 });
        var pads = PlayAlone(new Arena(), 144, At).InputFrames.Select(frame => frame.Get<Pad>(0)).ToList();

        Assert.That(pads.Select(pad => pad.Trigger).Distinct(), Is.EquivalentTo([127, 128]));
        Assert.That(pads.Count(pad => pad.Fire), Is.EqualTo(20));
    }

    [Test]
    public void A_games_own_rules_count_each_turn_of_a_wheel_once([Values(25, 144)] int hertz)
    {
        var replay = PlayAlone(
            new Wheeled(),
            hertz,
            sample => InputFrame.Of(new Pad { Wheel = (sbyte)(sample is >= 5 and < 35 ? 1 : 0) }));

        Assert.That(replay.InputFrames.Sum(frame => frame.Get<Pad>(0).Wheel), Is.EqualTo(30));
    }

    [Test]
    public void A_game_that_predicts_well_is_not_rolled_back([Values] bool predicts)
    {
        var network = new SimulatedNetwork();
        var game = new Counting(predicts);
        game.Start(new() { Players = 2 });
        var options = new NetOptions { InputDelay = 0 };
        using var host = NetSession.Host(game, network.Host, options);
        using var guest = NetSession.Join(new Counting(predicts), network.Connect(Table.Line(100)), options);
        while (game.Frame < 300)
        {
            network.Advance(TimeSpan.FromSeconds(1.0 / 60));
            host.UpdateScripted(network.Now, frame => InputFrame.Of(frame));
            guest.UpdateScripted(network.Now, frame => InputFrame.Of(frame));
        }

        Assert.That(host.Stats.Rollbacks, predicts ? Is.LessThan(3) : Is.GreaterThan(100));
    }

    [TestCase(10, 144, 60)]
    [TestCase(60, 144, 60)]
    [TestCase(144, 60, 144)]
    [TestCase(240, 30, 60)]
    public void Any_tick_rate_keeps_its_pace_on_any_displays(int rate, int hostHertz, int guestHertz)
    {
        var network = new SimulatedNetwork();
        var game = new Arena { Rate = rate };
        game.Start(new() { Players = 2 });
        var options = new NetOptions { LastFrame = 20 * rate };
        using var host = NetSession.Host(game, network.Host, options);
        using var guest = NetSession.Join(new Arena { Rate = rate }, network.Connect(Table.Line(80, 0.02)), options);
        var thumbs = new Thumbs(1);
        var shown = new List<double>();
        for (var step = 0; host.Phase != NetPhase.Ended || guest.Phase != NetPhase.Ended; step++)
        {
            network.Advance(TimeSpan.FromSeconds(1.0 / 720));
            if (step % (720 / hostHertz) == 0)
            {
                host.Update(network.Now, [thumbs.Next()]);
                shown.AddRange(game.Frame > 5 * rate && game.Frame < 19 * rate ? [game.Frame + host.TickFraction] : []);
            }

            if (step % (720 / guestHertz) == 0)
            {
                guest.Update(network.Now, [thumbs.Next()]);
            }

            Assert.That(network.Now.TotalSeconds, Is.LessThan(22), $"The host is at frame {game.Frame}.");
        }

        Assert.That(
            (guest.Simulation.Frame, guest.Simulation.State.Hash()),
            Is.EqualTo((20 * rate, game.State.Hash())));
        var strides = shown.Zip(shown.Skip(1), (before, after) => (after - before) * hostHertz / rate).ToList();
        Assert.That(
            strides.Count(stride => Math.Abs(stride - 1) > 0.01),
            Is.LessThan(strides.Count / 50),
            "What is drawn must move evenly.");
    }

    [Test]
    public void A_guest_with_another_tick_rate_is_told_so()
    {
        var rates = new Queue<int>([60, 120]);
        var table = new Table(newGame: () => new Arena { Rate = rates.Dequeue() });
        var guest = table.Join();

        table.RunUntil(() => guest.Session.Phase == NetPhase.Ended);

        Assert.That(
            guest.Session.Ending!.Message,
            Is.EqualTo("The build differs: the host has 60 ticks in a second, and this has 120."));
    }

    [Test]
    public void Several_play_on_each_machine_and_bring_their_names_even_when_late()
    {
        var options = new NetOptions { LastFrame = 600, StartWith = 5, LocalPlayers = 2, StartData = ["Ada", "Bo"] };
        var table = new Table(16, options, newGame: () => new Arena());
        var early = table.Join(
            Table.Line(80, 0.1), options with { LocalPlayers = 3, StartData = ["Cy", "Di"], Seat = 14 });
        table.RunTo(200);
        var crowd = table.Join(own: options with { LocalPlayers = 12 });
        var late = table.Join(
            Table.Line(120, 0.1), options with { LocalPlayers = 11, StartData = [new string('é', 128)] });

        table.RunToEnd();

        table.AssertAgreement();
        Assert.That(early.Session.LocalSeats, Is.EqualTo([2, 14, 15]));
        Assert.That(crowd.Session.Ending!.Message, Is.EqualTo("The game is full."));
        var seats = ((Arena)late.Simulation).Seats;
        Assert.That(
            ((int[])[0, 1, 2, 14, 15, 3]).Select(seats.StartData),
            Is.EqualTo(["Ada", "Bo", "Cy", "Di", "", new string('é', 128)]));
        Assert.That(seats.Count, Is.EqualTo(16));
    }

    [Test]
    public void The_largest_input_gets_across_in_packets_of_the_usual_size()
    {
        var network = new SimulatedNetwork();
        var game = new Wide();
        game.Start(new() { Players = 16 });
        var options = new NetOptions
        {
            LastFrame = 60,
            LocalPlayers = 8,
            StartData = [.. Enumerable.Repeat(new string('x', 256), 8)],
        };
        using var host = NetSession.Host(game, new Wiretap(network.Host), options);
        using var guest = NetSession.Join(new Wide(), new Wiretap(network.Connect(Table.Line(40, 0.05))), options);
        var random = new Rng(1);
        InputFrame Noise(int frame)
        {
            var inputs = new Words[8];
            foreach (ref var word in System.Runtime.InteropServices.MemoryMarshal.Cast<Words, ulong>(inputs.AsSpan()))
            {
                word = random.NextBits();
            }

            return InputFrame.Of<Words>(inputs);
        }

        while (guest.Phase != NetPhase.Ended && network.Now.TotalSeconds < 20)
        {
            network.Advance(TimeSpan.FromSeconds(1.0 / 60));
            host.UpdateScripted(network.Now, Noise);
            guest.UpdateScripted(network.Now, Noise);
        }

        Assert.That(
            (guest.Ending?.Reason, guest.Simulation.State.Hash()),
            Is.EqualTo((EndReason.Finished, game.State.Hash())));
    }

    [Test]
    [NonParallelizable]
    public void A_steady_tick_allocates_nothing()
    {
        var network = new SimulatedNetwork();
        var game = new Counting(predicts: false);
        game.Start(new() { Players = 4 });
        var options = new NetOptions { LocalPlayers = 2 };
        using var host = NetSession.Host(game, network.Host, options);
        using var guest = NetSession.Join(
            new Counting(predicts: false), network.Connect(Table.Line(100, 0.05)), options);
        long Play(int ticks)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < ticks; i++)
            {
                network.Advance(TimeSpan.FromSeconds(1.0 / 60));
                host.Update(network.Now, [i, -i]);
                guest.Update(network.Now, [i / 3, i]);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Play(6000);

        Assert.That(Play(2000), Is.Zero);
    }

    private static Replay PlayAlone(Simulation game, int hertz, Func<int, InputFrame> sampleAt)
    {
        var recording = new MemoryStream();
        game.Start();
        using var session = NetSession.Host(
            game, new SimulatedNetwork().Host, new() { LastFrame = 120, Recorder = each => new(recording, each) });
        for (var sample = 0; session.Phase != NetPhase.Ended; sample++)
        {
            session.Update(TimeSpan.FromSeconds((double)sample / hertz), sampleAt(sample));
        }

        return Replay.Parse(recording.ToArray(), "recording");
    }

    [InlineArray(32)]
    private struct Words
    {
        private ulong first;
    }

    private sealed class Wheeled : Arena
    {
        protected override Pad Predict(Pad last, int ticksAhead) => last with { Wheel = 0 };

        protected override Pad Merge(Pad earlier, Pad latest, Pad lastTick) =>
            base.Merge(earlier, latest, lastTick) with { Wheel = (sbyte)(earlier.Wheel + latest.Wheel) };
    }

    private sealed class Counting(bool predicts) : Simulation<int>
    {
        protected override int Predict(int last, int ticksAhead) => predicts ? last + ticksAhead : last;

        protected override void Tick(ReadOnlySpan<int> inputs)
        {
        }
    }

    private sealed class Wide : Simulation<Words>
    {
        private readonly Cell<ulong> sum;

        public Wide() => sum = State.Cell<ulong>("Sum");

        protected override void Tick(ReadOnlySpan<Words> inputs)
        {
            foreach (var words in inputs)
            {
                sum.Value = (sum.Value * 31) + words[0] + words[31];
            }
        }
    }
}
