using CsCheck;
using Jitter2.Collision;
using Jitter2.LinearMath;
using Reprise.Core.Numerics;
using Reprise.Game.Staging;
using Reprise.Tests.Support;

namespace Reprise.Tests.Game.Staging;

public class ColliderTests
{
    // Jitter2 works in floats, so pairs that nearly touch say nothing.
    private const float Doubt = 0.01f;

    private static readonly Gen<Vec2> Point = Gen.Select(Gen.Int[-2500, 2500], Gen.Int[-2500, 2500], (x, y) => new Vec2(x / 100.0, y / 100.0));
    private static readonly Gen<int> Length = Gen.Int[1, 25];

    private static readonly Gen<Shape> Simple = Gen.OneOf(
        Gen.Select(Point, Length, Length, (at, w, h) => new Shape(Collider.Box(at, new(w, h)), [new([at, at + new Vec2(w, 0), at + new Vec2(w, h), at + new Vec2(0, h)])])),
        Gen.Select(Point, Length, (at, radius) => new Shape(Collider.Circle(at, radius), [new([at], radius)])),
        Gen.Select(Point, Point, (from, to) => new Shape(Collider.Line(from, to), [new([from, to])])),
        Point.Select(at => new Shape(Collider.Point(at), [new([at])])),
        Length.Array[3, 9].Select(Star));

    private static readonly Gen<Shape> Any = Gen.Frequency(
        (5, Simple),
        (1, Simple.Array[2, 3].Select(members => new Shape(Collider.Group(members.Select(member => member.Collider)), [.. members.SelectMany(member => member.Hulls)]))));

    private static readonly Gen<Transform> Place = Gen.Select(Point, Gen.Int[0, 359], Gen.Int[2, 8], Gen.Bool, (at, degrees, quarters, flip) =>
        Transform.Identity.Translate(at / 2).Rotate(Angle.FromDegrees(degrees)).Scale(new Vec2(flip ? -1 : 1, 1) * quarters / 4));

    [Test]
    public void Our_colliders_agree_with_the_narrow_phase_of_Jitter2()
    {
        var (hits, misses) = (0, 0);
        Gen.Select(Any, Place, Any, Place).Check(20_000, pair =>
        {
            var (a, aPlace, b, bPlace) = pair;
            var gaps = from first in a.Hulls from second in b.Hulls select Gap(first.Placed(aPlace), second.Placed(bPlace));
            var gap = gaps.Min();
            if (Math.Abs(gap) > Doubt)
            {
                (gap < 0 ? ref hits : ref misses)++;
                Assert.That((Collider.Meet(a.Collider, aPlace, b.Collider, bPlace), Collider.Meet(b.Collider, bPlace, a.Collider, aPlace)), Is.EqualTo((gap < 0, gap < 0)));
            }
        });

        Assert.That((hits > 3000, misses > 3000, hits + misses > 19_900), Is.EqualTo((true, true, true)), $"{hits} hits and {misses} misses");
    }

    [Test]
    public void Touching_counts_and_an_outline_is_hollow()
    {
        Vec2[] square = [new(0, 0), new(100, 0), new(100, 100), new(0, 100)];
        static bool Meet(Collider a, Collider b) => Collider.Overlaps(a, Transform.Identity, b, Transform.Identity);

        Assert.That(Meet(Collider.Polygon(square), Collider.Circle(new(-8, 50), 8)), Is.True);
        Assert.That(Meet(Collider.Outline(square), Collider.Circle(new(7.99, 50), 8)), Is.True);
        Assert.That(Meet(Collider.Outline(square), Collider.Circle(new(8, 50), 8)), Is.False, "a circle must cross a bare line");
        Assert.That(Meet(Collider.Polygon(square), Collider.Point(new(100, 100))), Is.True);
        Assert.That(Meet(Collider.Line(new(-1e9, -1e9), new(1e9, 1e9)), Collider.Line(new(-1e9, 1e9), new(1e9, -1e9))), Is.True);
    }

    [Test]
    public void Objects_collide_where_they_are_on_the_screen_while_they_are_collidable()
    {
        var game = new Rehearsal().Begin();
        var holder = game.Scene.Add(game.Stage.Plain.Create(new(100, 0)));
        var (arm, ball) = (holder.Add(game.Stage.Plain.Create()), game.Scene.Add(game.Stage.Plain.Create(new(100, 45))));
        (arm.Collider, ball.Collider) = (Collider.Group(Collider.Point(default), Collider.Box(new(0, -1), new(50, 2))), Collider.Circle(default, 3));

        Assert.That(arm.CollidesWith(ball), Is.False);
        holder.Rotation = Angle.Down;
        Assert.That(arm.CollidesWith(ball) && ball.CollidesWith(arm.Collider, arm.ScreenTransform), Is.True);
        ball.IsCollidable = false;
        Assert.That(arm.CollidesWith(ball), Is.False);
    }

    // A polygon that is often concave, and the triangles round its middle that make it up.
    private static Shape Star(int[] radii)
    {
        Vec2[] corners = [.. radii.Select((radius, i) => Angle.FromDegrees(360 * i / radii.Length).Direction * radius)];
        return new(Collider.Polygon(corners), [.. corners.Select((corner, i) => new Hull([default, corner, corners[(i + 1) % corners.Length]]))]);
    }

    /// <summary>The distance between two hulls, less their radii, or −1 if they overlap even without those.</summary>
    private static float Gap(Hull a, Hull b) =>
        NarrowPhase.Distance(a, b, JQuaternion.Identity, JVector.Zero, out _, out _, out _, out var distance)
            ? distance - (float)(double)(a.Radius + b.Radius)
            : -1;

    private sealed record Shape(Collider Collider, Hull[] Hulls);

    /// <summary>A convex set of points, pulled out into a prism so that it has a volume.</summary>
    private sealed record Hull(Vec2[] Points, Fixed Radius = default) : ISupportMappable
    {
        public Hull Placed(Transform place) => new([.. Points.Select(point => place.Apply(point))], Radius * place.XAxis.Length);

        public void SupportMap(in JVector direction, out JVector result)
        {
            var towards = direction;
            result = Points.Select(point => new JVector((float)(double)point.X, (float)(double)point.Y, towards.Z < 0 ? -10 : 10)).MaxBy(point => JVector.Dot(point, towards));
        }

        public void GetCenter(out JVector point) => point = new(Points.Average(each => (float)(double)each.X), Points.Average(each => (float)(double)each.Y), 0);
    }
}
