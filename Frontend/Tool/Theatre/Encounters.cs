using Reprise.Frontend.Theatre.Enemies;
using Reprise.Game;
using Reprise.Game.Battles;

namespace Reprise.Frontend.Theatre;

/// <summary>The four battles, in the order of the night. <c>--encounter</c> takes their names.</summary>
internal sealed class Encounters(Rpg game, Goods goods)
{
    public Encounter House { get; } = new(game, "house")
    {
        Enemies = [(new Usher(game), new(520, 176)), (new Limelight(game), new(556, 296))],
        Opening = "* The Usher bars the way.[wait:6]\n* Limelight wants it known that she was here first.",
        Music = "battle",
        Backdrop = "backdrops/stage",
    };

    public Encounter Review { get; } = new(game, "review")
    {
        Enemies = [(new Critic(game, goods.Gin), new(540, 260))],
        Opening = "* The Critic licks his pencil.",
        Music = "battle",
        Backdrop = "backdrops/foyer",
    };

    public Encounter Masks { get; } = new(game, "masks")
    {
        Enemies = [(Mask.Comedy(game), new(526, 170)), (Mask.Tragedy(game), new(560, 290))],
        Opening = "* Comedy and Tragedy face you.[wait:6]\n* It is all that they can do.",
        Music = "battle",
        Backdrop = "backdrops/wardrobe",
    };

    public Encounter Deadline { get; } = new(game, "deadline")
    {
        Enemies = [(new Author(game), new(548, 280))],
        Opening = "* FIRST DRAFT.[wait:6]\n* The Author winds in a clean sheet.",
        Music = "deadline",
        Backdrop = "backdrops/garret",
    };
}
