using Reprise.Frontend.Theatre.Waves;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Enemies;

/// <summary>Comedy or Tragedy. Each is sick of their own face, and longs for what the other gets.</summary>
internal sealed class Mask : Trouper
{
    private readonly Bouquets bouquets;
    private readonly string[] treats;
    private readonly string snub;
    private readonly string thanks;

    private Mask(Rpg game, Bouquets bouquets, string name, string[] treats, string snub, string thanks)
        : base(game, name)
    {
        this.bouquets = bouquets;
        (this.treats, this.snub, this.thanks) = (treats, snub, thanks);
        (MaxHealth, Attack, Money, SparePoints) = (300, 6, 25, 10);
        Acts =
        [
            new("Joke", "Stop her if they've heard it", (_, self) => Tell(self, isWelcome: name == "tragedy")),
            new("Sob story", "All of it true", (_, self) => Tell(self, isWelcome: name == "comedy")),
        ];
    }

    public static Mask Comedy(Rpg game, Bouquets bouquets) => new(
        game,
        bouquets,
        "comedy",
        [
            "* Wren describes her career.[wait:8]\n* Comedy's grin slips, gratefully.",
            "* Wren gets to the part where her mother came to watch.[wait:8] He bawls.",
        ],
        snub: "* Wren tells the one about the bishop.[wait:8]\n* He laughs. He has to. It hurts.",
        thanks: "Oh, that's awful. Thank you. Thank you.")
    {
        Title = "Comedy",
        Description = "Would give anything for a good cry.",
        Waves = [new Pies(game), new Laughter(game)],
        Lines = ["Ha ha! Help. Ha!", "My cheeks! Ha ha! The ache!", "Timing!"],
        Remarks = ["* Comedy is smiling. His eyes are not.", "* There is custard in the air."],
    };

    public static Mask Tragedy(Rpg game, Bouquets bouquets) => new(
        game,
        bouquets,
        "tragedy",
        [
            "* Wren tells the one about the bishop.[wait:8]\n* Tragedy's lip trembles the wrong way.",
            "* Wren does the bishop's walk.[wait:8]\n* Tragedy honks like a goose.",
        ],
        snub: "* Wren describes her career.[wait:8]\n* Tragedy has heard it. She was there.",
        thanks: "And he was holding the LADLE!")
    {
        Title = "Tragedy",
        Description = "Nobody has ever told her a joke, in case it was a bad time.",
        Waves = [new Tears(game), new Daggers(game)],
        Lines = ["Woe. And so on.", "Everybody dies. I peeked.", "Alas. Also alack."],
        Remarks = ["* Tragedy wonders what is so funny. She really does.", "* The floor is getting damp."],
    };

    public override string? Speech(StageObject self, int line) => line switch
    {
        0 when CanSpare(self) => thanks,
        _ when !HasTheFloor(self) => null,
        0 when bouquets.IsDue => "Flowers! Catch all three, or it's curtains.",
        _ => base.Speech(self, line),
    };

    public override string? Remark(StageObject self) => CanSpare(self) ? $"* {Title} has changed faces, and can be [color:yellow]spared[color]." : base.Remark(self);

    public override Wave? SelectWave(StageObject self)
    {
        if (!HasTheFloor(self))
        {
            return null;
        }

        return bouquets.IsDue ? bouquets : Waves[(Battle.Turn - 1) / Battle.Enemies.Count % Waves.Count];
    }

    // They play in repertory, a turn each.
    private bool HasTheFloor(StageObject self) => (Battle.Turn - 1) % Battle.Enemies.Count == Battle.Enemies.IndexOf(self);

    private void Tell(StageObject self, bool isWelcome)
    {
        Game.Dialogue.Say(isWelcome ? treats[self.Enemy.Mercy < 50 ? 0 : 1] : snub);
        if (isWelcome)
        {
            AddMercy(self, 50);
        }
        else
        {
            Tire(self);
        }
    }
}
