using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Rows of seats sweep across, with an aisle in each that is never far from the last.</summary>
internal sealed class Aisle : HouseWave
{
    private const int Seats = 6;
    private const int Pitch = 28;

    private readonly Component<Gangway> gangway;
    private readonly Callback sendRow;

    public Aisle(Rpg game)
        : base(game, "aisle")
    {
        ArenaSize = new(200, Seats * Pitch);
        gangway = AddData<Gangway>();
        sendRow = Define(SendRow);
    }

    public override void OnStart(StageObject self)
    {
        gangway[self].Seat = (Seats / 2) - 1;
        self.Timer.EveryInstant(Paced(0.95), sendRow);
    }

    private void SendRow(Call call)
    {
        ref var gap = ref gangway[call.Subject].Seat;
        var step = Random.Between(1, 2);
        gap += gap + step > Seats - 2 || (gap >= step && Random.Chance(0.5)) ? -step : step;
        for (var i = 0; i < Seats; i++)
        {
            if (i != gap && i != gap + 1)
            {
                var seat = Shoot(call.Subject, "bullets/seat", Corner + new Vec2(Room.X + 30, (i * Pitch) + (Pitch / 2)));
                (seat.Physics, seat.Alpha, seat.Collider) = (new() { Velocity = new(-3.5, 0) }, 0, Collider.Box(new(2, 2), new(10, 10)));
                seat.FadeTo(1, 0.25);
                call.Subject.Timer.For(seat).After(2.4, Stage.RemoveSubject);
            }
        }
    }

    private struct Gangway
    {
        public int Seat;
    }
}
