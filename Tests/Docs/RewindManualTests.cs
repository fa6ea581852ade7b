using Reprise.Core;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Samples;
using Reprise.Tests.Game;
using Reprise.Tests.Game.Battles;
using Reprise.Tests.Mods;
using Reprise.Tests.Support;

namespace Reprise.Tests.Docs;

public class RewindManualTests
{
    [Test]
    public void The_grain_falls_on_while_tension_is_spent()
    {
        var game = new Rehearsal();
        var post = new Enemy(game, "Post", "post") { MaxHealth = 10, Waves = [new Hourglass(game)] };
        game.Heroes.Add(new(game, "hero", "post") { MaxHealth = 10 });
        _ = new Encounter(game, "bout") { Enemies = [(post, new(540, 200))] };
        game.Begin("bout", "hourglass").Until(BattlePhase.Defending).Battle.Tension = 30;

        var height = HeightOfBullet(game.Run(60));
        game.Run(30, Buttons.Back);

        Assert.That((game.Battle.Tension.Round(), HeightOfBullet(game) - height), Is.EqualTo((20, 30)));
    }

    [Test]
    public void The_third_rewind_is_interrupted()
    {
        using var mod = new ModFolder();
        mod.Write("scripts/battle/waves/hourglass.lua", File.ReadAllText(Checkout.PathOf("Docs/Samples/hourglass.lua")));
        var conditions = new StartConditions().With("encounter", "keeper").With("wave", "hourglass");

        var game = mod.Play(conditions, 120, game => game.Frame >= 70 && game.Frame % 20 >= 10 ? Buttons.Back : Buttons.None);

        Assert.That((game.Rollback.Rewind.FramesInWave, game.Rollback.Feedback.Reason.ToString()), Is.EqualTo((21, "Twice is enough.")));
    }

    private static int HeightOfBullet(Rpg game)
    {
        foreach (var child in game.Battle.Root.Children)
        {
            if (child.Behaviour is Bullet)
            {
                return child.Position.Y.Round();
            }
        }

        throw new InvalidOperationException("There is no bullet.");
    }
}
