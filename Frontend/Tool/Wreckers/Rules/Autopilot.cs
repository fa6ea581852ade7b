using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.State;

namespace Reprise.Frontend.Wreckers.Rules;

/// <summary>All that the autopilot remembers.</summary>
internal struct Plan
{
    /// <summary>Whose pile it is after.</summary>
    public int Target;

    /// <summary>Which way it is going: −1 or 1, or 0 before it has begun.</summary>
    public int Sweep;

    /// <summary>The ticks after which it thinks again, should it be stuck.</summary>
    public int Patience;

    /// <summary>How far past the pile it will turn.</summary>
    public Fixed RunUp;

    /// <summary>How far over it holds the stick.</summary>
    public Fixed Pace;
}

/// <summary>Flies for an empty seat: it sweeps to and fro over the pile of whoever has the most crates.</summary>
internal sealed class Autopilot(PhysicsWorld world, StateList<Crew> crews)
{
    /// <summary>What a pilot would press.</summary>
    public Pad Steer(int seat, ref Plan plan, ref Rng random)
    {
        var drone = world.Get(crews[seat].Drone).Position;
        var ball = world.Get(crews[seat].Ball).Position;
        var turn = Fixed.Clamp(crews[plan.Target].Home.X + (plan.Sweep * plan.RunUp), 1.5, Harbour.Width - 1.5);
        if (--plan.Patience < 0 || (drone.X - turn) * plan.Sweep > 0)
        {
            var leader = Leader(seat);
            var keepsTarget = plan.Sweep != 0 && crews[plan.Target].Crates > Math.Max(0, crews[leader].Crates - 4);
            plan.Target = keepsTarget ? plan.Target : leader;
            plan.Sweep = crews[plan.Target].Home.X + random.NextFixed(-1, 1) > drone.X ? 1 : -1;
            plan.Patience = random.Between(150, 240);
            plan.RunUp = random.NextFixed(3, 5);
            plan.Pace = random.NextFixed(0.6, 0.95);
        }

        var home = crews[plan.Target].Home;

        // It flies high, with its ball drawn up, until it is clear of its own pile.
        var isOverOwn = crews[seat].Crates > 0 && Fixed.Abs(ball.X - crews[seat].Home.X) < 3.2;
        var isFar = Fixed.Abs(drone.X - home.X) > 7;
        var height = isOverOwn || isFar || GivesWay(drone, plan.Sweep) ? 6.5 : Harbour.FlightFloor;
        var wish = new Vec2(plan.Sweep * plan.Pace, Fixed.Clamp((height - drone.Y) / 2, -0.5, 0.5));
        var dashes = !isOverOwn && crews[seat].DashCooldown == 0 && Fixed.Abs(drone.X - home.X) < 1;
        return new(new Stick((sbyte)(wish.X * 127).Round(), (sbyte)(wish.Y * 127).Round()), dashes, isOverOwn);
    }

    /// <summary>
    /// Whether it should hop over a drone ahead. Only those that fly right do, or two would rise together.
    /// </summary>
    private bool GivesWay(Vec2 drone, int sweep) =>
        sweep > 0
            && world.ShapeCast(
                Shape.Circle(0.5), drone + new Vec2(0.6, 0), default, new(2, 0), out _,
                new() { Layers = Harbour.DroneLayer });

    private int Leader(int seat)
    {
        var leader = (seat + 1) % crews.Count;
        for (var step = 2; step < crews.Count; step++)
        {
            var rival = (seat + step) % crews.Count;
            leader = crews[rival].Crates > crews[leader].Crates ? rival : leader;
        }

        return leader;
    }
}
