using Reprise.Core.Files;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Screens;
using Reprise.Frontend.Theatre;
using Reprise.Game.Battles;
using Reprise.Tests.Support;

namespace Reprise.Tests.Game.Staging;

public class ColliderOutlineTests
{
    [Test]
    public void The_maps_colliders_are_not_drawn_over_a_battle()
    {
        var game = new Marigold();
        var timeline = Replay.Read(Checkout.PathOf("Replays/Golden/defeat.replay")).Open(game);
        var adapter = new RpgAdapter(game);
        int OutlinesWhen(Func<bool> condition)
        {
            while (!condition())
            {
                timeline.Step();
            }

            var overlay = new Overlay(adapter);
            overlay.Clear();
            adapter.DrawColliders(overlay.Canvas);
            return overlay.Picture.Quads.Length;
        }

        Assert.That(OutlinesWhen(() => game.World.Map?.Name == "stage"), Is.Positive);
        Assert.That(OutlinesWhen(() => game.Battle.Phase == BattlePhase.ActionSelect), Is.Zero);
        Assert.That(game.World.Root.IsOnStage);
        Assert.That(OutlinesWhen(() => game.Battle.Phase == BattlePhase.Defending), Is.Positive);
    }
}
