using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Dynamics;
using Reprise.Core.State;
using static Reprise.Core.Physics.PhysicsLimits;

namespace Reprise.Core.Physics;

// Queries change no state and allocate nothing, so drawing code may use them too.
public sealed partial class PhysicsWorld
{
    internal WorldQueries Queries { get; }

    /// <summary>
    /// Finds the first fixture on the way between two points. One that the ray starts inside is not hit.
    /// </summary>
    public bool RayCast(Vec2 from, Vec2 to, out CastHit hit, QueryFilter filter = default)
    {
        hit = default;
        return RayCastAll(from, to, new Span<CastHit>(ref hit), filter) > 0;
    }

    /// <summary>Finds the fixtures on the way between two points, nearest first, and returns how many fitted.</summary>
    public int RayCastAll(Vec2 from, Vec2 to, Span<CastHit> hits, QueryFilter filter = default)
    {
        var point = new Hull([new(Vec24.From(RequireNear(from)), default)], 0);
        return Queries.Cast(point, RequireReach(to - from), hits, filter);
    }

    /// <summary>
    /// Moves a convex shape in a straight line, and finds the first fixture in its way.
    /// One that it starts inside is hit at once, unless the shape is leaving it.
    /// </summary>
    public bool ShapeCast(
        in Shape shape, Vec2 position, Angle angle, Vec2 translation, out CastHit hit, QueryFilter filter = default)
    {
        hit = default;
        var hull = Place(shape, position, angle, stackalloc Corner[Hull.MaxCorners]);
        return Queries.Cast(hull, RequireReach(translation), new Span<CastHit>(ref hit), filter) > 0;
    }

    /// <summary>
    /// Finds what a convex shape overlaps, the oldest fixture first, and returns how many results fitted.
    /// </summary>
    public int Overlap(in Shape shape, Vec2 position, Angle angle, Span<Overlap> results,
        QueryFilter filter = default) =>
        Queries.Overlap(Place(shape, position, angle, stackalloc Corner[Hull.MaxCorners]), results, filter);

    /// <summary>Finds the fixtures that hold a point, the oldest first, and returns how many fitted.</summary>
    public int OverlapPoint(Vec2 point, Span<Handle<Fixture>> results, QueryFilter filter = default) =>
        Queries.OverlapPoint(RequireNear(point), results, filter);

    // A little more than a body may have, so that one at the edge of the world can still look about.
    private static Vec2 RequireNear(Vec2 point) => Require(point, MaxPosition + MaxDistance, "A query's position");

    private static Vec2 RequireReach(Vec2 translation) => Require(translation, MaxDistance, "A cast's translation");

    private static Hull Place(scoped in Shape shape, Vec2 position, Angle angle, Span<Corner> buffer)
    {
        if (!shape.Info.IsConvex)
        {
            throw new ArgumentException(
                $"A query takes a circle, a capsule or a polygon, and this shape is {shape.Kind}.");
        }

        return Hull.Place(shape.Vertices, shape.Info.Radius, Pose.From(RequireNear(position), angle.Direction), buffer);
    }
}
