using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Tragedy weeps in sheets, with one dry patch that sways from side to side.</summary>
internal sealed class Tears : HouseWave
{
    private const int Pitch = 20;

    private readonly Callback weep;

    public Tears(Rpg game)
        : base(game, "tears")
    {
        ArenaSize = new(9 * Pitch, 142);
        weep = Define(Weep);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(0.45, weep);

    private void Weep(Call call)
    {
        var dry = (Room.X / 2) + (Angle.FromDegrees(call.Count * 40).Sin * 52);
        for (var x = Pitch / 2; x < Room.X; x += Pitch)
        {
            if (Fixed.Abs(x - dry) > 36)
            {
                var tear = Shoot(call.Subject, "bullets/tear", Corner + new Vec2(x, -30));
                tear.Physics = new() { Velocity = new(0, 3.5) };
                Expire(tear, 1.8);
            }
        }
    }
}
