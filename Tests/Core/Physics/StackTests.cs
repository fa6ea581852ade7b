using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using static Reprise.Tests.Core.Physics.Yard;

namespace Reprise.Tests.Core.Physics;

/// <summary>Resting, sleeping and waking.</summary>
public sealed class StackTests
{
    [TestCase(1.0, 0.0, true, 0)]
    [TestCase(1.0, 0.0, false, 0)]
    [TestCase(1.0, 0.1, true, 0)]
    [TestCase(0.5, 0.0, true, 0)]
    [TestCase(4.0, 0.0, true, 999_000)]
    public void A_pyramid_of_210_stands_for_a_minute_and_never_drifts_by_a_hundredth_of_a_box(
        double size, double gap, bool canSleep, int x)
    {
        var yard = new Yard();
        yard.Wall(new(x, 0.5), Shape.Box(400, 1));
        var boxes = new List<(Body Body, Vec2 Start)>();
        for (var row = 0; row < 20; row++)
        {
            for (var column = 0; column < 20 - row; column++)
            {
                var box = yard.Drop(
                    new(x + ((column + (row / 2.0)) * (size + gap)), -(row + 0.5) * size), Shape.Box(size, size));
                box.CanSleep = canSleep;
                boxes.Add((box, box.Position));
            }
        }

        var drift = Fixed.Zero;
        yard.Run(3600, () => drift = Fixed.Max(drift, boxes.Max(box => (box.Body.Position - box.Start).Length)));
        TestContext.Out.WriteLine($"Greatest drift: {100 * (double)drift / size:F2}% of a box");
        Assert.That(boxes, Has.Count.EqualTo(210));
        Assert.That((double)drift, Is.LessThan(size / 100));
        Assert.That(boxes.Select(box => box.Body.IsAwake), Is.All.EqualTo(!canSleep));
    }

    [Test]
    public void A_crate_bears_one_a_hundred_times_as_heavy()
    {
        var yard = new Yard();
        yard.Floor();
        yard.Crate(0, -0.5);
        var heavy = yard.Crate(0.1, -1.5, new() { Density = 100 });
        yard.Run(180);
        AssertNear(heavy.Position, 0.1, -1.5, 0.005);
        Assert.That(heavy.IsAwake, Is.False);
    }

    [Test]
    public void A_crate_that_falls_on_another_does_not_bounce()
    {
        var yard = new Yard();
        yard.Floor();
        yard.Crate(0, -0.5);
        var falling = yard.Crate(0, -4.5);
        yard.Run(120, () => Assert.That((double)falling.Velocity.Y, Is.GreaterThan(-0.1)));
        AssertNear(falling.Position, 0, -1.5, 0.002);
    }

    [Test]
    public void Bodies_made_inside_each_other_part_without_flying()
    {
        var yard = Weightless();
        var crates = Enumerable.Range(0, 40).Select(_ => yard.Crate(0, 0)).ToList();
        yard.Run(600);
        Assert.That(crates.Select(crate => crate.Velocity), Is.All.EqualTo(Vec2.Zero));
        Assert.That(
            crates.Select(crate => crates.Count(other => (other.Position - crate.Position).Length < 0.95)),
            Is.All.EqualTo(1));
    }

    [TestCase(0.02, 0.0001)]
    [TestCase(0.02, 1_000_000)]
    [TestCase(100, 0.0001)]
    [TestCase(100, 1_000_000)]
    public void Stacks_stand_at_the_ends_of_the_ranges_of_size_and_mass(double size, double mass)
    {
        var yard = new Yard();
        yard.Floor();
        var boxes = Enumerable.Range(0, 3)
            .Select(i => yard.Drop(new(i * size / 20, -(i + 0.5) * size * 1.05), Shape.Box(size, size))).ToList();
        boxes.ForEach(box => box.Mass = mass);
        yard.Run(600);
        AssertNear(boxes[2].Position, size / 10, -2.5 * size, size / 20);
        Assert.That(boxes[2].IsAwake, Is.False);
    }

