using Jitter2.Collision;
using Jitter2.LinearMath;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.State;
using static Reprise.Tests.Core.Physics.Yard;

namespace Reprise.Tests.Core.Physics;

public sealed class QueryTests
{
    private const int Cases = 2000;

    [Test]
    public void Overlaps_have_the_depth_that_Jitter2_finds_and_points_in_both_shapes()
    {
        var random = new Rng(1);
        var found = new Overlap[2];
        var overlapping = 0;
        for (var i = 0; i < Cases; i++)
        {
            var (target, probe) = (Figure.Random(ref random, 0), Figure.Random(ref random, 2));
            var count = target.InWorld().Overlap(probe.Shape, probe.Position, probe.Angle, found);
            var gap = Gap(target, probe, default);
            if (Math.Abs(gap) > 0.002)
            {
                Assert.That(count, Is.EqualTo(gap < 0 ? 1 : 0), $"Case {i}");
            }

            if (count > 0)
            {
                overlapping++;
                AssertNear(found[0].Depth, -gap, 0.002, $"Case {i}");
                Assert.That(
                    Gap(target, probe, found[0].Normal * found[0].Depth), Is.EqualTo(0).Within(0.002), $"Case {i}");
                foreach (var point in new[] { found[0].Point1, found[0].Point2 }.Select(Figure.Point))
                {
                    Assert.That(
                        Math.Max(Gap(target, point, default), Gap(probe, point, default)),
                        Is.LessThan((-gap / 2) + 0.002), $"Case {i}");
                }
            }
        }

        Assert.That(overlapping, Is.InRange(Cases / 5, Cases * 4 / 5));
    }

    [Test]
    public void Casts_stop_where_Jitter2s_sweeps_do([Values] bool isRay)
    {
        var random = new Rng(2);
        var hits = 0;
        for (var i = 0; i < Cases; i++)
        {
            var target = Figure.Random(ref random, 0);
            var probe = Figure.Random(ref random, 6);
            probe = isRay ? Figure.Point(probe.Position) : probe;
            var way = (new Vec2(random.NextFixed(-2, 2), random.NextFixed(-2, 2)) - probe.Position) * random.NextFixed(
                0.5, 2);
            if (Gap(target, probe, default) < 0.01)
            {
                continue;
            }

            var world = target.InWorld();
            var isHit = isRay
                ? world.RayCast(probe.Position, probe.Position + way, out var hit)
                : world.ShapeCast(probe.Shape, probe.Position, probe.Angle, way, out hit);
            var sweeps = NarrowPhase.Sweep(
                target, probe, JQuaternion.Identity, JVector.Zero, Flat(way), out _, out _, out _, out var fraction);
            if (!isHit)
            {
                // The oracle may count a graze that we don't, but no more.
                var deepest = Enumerable.Range(0, sweeps && fraction <= 1 ? 101 : 0).Select(
                    step => Gap(target, probe, way * (step / 100.0)));
                Assert.That(deepest, Is.All.GreaterThan(-0.002), $"Case {i}");
                continue;
            }

            hits++;
            var slant = Math.Max(0.01, -(double)Vec2.Dot(hit.Normal, way));
            Assert.That((double)hit.Fraction, Is.EqualTo(fraction).Within(0.003 / slant), $"Case {i}");
            Assert.That(
                Gap(target, probe, (way * hit.Fraction) + (hit.Normal / 10)), Is.EqualTo(0.1).Within(0.002),
                $"Case {i}");
            Assert.That(Gap(target, Figure.Point(hit.Point), default), Is.EqualTo(0).Within(0.002), $"Case {i}");
            var fromProbe = isRay
                ? (double)(probe.Position + (way * hit.Fraction) - hit.Point).Length
                : Gap(Figure.Point(hit.Point), probe, way * hit.Fraction);
            Assert.That(fromProbe, Is.EqualTo(0).Within(0.002), $"Case {i}");
        }

        Assert.That(hits, Is.InRange(Cases / 10, Cases * 9 / 10));
    }

    [Test]
    public void A_point_is_in_a_shape_when_Jitter2_says_so()
    {
        var random = new Rng(3);
        for (var i = 0; i < Cases; i++)
        {
            var target = Figure.Random(ref random, 0);
            var point = new Vec2(random.NextFixed(-1, 1), random.NextFixed(-1, 1));
            var gap = Gap(target, Figure.Point(point), default);
            var count = target.InWorld().OverlapPoint(point, new Handle<Fixture>[1]);
            Assert.That(Math.Abs(gap) < 0.002 || count == (gap < 0 ? 1 : 0), $"Case {i}");
        }
    }

