using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Daggers appear round the arena, one after another. Each takes aim, draws back, and flies.</summary>
internal sealed class Daggers : HouseWave
{
    private readonly Callback draw;

    public Daggers(Rpg game)
        : base(game, "daggers") => draw = Define(DrawDagger);

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(0.45, draw);

    private void DrawDagger(Call call)
    {
        var dagger = Shoot(call.Subject, "bullets/dagger", Dodging.Arena.Position + (Angle.FromDegrees(call.Count * 47).Direction * 105));
        var aim = (Dodging.AnySoul().Position - dagger.Position).Angle;
        (dagger.Rotation, dagger.Physics) = (aim, new() { Velocity = aim.Direction * -2.5, Gravity = 0.26, GravityDirection = aim });
        Expire(dagger, 1.9);
    }
}
