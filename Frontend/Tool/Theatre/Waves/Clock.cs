using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>The arena is the theatre's clock. Its hands set off from five to eight, and are turned back each time the bell rings.</summary>
internal sealed class Clock : HouseWave
{
    private const int Radius = 96;

    private readonly Hand minutes;
    private readonly Hand hours;
    private readonly Callback ring;

    public Clock(Rpg game)
        : base(game, "clock")
    {
        Duration = 9;
        ArenaShape = [.. Enumerable.Range(0, 12).Select(hour => (Angle.FromDegrees(hour * 30).Direction + Vec2.One) * Radius)];
        minutes = new(game, "minute hand") { Length = Radius - 6, Start = 240, Speed = 3.2 };
        hours = new(game, "hour hand") { Length = 40, Start = 148, Speed = 1 };
        ring = Define(Ring);
    }

    public override void OnArenaEnter(StageObject self)
    {
        if (Game.Editions.Current >= 2)
        {
            Game.Rollback.Refusal = "Only the Author turns this clock back.";
        }
    }

    public override void OnStart(StageObject self)
    {
        Spawn(self, minutes.Create(Dodging.Arena.Position));
        Spawn(self, hours.Create(Dodging.Arena.Position));
        self.Timer.Every(Hand.Swing, ring);
    }

    protected override void OnCreate(StageObject self)
    {
        base.OnCreate(self);
        self.Wave.SoulOffset = new(40, 40);
    }

    private void Ring(Call call) => Game.PlaySound("bell", 0.6);

    private sealed class Hand : Bullet
    {
        public const double Swing = 4.5;

        private readonly Component<Fixed> ages;

        public Hand(Rpg game, string name)
            : base(game, name) => ages = AddData<Fixed>();

        public int Length { get; init; }

        /// <summary>Where it points at first, in degrees.</summary>
        public int Start { get; init; }

        /// <summary>Its degrees for each thirtieth of a second, at the fastest.</summary>
        public Fixed Speed { get; init; }

        // It slows before it turns, as a pendulum does, which is the player's warning.
        public override void Update(StageObject self)
        {
            ages[self] += Stage.Rate / 30;
            self.Rotation += Angle.FromDegrees(Angle.FromDegrees(ages[self] * 180 / Swing).Sin * Speed * Stage.Rate);
            base.Update(self);
        }

        public override void Draw(StageObject self, Canvas canvas)
        {
            canvas.Polygon([new(-8, 4), new(0, -2), new(Length - 18, 1), new(Length - 18, 7), new(0, 10)], Palette.Brass);
            canvas.Polygon([new(Length - 24, 4), new(Length - 16, -4), new(Length, 4), new(Length - 16, 12)], Palette.Gold);
            canvas.Fill(new(-2, 2), new(4, 4), Palette.Ink);
        }

        protected override void OnCreate(StageObject self)
        {
            base.OnCreate(self);
            (self.Size, self.Scale, self.Origin, self.Rotation) = (new(Length, 8), Vec2.One, new(new(0, Fixed.Half)), Angle.FromDegrees(Start));
            (self.Collider, self.Bullet.BreaksOnHit, self.Bullet.TimeBonus) = (Collider.Box(default, self.Size), false, 0);
        }
    }
}
