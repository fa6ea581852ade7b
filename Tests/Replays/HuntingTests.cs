using Reprise.Core;
using Reprise.Core.State;
using Reprise.Mods.Kristal;
using Reprise.Replays;
using Reprise.Replays.Commands;
using Reprise.Replays.Hunting;
using Reprise.Replays.Verifying;
using Reprise.Tests.Mods;
using Reprise.Tests.Support;

namespace Reprise.Tests.Replays;

public class HuntingTests
{
    [Test]
    public void The_monkey_finds_three_planted_bugs_and_each_reproduces_from_its_file()
    {
        using var folder = new ModFolder();
        folder.Write("scripts/hooks/EnemyBattler.lua", File.ReadAllText(Checkout.PathOf("Tests/Fixtures/Kristal/planted/Planted.lua")));
        folder.Edit("scripts/battle/waves/sweep.lua", "self.time = 4", "self.time = 0.2");
        var mod = new KristalMod(folder.Path);
        Simulation NewGame()
        {
            var (game, tickets) = (new KristalGame(mod), 0);
            var lua = game.Bridge.Lua;
            lua.Set(lua.Globals, "nextTicket", lua.Function("nextTicket", call => call.Return(++tickets)));
            return game;
        }

        var found = new Monkey(game => game.Start(), NewGame, seed: 0).Hunt(1_000_000).DistinctBy(find => find.Failure.Kind).Take(3).OrderBy(find => find.Failure.Kind).ToList();

        Assert.That(found.Select(find => find.Failure.Kind), Is.EqualTo([FailureKind.Error, FailureKind.Desync, FailureKind.SoftLock]));
        Assert.That(found[0].Failure.Cause, Does.Contain("EnemyBattler.lua:13"));
        Assert.That(found[1].Failure.Cause, Does.Contain("ticket"));
        foreach (var (take, failure) in found)
        {
            take.Write(folder.Scratch.PathOf("bug.replay"), NewGame());
            var verdict = new Verifier(NewGame) { IsDeep = true }.Verify(folder.Scratch.PathOf("bug.replay"));
            Assert.That((verdict.Kind, verdict.Frame), Is.EqualTo((VerdictKind.Crashed, failure.Frame)));
            Assert.That(take.Inputs, Has.Count.LessThan(1000));
        }
    }

    [TestCase(true, FailureKind.Error)]
    [TestCase(false, FailureKind.Invariant)]
    public void A_long_run_shrinks_to_the_presses_that_matter(bool throws, FailureKind kind)
    {
        var started = new Safe(throws);
        started.Start();
        var take = new RecordedRun("long", game => game.Start(), [.. RandomInput.Play(3, started).Take(100_000)]);
        var failure = FailureCheck.Examine(take, () => new Safe(throws))!;

        var (shrunk, again) = Minimiser.Shrink(take, failure, () => new Safe(throws));

        Assert.That((failure.Frame > 100, again.Kind), Is.EqualTo((true, kind)));
        Assert.That(shrunk.Inputs.Select(held => held.Player1), Is.EqualTo(Safe.Code));
    }

    [Test]
    public void Any_game_gets_the_commands()
    {
        using var scratch = new Scratch();

        var statuses = new[] { $"monkey --frames 100000 --out {scratch.Folder}", $"verify {scratch.Folder}", $"state {scratch.PathOf("error-1.replay")}@1" }
            .Select(call => Workbench.Run(call.Split(' '), () => new Safe(throws: true)));

        Assert.That(statuses, Is.EqualTo([1, 1, 0]));
        Assert.That(Take.Read(scratch.PathOf("error-1.replay")).Inputs.Select(held => held.Player1), Is.EqualTo(Safe.Code));
    }

    [Test]
    public void A_sound_run_has_no_failure() =>
        Assert.That(
            FailureCheck.Examine(new("short", game => game.Start(), [Buttons.Up]), () => new Safe(throws: true)),
            Is.Null);

    /// <summary>Goes wrong when three buttons are pressed in order, with no other between.</summary>
    private sealed class Safe : Simulation
    {
        public static readonly Buttons[] Code = [Buttons.Up, Buttons.Left, Buttons.Menu];

        private readonly bool throws;
        private readonly Cell<Dial> dial;

        public Safe(bool throws) => (this.throws, dial) = (throws, State.Cell<Dial>("Dial"));

        protected override void Tick(Inputs inputs)
        {
            ref var step = ref dial.Value.Step;
            step = inputs == default || step == Code.Length ? step : inputs.Player1 == Code[step] ? step + 1 : 0;
            if (throws && step == Code.Length)
            {
                throw new SimulationException($"opened at {Frame}");
            }
        }

        protected override void Validate()
        {
            if (dial.Value.Step == Code.Length)
            {
                throw new InvalidDataException("it is open");
            }
        }

        private struct Dial
        {
            public int Step;
        }
    }
}
