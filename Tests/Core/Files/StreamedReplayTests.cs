using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Replays.Verifying;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Files;

/// <summary>A replay that stays on the disk must read as one in memory does.</summary>
internal sealed class StreamedReplayTests
{
    private const int Frames = 30_000;

    private static readonly Inputs[] Played = Swarm.RandomInputs(1, Frames, hold: 1, allowed: (Buttons)0x6F);
    private static readonly Lazy<(byte[] Bytes, List<ReplayCheck> Checks)> Recorded = new(Record);

    [Test]
    public void Its_inputs_and_checks_are_those_that_were_recorded_in_any_order([Values] bool isStreamed)
    {
        using var scratch = new Scratch();
        var path = Write(scratch, Recorded.Value.Bytes);
        var checks = Recorded.Value.Checks;

        var replay = isStreamed ? Replay.TryStream(path)! : Replay.Read(path);

        Assert.That(replay.Inputs.SequenceEqual(Played));
        Assert.That(replay.Checks, Is.EqualTo(checks));
        var random = new Rng(2);
        for (var i = 0; i < 300; i++)
        {
            var tick = random.Next(Frames);
            var check = random.Next(checks.Count);
            Assert.That((replay.InputFrames[tick].ToInputs(), replay.Checks[check]), Is.EqualTo((Played[tick], checks[check])));
        }
    }

    [Test]
    public void Damage_and_a_cut_are_reported_as_they_are_in_memory([Values(65_540, 66_000)] int place, [Values] bool isCut)
    {
        using var scratch = new Scratch();
        var bytes = Recorded.Value.Bytes[..(isCut ? place : ^0)];
        bytes[^(isCut ? 1 : place)] ^= (byte)(isCut ? 0 : 1);
        var path = Write(scratch, bytes);
        static string Outcome(Func<Replay> read)
        {
            try
            {
                var replay = read();
                return $"{replay.LastFrame} {replay.IsCutShort} {replay.Checks[^1]} {replay.Inputs.Count()}";
            }
            catch (FileFaultException error)
            {
                return error.Message;
            }
        }

        var streamed = Outcome(() => Replay.TryStream(path)!);

        Assert.That(streamed, Is.EqualTo(Outcome(() => Replay.Read(path))).And.Contain(isCut ? "True" : "is damaged"));
    }

    [Test]
    public void A_file_that_changes_while_it_is_verified_is_unreadable_and_no_crash([Values] bool isDeleted)
    {
        using var scratch = new Scratch();
        var path = Write(scratch, Recorded.Value.Bytes);
        Action change = isDeleted ? () => File.Delete(path) : () => File.WriteAllBytes(path, new byte[50_000]);

        var verdict = new Verifier(() => new Meddler(change)).Verify(path);

        Assert.That(verdict.Kind, Is.EqualTo(VerdictKind.Unreadable));
        Assert.That(verdict.ToString(), Does.Contain(isDeleted ? "no such file" : "was changed while it was being read"));
    }

    [Test]
    public void A_replay_that_was_read_needs_neither_its_file_nor_its_bytes()
    {
        using var scratch = new Scratch();
        var bytes = Recorded.Value.Bytes.ToArray();
        var path = Write(scratch, bytes);
        Replay[] both = [Replay.Read(path), Replay.Parse(bytes, "bytes")];

        File.Delete(path);
        Array.Clear(bytes);

        Assert.That(both.Select(replay => replay.Inputs.SequenceEqual(Played)), Is.All.True);
    }

    private static string Write(Scratch scratch, byte[] bytes)
    {
        var path = scratch.PathOf("long.replay");
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private static (byte[] Bytes, List<ReplayCheck> Checks) Record()
    {
        var game = new Meddler(() => { });
        game.Start();
        var bytes = new MemoryStream();
        using var writer = new ReplayWriter(bytes, game);
        var checks = new List<ReplayCheck> { ReplayCheck.Of(game) };
        var pending = 0;
        foreach (var inputs in Played)
        {
            if (pending == ReplayWriter.ChunkFrames(game))
            {
                checks.Add(ReplayCheck.Of(game));
                pending = 0;
            }

            writer.Record(inputs);
            game.Advance(inputs);
            pending++;

            // This leaves chunks that are short and have no check.
            if (game.Frame % 777 == 0)
            {
                writer.Flush();
                pending = 0;
            }
        }

        writer.Finish();
        return (bytes.ToArray(), [.. checks, ReplayCheck.Of(game)]);
    }

    private sealed class Meddler(Action change) : Swarm
    {
        protected override void Tick(Inputs inputs)
        {
            base.Tick(inputs);
            if (Frame == 10)
            {
                change();
            }
        }
    }
}
