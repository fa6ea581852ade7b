using System.Runtime.CompilerServices;

namespace Reprise.Core.Physics.Collision;

/// <summary>What a cast found.</summary>
/// <param name="Distance">How far it went.</param>
/// <param name="Normal">Out of the hull that was hit.</param>
/// <param name="StartedInside">Whether the two overlapped already. The normal is then the shortest way out.</param>
internal readonly record struct Impact(long Distance, Vec24 Normal, bool StartedInside);

/// <summary>
/// Moves one hull in a straight line against another. That is a ray against their Minkowski difference.
/// </summary>
[SkipLocalsInit]
internal static class Casts
{
    // Faces reach this far past their ends, so that rounding can't let a ray between two of them.
    private const long Overhang = Q24.One >> 19;

    // A hull that starts inside and goes deeper by less than this slope is only sliding along.
    private const long LeastApproach = Q24.One / 1024;

    private const long Level = Q24.One / 2048;

    /// <summary>Casts a hull along a unit vector. One that starts inside hits at once, unless it is leaving.</summary>
    public static bool Cast(in Hull target, in Hull moving, Vec24 direction, long reach, out Impact impact)
    {
        var difference = Difference(target, moving, stackalloc Corner[2 * Hull.MaxCorners]);
        var gap = difference.DistanceTo(default, out var outward) - difference.Radius;
        var approach = -Vec24.Dot(outward, direction);
        impact = new(0, outward, gap < -Overhang);
        if (gap <= Overhang)
        {
            return approach > LeastApproach;
        }

        return approach > 0 && gap <= reach + Overhang && CastFromOrigin(difference, direction, reach, out impact);
    }

    /// <summary>The middle of where two hulls that just touch do so.</summary>
    public static Vec24 TouchPoint(in Hull target, in Hull moving, Vec24 normal)
    {
        var surface = Manifolds.Surface(target, normal);
        var (targetLow, targetHigh) = Extent(target, normal, surface, normal.Perpendicular);
        var (movingLow, movingHigh) = Extent(moving, -normal, surface, normal.Perpendicular);
        var middle = (Math.Max(targetLow, movingLow) + Math.Min(targetHigh, movingHigh)) >> 1;
        return surface + (normal.Perpendicular * middle);
    }

    /// <summary>The displacements of <paramref name="b"/> at which it overlaps <paramref name="a"/>.</summary>
    public static Hull Difference(scoped in Hull a, scoped in Hull b, Span<Corner> buffer)
    {
        var leftInA = a.IsRound ? 0 : a.Corners.Length;
        var leftInB = b.IsRound ? 0 : b.Corners.Length;
        var count = leftInA + leftInB;
        var inA = FirstFace(a, isNegated: false);
        var inB = FirstFace(b, isNegated: true);
        buffer[0] = new(a.Corners[0].Point - b.Corners[0].Point, default);
        for (var i = 0; i < count; i++)
        {
            var point = a.Corners[inA].Point - b.Corners[inB].Point;
            if (leftInB == 0 || (leftInA > 0 && Precedes(a.Corners[inA].Normal, -b.Corners[inB].Normal)))
            {
                buffer[i] = new(point, a.Corners[inA].Normal);
                inA = a.Next(inA);
                leftInA--;
            }
            else
            {
                buffer[i] = new(point, -b.Corners[inB].Normal);
                inB = b.Next(inB);
                leftInB--;
            }
        }

        return new(buffer[..Math.Max(count, 1)], a.Radius + b.Radius);
    }

    private static bool CastFromOrigin(in Hull hull, Vec24 direction, long reach, out Impact impact)
    {
        impact = new(reach + 1, default, false);
        for (var i = 0; i < hull.Corners.Length; i++)
        {
            var (start, normal) = hull.Corners[i];
            var approach = -Vec24.Dot(normal, direction);
            var height = -Vec24.Dot(normal, start) - hull.Radius;
            if (approach > 0 && height >= 0 && height <= Q24.Multiply(approach, impact.Distance))
            {
                var distance = Q24.Divide(height, approach);
                var point = direction * distance;
                var overhang = Overhang + (distance >> 22);
                var isPastStart = Vec24.Cross(normal, point - start) >= -overhang;
                if (isPastStart && Vec24.Cross(normal, point - hull.Corners[hull.Next(i)].Point) <= overhang)
                {
                    impact = new(distance, normal, false);
                }
            }

            var aside = Vec24.Cross(direction, start);
            if (Q24.Abs(aside) < hull.Radius)
            {
                var leg = Q24.Leg(hull.Radius, aside);
                var distance = Vec24.Dot(direction, start) - leg;
                if (distance >= 0 && distance < impact.Distance)
                {
                    impact = new(distance, new Vec24(-leg, -aside).Normalize(out _).Rotate(direction), false);
                }
            }
        }

        return impact.Distance <= reach;
    }

    private static int FirstFace(in Hull hull, bool isNegated)
    {
        var first = 0;
        for (var i = 1; i < hull.Corners.Length; i++)
        {
            var normal = hull.Corners[i].Normal;
            var best = hull.Corners[first].Normal;
            if (isNegated ? Precedes(-normal, -best) : Precedes(normal, best))
            {
                first = i;
            }
        }

        return first;
    }

    /// <summary>Orders directions clockwise from the right, exactly.</summary>
    private static bool Precedes(Vec24 a, Vec24 b)
    {
        var isAFirstHalf = a.Y > 0 || (a.Y == 0 && a.X > 0);
        var isBFirstHalf = b.Y > 0 || (b.Y == 0 && b.X > 0);
        return isAFirstHalf == isBFirstHalf ? a.X * b.Y > a.Y * b.X : isAFirstHalf;
    }

    /// <summary>The stretch of a line that the hull's furthest corners in a direction cover.</summary>
    private static (long Low, long High) Extent(in Hull hull, Vec24 direction, Vec24 origin, Vec24 line)
    {
        var furthest = hull.Corners[hull.Support(direction)].Point;
        var low = long.MaxValue;
        var high = long.MinValue;
        foreach (var corner in hull.Corners)
        {
            if (Vec24.Dot(furthest - corner.Point, direction) <= Level)
            {
                var along = Vec24.Dot(corner.Point - origin, line);
                low = Math.Min(low, along);
                high = Math.Max(high, along);
            }
        }

        return (low, high);
    }
}
