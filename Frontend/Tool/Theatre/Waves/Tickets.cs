using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre.Enemies;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Ticket stubs flutter down. If Wren asked for a seat, some are green, and good.</summary>
internal sealed class Tickets : HouseWave
{
    private readonly Usher usher;
    private readonly Stub stub;
    private readonly Stub ticket;
    private readonly Callback drop;

    public Tickets(Rpg game, Usher usher)
        : base(game, "tickets")
    {
        this.usher = usher;
        stub = new(game, "stub");
        ticket = new GoodTicket(game, usher);
        drop = Define(Drop);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(Paced(0.28), drop);

    private void Drop(Call call)
    {
        var isGood = call.Count % 4 == 1 && Attacker(call.Subject) is { Exists: true } thrower
            && thrower.Behaviour == usher && usher.ErrandOf(thrower) is { Asked: true, HasTicket: false };
        var x = isGood ? Random.NextFixed(30, Room.X - 30) : Random.NextFixed(0, Room.X);
        Spawn(call.Subject, (isGood ? ticket : stub).Create(Corner + new Vec2(x, -40)));
    }

    private class Stub : Bullet
    {
        private readonly Component<Sway> sway;

        public Stub(Rpg game, string name)
            : base(game, name) => sway = AddData<Sway>();

        public override void Update(StageObject self)
        {
            sway[self].Phase += new Angle(Stage.Rate / 8);
            self.Physics = new() { Velocity = new(sway[self].Phase.Cos * 2.25, 2.75) };
            self.Alpha = Fixed.Approach(self.Alpha, self.Position.Y > 270 ? 0 : 1, 0.08);
            base.Update(self);
            if (self.Alpha == 0)
            {
                self.Remove();
            }
        }

        protected override void OnCreate(StageObject self)
        {
            base.OnCreate(self);
            SetSprite(self, "bullets/ticket").Play(0.12);
            (self.Alpha, sway[self].Phase) = (0, Angle.FromDegrees(Random.Next(360)));
        }

        private struct Sway
        {
            public Angle Phase;
        }
    }

    private sealed class GoodTicket(Rpg game, Usher usher) : Stub(game, "ticket")
    {
        public override void OnCollide(StageObject self, StageObject soul)
        {
            usher.ErrandOf(Stage[self.Bullet.Attacker]).HasTicket = true;
            Game.PlaySound("mercy", pitch: 1.5);
            Game.Battle.Popups.Show(Game.Party.ObjectAt(0), "TICKET!", Palette.Green);
            self.Remove();
        }

        protected override void OnCreate(StageObject self)
        {
            base.OnCreate(self);
            (self.Color, self.Scale, self.Collider, self.Bullet.CanGraze) = (Color.Hex(0x50FF90), new(3, 3), Collider.Box(default, self.Size), false);
        }
    }
}
