using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Story;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>
/// The Author fights the rewind. Her pages go back with it, but her blots roll on. She cuts each rewind short after a
/// second, crosses out the place where it ended, and puts all before that out of reach.
/// </summary>
internal sealed class Ink : HouseWave
{
    public const int PatienceFrames = 60;

    private readonly Blot blot;
    private readonly Beam stroke;
    private readonly Callback tear;

    public Ink(Rpg game)
        : base(game, "ink")
    {
        Duration = 9;
        ArenaSize = new(220, 160);
        blot = new(game);
        stroke = new(game, "ink stroke") { Size = new(14, 200), Glow = Palette.Blue, Sound = "slash" };
        tear = Define(Tear);
        Rewind.Reversing += Resist;
    }

    private Rewind Rewind => Game.Rollback.Rewind;

    public override string? Hint(StageObject self) => Rewind.CountInWave == 0
        ? "The pages go back when you do. The [color:blue]ink[color] rolls on, and she is watching."
        : "She answers every rewind. Let go, and [color:yellow]move[color].";

    public override void OnArenaEnter(StageObject self)
    {
        for (var side = -1; side <= 1; side += 2)
        {
            var drop = Spawn(self, blot.Create(Dodging.Arena.Position + new Vec2(side * 84, side * 50)));
            blot.Roll(drop, side < 0 ? new(0.9, 1.1) : new(-1.2, -0.45));
            Rewind.Exempt(drop, keepsMoving: true);
        }
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(0.7, tear);

    public override void Update(StageObject self)
    {
        if (Rewind.HasResumed && Rewind.CountInWave > 0)
        {
            CrossOut(self);
        }

        base.Update(self);
    }

    private void Tear(Call call)
    {
        var from = Corner + new Vec2(Random.NextFixed(0, Room.X), -30);
        var page = Shoot(call.Subject, "bullets/page", from);
        page.Physics = new() { Speed = 3.5, Direction = (Dodging.AnySoul().Position - from).Angle };
        Expire(page, 2.4);
    }

    private void Resist()
    {
        foreach (var child in Game.Battle.Root.Children)
        {
            if (child.Behaviour == this && Rewind.Frames >= PatienceFrames)
            {
                Rewind.Interrupt("The Author slams her hand on the page.");
            }
        }
    }

    private void CrossOut(StageObject self)
    {
        Rewind.Block();
        Game.PlaySound("thud");
        Dodging.Arena.Shake(new(6, 0), 1);
        var target = Dodging.AnySoul().Position;
        for (var turn = 45; turn < 180; turn += 90)
        {
            Spawn(self, stroke.Create(target)).Rotation = Angle.FromDegrees(turn);
        }
    }

    /// <summary>Bounces round the arena. Its course is data of its own, which an exempt object keeps.</summary>
    private sealed class Blot : Bullet
    {
        private const int Radius = 11;

        private readonly Component<Vec2> steps;

        public Blot(Rpg game)
            : base(game, "ink blot") => steps = AddData<Vec2>();

        public void Roll(StageObject self, Vec2 step) => steps[self] = step;

        public override void Update(StageObject self)
        {
            var arena = Game.Battle.Dodging.Arena;
            if (Game.Battle.Phase != BattlePhase.Defending)
            {
                return;
            }

            ref var step = ref steps[self];
            var (across, down) = self.Position + step - arena.Position;
            step = new(
                Fixed.Abs(across) > (arena.Size.X / 2) - Radius ? -step.X : step.X,
                Fixed.Abs(down) > (arena.Size.Y / 2) - Radius ? -step.Y : step.Y);
            self.Position += step;
            self.Rotation += Angle.FromDegrees(2);
        }

        public override void Draw(StageObject self, Canvas canvas)
        {
            Span<Vec2> rim = stackalloc Vec2[14];
            for (var i = 0; i < rim.Length; i++)
            {
                rim[i] = Angle.FromDegrees(i * 360 / rim.Length).Direction * (Radius + (i % 2 * 4));
            }

            canvas.Polygon(rim, Color.Hex(0x3558C8));
            canvas.Outline(rim, 2, Palette.Blue);
            canvas.Fill(new(-5, -5), new(4, 4), Palette.Cream);
        }

        protected override void OnCreate(StageObject self)
        {
            base.OnCreate(self);
            self.Scale = Vec2.One;
            self.Layer = Layers.AboveArena;
            self.Collider = Collider.Circle(default, Radius - 2);
            self.Bullet.BreaksOnHit = false;
            self.Bullet.TimeBonus = 0;
        }
    }
}
