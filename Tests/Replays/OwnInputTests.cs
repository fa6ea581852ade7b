using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Replays;
using Reprise.Replays.Commands;
using Reprise.Replays.Hunting;
using Reprise.Tests.Core.Input;
using Reprise.Tests.Support;

namespace Reprise.Tests.Replays;

/// <summary>The QA tools on a game with an input of its own.</summary>
internal sealed class OwnInputTests
{
    [Flags]
    private enum Grip : byte
    {
        Left = 1,
        Tight = 2,
    }

    [TestCase("2,Move.X=-127,Fire,Confirm|Weapon=Bow,Join:Bo%20B|Seat:Empty")]
    [TestCase("2 ; move.x = -127 ; FIRE=true ; z | weapon=1 join:Bo%20B | seat:empty")]
    [TestCase("\"2\",\"Fire=1\",\"Buttons=Confirm\",\"Move.X=-127\"|Join:Bo%20B,Weapon=Sling,Weapon=bow|Seat:Empty # later wins")]
    public void Text_names_the_fields(string line)
    {
        var expected = InputFrame.Of(
            new Pad { Move = new(-127, 0), Fire = true, Buttons = Buttons.Confirm }, new Pad { Weapon = Weapon.Bow })
            .WithSeat(1, true, "Bo B").WithSeat(2, false);

        var text = InputText.Parse(line, InputSchema.Of<Pad>());

        Assert.That(text.InputFrames, Is.EqualTo([expected, expected]));
        Assert.That(
            InputText.Format(InputSchema.Of<Pad>(), text.Conditions, text.InputFrames),
            Does.EndWith("\n2,Move.X=-127,Confirm,Fire|Join:Bo%20B,Weapon=Bow|Seat:Empty\n"));
    }

    [TestCase("1,Jump", "unknown input \"Jump\". The inputs are Move.X Move.Y")]
    [TestCase("1,Move.X=128", "Move.X can't be \"128\". It takes a whole number from -128 to 127")]
    [TestCase("1,Move.X=0.5", "Move.X can't be \"0.5\"")]
    [TestCase("1,Trigger=-1", "Trigger can't be \"-1\". It takes a whole number from 0 to 255")]
    [TestCase("1,Trigger", "Trigger needs a value, as in Trigger=1")]
    [TestCase("1,Weapon=3", "Weapon can't be \"3\". It takes None Bow Sling")]
    [TestCase("1,Fire=", "Fire can't be \"\". It takes true or false")]
    [TestCase("1,Key:Space", "this game's input has no keyboard")]
    [TestCase("1,||||||||||||||||Fire", "there are seats for more than 16 players")]
    public void A_wrong_word_is_named_with_its_line(string line, string fault) => Assert.That(
        () => InputText.Parse("5\n" + line, InputSchema.Of<Pad>(), "run.txt"),
        Throws.TypeOf<InputException>().With.Message.StartsWith($"run.txt: line 2: {fault}"));

    [Test]
    public void Any_inputs_come_back_from_their_text()
    {
        foreach (var game in (Simulation[])[new Arena(), new Idle<Odd>(), new Idle<Buttons>(), new Idle<long>()])
        {
            game.Start(new StartConditions { Players = 7 }.WithStartData(0, "A # b"));
            var inputs = RandomInput.Play(5, game).Take(3000).ToList();
            inputs[9] = inputs[9].WithSeat(6, true, "\t|=#%\u0000 é,;:\"\u200B🎮");

            var text = InputText.Parse(InputText.Format(game.InputSchema, game.Conditions, inputs), game.InputSchema);

            Assert.That(text.InputFrames.SequenceEqual(inputs), game.GetType().FullName);
            Assert.That(text.Conditions.Options, Is.EqualTo(game.Conditions.Options));
        }
    }

    [Test]
    public void The_monkey_finds_a_fault_in_a_late_seat_and_only_what_causes_it_is_left()
    {
        static Arena Faulty() =>
            new() { Meddle = game => _ = game.Input(5) is { Fire: true, Aim.Y: -128 } && !game.Seats.IsTaken(2) ? throw new SimulationException("jam") : 0 };
        using var scratch = new Scratch();
        var found = scratch.PathOf("error-1.replay");
        var text = scratch.PathOf("found.txt");
        string[] calls =
        [
            $"monkey --players 6 --frames 20000 --out {scratch.Folder}", $"verify {found}", $"export {found} --out {text}",
            $"run --inputs {text}", $"minimise {text}", $"monkey --frames 2000 --out {scratch.Folder}",
        ];

        Assert.That(calls.Select(call => QaCommands.Run(call.Split(' '), Faulty)), Is.EqualTo([1, 1, 0, 1, 0, 0]));
        Assert.That(File.ReadAllLines(text)[^2..], Is.EqualTo(["players 6", "1,||Seat:Empty|||Aim.Y=-128,Fire"]));
    }

    [Test]
    public void The_monkey_presses_a_games_own_buttons()
    {
        var monkey = new Monkey(game => game.Start(new() { Players = 2 }), () => new Trap(), seed: 0);

        var (run, _) = monkey.Hunt(20_000).Single();

        Assert.That(run.Inputs, Is.EqualTo([new Inputs(Buttons.None, Trap.Trigger)]));
    }

    private record struct Odd(
        Fixed Lean,
        Angle Turn,
        Grip Hand,
        Grip Foot,
        Buttons Menu,
        bool Left,
        ulong Big,
        char Typed,
        KeyboardMouseState Keys,
        Stick? Second);

    private sealed class Idle<TInput> : Simulation<TInput>
        where TInput : struct
    {
        protected override void Tick(ReadOnlySpan<TInput> inputs)
        {
        }
    }

    private sealed class Trap : Simulation
    {
        public const Buttons Trigger = (Buttons)(1u << 31);

        protected override void Tick(Inputs inputs)
        {
            if (inputs.Player2.HasFlag(Trigger))
            {
                throw new SimulationException("sprung");
            }
        }
    }
}
