using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>Five stars wheel in on the soul. Slipping out between two is also the way to graze them.</summary>
internal sealed class Stars : HouseWave
{
    private readonly Star star;
    private readonly Callback award;

    public Stars(Rpg game)
        : base(game, "stars")
    {
        ArenaSize = new(160, 160);
        star = new(game) { Sprite = "bullets/star" };
        award = Define(Award);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(1.2, award);

    private void Award(Call call)
    {
        var (target, turn) = (Dodging.AnySoul().Position, Random.Next(72));
        for (var i = 0; i < 5; i++)
        {
            var orbit = new Orbit(target, Angle.FromDegrees(turn + (i * 72)), 130, call.Count % 2 == 0 ? 1.5 : -1.5);
            star.Follow(Spawn(call.Subject, star.Create(orbit.Position)), orbit);
        }
    }

    private record struct Orbit(Vec2 Centre, Angle Bearing, Fixed Radius, Fixed Spin)
    {
        public readonly Vec2 Position => Centre + (Bearing.Direction * Radius);
    }

    private sealed class Star : Barb
    {
        private readonly Component<Orbit> orbits;

        public Star(Rpg game)
            : base(game, "star") => orbits = AddData<Orbit>();

        public void Follow(StageObject self, Orbit orbit)
        {
            (orbits[self], self.Alpha) = (orbit, 0);
            self.FadeTo(1, 0.3);
        }

        public override void Update(StageObject self)
        {
            ref var orbit = ref orbits[self];
            orbit.Bearing += Angle.FromDegrees(orbit.Spin * Stage.Rate);
            orbit.Radius -= 2.4 * Stage.Rate;
            self.Position = orbit.Position;
            base.Update(self);
            if (self.IsOnStage && orbits[self].Radius <= 0)
            {
                self.Remove();
            }
        }
    }
}
