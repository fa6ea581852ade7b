using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Frontend.Wreckers.Rules;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Wreckers;

/// <summary>Three players on each kind of berth. CI runs this in Debug and without intrinsics too.</summary>
public sealed class WreckersGoldenTests
{
    public static readonly string Golden = Checkout.PathOf("Replays/Golden/Wreckers/match.replay");

    [Test]
    public void The_golden_replay_keeps_its_hashes_and_its_score()
    {
        // A released replay is never recorded again.
        if (Checkout.IsRegenerating && !File.Exists(Golden))
        {
            Record();
        }

        var (replay, game) = (Replay.Read(Golden), new WharfWreckers());
        var timeline = replay.Open(game);
        foreach (var check in replay.Checks)
        {
            while (game.Frame < check.Frame)
            {
                timeline.Step();
            }

            Assert.That(
                (game.State.Hash(), game.Digest()), Is.EqualTo((check.StateHash, check.Digest)),
                $"Frame {check.Frame}");
        }

        var crews = Enumerable.Range(0, 3).Select(seat => game.Crews[seat]).ToList();
        Assert.That(
            (game.Berth, game.Phase,
                crews.Sum(crew => crew.Wins)), Is.EqualTo((Berth.Seesaws, Phase.Playing,
                    1)), "One round is won, and one drawn");
        Assert.That(crews.Sum(crew => crew.Crates), Is.LessThan(50));
    }

    private static void Record()
    {
        var game = new WharfWreckers();
        game.Start(new() { Players = 3, Seed = 1 });
        var random = new Rng(1);
        var plans = new Plan[game.Players];
        var pads = new Pad[game.Players];
        Directory.CreateDirectory(Path.GetDirectoryName(Golden)!);
        using var file = File.Create(Golden);
        using var writer = new ReplayWriter(file, game);
        while (game.Round < 2 || game.PhaseTicks < 600)
        {
            for (var seat = 0; seat < pads.Length; seat++)
            {
                var isPlaying = game.Phase == Phase.Playing;
                plans[seat] = isPlaying ? plans[seat] : default;
                pads[seat] = isPlaying
                    ? game.Autopilot.Steer(seat, ref plans[seat], ref random)
                    : new() { Dash = game.Frame == 60 };
            }

            writer.Record(InputFrame.Of<Pad>(pads));
            game.Advance(pads, present: false);
        }

        writer.Finish();
    }
}
