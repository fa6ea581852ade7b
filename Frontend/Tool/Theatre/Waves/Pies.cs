using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Comedy lobs custard pies at the floor under the soul, and they splash.</summary>
internal sealed class Pies : HouseWave
{
    private const int Thirtieths = 36;
    private const double Gravity = 0.5;

    private readonly Callback lob;
    private readonly Callback splash;

    public Pies(Rpg game)
        : base(game, "pies")
    {
        ArenaSize = new(190, 130);
        lob = Define(Lob);
        splash = Define(Splash);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(0.7, lob);

    private void Lob(Call call)
    {
        var pie = Shoot(call.Subject, "bullets/pie", Attacker(call.Subject).Centre);
        var flight = new Vec2(Dodging.AnySoul().Position.X, Floor - 6) - pie.Position;
        pie.Physics = new() { Velocity = (flight / Thirtieths) - new Vec2(0, Gravity * Thirtieths / 2), Gravity = Gravity };
        pie.Graphics = new() { Spin = Angle.FromDegrees(-5) };
        pie.Timer.After(Thirtieths / 30.0, splash);
    }

    private void Splash(Call call)
    {
        Game.PlaySound("splat");
        for (var side = -1; side <= 1; side++)
        {
            Expire(Splinter(call.Subject, "bullets/cream", new() { Velocity = new(side * 1.5, -6), Gravity = 0.25 }), 1.6);
        }

        call.Subject.Remove();
    }
}
