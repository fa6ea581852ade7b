using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Samples;

namespace Reprise.Tests.Docs;

public sealed class PhysicsManualTests
{
    [Test]
    public void A_bowled_ball_scores_under_the_sync_test()
    {
        var game = new Skittles();
        game.Start();
        var timeline = new Timeline(game, new() { SyncTestDepth = 8 });
        while (game.Frame < 300)
        {
            timeline.Advance(game.Frame == 60 ? Buttons.Confirm : Buttons.None);
        }

        var score = game.State.Describe(game.State.Save()).Single(field => field.Path == "Score").Value;
        Assert.That(score, Is.AnyOf("20", "30", "40", "50"));
    }

    [Test]
    public void The_runner_climbs_the_slope_and_drops_through_the_platform()
    {
        var game = new Runner();
        game.Start();
        Assert.That((double)game.Clearance(), Is.EqualTo(2).Within(0.001));
        Hold(game, Buttons.Right, 68);
        Assert.That(((double)game.Feet.X, (double)game.Feet.Y), Is.EqualTo((5.03, 0.0)).Within(0.02));
        Hold(game, Buttons.Down, 30);
        Assert.That((double)game.Feet.Y, Is.GreaterThan(2));
    }

    private static void Hold(Simulation game, Buttons buttons, int ticks)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            game.Advance(buttons);
        }
    }
}
