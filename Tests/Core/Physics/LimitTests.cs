using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using static Reprise.Tests.Core.Physics.Yard;

namespace Reprise.Tests.Core.Physics;

public sealed class LimitTests
{
    private static IEnumerable<TestCaseData> Mistakes =>
    [
        Mistake("radius must be from 0.005 to 500, not 0", _ => Shape.Circle(0)),
        Mistake("width must be from 0.01 to 1000, not -1", _ => Shape.Box(-1, 1)),
        Mistake("height must be from 0.01 to 1000, not 0", _ => Shape.Box(1, double.NaN)),
        Mistake("between a capsule's centres", _ => Shape.Capsule(default, default, 1)),
        Mistake("number of corners must be from 3 to 8, not 2", _ => Shape.Polygon(default, new(1, 0))),
        Mistake("on or outside the side", _ => Shape.Polygon(default, new(1, 0), new(2, 0))),
        Mistake(
            "its corner (0, 2) is on or outside",
            _ => Shape.Polygon(default, new(2, 0), new(2, 2), new(1, 0.5), new(0, 2))),
        Mistake(
            "must be convex",
            _ => Shape.Polygon([.. Enumerable.Range(0, 5).Select(i => Angle.FromDegrees(144 * i).Direction)])),
        Mistake("sliver", _ => Shape.Polygon(default, new(5, 0.001), new(10, 0))),
        Mistake("polygon's side", _ => Shape.Polygon(default, default, new(1, 0), new(0, 1))),
        Mistake("segment 1, from (1, 0),", _ => Shape.Chain(default, new(1, 0), new(1, 0))),
        Mistake("5 cells don't make whole rows of 2", _ => Shape.Tiles(2, 1, new Tile[5])),
        Mistake("grid's size must be within 10000", _ => Shape.Tiles(200, 100, new Tile[200])),
        Mistake("no tile numbered 9", _ => Shape.Tiles(1, 1, [(Tile)9])),
        Mistake(
            "The body anvil gets its mass",
            yard => yard.World.AddBody(BodyKind.Dynamic, default, Shape.Box(900, 900), new() { Density = 9 }, "anvil")),
        Mistake("from 0.00005 to 1000000, not 0.000001", yard => yard.Crate(0, 0, new() { Density = 1e-6 })),
        Mistake("mass must be from", yard => yard.Crate(0, 0).Mass = 0),
        Mistake("can't be dynamic and have a chain", yard => yard.Drop(default, Map("#"))),
        Mistake("can't be dynamic and have a chain or", yard => yard.Wall(default, Map("#")).Kind = BodyKind.Dynamic),
        Mistake("default Shape", yard => yard.Drop(default, default)),
        Mistake("restitution must be from 0 to 1, not 2", yard => yard.Crate(0, 0, new() { Restitution = 2 })),
        Mistake("position must be within 1000000", yard => yard.Crate(2e6, 0)),
        Mistake("speed must be from", yard => yard.Crate(0, 0).Velocity = new(400, 400)),
        Mistake("is static", yard => yard.Floor().Velocity = new(1, 0)),
        Mistake("to its joint", yard => yard.World.AddRevoluteJoint(yard.Floor(), yard.Crate(0, 0), new(5000, 0))),
        Mistake(
            "upper limit must be from 1",
            yard => yard.World.AddRevoluteJoint(yard.Floor(), yard.Crate(0, 0), default).SetLimits(1, 0)),
        Mistake("translation must be within 10000", yard => yard.World.RayCast(default, new(1e5, 0), out _)),
        Mistake("this shape is Tiles", yard => yard.World.Overlap(Map("#"), default, default, [])),
    ];

    [TestCaseSource(nameof(Mistakes))]
    public void A_mistake_is_refused_when_it_is_made_and_leaves_the_world_whole(string message, Delegate mistake)
    {
        var yard = new Yard();
        Assert.That(
            () => ((Action<Yard>)mistake)(yard), Throws.InstanceOf<ArgumentException>().With.Message.Contains(message));
        yard.Run(2);
        yard.World.Validate();
    }

    [Test]
    public void A_removed_body_says_so()
    {
        var crate = new Yard().Crate(0, 0);
        crate.Remove();
        Assert.That(
            () => crate.Position, Throws.TypeOf<SimulationException>().With.Message.Contains("after its removal"));
    }

    [Test]
    public void No_force_takes_a_body_past_the_greatest_speed_or_out_of_the_world()
    {
        var yard = new Yard();
        var mote = yard.Drop(new(999_000, 0), Shape.Circle(0.005));
        yard.Run(300, () =>
        {
            mote.ApplyImpulse(new(Fixed.MaxValue, 0), mote.Position + new Vec2(0, 1));
            mote.ApplyForce(new(Fixed.MaxValue, 0), mote.Position + new Vec2(0, 1));
            Assert.That((double)mote.Velocity.X, Is.InRange(490, 500.001));
            Assert.That((double)mote.AngularVelocity, Is.EqualTo(-100));
        });
        Assert.That(mote.Position.X, Is.EqualTo(PhysicsLimits.MaxPosition));
        yard.World.Validate();
    }

    [Test]
    public void A_crate_that_is_crushed_is_not_fired_away()
    {
        var yard = new Yard();
        yard.Floor();
        var crate = yard.Crate(0, -0.5);
        yard.World.AddBody(BodyKind.Kinematic, new(0, -2), Shape.Box(10, 1)).Velocity = new(0, 1);
        yard.Run(240, () => Assert.That((double)crate.Velocity.Length, Is.LessThan(20)));
    }

    private static TestCaseData Mistake(string message, Action<Yard> mistake) =>
        new TestCaseData(message, mistake).SetArgDisplayNames(message);
}
