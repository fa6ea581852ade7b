using System.Runtime.InteropServices;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Story;
using Reprise.Core.Timelines;

namespace Reprise.Tests.Core.Input;

internal sealed class TypedInputTests
{
    [Test]
    public void An_input_with_a_float_or_a_reference_is_refused_by_field_name()
    {
        Assert.That(
            () => new Idle<Floating>(),
            Throws.TypeOf<NotSupportedException>().With.Message.Contains("Floating.Aim.Y (Single)"));
        Assert.That(
            () => new Idle<Talking>(),
            Throws.TypeOf<NotSupportedException>().With.Message.Contains("Talking.Chat (String)"));
        Assert.That(() => new Idle<Huge>(), Throws.TypeOf<NotSupportedException>().With.Message.Contains("257 bytes"));
    }

    [Test]
    public void Sixteen_play_and_each_has_its_own_buttons()
    {
        var game = Started(16);
        game.Advance(default(InputFrame).With(15, new Pad { Buttons = Buttons.Confirm | Buttons.Left, Fire = true }));
        game.Advance(default(InputFrame).With(15, new Pad { Buttons = Buttons.Confirm | Buttons.Up, Fire = true }));

        Assert.That(
            (game.Held(15), game.Pressed(15), game.Released(15)),
            Is.EqualTo((Buttons.Confirm | Buttons.Up, Buttons.Up, Buttons.Left)));
        Assert.That((game.Fighters[15].Shots, game.Fighters[14].Shots, game.Seats.Count), Is.EqualTo((1, 0, 16)));
        Assert.That(() => Started(17), Throws.TypeOf<InputException>().With.Message.Contains("1 to 16 players"));
    }

    [Test]
    public void Plain_buttons_reach_the_buttons_field_and_another_type_is_refused()
    {
        var game = Started(2);
        game.Advance(new Inputs(Buttons.Left, Buttons.Menu));

        Assert.That(game.Input(1), Is.EqualTo(new Pad { Buttons = Buttons.Menu }));
        Assert.That(
            () => game.Advance(InputFrame.Of(new Stick(1, 1))),
            Throws.ArgumentException.With.Message.Contains("Stick, and Pad"));
        Assert.That(() => InputFrame.Of(new Pad { Fire = true }).ToInputs(), Throws.InvalidOperationException);
    }

    [Test]
    public void Impossible_values_and_padding_never_reach_the_state()
    {
        var game = new Idle<Padded>();
        game.Start();
        game.Advance(MemoryMarshal.Cast<byte, Padded>([7, 9, 0xAA, 0xBB, 5, 0, 0, 0]));
        var clean = new Idle<Padded>();
        clean.Start();
        clean.Advance([new Padded(true, Weapon.None, 5)]);

        Assert.That(game.State.Hash(), Is.EqualTo(clean.State.Hash()));
        Assert.That(() => SaveFile.Parse(SaveFile.ToBytes(game), "save").LoadInto(clean), Throws.Nothing);
    }

    [Test]
    public void A_tick_sees_who_comes_and_goes_and_a_replay_holds_it()
    {
        var alone = default(InputFrame).WithSeat(1, isTaken: false);
        InputFrame[] inputs = [default, alone.With(1, new Pad { Fire = true }), alone, alone.WithSeat(1, true, "Cy 🎮"), default, alone, default];
        var game = new Arena();
        game.Start(new StartConditions { Players = 2 }.WithStartData(0, "Ada").WithStartData(1, "Bo"));
        var replay = Record(game, inputs);

        var again = new Arena();
        var timeline = replay.Open(again, new() { SyncTestDepth = 3 });
        var log = new List<string>();
        while (timeline.Step())
        {
            log.AddRange(timeline.Cues.ToArray().Select(each => each.Cue.Name));
        }

        Assert.That(
            log,
            Is.EqualTo(["Ada joins seat 0", "Bo joins seat 1", "Bo leaves seat 1", "Cy 🎮 joins seat 1", "Cy 🎮 leaves seat 1", " joins seat 1"]));
        Assert.That(again.State.Hash(), Is.EqualTo(game.State.Hash()));
        Assert.That(
            () => alone.WithSeat(1, true, new string('é', 129)),
            Throws.TypeOf<InputException>().With.Message.Contains("258 bytes"));
    }

