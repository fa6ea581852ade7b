using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using static Reprise.Tests.Core.Physics.Yard;

namespace Reprise.Tests.Core.Physics;

public sealed class FastBodyTests
{
    public enum Wall
    {
        ThinBox,
        Chain,
        Tiles,
        Kinematic,
        HeavyPlank,
    }

    [Test]
    public void None_of_1000_fast_shots_passes_a_thin_wall([Values] Wall kind, [Values] bool isBall)
    {
        var random = new Rng((ulong)kind);
        var yard = Weightless();
        var struck = 0;
        for (var shot = 0; shot < 1000; shot++)
        {
            yard.World.Clear();
            var wall = Build(yard, kind);
            var size = random.NextFixed(0.01, 1);
            var shape = isBall ? Shape.Circle(size / 2) : Shape.Box(size, random.NextFixed(0.02, 1));
            var body = yard.Drop(
                new(random.NextFixed(-9, -1), random.NextFixed(-3, 3)), shape,
                new() { Restitution = random.NextFixed() });
            body.Velocity = Angle.FromDegrees(random.NextFixed(-75, 75)).Direction * random.NextFixed(30, 500);
            body.AngularVelocity = random.NextFixed(-100, 100);
            var events = new List<ContactEvent>();
            for (var step = 0; step < 80 && events.Count == 0; step++)
            {
                events.AddRange(yard.Run(1));
            }

            yard.Run(15);
            Assert.That((double)wall.ToLocal(body.Position).X, Is.LessThan(0), $"Shot {shot}");
            struck += events.Count > 0 ? 1 : 0;
        }

        Assert.That(struck, Is.EqualTo(1000));
    }

    [Test]
    public void Balls_that_knock_each_other_about_stay_in_a_thin_cage()
    {
        var yard = new Yard();
        var random = new Rng(5);
        yard.Wall(default, Shape.Loop(new(-3, -3), new(3, -3), new(4, 0), new(3, 3), new(-3, 3), new(-6, 0)));
        var balls = Enumerable.Range(0, 36).Select(i => yard.Drop(
            new((i % 6 * 0.8) - 2,
                (i / 6 * 0.8) - 2), Shape.Circle(random.NextFixed(0.03, 0.35)), new() { Restitution = 0.9 })).ToList();
        yard.Run(900, () =>
        {
            var struck = balls[random.Next(balls.Count)];
            struck.Velocity = new Angle(random.NextFixed(0, 7)).Direction * 480;
            Assert.That(balls.Select(ball => (double)ball.Position.Length).Max(), Is.LessThan(6));
        });
    }

    [Test]
    public void What_is_behind_the_wall_feels_nothing()
    {
        var yard = Weightless();
        var sheltered = yard.Crate(0.55, 0);
        yard.Wall(default, Shape.Box(0.02, 10));
        yard.Drop(new(-2, 0), Shape.Circle(0.1)).Velocity = new(450, 0);
        var events = yard.Run(5);
        Assert.That(sheltered.Velocity, Is.EqualTo(Vec2.Zero));
        Assert.That(events.Count(happening => happening.Involves(sheltered, out _)), Is.Zero);
    }

    [Test]
    public void Two_bullets_meet_in_the_air()
    {
        var yard = Weightless();
        var left = yard.Drop(new(-11, 0), Shape.Circle(0.02));
        var right = yard.Drop(new(10, 0), Shape.Circle(0.02));
        left.Velocity = new(400, 0);
        right.Velocity = new(-400, 0);
        yard.Run(5);
        AssertNear(left.Position, -0.52, 0, 0.01);
        AssertNear(right.Velocity, 0, 0, 0.01);
    }

    private static Body Build(Yard yard, Wall kind)
    {
        switch (kind)
        {
            case Wall.Chain:
                return yard.Wall(
                    default,
                    Shape.Chain(
                        [.. Enumerable.Range(-50, 101).Select(i => new Vec2(0, (i * i * i / 125.0) + (i / 10.0)))]));
            case Wall.Tiles:
                return yard.Wall(new(0, -800), Shape.Tiles(1, 0.2, [.. Enumerable.Repeat(Tile.Solid, 8000)]));
            case Wall.Kinematic:
                var moving = yard.World.AddBody(BodyKind.Kinematic, default, Shape.Box(0.01, 1000));
                moving.Velocity = new(-20, 0);
                return moving;
            case Wall.HeavyPlank:
                return yard.Drop(default, Shape.Box(0.01, 1000), new() { Density = 100 });
            default:
                return yard.Wall(default, Shape.Box(0.01, 1000));
        }
    }
}
