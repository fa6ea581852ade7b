using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>What the theatre's waves share.</summary>
internal abstract class HouseWave : Wave
{
    protected HouseWave(Rpg game, string name)
        : base(game, name) => Duration = 6;

    /// <summary>The arena's top left corner on the screen.</summary>
    protected Vec2 Corner => Dodging.Arena.Position - (Room / 2);

    protected Vec2 Room => Dodging.Arena.Size;

    /// <summary>Two waves share the arena while both enemies stand, so each then takes longer between volleys.</summary>
    protected Seconds Paced(Seconds interval) => interval * (Game.Battle.Enemies.Count > 1 ? 1.6 : 1);
}
