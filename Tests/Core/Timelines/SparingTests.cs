using CsCheck;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Netplay;
using Reprise.Core.Numerics;
using Reprise.Core.Story;
using Reprise.Core.Timelines;
using Reprise.Tests.Core.Input;
using Reprise.Tests.Core.Netplay;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Timelines;

/// <summary>
/// What spares time and memory must give the same bytes as the plain way: skipped checkpoints, and packed logs.
/// </summary>
internal sealed class SparingTests
{
    // Enough state for a run of rollbacks to skip checkpoints.
    private const int Ballast = 5000;

    [Test]
    public void Runs_of_rollbacks_rests_and_seeks_all_give_the_states_of_straight_play() => Gen.ULong.Check(20, seed =>
    {
        var random = new Rng(seed);
        var timeline = new Timeline(Started());
        var previous = new Chase(Ballast);
        var isBusy = true;
        while (timeline.Frame < 150)
        {
            isBusy ^= random.Next(15) == 0;
            if (isBusy && timeline.Frame > 12)
            {
                timeline.Correct(timeline.Frame - random.Between(1, 12), 0, (Buttons)random.Next(128));
            }

            if (random.Next(30) == 0)
            {
                timeline.Seek(Math.Max(0, timeline.Frame - random.Next(10)));
            }

            timeline.Advance((Buttons)random.Next(128));
            if (timeline.Frame % 25 == 0)
            {
                timeline.Correct(timeline.Frame - 5, 0, (Buttons)random.Next(128));
                timeline.CopyPreviousFrameTo(previous);
                timeline.Resimulate();
                timeline.CopyPreviousFrameTo(previous);
                var straight = Started();
                Array.ForEach(timeline.Log.ToArray()[..^1], inputs => straight.Advance(inputs));
                Assert.That(previous.State.Hash(), Is.EqualTo(straight.State.Hash()));
                straight.Advance(timeline.Log[timeline.Frame - 1]);
                Assert.That(timeline.Simulation.State.Hash(), Is.EqualTo(straight.State.Hash()));
            }
        }
    });

    [Test]
    public void A_run_of_rollbacks_skips_checkpoints_and_runs_no_more_ticks()
    {
        var timeline = new Timeline(Started());
        while (timeline.Frame < 30)
        {
            if (timeline.Frame >= 8)
            {
                timeline.Correct(timeline.Frame - 8, 0, Buttons.Right);
            }

            timeline.Advance(Buttons.None);
        }

        Assert.That(
            Enumerable.Range(22, 9).Where(frame => timeline.Checkpoints.AtOrBefore(frame).Frame == frame),
            Is.EqualTo([22]));
        Assert.That(timeline.TicksRun, Is.EqualTo(8 + (22 * 9)));
    }

    [Test]
    public void Peers_that_skip_checkpoints_agree_though_the_rollbacks_come_and_go_and_a_prediction_throws(
        [Range(1, 3)] int seed)
    {
        // Nobody holds Skip at such a frame, but a prediction does.
        static Chase Heavy() =>
            new(Ballast) { Meddle = game => _ = game.Frame % 50 == 21 && game.Held(1).HasFlag(Buttons.Skip) ? throw new SimulationException("predicted") : 0 };
        var table = new Table(3, new() { LastFrame = 400, InputDelay = 0 }, seed: (ulong)seed, newGame: Heavy);
        table.Join(Table.Line(100, 0.1));
        table.Join(Table.Line(40, 0.1));
        foreach (var (seat, one) in table.All.Index())
        {
            one.Script = frame =>
                frame % 50 >= 30 ? Buttons.None : (Buttons)((frame + seat) % 16) | (frame % 50 < 18 ? Buttons.Skip : 0);
        }

        table.RunToEnd();

        table.AssertAgreement();
        Assert.That(table.All.Select(one => one.Reason), Is.All.EqualTo(EndReason.Finished));
    }

    [Test]
    public void A_limit_on_checkpoints_changes_no_frame_s_hash() => Gen.ULong.Check(20, seed =>
    {
        var random = new Rng(seed);
        var options = new TimelineOptions { RecentFrames = 40 };
        Timeline[] both = [new(Started(), options), new(Started(), options)];
        var recent = both[1].Checkpoints.Recent;
        for (var frame = 0; frame < 120; frame++)
        {
            recent.Limit = frame < 20 ? int.MaxValue : random.Between(3, 8);
            var depth = frame > 30 && random.Next(3) > 0 ? random.Between(1, 30) : 0;
            var held = (Buttons)random.Next(128);
            var asked = Math.Max(0, frame - random.Next(30));
            foreach (var timeline in both)
            {
                if (depth > 0)
                {
                    timeline.Correct(frame - depth, 0, held);
                }

                timeline.Advance(held);
                timeline.RequestHashes(asked, asked);
                timeline.Resimulate();
            }

            Assert.That(both[1].HashOf(asked), Is.EqualTo(both[0].HashOf(asked)));
            Assert.That(both[1].Simulation.State.Hash(), Is.EqualTo(both[0].Simulation.State.Hash()));
        }

        var kept = Enumerable.Range(0, 121).Count(frame => recent.AtOrBefore(frame)?.Frame == frame);
        Assert.That(kept, Is.InRange(1, 8));
    });

