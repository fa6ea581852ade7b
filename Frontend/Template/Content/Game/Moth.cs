using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Curtain.Raiser;

/// <summary>An enemy that can be fought, or spared once it has been shown the lamp twice.</summary>
public sealed class Moth : Enemy
{
    public Moth(Rpg game)
        : base(game, "moth", "moth")
    {
        Title = "Moth";
        MaxHealth = 200;
        Attack = 3;
        Money = 5;
        Description = "Has eaten most of a curtain. Would like the other.";
        Lines = ["Lamp?", "Is that wool?"];
        Remarks = ["* It smells of dust.", "* The moth eyes your scarf."];
        Waves = [new Dust(game)];
        Acts = [new("Lamp", "Turn it up", TurnUpLamp)];
    }

    private void TurnUpLamp(StageObject hero, StageObject self)
    {
        AddMercy(self, 50);
        Game.Dialogue.Say(CanSpare(self) ? "* The moth is in love. You can [color:yellow]spare[color] it." : "* The moth forgets what it was chewing.");
    }
}