    [Test]
    public void A_grid_and_a_chain_answer_as_their_pieces_would()
    {
        var random = new Rng(4);
        var cells = Enumerable.Range(0, 900)
            .Select(_ => random.Next(4) == 0 ? (Tile)new[] { 1, 1, 3, 4, 5, 6 }[random.Next(6)] : Tile.Empty).ToArray();
        var points = Enumerable.Range(0, 60).Select(i => new Vec2(i / 2.0, random.NextFixed(32, 36))).ToArray();
        var (whole, pieces) = (new Yard(), new Yard());
        var body = whole.World.AddBody(BodyKind.Static, new(3, 4), new Angle(0.4));
        var twin = pieces.World.AddBody(BodyKind.Static, new(3, 4), new Angle(0.4));
        body.AddFixture(Shape.Tiles(30, 1, cells));
        body.AddFixture(Shape.Chain(points));
        Array.ForEach([.. points.Zip(points.Skip(1))], ends => twin.AddFixture(Shape.Chain(ends.First, ends.Second)));
        foreach (var (index, cell) in cells.Index().Where(entry => entry.Item != Tile.Empty))
        {
            Vec2[] corners = [new(0, 0), new(1, 0), new(1, 1), new(0, 1)];
            var kept = corners.Where((_, corner) => corner != (int)cell - 3).Select(
                corner => corner + new Vec2(index % 30, index / 30));
            twin.AddFixture(Shape.Polygon([.. kept]));
        }

        var found = new Overlap[32];
        for (var i = 0; i < Cases; i++)
        {
            var from = body.ToWorld(new(random.NextFixed(-5, 35), random.NextFixed(-5, 40)));
            var way = new Angle(random.NextFixed(0, 7)).Direction * 50;
            var shape = i % 2 == 0 ? Shape.Circle(0.2) : Shape.Box(0.7, 0.3);
            var isInside = pieces.World.Overlap(shape, from, default, found) > 0;
            Assert.That(whole.World.Overlap(shape, from, default, found) > 0, Is.EqualTo(isInside), $"Case {i}");
            if (!isInside)
            {
                whole.World.ShapeCast(shape, from, default, way, out var actual);
                pieces.World.ShapeCast(shape, from, default, way, out var expected);
                AssertNear(actual.Distance, (double)expected.Distance, 1e-3, $"Case {i}");
                whole.World.RayCast(from, from + way, out actual);
                pieces.World.RayCast(from, from + way, out expected);
                AssertNear(actual.Distance, (double)expected.Distance, 1e-3, $"Case {i}");
            }
        }
    }

    [Test]
    public void A_ray_lists_its_hits_nearest_first_and_obeys_its_filter()
    {
        var yard = new Yard();
        var far = yard.Crate(9000, 0);
        var near = yard.Crate(3, 0, new() { Layers = 2 });
        var sensor = yard.Crate(6, 0, new() { IsSensor = true });
        yard.Crate(0, 0);
        Handle<Body>[] Hits(QueryFilter filter, int room = 8)
        {
            var hits = new CastHit[room];
            return [.. hits.Take(yard.World.RayCastAll(default, new(10_000, 0), hits, filter)).Select(hit => hit.Body)];
        }

        Assert.That(Hits(default), Is.EqualTo(new Handle<Body>[] { near, far }));
        Assert.That(Hits(new() { IncludesSensors = true }, room: 2), Is.EqualTo(new Handle<Body>[] { near, sensor }));
        Assert.That(Hits(new() { Layers = 1 }), Is.EqualTo(new Handle<Body>[] { far }));
        Assert.That(Hits(new() { Ignored = far }), Is.EqualTo(new Handle<Body>[] { near }));
    }

    /// <summary>The oracle's distance between two figures, which is negative if they overlap.</summary>
    private static double Gap(Figure a, Figure b, Vec2 shift)
    {
        // It is asked about the sharp cores, on which it converges exactly, and the radii come off afterward.
        var (coreA, coreB) = (a with { Radius = 0 }, b with { Radius = 0 });
        if (NarrowPhase.Distance(
            coreA, coreB, JQuaternion.Identity, Flat(shift), out _, out _, out _, out var distance))
        {
            return distance - a.Radius - b.Radius;
        }

        NarrowPhase.Collision(coreA, coreB, JQuaternion.Identity, Flat(shift), out _, out _, out _, out var depth);
        return -depth - a.Radius - b.Radius;
    }

    private static JVector Flat(Vec2 vector) => new((float)(double)vector.X, (float)(double)vector.Y, 0);

    /// <summary>
    /// A shape for us, and the same for Jitter2 as a prism so deep that nothing gets out by its ends.
    /// </summary>
    private readonly record struct Figure(Shape Shape, Vec2 Position, Angle Angle, Vec2[] Corners,
        float Radius) : ISupportMappable
    {
        public static Figure Point(Vec2 position) => new(default, position, default, [default], 0);

        public static Figure Random(ref Rng random, int spread)
        {
            var position = new Vec2(random.NextFixed(-spread, spread), random.NextFixed(-spread, spread));
            var angle = new Angle(random.Next(4) == 0 ? 0 : random.NextFixed(-4, 4));
            var (x, y) = (random.NextFixed(0.1, 1.5), random.NextFixed(0.1, 1));
            var sides = random.Between(3, 8);
            var ring = new Vec2[sides];
            for (var i = 0; i < sides; i++)
            {
                ring[i] = new Angle((i + random.NextFixed(0, 0.6)) * Math.Tau / sides).Direction * new Vec2(x, y);
            }

            return random.Next(4) switch
            {
                0 => new(Shape.Circle(y), position, angle, [default], (float)(double)y),
                1 => new(Shape.Box(2 * x, 2 * y), position, angle, [new(-x, -y), new(x, -y), new(x, y), new(-x, y)], 0),
                2 =>
                    new(
                        Shape.Capsule(new(-x, 0), new(x, 0), y), position, angle, [new(-x, 0), new(x, 0)],
                        (float)(double)y),
                _ => new(Shape.Polygon(ring), position, angle, ring, 0),
            };
        }

        public PhysicsWorld InWorld()
        {
            var world = new Yard().World;
            world.AddBody(BodyKind.Static, Position, Angle).AddFixture(Shape);
            return world;
        }

        public void GetCenter(out JVector point) =>
            point = Flat(Position + (Corners.Aggregate((a, b) => a + b) / Corners.Length).Rotated(Angle));

        public void SupportMap(in JVector direction, out JVector result)
        {
            var flat = new JVector(direction.X, direction.Y, 0);
            var (position, angle) = (Position, Angle);
            result = Corners.Select(corner => Flat(position + corner.Rotated(angle))).MaxBy(
                corner => JVector.Dot(corner, flat));
            result += flat.Length() > 0 ? flat * (Radius / flat.Length()) : JVector.Zero;
            result.Z = direction.Z < 0 ? -4 : 4;
        }
    }
}
