using Jitter2.Dynamics;
using Jitter2.LinearMath;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using static Reprise.Tests.Core.Physics.Yard;
using BoxShape = Jitter2.Collision.Shapes.BoxShape;

namespace Reprise.Tests.Core.Physics;

/// <summary>Simple motions beside their closed forms, and beside Jitter2.</summary>
public sealed class MotionTests
{
    [TestCase(10)]
    [TestCase(60)]
    [TestCase(144)]
    [TestCase(240)]
    public void A_projectile_follows_its_parabola_at_any_tick_rate(int rate)
    {
        var yard = new Yard(rate);
        var ball = yard.Ball(0, 0);
        ball.Velocity = new(7, -12);
        ball.AngularVelocity = 3;
        yard.Run(2 * rate);
        AssertNear(ball.Position, 14, -4, 0.011);
        AssertNear(ball.Velocity, 7, 8, 1e-4);
        AssertNear(ball.Angle.Radians, 6, 1e-6);
    }

    [TestCase(0.05, 0.2)]
    [TestCase(0.05, 1.2)]
    [TestCase(0.5, 0.6)]
    public void A_pendulum_has_its_period_and_keeps_its_swing(double radius, double amplitude)
    {
        const double Length = 2;
        var yard = new Yard();
        var bob = yard.Drop(new(Length * Math.Sin(amplitude), Length * Math.Cos(amplitude)), Shape.Circle(radius));
        yard.World.AddRevoluteJoint(yard.World.AddBody(BodyKind.Static), bob, default);
        var path = new List<double> { (double)bob.Position.X };
        yard.Run(600, () => path.Add((double)bob.Position.X));

        // The exact period, by the arithmetic-geometric mean.
        var (mean, root) = (1.0, Math.Cos(amplitude / 2));
        for (var i = 0; i < 8; i++)
        {
            (mean, root) = ((mean + root) / 2, Math.Sqrt(mean * root));
        }

        var period = Math.Tau * Math.Sqrt((Length + (radius * radius / 2 / Length)) / 10) / mean;
        var crossings = Enumerable.Range(0, 600).Where(i => path[i] > 0 && path[i + 1] <= 0)
            .Select(i => (i + (path[i] / (path[i] - path[i + 1]))) / 60).ToList();
        Assert.That(crossings[1] - crossings[0], Is.EqualTo(period).Within(0.3).Percent);
        Assert.That(path.Skip(400).Max(), Is.EqualTo(path[0]).Within(2).Percent);
    }

    [TestCase(30, 0.3)]
    [TestCase(30, 0.57)]
    [TestCase(30, 0.59)]
    [TestCase(10, 0)]
    [TestCase(40, 2)]
    public void A_box_on_a_slope_slides_or_holds_by_Coulombs_law(int degrees, double friction)
    {
        var (yard, box, down) = OnSlope(degrees, Shape.Box(2, 0.5), 0.25, friction);
        yard.Run(120);
        var slope = degrees * Math.PI / 180;
        var acceleration = Math.Max(0, 10 * (Math.Sin(slope) - (friction * Math.Cos(slope))));
        AssertNear(Vec2.Dot(box.Velocity, down), 2 * acceleration, 0.005);
        AssertNear(Vec2.Dot(box.Position, down), 2 * acceleration, 0.01);
    }

    [Test]
    public void A_disc_rolls_down_a_slope_at_two_thirds_of_a_sliders_rate()
    {
        var (yard, disc, down) = OnSlope(30, Shape.Circle(0.5), 0.5, 0.8);
        yard.Run(120);
        AssertNear(Vec2.Dot(disc.Velocity, down), 2 * 5 * 2 / 3.0, 0.005);
        AssertNear(disc.AngularVelocity, 2 * 5 * 2 / 3.0 / 0.5, 0.01);
    }

    [TestCase(1, 1, 5)]
    [TestCase(3, 1, 5)]
    [TestCase(1000, 1, 80)]
    [TestCase(0.01, 0.5, 20)]
    [TestCase(2, 0, 5)]
    public void A_collision_keeps_momentum_and_parts_by_its_restitution(double mass, double restitution, double speed)
    {
        var yard = Weightless();
        var first = yard.Ball(-3, 0, new() { Restitution = restitution });
        var second = yard.Ball(0, 0);
        first.Mass = 1;
        second.Mass = mass;
        first.Velocity = new(speed, 0);
        yard.Run(40);
        AssertNear(first.Velocity, speed * (1 - (restitution * mass)) / (1 + mass), 0, 0.001);
        AssertNear(second.Velocity, speed * (1 + restitution) / (1 + mass), 0, 0.001);
    }

    [TestCase(3)]
    [TestCase(40)]
    [TestCase(400)]
    public void A_glancing_elastic_blow_sends_equal_balls_off_at_a_right_angle(double speed)
    {
        var yard = Weightless();
        var cue = yard.Ball(-2.3, -0.6, new() { Restitution = 1, Friction = 0 });
        var target = yard.Ball(0, 0);
        cue.Velocity = new(speed, 0);
        yard.Run(60);
        AssertNear(target.Velocity, 0.64 * speed, 0.48 * speed, 0.015 * speed);
        AssertNear(Vec2.Dot(cue.Velocity.Normalized, target.Velocity.Normalized), 0, 0.001);
    }

