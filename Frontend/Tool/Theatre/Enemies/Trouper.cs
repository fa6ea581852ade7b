using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Enemies;

/// <summary>One of the theatre's own. The story asks later whether they were spared, so a flag keeps that.</summary>
internal abstract class Trouper : Enemy
{
    protected Trouper(Rpg game, string name)
        : base(game, name, $"enemies/{name}") => Voice = $"voice/{name}";

    public static string SparedFlag(string name) => $"spared {name}";

    public override void Spare(StageObject self)
    {
        Game.Flags[SparedFlag(Name)] = 1;
        base.Spare(self);
    }

    // They may have been spared on an earlier try at the same battle.
    public override void Defeat(StageObject self)
    {
        Game.Flags[SparedFlag(Name)] = 0;
        base.Defeat(self);
    }
}
