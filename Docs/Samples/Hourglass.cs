using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Samples;

/// <summary>A wave that charges for rewinding, with one grain that goes on falling through it.</summary>
public sealed class Hourglass(Rpg game) : Wave(game, "hourglass")
{
    public override void OnStart(StageObject self)
    {
        var rewind = Game.Rollback.Rewind;
        rewind.TensionPerSecond = 20;
        var grain = Shoot(self, "soul", new(280, 0));
        grain.Physics = new() { Velocity = new(0, 2) };
        rewind.Exempt(grain, keepsMoving: true);
        rewind.Block();
    }
}
