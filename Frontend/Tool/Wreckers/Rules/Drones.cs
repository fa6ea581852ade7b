using Reprise.Core.Numerics;
using Reprise.Core.Physics;

namespace Reprise.Frontend.Wreckers.Rules;

/// <summary>Builds and flies the drones, each with a ball on a chain.</summary>
internal sealed class Drones(PhysicsWorld world)
{
    public const double Radius = 0.55;
    public const double BallRadius = 0.5;
    public const int DashCooldownTicks = 80;

    private const double LongChain = 4.7;
    private const double ShortChain = 1.6;
    private const double ReelPerTick = 0.1;
    private const int TopSpeed = 9;
    private const int DashSpeed = 19;

    // Newtons for each metre a second that it is off the speed asked for, and the most that it has.
    private const int Response = 45;
    private const int Thrust = 260;

    public void Build(ref Crew crew, int seat)
    {
        var start = new Vec2(crew.Home.X + (crew.Home.X > Harbour.Width / 2 ? -2.4 : 2.4), 6.6);
        var shell = new FixtureOptions { Layers = Harbour.DroneLayer, Friction = 0, Restitution = 0.5 };
        var drone = new Part(PartKind.Drone, seat).AddTo(world, BodyKind.Dynamic, start, Shape.Circle(Radius), shell);
        drone.Mass = 6;
        drone.GravityScale = 0;
        drone.HasFixedRotation = true;

        var iron = new FixtureOptions { Friction = 0.2, Restitution = 0.25 };
        var below = start + new Vec2(0, ShortChain);
        var ball = new Part(PartKind.Ball, seat).AddTo(world, BodyKind.Dynamic, below, Shape.Circle(BallRadius), iron);
        ball.Mass = 3.5;
        ball.LinearDamping = 0.25;
        ball.AngularDamping = 1;

        crew.Drone = drone;
        crew.Ball = ball;
        crew.ChainLength = ShortChain;
        crew.Chain = world.AddDistanceJoint(drone, ball, drone.Position, ball.Position).SetLimits(0, ShortChain);
        crew.DashCooldown = 0;
        crew.StunTicks = 0;
    }

    /// <summary>Flies a drone for a tick, and says whether it dashed.</summary>
    public bool Fly(ref Crew crew, Pad pad)
    {
        var drone = world.Get(crew.Drone);
        var ball = world.Get(crew.Ball);
        crew.DashCooldown = Math.Max(0, crew.DashCooldown - 1);
        crew.StunTicks = Math.Max(0, crew.StunTicks - 1);
        Reel(ref crew, pad.Reel);
        if (crew.StunTicks > 0)
        {
            return false;
        }

        var push = ((pad.Fly.Value * TopSpeed) - drone.Velocity) * Response;
        drone.ApplyForce(push.Length > Thrust ? push.Normalized * Thrust : push);

        // The rotors carry the ball's weight by themselves, so that a centred stick hovers.
        var chain = ball.Position - drone.Position;
        var isTaut = chain.Length > crew.ChainLength - 0.05;
        drone.ApplyForce(isTaut && chain.Y > 0 ? -world.Gravity * ball.Mass * chain.Normalized.Y : default);
        if (!pad.Dash || crew.DashCooldown > 0 || pad.Fly.IsCentred)
        {
            return false;
        }

        drone.Velocity = pad.Fly.Value.Normalized * DashSpeed;
        crew.DashCooldown = DashCooldownTicks;
        return true;
    }

    private void Reel(ref Crew crew, bool isReeling)
    {
        var length = Fixed.Approach(crew.ChainLength, isReeling ? ShortChain : LongChain, ReelPerTick);
        if (length == crew.ChainLength)
        {
            return;
        }

        // A motor does the winding, since a shorter limit alone would move the ball without speeding it up.
        var chain = world.Get(crew.Chain);
        var isWinding = isReeling && length > ShortChain;
        chain.SetMotor(-ReelPerTick * world.TickRate, isWinding && chain.Position > length ? 400 : 0);
        chain.SetLimits(0, length);
        crew.ChainLength = length;
    }
}
