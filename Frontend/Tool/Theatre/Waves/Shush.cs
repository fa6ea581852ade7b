using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>The Usher shushes at the soul, in fans of three and two. Only those of three have one dead on target.</summary>
internal sealed class Shush : HouseWave
{
    private readonly Callback hiss;

    public Shush(Rpg game)
        : base(game, "shush") => hiss = Define(Hiss);

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(Paced(0.7), hiss);

    private void Hiss(Call call)
    {
        var mouth = Attacker(call.Subject).Centre - new Vec2(30, 24);
        var aim = (Dodging.AnySoul().Position - mouth).Angle;
        var count = 3 - (call.Count % 2);
        for (var i = 0; i < count; i++)
        {
            var word = Shoot(call.Subject, "bullets/shush", mouth);
            var direction = aim + Angle.FromDegrees(((2 * i) + 1 - count) * 7);

            // It flies leftward, so it is turned half round to stay readable.
            (word.Physics, word.Rotation) = (new() { Speed = 5, Direction = direction }, direction - Angle.Left);
        }
    }
}
