using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre;

/// <summary>The three who are left of the company, their spells, and what is in their pockets.</summary>
internal sealed class Company
{
    private readonly Rpg game;
    private readonly Cast cast;
    private readonly Hero[] heroes;
    private readonly Ability[] pockets;

    public Company(Rpg game, Cast cast, Goods goods)
    {
        (this.game, this.cast) = (game, cast);
        heroes =
        [
            new(game, "wren", "party/wren") { Title = cast.Wren.Name, Color = cast.Wren.Color, MaxHealth = 90, Attack = 10, Defence = 2, CanAct = true },
            new(game, "bram", "party/bram")
            {
                Title = cast.Bram.Name, Color = cast.Bram.Color, MaxHealth = 110, Attack = 13, Defence = 3, Magic = 4,
                Spells = [new("Sandbag", "Drops one from the flies", DropSandbag) { Cost = 40, Target = TargetKind.Enemy }],
            },
            new(game, "pim", "party/pim")
            {
                Title = cast.Pim.Name, Color = cast.Pim.Color, MaxHealth = 70, Attack = 6, Defence = 1, Magic = 9,
                Spells =
                [
                    new("Prompt", "Heals one friend", Prompt) { Cost = 32, Target = TargetKind.Ally },
                    new("Lullaby", "Spares a [color:blue]tired[color] foe", Lullaby) { Cost = 16, Target = TargetKind.Enemy },
                ],
            },
        ];
        pockets = [goods.Toffee, goods.Toffee, goods.ColdTea];
    }

    public void Join(Party party)
    {
        Array.ForEach(heroes, party.Add);
        Array.ForEach(pockets, party.Give);
    }

    private static string TitleOf(StageObject battler) => ((Battler)battler.Behaviour).Title;

    private static void Heal(StageObject hero, int amount) => ((Hero)hero.Behaviour).Heal(hero, amount);

    private void DropSandbag(StageObject bram, StageObject enemy)
    {
        var bag = game.Battle.Root.AddSprite("bullets/sandbag", enemy.Centre - new Vec2(0, 30));
        (bag.Origin, bag.Scale, bag.Physics) = (Anchor.Centre, new(3, 3), new() { Velocity = new(-2, -5), Gravity = 1 });
        bag.FadeOutAndRemove(0.8);
        game.PlaySound("thud");
        game.Dialogue.Say("* Bram lets go of a rope.[wait:8]\n* \"Heads,\" he says, a little late.");
        ((Enemy)enemy.Behaviour).Hurt(enemy, (bram.Member.Attack * 8) + (bram.Member.Magic * 10), cast.Bram.Color);
    }

    private void Prompt(StageObject pim, StageObject friend)
    {
        Heal(friend, pim.Member.Magic * 5);
        game.Dialogue.Say($"* Pim whispers the next line.[wait:6]\n* It all comes back to {TitleOf(friend)}.");
    }

    private void Lullaby(StageObject pim, StageObject enemy)
    {
        var opening = "* Pim reads out the programme notes.[wait:8]\n";
        if (enemy.Enemy.IsTired)
        {
            ((Enemy)enemy.Behaviour).Spare(enemy);
            game.Dialogue.Say($"{opening}* {TitleOf(enemy)} drifts off.");
        }
        else
        {
            game.Dialogue.Say($"{opening}* {TitleOf(enemy)} isn't [color:blue]tired[color] enough.");
        }
    }
}
