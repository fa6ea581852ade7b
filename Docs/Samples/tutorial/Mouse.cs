using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace MyGame;

public sealed class Mouse : Enemy
{
    public Mouse(Rpg game)
        : base(game, "mouse", "mouse")
    {
        Title = "Mouse";
        MaxHealth = 120;
        Attack = 2;
        Description = "Was here first.";
        Lines = ["Mine.", "Still mine."];
        Waves = [new Crumbs(game)];
        Acts = [new("Apologise", "Mean it", Apologise)];
    }

    private void Apologise(StageObject hero, StageObject self)
    {
        AddMercy(self, 100);
        Game.Dialogue.Say("* The mouse has heard worse apologies.");
    }
}
