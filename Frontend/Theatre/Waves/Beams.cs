using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Limelight marks where the soul is, and a moment later lights it.</summary>
internal sealed class Beams : HouseWave
{
    private const int Width = 30;

    private readonly Beam beam;
    private readonly Callback aim;

    public Beams(Rpg game)
        : base(game, "beams")
    {
        beam = new(game);
        aim = Define(Aim);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(Paced(0.9), aim);

    private void Aim(Call call)
    {
        var lit = Spawn(call.Subject, beam.Create(new(Dodging.AnySoul().Position.X, Dodging.Arena.Position.Y)));
        (lit.Size, lit.Rotation) = (new(Width, Room.Y + 60), Angle.FromDegrees(((call.Count % 3) - 1) * 14));
        lit.Collider = Collider.Box(new(4, 0), lit.Size - new Vec2(8, 0));
    }

    private sealed class Beam : Bullet
    {
        private readonly Callback ignite;
        private readonly Callback douse;

        public Beam(Rpg game)
            : base(game, "beam")
        {
            ignite = Define(Ignite);
            douse = Define(Douse);
        }

        public override void Draw(StageObject self, Canvas canvas)
        {
            if (self.IsCollidable || self.Bullet.Damage == 0)
            {
                canvas.Fill(default, self.Size, Palette.Gold.Faded(0.7));
                canvas.Fill(new(5, 0), self.Size - new Vec2(10, 0), Palette.Cream);
            }
            else
            {
                canvas.Fill(default, self.Size, Palette.Gold.Faded(0.12));
                canvas.Border(default, self.Size, 2, Palette.Red.Faded(Game.Frame / 8 % 2 == 0 ? 1 : 0.55));
            }
        }

        protected override void OnCreate(StageObject self)
        {
            base.OnCreate(self);
            (self.Scale, self.Layer, self.IsCollidable, self.Bullet.BreaksOnHit) = (Vec2.One, Layers.AboveArena, false, false);
            self.Timer.After(0.8, ignite);
            self.Timer.After(1.1, douse);
        }

        private void Ignite(Call call)
        {
            var self = call.Subject;
            self.IsCollidable = true;
            Game.PlaySound("beam");
        }

        private void Douse(Call call)
        {
            var self = call.Subject;
            (self.IsCollidable, self.Bullet.Damage) = (false, 0);
            self.Graphics = new() { GrowAxes = new(-0.2, 0), RemovesWhenShrunk = true };
        }
    }
}