    [Test]
    public void A_game_of_buttons_sees_seats_if_it_asks()
    {
        var game = new Lobby();
        game.Start(new() { Players = 3 });
        var replay = Record(
            game,
            [((InputFrame)new Inputs(Buttons.Up, Buttons.Down, Buttons.Left)).WithSeat(1, false).WithSeat(2, true, "Cy")]);
        var again = new Lobby();
        replay.Open(again).Seek(1);

        Assert.That(
            (again.Seats.Count, again.Seats.StartData(2), again.Held(1), again.Held(2)),
            Is.EqualTo((2, "Cy", Buttons.None, Buttons.Left)));
    }

    [TestCase(1, 10)]
    [TestCase(3, 60)]
    [TestCase(16, 240)]
    public void A_replay_gives_back_every_input_and_seeks_to_the_same_state(int players, int rate)
    {
        var inputs = Thumbs.Play(players, 1100);
        var game = Started(players, rate);
        var replay = Record(game, inputs);
        var timeline = replay.Open(new Arena { Rate = rate });
        timeline.Seek(900);
        timeline.Seek(30);
        timeline.Seek(1100);

        Assert.That(replay.InputFrames.SequenceEqual(inputs) && timeline.Log.InputFrames.SequenceEqual(inputs));
        Assert.That(timeline.Simulation.State.Hash(), Is.EqualTo(game.State.Hash()));
        Assert.That((replay.TickRate, replay.Checks[1].Frame), Is.EqualTo((rate, 2 * rate)));
        Assert.That(
            () => replay.Start(new Arena { Rate = 30 }),
            Throws.TypeOf<FileFaultException>().With.Message.Contains($"{rate} ticks in a second"));
    }

    [Test]
    public void An_hour_of_two_analog_players_takes_under_two_megabytes()
    {
        using var bytes = new MemoryStream();
        var game = Started(2);
        Thumbs[] players = [new(1), new(2)];
        using (var writer = new ReplayWriter(bytes, game))
        {
            while (game.Frame < 3600 * Simulation.TicksPerSecond)
            {
                var inputs = InputFrame.Of(players[0].Next(), players[1].Next());
                writer.Record(inputs);
                game.Advance(inputs);
            }

            writer.Finish();
        }

        TestContext.Out.WriteLine($"An hour takes {bytes.ToArray().Length} bytes.");
        Assert.That(bytes.ToArray(), Has.Length.LessThan(2_000_000));
    }

    [Test]
    public void A_replay_from_before_the_input_changed_is_read_by_field_name()
    {
        var game = Started(1);
        var replay = Record(game, [InputFrame.Of(new Pad { Move = new(-5, 6), Fire = true, Trigger = 200 })]);

        Assert.That(
            replay.InputFrames.Single().Get<LaterPad>(0),
            Is.EqualTo(new LaterPad(Fire: true, Dash: false, Trigger: 200, Move: new(-5, 6))));
    }

    [Test]
    public void Correcting_the_past_equals_having_played_it_and_leaves_the_right_previous_frame()
    {
        var inputs = Thumbs.Play(5, 100);
        var timeline = new Timeline(Started(5));
        inputs.ForEach(timeline.Advance);
        inputs[95] = inputs[95].With(4, new Pad { Move = new(127, 0) }).WithSeat(2, isTaken: false);
        timeline.Correct(95, inputs[95]);
        timeline.Resimulate();
        var previous = new Arena();
        timeline.CopyPreviousFrameTo(previous);

        var straight = Started(5);
        inputs[..99].ForEach(frame => straight.Advance(frame));
        Assert.That(previous.State.Hash(), Is.EqualTo(straight.State.Hash()));
        straight.Advance(inputs[99]);
        Assert.That(timeline.Simulation.State.Hash(), Is.EqualTo(straight.State.Hash()));
    }

