using Reprise.Frontend.Theatre.Waves;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Enemies;

/// <summary>A spotlight who has lit everyone else for long enough. Flatter her, or turn her down and sing her to sleep.</summary>
internal sealed class Limelight : Trouper
{
    private readonly Sparks ovation;

    public Limelight(Rpg game)
        : base(game, "limelight")
    {
        ovation = new(game, "ovation") { HasRoses = true };
        (Title, MaxHealth, Attack, Money, SparePoints) = ("Limelight", 340, 5, 25, 10);
        Description = "Has been in every scene, and not once in the programme.";
        Waves = [new Beams(game), new Sparks(game, "sparks")];
        Acts =
        [
            new("Pose", "Give her something to light", StrikePose),
            new("Applaud", "Roses may follow", Applaud) { Cost = 24 },
            new("Dim", "Makes her [color:blue]tired[color]", Dim),
        ];
        Lines = ["Darling, you're in my way.", "Is this my good side? They all are.", "Find your mark!", "I have made stars, you know."];
        Remarks = ["* Limelight follows herself round the stage.", "* A moth asks Limelight for an autograph.", "* Something smells of hot paint."];
    }

    public override string? Speech(StageObject self, int line) => line > 0 ? null
        : self.Enemy.WaveOverride == ovation.Id ? "[wave:1]For me?[wave:0] Oh, stop. Don't stop."
        : CanSpare(self) ? "You have been a wonderful audience."
        : self.Enemy.IsTired ? "[speed:0.5]I'm not dim. I'm... intimate."
        : base.Speech(self, line);

    public override string? Remark(StageObject self) => CanSpare(self) ? "* Limelight is glowing. You can [color:yellow]spare[color] her."
        : self.Enemy.IsTired ? "* Limelight is flickering. A [color:blue]lullaby[color] would do it."
        : base.Remark(self);

    private void StrikePose(StageObject hero, StageObject self)
    {
        Game.Dialogue.Say(self.Enemy.Mercy < 35
            ? "* Wren does Grief, from the second act.[wait:8]\n* Limelight makes it look expensive."
            : "* Wren does Sudden Inheritance.[wait:8]\n* Limelight finds her cheekbones.");
        AddMercy(self, 35);
    }

    private void Applaud(StageObject hero, StageObject self)
    {
        Game.PlaySound("applause");
        AddMercy(self, 70);
        self.Enemy.WaveOverride = ovation.Id;
        Game.Dialogue.Say("* Everyone claps for the lighting.[wait:8]\n* The empty seats throw [color:green]roses[color].");
    }

    private void Dim(StageObject hero, StageObject self)
    {
        Tire(self);
        Game.Dialogue.Say("* Wren finds a dial round the back.[wait:8]\n* Limelight yawns in amber.");
    }
}
