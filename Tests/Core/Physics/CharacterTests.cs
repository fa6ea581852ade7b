using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using static Reprise.Tests.Core.Physics.Yard;

namespace Reprise.Tests.Core.Physics;

/// <summary>A character 0.6 wide and 1.6 tall, whose origin is at its feet.</summary>
[TestFixture(false)]
[TestFixture(true)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class CharacterTests(bool isCapsule)
{
    private readonly Yard yard = new();
    private CharacterState hero;

    private Vec2 Feet => yard.World.Get(hero.Body).Position;

    [Test]
    public void It_keeps_its_speed_and_its_footing_over_seams_and_slopes([Values(-9, 0.4, 3, 9)] double speed)
    {
        yard.Wall(new(0, -2), Map(
            @"......./##\.........",
            @"....../####\../\....",
            @"##--################"));
        Spawn(speed > 0 ? 0.5 : 19.5, 0);
        var start = (double)Feet.X;
        var ticks = (int)(19 * 60 / Math.Abs(speed));
        Walk(speed, ticks, () => Assert.That((hero.IsGrounded, hero.Wall), Is.EqualTo((true, 0)), $"At {Feet}"));
        AssertNear(Feet, start + (speed * ticks / 60), 0, 0.02);
    }

    [Test]
    public void It_runs_along_a_wavy_chain()
    {
        yard.Wall(
            default, Shape.Chain([.. Enumerable.Range(-5, 200).Select(i => new Vec2(i / 4.0, Math.Sin(i / 6.0)))]));
        Spawn(0, -1);
        var start = (double)Feet.X;
        Walk(6, 400, () => Assert.That(hero.IsGrounded, $"At {Feet}"));
        AssertNear(Feet.X, start + 40, 0.05);
    }

    [Test]
    public void It_jumps_along_a_wall_of_tiles_without_catching()
    {
        yard.Floor();
        yard.Wall(new(1, -8), Map("#", "#", "#", "#", "#", "#", "#", "#"));
        Spawn(0.69, 0);
        hero.Velocity = new(0, -10);
        var top = 0.0;
        Walk(3, 125, () => top = Math.Min(top, (double)Feet.Y));
        Assert.That(top, Is.EqualTo(-5).Within(0.1));
        Assert.That((hero.IsGrounded, hero.Wall), Is.EqualTo((true, 1)));
    }

    [Test]
    public void It_climbs_only_steps_within_its_step_height(
        [Values(0.05, 0.29, 0.33, 1)] double height, [Values(0.3, 5)] double speed)
    {
        yard.Floor();
        yard.Wall(new(21, -height / 2), Shape.Box(40, height));
        Spawn(0, 0);
        Walk(speed, (int)(180 / speed), () => Assert.That(hero.IsGrounded));
        AssertNear(Feet.Y, height < 0.3 ? -height : 0, 0.01);
        Assert.That((Feet.X > 2.5, hero.Wall), Is.EqualTo(height < 0.3 ? (true, 0) : (false, 1)));
    }

    [Test]
    public void It_walks_down_stairs_without_leaving_them()
    {
        Enumerable.Range(0, 12).ToList().ForEach(i => yard.Wall(new(i * 0.5, 0.5 + (i * 0.25)), Shape.Box(0.5, 1)));
        Spawn(0, 0);
        Walk(4, 80, () => Assert.That(hero.IsGrounded));
        Assert.That((double)Feet.Y, Is.GreaterThan(2.4));
    }

    [TestCase(45, true)]
    [TestCase(60, false)]
    public void It_stands_still_on_a_gentle_slope_and_slides_off_a_steep_one_that_it_cannot_climb(
        int degrees, bool holds)
    {
        yard.Floor();
        var rise = 5 * Math.Tan(degrees * Math.PI / 180);
        yard.Wall(default, Shape.Polygon(new(0, 0), new(5, -rise), new(5, 0)));
        Spawn(3, -rise);
        var start = Feet;
        Walk(0, 200);
        Assert.That(holds ? Feet == start : Feet.Y > -0.01, $"From {start} to {Feet}");
        Walk(1, 60);
        Assert.That(holds ? Feet.Y < start.Y - 0.9 : Feet.Y > -0.31, $"At {Feet}");
    }

    [Test]
    public void It_jumps_through_a_one_way_platform_lands_on_it_and_drops_through()
    {
        yard.Wall(new(-1, -2), Map("--", "..", "##"));
        Spawn(0, 0);
        hero.Velocity = new(0, -7);
        Walk(0, 90, () => Assert.That(hero.HitCeiling, Is.False));
        AssertNear(Feet, 0, -2, 0.01);
        hero.DropsThrough = true;
        Walk(0, 8);
        hero.DropsThrough = false;
        Walk(0, 60);
        AssertNear(Feet, 0, 0, 0.01);
    }

    [Test]
    public void A_ceiling_ends_a_jump()
    {
        yard.Wall(new(-1, -3), Map("##", "..", "..", "##"));
        Spawn(0, 0);
        hero.Velocity = new(0, -7);
        var bumps = 0;
        Walk(0, 40, () => bumps += hero.HitCeiling ? 1 : 0);
        Assert.That((bumps, hero.IsGrounded), Is.EqualTo((1, true)));
    }

    [Test]
    public void It_rides_a_moving_platform([Values(-6, 0, 6)] int down, [Values] bool isOneWay)
    {
        var platform = yard.World.AddBody(
            BodyKind.Kinematic, new(0, 0.1), Shape.Box(3, 0.2), new() { IsOneWay = isOneWay });
        Spawn(1, 0);
        platform.Velocity = new(4, down);
        Walk(0, 120, () => Assert.That(hero.Ground, Is.EqualTo(platform.Handle)));
        AssertNear(Feet, 9, 2 * down, 0.01);
    }

    [Test]
    public void A_rising_one_way_platform_catches_it_and_a_moving_wall_pushes_it()
    {
        var lift = yard.World.AddBody(BodyKind.Kinematic, new(0, 9), Shape.Box(30, 0.05), new() { IsOneWay = true });
        var wall = yard.World.AddBody(BodyKind.Kinematic, new(-4, 0), Shape.Box(1, 100));
        lift.Velocity = new(0, -8);
        wall.Velocity = new(3, 0);
        Spawn(0, 0, settle: false);
        Walk(0, 120);
        AssertNear(Feet, 2.8, -7.025, 0.02);
    }

    [Test]
    public void It_shoves_a_light_crate_and_is_stopped_by_a_heavy_one([Values(1, 100)] int density)
    {
        yard.Floor();
        var crate = yard.Crate(2, -0.5, new() { Density = density });
        Spawn(0, 0);
        Walk(2, 180);
        Assert.That((double)crate.Position.X, density == 1 ? Is.GreaterThan(6) : Is.EqualTo(2).Within(0.01));
        Assert.That((double)(crate.Position.X - Feet.X), Is.InRange(0.79, 0.9));
    }

    [Test]
    public void Random_play_never_puts_it_inside_a_level()
    {
        yard.Wall(default, Map(
            @"################",
            @"#^....v#^.....v#",
            @"#..............#",
            @"#..--..../#\...#",
            @"#........v#^.--#",
            @"#\..#..........#",
            @"##\.#./\..../\/#",
            @"################"));
        Spawn(7, 5);
        var random = new Rng(9);
        var inner = Shape.Capsule(new(0, -1.3), new(0, -0.3), 0.29);
        var visited = new HashSet<int>();
        for (var move = 0; move < 600; move++)
        {
            hero.Velocity = hero.Velocity with { Y = hero.IsGrounded && random.Next(2) == 0 ? -random.Between(3, 20) : hero.Velocity.Y };
            hero.DropsThrough = random.Next(5) == 0;
            Walk(random.Between(-14, 14), random.Between(1, 20), () =>
            {
                visited.Add(Feet.X.Floor());
                Assert.That(
                    yard.World.Overlap(inner, Feet, default, new Overlap[1],
                        new() { Ignored = hero.Body, IgnoresOneWay = true }), Is.Zero, $"At {Feet}");
            });
        }

        Assert.That(visited, Is.EquivalentTo(Enumerable.Range(1, 14)));
    }

    private void Spawn(double x, double y, bool settle = true)
    {
        var shape = isCapsule ? Shape.Capsule(new(0, -1.3), new(0, -0.3), 0.3) : Shape.Box(0.6, 1.6, new(0, -0.8));
        hero = new(yard.World.AddBody(BodyKind.Kinematic, new(x, y), shape));
        Walk(0, settle ? 60 : 0);
    }

    private void Walk(double speed, int ticks, Action? afterEach = null) => yard.Run(ticks, () =>
    {
        hero.Velocity = new(speed, hero.Velocity.Y + (10 / 60.0));
        new CharacterMover(yard.World).Move(ref hero);
        afterEach?.Invoke();
    });
}