    [Test]
    [NonParallelizable]
    public void A_tick_with_own_inputs_allocates_nothing()
    {
        var game = new Idle<Pad>();
        game.Start(new() { Players = 8 });
        var timeline = new Timeline(game, new() { MemoryBudget = 0 });
        var inputs = Thumbs.Play(8, 300);
        inputs[..100].ForEach(timeline.Advance);

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 100; i < inputs.Count; i++)
        {
            timeline.Advance(inputs[i]);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void Story_rollback_goes_back_and_forward_over_own_inputs_and_across_a_save()
    {
        var game = new Story();
        game.Start(new() { Players = 6 });
        var timeline = new Timeline(game, new() { SyncTestDepth = 2 });
        var walks = Thumbs.Play(6, 40)
            .Select(frame => frame.With(0, frame.Get<Pad>(0) with { Buttons = default }))
            .ToList();
        walks[25] = walks[25].WithSeat(3, true, "Late");
        walks.ForEach(timeline.Advance);
        var atThirty = game.Stops[30];
        var atForty = game.Fighters[5].Position;

        var loaded = new Story();
        SaveFile.Parse(SaveFile.ToBytes(game), "save").LoadInto(loaded);
        foreach (var each in (Story[])[game, loaded])
        {
            foreach (var buttons in (Buttons[])[Buttons.Back, default, Buttons.Back])
            {
                each.Advance(default(InputFrame).With(5, new Pad { Buttons = buttons }));
            }

            Assert.That(each.Fighters[5].Position, Is.EqualTo(atThirty));
            each.Advance(default(InputFrame).With(5, new Pad { Buttons = Buttons.Forward }));
            Assert.That((each.Fighters[5].Position, each.Seats.StartData(3)), Is.EqualTo((atForty, "Late")));
        }

        Assert.That(loaded.State.Hash(), Is.EqualTo(game.State.Hash()));
    }

    [TestCase(9)]
    [TestCase(241)]
    public void A_tick_rate_out_of_range_is_refused(int rate) =>
        Assert.That(
            () => Started(1, rate),
            Throws.TypeOf<NotSupportedException>().With.Message.Contains("from 10 to 240"));

    private static Arena Started(int players, int rate = 60)
    {
        var game = new Arena { Rate = rate };
        game.Start(new() { Players = players });
        return game;
    }

    private static Replay Record(Simulation game, IEnumerable<InputFrame> inputs)
    {
        using var bytes = new MemoryStream();
        using var writer = new ReplayWriter(bytes, game);
        foreach (var frame in inputs)
        {
            writer.Record(frame);
            game.Advance(frame);
        }

        writer.Finish();
        return Replay.Parse(bytes.ToArray(), "replay");
    }

    private record struct Floating(bool Fire, Aim Aim);

    private record struct Aim(int X, float Y);

    private record struct Talking(bool Fire, string Chat);

    private record struct Padded(bool Fire, Weapon Weapon, int Turn);

    private record struct LaterPad(bool Fire, bool Dash, int Trigger, Stick Move);

    [System.Runtime.CompilerServices.InlineArray(257)]
    private struct Huge
    {
        private byte first;
    }

    private sealed class Idle<TInput> : Simulation<TInput>
        where TInput : struct
    {
        protected override void Tick(ReadOnlySpan<TInput> inputs)
        {
        }
    }

    private sealed class Lobby : Simulation
    {
        public Lobby() => Seats = AddSeats();

        public Seats Seats { get; }

        protected override void Tick(Inputs inputs)
        {
        }
    }

    /// <summary>
    /// Has a stop after every ten ticks of play, and keeps no snapshot of them, so that going back resimulates.
    /// </summary>
    private sealed class Story : Arena
    {
        private readonly Rollback rollback;

        public Story() => rollback = new(this) { MemoryBudget = 0 };

        public Dictionary<int, Reprise.Core.Numerics.Vec2> Stops { get; } = [];

        protected override void Tick(ReadOnlySpan<Pad> inputs)
        {
            base.Tick(inputs);
            if (Fighters[0].TicksSeated % 10 == 0)
            {
                rollback.Checkpoint();
                Stops.TryAdd(Fighters[0].TicksSeated, Fighters[5].Position);
            }
        }
    }
}
