using Reprise.Core.Files;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Theatre.Story;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Tests.Core.Files;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Theatre;

public class GoldenTests
{
    public static string PathOf(Ending ending, int edition = 1) =>
        Checkout.PathOf($"Replays/Golden/{ending.ToString().ToLowerInvariant()}{(edition == 1 ? "" : $"-{edition}")}.replay");

    [TestCase(1, Ending.Win, Endings.Revived, 0, "dressing stage house foyer review wardrobe masks flies garret deadline finale")]
    [TestCase(1, Ending.Spare, Endings.Closed, 6, "dressing stage house foyer bar review wardrobe masks flies garret deadline finale street")]
    [TestCase(1, Ending.Defeat, "", 0, "dressing stage house")]
    [TestCase(2, Ending.Win, Endings.Revived, 0, "dressing stage house foyer review studio understage boxoffice wardrobe masks bouquets flies garret deadline ink finale credits")]
    [TestCase(2, Ending.Spare, Endings.Closed, 6, "dressing stage house foyer bar boxoffice understage studio review wardrobe masks bouquets flies garret deadline ink finale street credits")]
    public void A_golden_replay_keeps_its_hashes_and_its_ending(int edition, Ending ending, string written, int spared, string places)
    {
        var path = PathOf(ending, edition);
        var game = new Marigold();
        if (Checkout.IsRegenerating && !File.Exists(path) && edition == game.Editions.Latest)
        {
            var player = new Marigold();
            player.Start(new() { Seed = 1, Players = ending == Ending.Win ? 2 : 1 });
            Disk.Write(path, Recording.Of(player, new Understudy(player, ending).Play()));
        }

        var replay = Replay.Read(path);
        var timeline = replay.Open(game, new() { SyncTestDepth = edition == 1 ? 8 : 3 });
        var (checks, visited, mercies) = (new List<ReplayCheck>(), new List<string?>(), 0);
        game.Labelled += label => visited.Add(label is "bouquets" or "ink" or "credits" ? label : null);
        foreach (var check in replay.Checks)
        {
            while (game.Frame < check.Frame)
            {
                var wasFighting = game.Battle.IsActive;
                timeline.Step();
                visited.Add(game.Battle.IsActive ? game.Battle.Encounter.Name : game.Shopping.IsOpen ? game.Shopping.Shop.Name : game.World.Map?.Name);
                mercies += wasFighting && game.Battle.Phase == BattlePhase.Won ? game.Battle.Spared : 0;
            }

            checks.Add(new(game.Frame, game.State.Hash(), game.Digest()));
        }

        Assert.That(checks.Select(check => check.Digest), Is.EqualTo(replay.Checks.Select(check => check.Digest)));
        GoldenHashes.Check(Path.GetFileNameWithoutExtension(path), checks);
        Assert.That(string.Join(' ', visited.OfType<string>().Distinct()), Is.EqualTo(places));
        Assert.That((game.Flow.Screen, replay.IsCutShort), Is.EqualTo((ending == Ending.Defeat ? Screen.GameOver : Screen.Title, false)));
        Assert.That((game.Persistent.Text("ending") ?? "", mercies), Is.EqualTo((written, spared)));
    }
}
