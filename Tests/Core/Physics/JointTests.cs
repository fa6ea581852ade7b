using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using static Reprise.Tests.Core.Physics.Yard;

namespace Reprise.Tests.Core.Physics;

public sealed class JointTests
{
    [Test]
    public void A_rod_keeps_its_length_and_a_rope_only_its_greatest()
    {
        var yard = new Yard();
        var ceiling = yard.World.AddBody(BodyKind.Static);
        var rod = yard.World.AddDistanceJoint(ceiling, yard.Ball(3, 0), default, new(3, 0));
        var rope = yard.World.AddDistanceJoint(ceiling, yard.Ball(20, 1), new(20, 0), new(20, 1)).SetLimits(0, 4);
        yard.Run(30);
        AssertNear(rope.Position, 2.25, 0.01);
        yard.Run(200, () => AssertNear(rod.Position, 3, 0.001));
        AssertNear(rope.Position, 4, 0.001);
        Assert.That(rope.BodyB.IsAwake, Is.False);
    }

    [Test]
    public void A_spring_has_its_frequency_and_sags_by_Hookes_law()
    {
        var yard = new Yard();
        var ceiling = yard.World.AddBody(BodyKind.Static);
        var spring = yard.World.AddDistanceJoint(ceiling, yard.Ball(0, 2), default, new(0, 2)).SetSpring(0.5, 0);
        var sag = 10 / (Math.PI * Math.PI);
        var step = 0;
        yard.Run(120, () => AssertNear(spring.Position, 2 + (sag * (1 - Math.Cos(Math.PI * ++step / 60))), 0.02));
        spring.SetSpring(0.5, 1);
        yard.Run(400);
        AssertNear(spring.Position, 2 + sag, 0.01);
    }

    [TestCase(9.9, false)]
    [TestCase(10.1, true)]
    public void A_hinges_motor_holds_an_arm_only_with_enough_torque(double torque, bool holds)
    {
        var yard = new Yard();
        var arm = yard.Drop(new(1, 0), Shape.Box(2, 0.5));
        var hinge = yard.World.AddRevoluteJoint(yard.World.AddBody(BodyKind.Static), arm, default).SetMotor(0, torque);
        yard.Run(120);
        Assert.That((double)hinge.Position, holds ? Is.EqualTo(0).Within(0.001) : Is.GreaterThan(0.1));
    }

    [Test]
    public void A_motor_runs_at_its_speed_up_to_each_limit(
        [Values(JointKind.Revolute, JointKind.Prismatic, JointKind.Distance)] JointKind kind)
    {
        var yard = new Yard();
        var frame = yard.World.AddBody(BodyKind.Static, new(5, 5), new Angle(0.3));
        var part = yard.Drop(new(1, 0), Shape.Box(2, 0.5));
        var joint = kind switch
        {
            JointKind.Revolute => yard.World.AddRevoluteJoint(frame, part, default),
            JointKind.Prismatic => yard.World.AddPrismaticJoint(frame, part, default, new(3, -4)),
            _ => yard.World.AddDistanceJoint(frame, part, new(1, -2), new(1, 0)),
        };
        var start = (double)joint.Position;
        joint.SetLimits(start - 0.5, start + 1).SetMotor(1, 1000);
        yard.Run(30);
        AssertNear(joint.Position, start + 0.5, 0.002);
        yard.Run(120, () => Assert.That((double)joint.Position, Is.LessThan(start + 1.002)));
        AssertNear(joint.Position, start + 1, 0.002);
        joint.SetMotor(-2, 1000);
        yard.Run(120);
        AssertNear(joint.Position, start - 0.5, 0.002);
        if (kind == JointKind.Prismatic)
        {
            AssertNear(part.Position, 0.7, 0.4, 0.002);
            AssertNear(part.Angle.Radians, 0, 0.001);
        }
    }

    [Test]
    public void Welded_bodies_move_as_one_body_of_two_fixtures()
    {
        var yard = Weightless();
        var left = yard.Crate(0, 0);
        var right = yard.Crate(2, 0, new() { Density = 3 });
        yard.World.AddWeldJoint(left, right, new(1, 0));
        var whole = yard.Crate(0, 50);
        whole.AddFixture(Shape.Box(1, 1, new(2, 0)), new() { Density = 3 });
        left.ApplyImpulse(new(1, 2));
        whole.ApplyImpulse(new(1, 2), whole.Position);
        yard.Run(120);
        AssertNear(left.Position, (double)whole.Position.X, (double)whole.Position.Y - 50, 0.01);
        AssertNear(right.Angle.Radians, (double)whole.Angle.Radians, 0.005);
    }

    [Test]
    public void A_chain_of_links_holds_a_swinging_weight_a_hundred_times_as_heavy()
    {
        var yard = new Yard();
        var last = yard.World.AddBody(BodyKind.Static);
        var hinges = new List<Joint>();
        for (var i = 0; i < 20; i++)
        {
            var link = yard.Drop(new(i + 0.5, 0), Shape.Box(1, 0.2), new() { Density = i == 19 ? 100 : 1 });
            hinges.Add(yard.World.AddRevoluteJoint(last, link, new(i, 0)));
            last = link;
        }

        yard.Run(
            600,
            () => Assert.That(hinges.Max(hinge => (double)(hinge.AnchorA - hinge.AnchorB).Length), Is.LessThan(0.03)));
    }

    [Test]
    public void Joined_bodies_collide_only_if_asked_and_a_removed_body_takes_its_joints()
    {
        var yard = new Yard();
        var floor = yard.Floor();
        var crate = yard.Crate(0, -0.5);
        var slider = yard.World.AddPrismaticJoint(floor, crate, crate.Position, new(0, 1)).SetLimits(-1, 0.4);
        yard.Run(90);
        AssertNear(crate.Position, 0, -0.1, 0.002);
        slider.BodiesCollide = true;
        yard.Run(90);
        AssertNear(crate.Position, 0, -0.5, 0.002);
        floor.Remove();
        yard.Run(60);
        Assert.That((yard.World.Contains(slider), crate.Position.Y > 4), Is.EqualTo((false, true)));
    }

    [Test]
    public void Joints_that_contradict_each_other_do_not_explode()
    {
        var yard = new Yard();
        var frame = yard.World.AddBody(BodyKind.Static);
        var crate = yard.Crate(0, 0);
        yard.World.AddDistanceJoint(frame, crate, new(-5, 0), new(-0.5, 0)).RestPosition = 1;
        yard.World.AddDistanceJoint(frame, crate, new(5, 0), new(0.5, 0)).RestPosition = 1;
        yard.Run(600, () => Assert.That((double)crate.Position.Length, Is.LessThan(6)));
    }
}
