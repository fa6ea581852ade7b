using CsCheck;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Timelines;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Theatre;

public class MarigoldTests
{
    [TestCase(1, 100_000)]
    [TestCase(4, 15_000)]
    public void Random_input_passes_the_sync_test_through_whole_turns(int players, int ticks)
    {
        var game = new Marigold();
        game.Start(new() { Seed = 1, Players = players });
        var timeline = new Timeline(game, new() { SyncTestDepth = 8 });
        var phases = new HashSet<BattlePhase>();
        foreach (var inputs in Swarm.RandomInputs(1, ticks, players, hold: 5))
        {
            timeline.Advance(inputs);
            phases.Add(game.Battle.Phase);
        }

        Assert.That(phases, Is.SupersetOf(Enum.GetValues<BattlePhase>().Where(phase => phase <= BattlePhase.DefendingEnd || (players == 1 && phase == BattlePhase.Lost))));
    }

    [Test]
    public void Saving_and_loading_at_any_frame_changes_nothing() => Gen.Select(Gen.ULong, Gen.Int[0, 3000], Gen.Int[0, 400]).Check(40, plan =>
    {
        var (seed, first, gap) = plan;
        var (straight, loaded) = (new Marigold(), new Marigold());
        straight.Start(new() { Seed = seed });
        loaded.Start(new() { Seed = seed });
        foreach (var inputs in Swarm.RandomInputs(seed, first + gap + 200))
        {
            if (loaded.Frame == first || loaded.Frame == first + gap)
            {
                var save = SaveFile.Parse(SaveFile.ToBytes(loaded), "a.save");
                save.LoadInto(loaded = new());
            }

            var present = straight.Frame >= first;
            straight.Advance(inputs, present);
            loaded.Advance(inputs, present);
            Assert.That(loaded.Cues.SequenceEqual(straight.Cues) && loaded.DrawList.Quads.SequenceEqual(straight.DrawList.Quads));
        }

        Assert.That(loaded.State.Hash(), Is.EqualTo(straight.State.Hash()));
    });

    [Test]
    public void Any_screen_can_be_paused_or_left_and_leaves_nothing_behind()
    {
        var game = new Marigold();
        game.Start();
        game.Advance(default);
        int[] Counts() => [game.Stage.Count, game.Strings.Count, game.Stage.Points.Count, game.Stage.Physics.Count, game.Stage.Graphics.Count, game.Stage.Tree.Links.Count];
        var (fresh, returns, inputs) = (Counts(), 0, Swarm.RandomInputs(3, 60_000));
        for (var i = 0; i < inputs.Length; i++)
        {
            var before = game.Flow.Screen;
            game.Advance(inputs[i].Player1 | (i % 911 == 0 ? Buttons.Pause : Buttons.None), present: false);
            if (before != Screen.Title && game.Flow.Screen == Screen.Title)
            {
                returns++;
                Assert.That(Counts(), Is.EqualTo(fresh), $"frame {game.Frame}");
            }
        }

        Assert.That(returns, Is.GreaterThan(5));
    }

    [Test]
    public void A_tick_with_no_transition_allocates_nothing([Values] Ending ending)
    {
        var replay = Replay.Read(GoldenTests.PathOf(ending));
        var game = new Marigold();
        var snapshot = new Snapshot();
        var (quiet, faults) = (0, new List<int>());

        // The first pass grows the pools and the draw list to their full size.
        for (var pass = 0; pass < 2; pass++)
        {
            replay.Start(game);
            (quiet, faults) = (0, []);
            foreach (var inputs in replay.Inputs)
            {
                var (transitions, before) = (Transitions(game), GC.GetAllocatedBytesForCurrentThread());
                game.Advance(inputs);
                game.State.Save(snapshot);
                game.State.Restore(snapshot);
                var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                quiet += Transitions(game) == transitions ? 1 : 0;
                faults.AddRange(Transitions(game) == transitions && allocated > 0 ? [game.Frame] : []);
            }
        }

        Assert.That(faults, Is.Empty);
        Assert.That(quiet, Is.GreaterThan(replay.LastFrame * 0.9));
    }

    [Test]
    public void Each_wave_hurts_a_soul_that_stands_still_and_then_ends([Values("tickets", "aisle", "shush", "beams", "sparks", "ovation")] string wave)
    {
        var hurt = Enumerable.Range(0, 8).Count(seed =>
        {
            var game = new Marigold();
            game.Start(new StartConditions { Seed = (ulong)seed }.With(Rpg.EncounterOption, "house").With(Rpg.WaveOption, wave));
            var wasHit = false;
            while (!game.IsOver)
            {
                Assert.That(game.Frame, Is.LessThan(500));
                game.Advance(default, present: false);
                wasHit |= game.Battle.Dodging.Soul is { Exists: true, Soul.IsInvulnerable: true };
            }

            return wasHit;
        });

        Assert.That(hurt, Is.Positive);
    }

    private static long Transitions(Simulation game) => game.Machines.Sum(machine => machine.Firings);
}
