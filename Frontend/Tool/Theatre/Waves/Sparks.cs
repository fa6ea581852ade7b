using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Bulbs pop over the arena and shower it with sparks. After applause, roses that heal come too.</summary>
internal sealed class Sparks : HouseWave
{
    private const int SparksInBurst = 7;

    private readonly Bullet rose;
    private readonly Callback warn;
    private readonly Callback burst;
    private readonly Callback toss;

    public Sparks(Rpg game, string name)
        : base(game, name)
    {
        rose = new Rose(game, name + ".rose") { Sprite = "bullets/rose" };
        warn = Define(Warn);
        burst = Define(Burst);
        toss = Define(Toss);
    }

    public bool HasRoses { get; init; }

    public override void OnStart(StageObject self)
    {
        self.Timer.EveryInstant(Paced(HasRoses ? 1.2 : 0.8), warn);
        if (HasRoses)
        {
            self.Timer.Every(1.1, toss);
        }
    }

    private void Warn(Call call)
    {
        var x = Random.Next(Room.X.Floor());
        var glint = Spawn(call.Subject, Game.Battle.Root.AddSprite("effects/sparkle", Bulb(x)));
        (glint.Origin, glint.Scale, glint.Layer) = (Anchor.Centre, new(3, 3), Layers.Bullets);
        glint.Sprite.Play(0.1, loop: false, Stage.RemoveSubject);
        call.Subject.Timer.After(0.4, burst.With(x));
    }

    private void Burst(Call call)
    {
        var turn = Random.Next(360);
        Game.PlaySound("thud", 0.4, 2);
        for (var i = 0; i < SparksInBurst; i++)
        {
            var spark = Shoot(call.Subject, "bullets/spark", Bulb((int)call.Argument));
            spark.Physics = new() { Velocity = Angle.FromDegrees(turn + (i * 360 / SparksInBurst)).Direction * 2.25, Gravity = 0.11 };

            // An alpha above 1 keeps it at full strength until just before it goes out.
            spark.Alpha = 9;
            spark.FadeOutAndRemove(2.2);
        }
    }

    private void Toss(Call call)
    {
        var side = (call.Count % 2 * 2) - 1;
        var flower = Spawn(call.Subject, rose.Create(Dodging.Arena.Position + new Vec2(side * 110, 130)));
        flower.Rotation = Angle.Up - Angle.FromDegrees(side * Random.Between(16, 26));
        flower.Physics = new() { Speed = 7, Gravity = 0.14, MatchesRotation = true };
    }

    private Vec2 Bulb(int x) => Corner + new Vec2(x, -30);

    private sealed class Rose(Rpg game, string name) : Bullet(game, name)
    {
        public override void OnCollide(StageObject self, StageObject soul)
        {
            for (var i = 0; i < Game.Party.Count; i++)
            {
                Game.Party.HeroAt(i).Heal(Game.Party.ObjectAt(i), 6);
            }

            self.Remove();
        }
    }
}
