using CsCheck;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Files;

public class ReplayTests
{
    [Test]
    public void A_replay_gives_back_its_inputs_and_its_checks_hold() => Gen.Select(Gen.ULong, Gen.Int[1, 4], Gen.Int[0, 400], Gen.Int[0, 1]).Check(60, plan =>
    {
        var (seed, players, frames, fromSave) = plan;
        var inputs = Swarm.RandomInputs(seed, frames, players, allowed: (Buttons)uint.MaxValue & ~(Buttons)0x7FFF0000);
        var game = Swarm.After(Swarm.RandomInputs(1, fromSave * 50, players), seed, players);
        var replay = Replay.Parse(Recording.Of(game, inputs), "a.replay");
        var timeline = replay.Open(new Swarm());

        Assert.That(replay.Inputs, Is.EqualTo(inputs));
        Assert.That((replay.FirstFrame, replay.Checks[^1].Frame, replay.IsCutShort), Is.EqualTo((fromSave * 50, game.Frame, false)));
        foreach (var check in replay.Checks.Reverse())
        {
            timeline.Seek(check.Frame);
            Assert.That(new ReplayCheck(timeline.Frame, timeline.Simulation.State.Hash(), timeline.Simulation.Digest()), Is.EqualTo(check));
        }
    });

    [Test]
    public void Start_options_are_kept()
    {
        var game = new Swarm();
        game.Start(new StartConditions { Seed = ulong.MaxValue }.With("map", "foyer é").With("blank", ""));
        var conditions = Replay.Parse(Recording.Of(game, []), "a").Origin.Conditions;

        Assert.That(conditions.Options, Is.EqualTo(game.Conditions.Options));
        Assert.That(conditions.Seed, Is.EqualTo(ulong.MaxValue));
    }

    [Test]
    public void A_replay_cut_at_any_byte_keeps_its_whole_records_and_says_so()
    {
        var inputs = Swarm.RandomInputs(5, 500);
        var bytes = Recording.Of(Swarm.After([]), inputs);
        var start = Recording.Of(Swarm.After([]), [], finish: false).Length;
        var lengths = new SortedSet<int>();
        for (var length = start; length < bytes.Length; length++)
        {
            var replay = Replay.Parse(bytes.AsMemory(0, length), "cut");
            Assert.That(replay.IsCutShort && replay.Inputs.SequenceEqual(inputs.Take(replay.LastFrame)));
            lengths.Add(replay.LastFrame);
        }

        Assert.That(lengths, Is.EqualTo(new[] { 0, 120, 240, 360, 480 }));
        Assert.That(() => Replay.Parse(bytes.AsMemory(0, start - 1), "cut"), Throws.TypeOf<FileFaultException>().With.Message.Contains("cut short"));
    }

    [Test]
    public void A_run_that_breaks_off_keeps_its_last_inputs()
    {
        var replay = Replay.Parse(Recording.Of(Swarm.After([]), new Inputs[130], finish: false), "crash");

        Assert.That((replay.LastFrame, replay.Checks[^1].Frame, replay.IsCutShort), Is.EqualTo((130, 120, true)));
    }

    [Test]
    public void A_replay_can_be_read_while_it_is_written()
    {
        using var scratch = new Scratch();
        var game = Swarm.After([]);
        using var writer = ReplayWriter.Create(scratch.PathOf("new/live.replay"), game);
        for (var frame = 0; frame < 250; frame++)
        {
            writer.Record(default);
            game.Advance(default);
        }

        Assert.That(Replay.Read(scratch.PathOf("new/live.replay")).LastFrame, Is.EqualTo(240));
    }

    [Test]
    public void An_hour_with_ten_changes_of_input_a_second_takes_under_200_KB() =>
        Assert.That(Recording.Of(Swarm.After([]), Swarm.RandomInputs(1, 216_000, hold: 6)), Has.Length.LessThan(200_000));

    [Test]
    public void Recording_out_of_step_is_refused()
    {
        using var writer = new ReplayWriter(new MemoryStream(), Swarm.After([]));
        writer.Record(default);

        Assert.That(() => writer.Record(default), Throws.InvalidOperationException);
    }
}
