using Reprise.Core.Physics;
using static Reprise.Core.Physics.ContactEventKind;
using static Reprise.Tests.Core.Physics.Yard;

namespace Reprise.Tests.Core.Physics;

public sealed class EventTests
{
    [Test]
    public void A_landing_begins_once_with_its_point_and_speed_and_a_jump_ends_it()
    {
        var yard = new Yard();
        var floor = yard.Floor();
        var ball = yard.Ball(3, -5.5);
        var landing = yard.Run(200).Single();
        Assert.That(
            (landing.Kind, landing.BodyA, landing.BodyB), Is.EqualTo((ContactBegan, floor.Handle, ball.Handle)));
        AssertNear(landing.Point, 3, 0, 0.011);
        AssertNear(landing.Normal, 0, -1, 1e-6);
        AssertNear(landing.Speed, 10, 0.2);
        ball.Velocity = new(0, -5);
        Assert.That(yard.Run(10).Single().Kind, Is.EqualTo(ContactEnded));
    }

    [Test]
    public void Events_come_in_the_order_in_which_the_fixtures_were_made_whatever_their_slots_and_places()
    {
        var yard = new Yard();
        var placeholders = Enumerable.Range(0, 3).Select(i => yard.Crate(50 + (2 * i), 50)).ToList();
        yard.Floor();
        var crates = new List<Body>();
        foreach (var (x, freed) in new[] { (4, 2), (-8, 0), (0, 1) })
        {
            placeholders[freed].Remove();
            crates.Add(yard.Crate(x, -0.5));
        }

        Assert.That(yard.Run(1).Select(happening => happening.BodyB), Is.EqualTo(crates.Select(crate => crate.Handle)));
    }

    [Test]
    public void Sliding_over_a_grid_is_one_contact_and_a_removal_ends_it()
    {
        var yard = new Yard();
        yard.Wall(default, Map("################"), new() { Friction = 0 });
        var crate = yard.Crate(1, -0.5);
        crate.Velocity = new(5, 0);
        Assert.That(yard.Run(120).Select(happening => happening.Kind), Is.EqualTo(new[] { ContactBegan }));
        crate.Remove();
        yard.Crate(50, 50);
        var end = yard.Run(2).Single();
        Assert.That(
            (end.Kind, end.BodyB, yard.World.Contains(end.BodyB)), Is.EqualTo((ContactEnded, crate.Handle, false)));
    }

    [TestCase(2)]
    [TestCase(450)]
    public void A_sensor_sees_a_body_come_and_go_however_fast_and_does_not_slow_it(int speed)
    {
        var yard = Weightless();
        yard.Wall(default, Shape.Box(0.1, 4), new() { IsSensor = true });
        var ball = yard.Ball(-2, 0);
        ball.Velocity = new(speed, 0);
        Assert.That(yard.Run(120).Select(happening => happening.Kind), Is.EqualTo(new[] { SensorBegan, SensorEnded }));
        AssertNear(ball.Velocity, speed, 0, 0);
    }

    [Test]
    public void A_body_that_sleeps_in_a_sensor_stays_in_it_and_a_kinematic_one_is_seen()
    {
        var yard = new Yard();
        yard.Floor();
        var zone = yard.Wall(new(0, -2), Shape.Circle(1.5), new() { IsSensor = true });
        yard.Crate(0, -0.5);
        yard.World.AddBody(BodyKind.Kinematic, new(0, -3), Shape.Circle(0.1));
        Assert.That(
            yard.Run(120).Where(happening => happening.Involves(zone, out _)).Select(happening => happening.Kind),
            Is.EqualTo(new[] { SensorBegan, SensorBegan }));
        zone.Position = new(30, 0);
        Assert.That(yard.Run(2).Select(happening => happening.Kind), Is.EqualTo(new[] { SensorEnded, SensorEnded }));
    }

    [TestCase(2u, 1u, true)]
    [TestCase(4u, 1u, false)]
    [TestCase(2u, 2u, false)]
    public void Layers_let_a_pair_meet_only_if_both_agree(uint layers, uint collidesWith, bool meets)
    {
        var yard = new Yard();
        yard.Floor(new() { CollidesWith = 3 });
        var crate = yard.Crate(0, -1, new() { Layers = layers, CollidesWith = collidesWith });
        Assert.That((yard.Run(60).Count == 1, crate.Position.Y < 0), Is.EqualTo((meets, meets)));
    }
}
