using Reprise.Core.Files;
using Reprise.Frontend.Theatre;
using Reprise.Game.Flow;
using Reprise.Tests.Core.Files;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Theatre;

public class GoldenTests
{
    public static string PathOf(Ending ending) => Checkout.PathOf($"Replays/Golden/{ending.ToString().ToLowerInvariant()}.replay");

    [TestCase(Ending.Win, Screen.Title, 2, 0)]
    [TestCase(Ending.Spare, Screen.Title, 0, 2)]
    [TestCase(Ending.Defeat, Screen.GameOver, 0, 0)]
    public void A_golden_replay_keeps_its_hashes_and_its_ending(Ending ending, Screen screen, int defeated, int spared)
    {
        if (Checkout.IsRegenerating)
        {
            var player = new Marigold();
            player.Start(new() { Seed = 1 });
            Disk.Write(PathOf(ending), Recording.Of(player, new Understudy(player, ending).Play()));
        }

        var (replay, game) = (Replay.Read(PathOf(ending)), new Marigold());
        var timeline = replay.Open(game, new() { SyncTestDepth = 8 });
        var checks = new List<ReplayCheck>();
        foreach (var check in replay.Checks)
        {
            while (game.Frame < check.Frame)
            {
                timeline.Step();
            }

            checks.Add(new(game.Frame, game.State.Hash(), game.Digest()));
        }

        Assert.That(checks, Is.EqualTo(replay.Checks));
        Assert.That((game.Flow.Screen, game.Battle.Defeated, game.Battle.Spared, replay.IsCutShort), Is.EqualTo((screen, defeated, spared, false)));
    }
}