    [Test]
    public void A_sleeping_stack_wakes_as_one_for_each_kind_of_disturbance([Range(0, 6)] int disturbance)
    {
        var yard = new Yard();
        var floor = yard.Wall(new(-2, 0), Map("####"));
        var stack = Enumerable.Range(0, 3).Select(i => yard.Crate(0.5, -0.5 - i)).ToList();
        yard.Wall(new(20, 0.5), Shape.Box(4, 1));
        var bystander = yard.Crate(20, -0.5);
        yard.Run(90);
        Assert.That(stack.Append(bystander).Select(body => body.IsAwake), Is.All.False);

        var ground = floor.Fixtures;
        ground.MoveNext();
        var tiles = ground.Current;
        Action[] disturbances =
        [
            floor.Remove,
            stack[0].Remove,
            () => floor.Position = new(-2, 3),
            () => tiles[2, 0] = Tile.Empty,
            () => tiles.CollidesWith = 0,
            () => yard.World.Get(stack[0]).Position = new(-1.5, -0.5),
            () => yard.Drop(new(-9, -0.5), Shape.Circle(0.3), new() { Density = 50 }).Velocity = new(300, 0),
        ];
        disturbances[disturbance]();
        yard.Run(3);
        Assert.That((stack[2].IsAwake, bystander.IsAwake), Is.EqualTo((true, false)));
        yard.Run(40);
        Assert.That((double)stack[2].Position.Y, Is.GreaterThan(-2));
    }

    [Test]
    public void A_kinematic_platform_carries_a_crate_however_slowly()
    {
        var yard = new Yard();
        var platform = yard.World.AddBody(BodyKind.Kinematic, new(0, 0.5), Shape.Box(4, 1));
        var crate = yard.Crate(0, -0.5);
        yard.Run(60);
        platform.Velocity = new(0.01, -0.005);
        yard.Run(600);
        AssertNear(crate.Position, 0.1, -0.55, 0.002);
        platform.Velocity = default;
        yard.Run(60);
        Assert.That(crate.IsAwake, Is.False);
    }

    [Test]
    public void Nothing_catches_on_a_seam(
        [Range(0, 2)] int floor, [Range(0, 2)] int shape, [Values(0.7, 30)] double speed)
    {
        var yard = new Yard();
        var ice = new FixtureOptions { Friction = 0 };
        if (floor == 0)
        {
            yard.Wall(default, Map(string.Concat(Enumerable.Repeat("##--", 40))), ice);
        }
        else if (floor == 1)
        {
            yard.Wall(default, Shape.Chain([.. Enumerable.Range(0, 500).Select(i => new Vec2(i * 0.3, 0))]), ice);
        }
        else
        {
            Enumerable.Range(0, 160).ToList().ForEach(i => yard.Wall(new(i + 0.5, 0.5), Shape.Box(1, 1), ice));
        }

        Shape[] shapes = [Shape.Box(1, 1), Shape.Circle(0.5), Shape.Capsule(new(-0.4, 0), new(0.4, 0), 0.5)];
        var slider = yard.Drop(new(2.2, -0.6), shapes[shape]);
        slider.Velocity = new(speed, 0);
        yard.Run(240);

        // Only a chain or a grid knows its seams. Separate boxes spare boxes, and jolt round shapes a little.
        var isExact = floor < 2 || shape == 0;
        AssertNear(slider.Position, 2.2 + (4 * speed), -0.5, isExact ? 0.005 : 0.15 * speed);
    }

    [Test]
    public void A_one_way_platform_lets_a_body_up_and_then_holds_it([Values] bool isTile)
    {
        var yard = new Yard();
        _ = isTile
            ? yard.Wall(new(-1, 0), Map("--"))
            : yard.Wall(new(0, 0.1), Shape.Box(4, 0.2), new() { IsOneWay = true });
        var crate = yard.Crate(0, 2);
        crate.Velocity = new(0, -9);
        yard.Run(180);
        AssertNear(crate.Position, 0, -0.5, 0.005);
    }
}
