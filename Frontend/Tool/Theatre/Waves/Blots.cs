using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Ink wells up where the soul was, harmless until it bursts.</summary>
internal sealed class Blots : HouseWave
{
    private const int Drops = 7;

    private readonly Callback swell;
    private readonly Callback burst;

    public Blots(Rpg game)
        : base(game, "blots")
    {
        (Duration, ArenaSize) = (7, new(170, 170));
        swell = Define(Swell);
        burst = Define(Burst);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(1.0, swell);

    private void Swell(Call call)
    {
        var blot = Shoot(call.Subject, "bullets/blot", Dodging.AnySoul().Position);
        (blot.IsCollidable, blot.Scale, blot.Alpha, blot.Layer) = (false, Vec2.One, 0.6, Layers.AboveArena);
        blot.Graphics = new() { Grow = 0.11 };
        blot.Timer.After(0.9, burst);
    }

    private void Burst(Call call)
    {
        var turn = Random.Next(360);
        Game.PlaySound("splat", pitch: 0.7);
        for (var i = 0; i < Drops; i++)
        {
            Expire(Splinter(call.Subject, "bullets/drop", new() { Speed = 2.5, Direction = Angle.FromDegrees(turn + (i * 360 / Drops)) }), 2);
        }

        call.Subject.Remove();
    }
}
