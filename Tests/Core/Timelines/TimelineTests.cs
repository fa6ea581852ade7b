using CsCheck;
using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Timelines;

public class TimelineTests
{
    [Test]
    public void Any_mix_of_seeks_corrections_and_branches_equals_straight_play() =>
        Gen.Select(Gen.Int[1, 4], Gen.Select(Gen.Int[0, 3], Gen.Int[0, 9999], Gen.ULong).Array[25]).Check(40, plan =>
        {
            var (players, steps) = plan;
            var timeline = new Timeline(Swarm.After([], players: players), new() { CheckpointInterval = 7, MemoryBudget = 12_000, SyncTestDepth = players % 2 * 3 });
            var log = new List<Inputs>();
            foreach (var (action, number, seed) in steps)
            {
                if (action == 0)
                {
                    timeline.Seek(number % (log.Count + 1));
                }
                else if (action == 1 && log.Count > 0)
                {
                    var (frame, player, buttons) = (number % log.Count, number % players, (Buttons)(seed & 0x7F));
                    timeline.Correct(frame, player, buttons);
                    log[frame] = log[frame].With(player, buttons);
                    continue;
                }
                else
                {
                    var more = Swarm.RandomInputs(seed, 1 + (number % 40), players);
                    log = [.. log.Take(timeline.Frame), .. more];
                    Array.ForEach(more, timeline.Advance);
                }

                Assert.That(timeline.Simulation.State.Hash(), Is.EqualTo(Swarm.After(log.Take(timeline.Frame), players: players).State.Hash()));
            }
        });

    [Test]
    public void Checkpoints_stay_within_the_budget_and_evenly_spread()
    {
        var game = new Counted();
        game.Start();
        var timeline = new Timeline(game, new() { MemoryBudget = 50_000 });
        foreach (var inputs in Swarm.RandomInputs(1, 60_000))
        {
            timeline.Advance(inputs);
            Assert.That(timeline.CheckpointBytes <= 50_000);
        }

        var longest = Enumerable.Range(0, 200).Max(i =>
        {
            game.Ticks = 0;
            timeline.Seek(i * 7919 % 60_000);
            return game.Ticks;
        });
        Assert.That(longest, Is.InRange(61, 3000));
    }

    [Test]
    public void Many_corrections_cost_one_rollback()
    {
        var game = new Counted();
        game.Start();
        var timeline = new Timeline(game);
        Array.ForEach(new Inputs[100], timeline.Advance);
        game.Ticks = 0;
        timeline.Correct(97, 0, Buttons.Up);
        timeline.Correct(95, 0, Buttons.Up);
        timeline.Correct(20, 0, Buttons.None);
        timeline.Resimulate();

        Assert.That((game.Ticks, timeline.Frame), Is.EqualTo((5, 100)));
    }

    [Test]
    public void The_sync_test_names_the_frame_and_the_field_of_a_hidden_value()
    {
        var game = new Leaky();
        game.Start();
        var timeline = new Timeline(game, new() { SyncTestDepth = 8 });

        var desync = Assert.Throws<DesyncException>(() => Array.ForEach(new Inputs[100], timeline.Advance))!;
        Assert.That(desync.Frame, Is.EqualTo(40));
        Assert.That(desync.Message, Does.Contain("frame 40").And.Contain("Hive.Wind: 1 != 2"));
    }

    [Test]
    public void The_sync_test_catches_a_tick_that_depends_on_being_seen()
    {
        var game = new Vain();
        game.Start();

        Assert.That(() => new Timeline(game, new() { SyncTestDepth = 1 }).Advance(default), Throws.TypeOf<DesyncException>());
    }

    [Test]
    public void The_sync_test_gives_each_cue_once()
    {
        var inputs = Swarm.RandomInputs(3, 300);
        List<CueEvent> Heard(int depth)
        {
            var timeline = new Timeline(Swarm.After([]), new() { SyncTestDepth = depth });
            return [.. inputs.SelectMany(frame =>
            {
                timeline.Advance(frame);
                return timeline.Cues.ToArray();
            })];
        }

        Assert.That(Heard(8), Is.EqualTo(Heard(0)).And.Not.Empty);
    }

    [Test]
    public void A_rollback_keeps_cues_that_still_happen_and_cancels_those_that_do_not()
    {
        var timeline = new Timeline(Swarm.After([]));
        timeline.Advance(default);
        timeline.Advance(Buttons.Confirm);
        var heard = timeline.Cues[0];
        Array.ForEach(new Inputs[4], timeline.Advance);
        CueEvent[] After(params (int Frame, Buttons Buttons)[] corrections)
        {
            Array.ForEach(corrections, correction => timeline.Correct(correction.Frame, 0, correction.Buttons));
            timeline.Resimulate();
            return timeline.Cues.ToArray();
        }

        Assert.That(After((0, Buttons.Up)), Is.Empty, "the same cue");
        Assert.That(After((1, Buttons.None), (3, Buttons.Confirm)), Is.Empty, "the cue, two frames later");
        Assert.That(After((3, Buttons.None)).Select(cue => (cue.Id, cue.IsCancelled)), Is.EqualTo(new[] { (heard.Id, true) }));
        Assert.That(After((4, Buttons.Confirm)).Select(cue => (cue.Frame, cue.IsCancelled)), Is.EqualTo(new[] { (5, false) }));
    }

    private sealed class Counted : Swarm
    {
        public int Ticks { get; set; }

        protected override void Tick(Inputs inputs)
        {
            Ticks++;
            base.Tick(inputs);
        }
    }

    private sealed class Leaky : Swarm
    {
        private int gusts;

        protected override void Tick(Inputs inputs) => Hive.Value.Wind = Frame == 40 ? ++gusts : 0;
    }

    private sealed class Vain : Swarm
    {
        protected override void Tick(Inputs inputs) => Hive.Value.Wind = IsPresenting ? 1 : 0;
    }
}