    [Test]
    public void A_fast_ball_that_just_misses_is_not_turned()
    {
        var yard = Weightless();
        yard.Crate(0, 0);
        var ball = yard.Ball(-5.2, -1.03);
        ball.Velocity = new(90, 0);
        yard.Run(10);
        Assert.That(ball.Velocity, Is.EqualTo(new Vec2(90, 0)));
    }

    [Test]
    public void A_perfectly_bouncy_ball_comes_back_to_its_height()
    {
        var yard = new Yard();
        yard.Floor();
        var ball = yard.Ball(0, -5, new() { Restitution = 1 });
        var heights = new List<double>();
        yard.Run(1200, () => heights.Add(-(double)ball.Position.Y));
        Assert.That(heights.Skip(1050).Max(), Is.InRange(4.85, 5.0));
    }

    [Test]
    public void Forces_and_impulses_follow_Newton()
    {
        var yard = Weightless();
        var plank = yard.Drop(default, Shape.Box(4, 1, new(1, 0)), new() { Density = 3 });
        const double Inertia = 12 * 17 / 12.0;
        AssertNear(plank.Mass, 12, 1e-6);
        AssertNear(plank.Inertia, Inertia, 1e-5);
        for (var step = 0; step < 60; step++)
        {
            plank.ApplyForce(new(24, 0));
            plank.ApplyTorque(Inertia);
            yard.Run(1);
        }

        AssertNear(plank.Centre, 2, 0, 0.002);
        AssertNear(plank.AngularVelocity, 1, 1e-4);
        plank.ApplyImpulse(new(0, 12), plank.Centre + new Vec2(1, 0));
        AssertNear(plank.Velocity, 2, 1, 1e-4);
        AssertNear(plank.AngularVelocity, 1 + (12 / Inertia), 1e-4);
    }

    [Test]
    public void A_capsule_has_the_mass_and_inertia_of_a_box_and_a_disc()
    {
        var capsule = new Yard().Drop(default, Shape.Capsule(new(-1, 0), new(1, 0), 0.5));
        const double Disc = Math.PI / 4;
        AssertNear(capsule.Mass, 2 + Disc, 1e-6);
        AssertNear(capsule.Inertia, (2 * 5 / 12.0) + (Disc * (0.125 + 1 + (2 * 4 * 0.5 / (3 * Math.PI)))), 1e-5);
    }

    [TestCase(0.0, 6.0, 0.0)]
    [TestCase(0.0, 0.0, 0.5)]
    [TestCase(0.5, 0.0, 0.0)]
    [TestCase(-0.3, 2.0, 0.0)]
    public void A_thrown_box_ends_where_it_does_in_Jitter2(double angle, double speed, double restitution)
    {
        var yard = new Yard();
        yard.Floor(new() { Friction = 0.5 });
        var box = yard.Drop(new(0, -1.5), Shape.Box(2, 1), new() { Friction = 0.5, Restitution = restitution });
        box.Angle = new(angle);
        box.Velocity = new(speed, 0);

        // Small steps make the oracle exact enough to judge by.
        using var oracle = new Jitter2.World { Gravity = new(0, 10, 0), AllowDeactivation = false };
        var floor = oracle.CreateRigidBody();
        floor.AddShape(new BoxShape(40, 1, 10));
        floor.Position = new(0, 0.5f, 0);
        floor.MotionType = MotionType.Static;
        var twin = oracle.CreateRigidBody();
        twin.AddShape(new BoxShape(2, 1, 1));
        twin.AllowedMotion = MotionAxes.PlaneXY;
        twin.Damping = (0, 0);
        twin.Position = new(0, -1.5f, 0);
        twin.Orientation = JQuaternion.CreateRotationZ((float)angle);
        twin.Velocity = new((float)speed, 0, 0);
        twin.Restitution = (float)restitution;
        twin.Friction = floor.Friction = 0.5f;
        yard.Run(150, () =>
        {
            for (var step = 0; step < 10; step++)
            {
                oracle.Step(1f / 600, multiThread: false);
            }

            AssertNear(box.Position, twin.Position.X, twin.Position.Y, 0.08);
            AssertNear(box.Angle.Radians, 2 * Math.Atan2(twin.Orientation.Z, twin.Orientation.W), 0.06);
        });
    }

    private static (Yard Yard, Body Body, Vec2 Down) OnSlope(
        int degrees, in Shape shape, double height, double friction)
    {
        var yard = new Yard();
        var angle = Angle.FromDegrees(degrees);
        yard.World.AddBody(BodyKind.Static, default, angle).AddFixture(
            Shape.Box(100, 1, new(0, 0.5)), new() { Friction = friction });
        var body = yard.Drop(new Vec2(0, -height).Rotated(angle), shape, new() { Friction = friction });
        body.Angle = angle;
        return (yard, body, angle.Direction);
    }
}
