using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Theatre;
using Reprise.Game.Flow;
using Reprise.Replays.Verifying;
using Reprise.Tests.Support;
using Reprise.Tests.Updates;

namespace Reprise.Tests.Frontend.Theatre;

/// <summary>What the second edition owes to those who played the first.</summary>
internal sealed class EditionTests
{
    private static readonly string Upstairs = Checkout.PathOf("Tests/Fixtures/Released/174b74b/game-upstairs");

    [Test]
    public void A_released_replay_that_goes_back_past_its_save_verifies()
    {
        var verdict = new Verifier(() => new Marigold()).Verify(Upstairs + ".replay");

        Assert.That(verdict.Kind, Is.EqualTo(VerdictKind.Passed), verdict.Reason);
    }

    [Test]
    public void A_released_save_upstairs_keeps_its_past_and_then_finds_the_way_down_to_the_shop_and_up_again()
    {
        var game = new Marigold();
        var run = Playthrough.Resume(game, SaveFile.Read(Upstairs + ".save"));
        Assert.That((run.Report!.IsExact, game.Editions.Current, game.Rollback.CanGoBack), Is.EqualTo((true, 1, true)));

        run.Until(() => game.World.IsPlayerFree, tapped: Buttons.Confirm);
        game.World.GoTo("wardrobe");
        run = Playthrough.Resume(game, SaveFile.Capture(game));
        run.Until(() => game.World.Map!.Name == "foyer", Buttons.Down);
        run.Until(() => game.World.Map!.Name == "wardrobe", Buttons.Up);

        Assert.That((game.Editions.Current, game.Flags.Has("spared critic"), run.Warnings.Count), Is.EqualTo((2, true, 0)));
    }

    [Test]
    public void A_save_of_the_first_edition_goes_on_from_any_scene_and_hands_over()
    {
        var replay = Replay.Read(GoldenTests.PathOf(Ending.Spare));
        var old = new Marigold();
        var game = new Marigold();
        var seen = new HashSet<string?>();
        replay.Start(old);
        foreach (var inputs in replay.Inputs)
        {
            old.Advance(inputs, present: false);
            if (old.Flow.Screen != Screen.Playing || !seen.Add($"{old.World.Map?.Name} {old.Battle.IsActive}"))
            {
                continue;
            }

            var run = Playthrough.Resume(game, SaveFile.Capture(old)).Hold(30);
            Assert.That((run.Report!.IsExact, run.Warnings.Count), Is.EqualTo((true, 0)));
            if (game.World.IsPlayerFree)
            {
                game.World.GoTo("dressing");
                Playthrough.Resume(game, SaveFile.Capture(game)).Hold(40);
                Assert.That((game.Editions.Current, game.World.Map!.Properties.Text("name")), Is.EqualTo((2, "Dressing room")));
            }
        }

        Assert.That(seen, Has.Count.GreaterThan(10));
    }
}
