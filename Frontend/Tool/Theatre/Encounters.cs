using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre.Enemies;
using Reprise.Frontend.Theatre.Waves;
using Reprise.Game;
using Reprise.Game.Battles;

namespace Reprise.Frontend.Theatre;

/// <summary>The four battles, in the order of the night. <c>--encounter</c> takes their names.</summary>
internal sealed class Encounters(Rpg game, Goods goods)
{
    public Encounter House { get; } = new Lesson(game, "house")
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

    public Encounter Masks { get; } = new HouseEncounter(game, "masks")
    {
        Enemies = DoubleAct(game, new(game)),
        Opening = "* Comedy and Tragedy face you.[wait:6]\n* It is all that they can do.",
        Music = "battle",
        Backdrop = "backdrops/wardrobe",
    };

    public Encounter Deadline { get; } = new HouseEncounter(game, "deadline")
    {
        Enemies = [(new Author(game), new(548, 280))],
        Opening = "* FIRST DRAFT.[wait:6]\n* The Author winds in a clean sheet.",
        Music = "deadline",
        Backdrop = "backdrops/garret",
    };

    private static (Enemy, Vec2)[] DoubleAct(Rpg game, Bouquets bouquets) =>
        [(Mask.Comedy(game, bouquets), new(526, 170)), (Mask.Tragedy(game, bouquets), new(560, 290))];
}