    [Test]
    public void Peers_with_too_large_a_state_to_keep_each_unconfirmed_frame_agree()
    {
        // A state of 8 MB gets nine checkpoints, and this guest has about twice as many frames to confirm.
        var table = new Table(2, new() { LastFrame = 130, InputDelay = 0 }, newGame: () => new Chase(1_000_000));
        table.Join(Table.Line(300, 0.05));

        table.RunToEnd();

        var host = table.Host.Replay;
        Assert.That(table.All.Select(one => one.Reason), Is.All.EqualTo(EndReason.Finished));
        Assert.That(table.All[1].Replay.Checks[^1], Is.EqualTo(host.Checks[^1]));
        Assert.That(Table.PlayOffline(host, new Chase(1_000_000))[130], Is.EqualTo(table.All[1].Simulation.State.Hash()));
    }

    [Test]
    public void A_desync_in_a_large_state_is_still_named()
    {
        const int Large = 140_000;
        var table = new Table(2, game: new(Large));
        var guest = table.Join(
            Table.Line(300), game: new(Large) { Meddle = game => game.Runners[0].Scratch = game.Frame == 700 ? 5 : 0 });

        table.RunUntil(() => guest.Session.Phase == NetPhase.Ended);

        Assert.That(
            guest.Session.Ending!.Message,
            Is.EqualTo("Desync at frame 700 (host != player 2): Runners[0].Scratch: 0 != 5"));
    }

    [Test]
    public void A_long_log_gives_back_what_it_was_given_after_corrections_and_a_cut()
    {
        var random = new Rng(1);
        var expected = Thumbs.Play(2, 9000);
        var log = new InputLog(InputSchema.Of<Pad>(), firstFrame: 0);
        expected.ForEach(log.Append);
        for (var change = 0; change < 30; change++)
        {
            var frame = random.Next(expected.Count);
            expected[frame] = change % 2 == 0
                ? default
                : expected[frame].With(2, new Pad { Fire = true }).WithSeat(1, isTaken: false);
            log.Replace(frame, expected[frame]);
        }

        Assert.That(log.InputFrames.SequenceEqual(expected));
        log.CutAt(1500);
        expected = [.. expected[..1500], .. new InputFrame[3000], .. expected[..6000]];
        expected[1500..].ForEach(log.Append);
        Assert.That(log.InputFrames.SequenceEqual(expected));
    }

    [Test]
    public void A_replay_is_a_list_that_can_be_read_in_any_order()
    {
        var expected = Thumbs.Play(1, 500);
        var game = new Arena();
        game.Start();
        using var bytes = new MemoryStream();
        using var writer = new ReplayWriter(bytes, game);
        foreach (var inputs in expected)
        {
            writer.Record(inputs);
            game.Advance(inputs);
        }

        writer.Flush();
        writer.Finish();
        var frames = Replay.Parse(bytes.ToArray(), "replay").InputFrames;
        int[] order = [499, 0, 119, 120, 480, 479, 240];

        Assert.That(order.Select(index => frames[index]), Is.EqualTo(order.Select(index => expected[index])));
        Assert.That(() => frames[500], Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void The_story_s_past_finds_every_moment_after_packing_it_and_no_other()
    {
        var random = new Rng(1);
        var store = new HashStore<Moment>(pageLength: 16);
        var added = new List<(ulong Id, Moment Moment)>();
        for (var i = 0; i < 500; i++)
        {
            var parent = added.Count == 0 ? 0 : added[random.Next(5) == 0 ? random.Next(added.Count) : ^1].Id;
            var moment = new Moment
            {
                Parent = parent,
                Ticks = random.Between(1, 3),
                Inputs = (Buttons)random.Next(4),
                IsStop = i % 9 == 0,
            };
            added.Add((store.Add(moment), moment));
        }

        foreach (var (id, moment) in added.OrderBy(_ => random.NextBits()))
        {
            Assert.That(
                (store[id], store.Add(moment), store.Contains(id ^ (1UL << 40))), Is.EqualTo((moment, id, false)));
        }
    }

    private static Chase Started()
    {
        var game = new Chase(Ballast);
        game.Start();
        return game;
    }
}
