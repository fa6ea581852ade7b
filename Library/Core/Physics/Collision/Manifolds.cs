using System.Runtime.CompilerServices;

namespace Reprise.Core.Physics.Collision;

/// <summary>Finds the contact between two hulls, by separating axes and clipping.</summary>
[SkipLocalsInit]
internal static class Manifolds
{
    /// <summary>Faces that share less than this meet corner to corner.</summary>
    public const long Graze = Q24.One / 400;

    // The first hull's face is kept unless the second's is clearly better, so that a resting pair doesn't flicker.
    private const long FacePreference = Q24.One / 8192;

    /// <summary>Finds the contact, if the gap is at most <paramref name="margin"/>.</summary>
    /// <param name="a">The first hull.</param>
    /// <param name="b">The second.</param>
    /// <param name="margin">The greatest gap that counts.</param>
    /// <param name="skipGrazes">Leaves out corners that barely meet, on which a sliding box would catch.</param>
    /// <param name="manifold">The result.</param>
    public static void Find(in Hull a, in Hull b, long margin, bool skipGrazes, ref Manifold manifold)
    {
        if (a.IsRound || b.IsRound)
        {
            FindRound(a, b, margin, ref manifold);
            return;
        }

        var radii = a.Radius + b.Radius;
        var gapA = BestFace(a, b, out var faceA);
        var gapB = BestFace(b, a, out var faceB);
        if (Q24.Max(gapA, gapB) > margin + radii)
        {
            manifold.Normal = gapA >= gapB ? a.Corners[faceA].Normal : -b.Corners[faceB].Normal;
            manifold.Separation = Q24.Max(gapA, gapB) - radii;
            manifold.Count = 0;
            return;
        }

        var isFaceOfB = gapB > gapA + FacePreference;
        var gap = isFaceOfB ? gapB : gapA;
        if (radii > 0 && gap > 0 && FindBetweenCorners(a, b, Math.Max(gapA, gapB), margin, ref manifold))
        {
            return;
        }

        var graze = skipGrazes && radii == 0 ? Graze : 0;
        if (isFaceOfB)
        {
            Clip(b, faceB, a, MostOpposed(a, b.Corners[faceB].Normal), graze, ref manifold);
            Flip(ref manifold);
        }
        else
        {
            Clip(a, faceA, b, MostOpposed(b, a.Corners[faceA].Normal), graze, ref manifold);
        }

        manifold.Separation = gap - radii;
        if (manifold.Count == 0 && (radii > 0 || gap < -graze))
        {
            var deepest = isFaceOfB ? Surface(a, manifold.Normal) : Surface(b, -manifold.Normal);
            manifold.SetPoint(manifold.Normal, deepest, manifold.Separation);
        }
    }

    /// <summary>Finds the contact with the best of the first hull's faces that are not hidden.</summary>
    public static void FindOnFaces(in Hull a, int hiddenFaces, in Hull b, long margin, ref Manifold manifold)
    {
        var best = -1;
        var gap = long.MinValue;
        for (var face = 0; face < a.Corners.Length; face++)
        {
            var height = (hiddenFaces & (1 << face)) == 0 ? Height(a.Corners[face], b.Corners) : long.MinValue;
            if (height > gap)
            {
                best = face;
                gap = height;
            }
        }

        manifold.Count = 0;
        if (best < 0 || gap - a.Radius - b.Radius > margin)
        {
            return;
        }

        var normal = a.Corners[best].Normal;
        Clip(a, best, b, MostOpposed(b, normal), 0, ref manifold);

        // A rod that lies across the face has its most opposed side somewhere else.
        for (var side = 0; side < b.Corners.Length && manifold.Count == 0; side++)
        {
            if (Vec24.Dot(b.Corners[side].Normal, normal) < 0)
            {
                Clip(a, best, b, side, 0, ref manifold);
            }
        }

        if (manifold.Count > 0)
        {
            manifold.Separation = Math.Min(manifold.Separation1, manifold.Separation2);
            manifold.Count = manifold.Separation <= margin ? manifold.Count : 0;
        }
    }

    /// <summary>The point of a hull's surface that is furthest in a direction.</summary>
    public static Vec24 Surface(in Hull hull, Vec24 direction) =>
        hull.Corners[hull.Support(direction)].Point + (direction * hull.Radius);

    private static void Flip(ref Manifold manifold)
    {
        manifold.Normal = -manifold.Normal;
        (manifold.Point1, manifold.Point2) = (manifold.Point2, manifold.Point1);
        (manifold.Separation1, manifold.Separation2) = (manifold.Separation2, manifold.Separation1);
    }

    private static void FindRound(in Hull a, in Hull b, long margin, ref Manifold manifold)
    {
        ref readonly var round = ref b.IsRound ? ref b : ref a;
        ref readonly var other = ref b.IsRound ? ref a : ref b;
        var centre = round.Corners[0].Point;
        var separation = other.DistanceTo(centre, out var outward) - a.Radius - b.Radius;
        var point = centre - (outward * (round.Radius + (separation >> 1)));
        manifold.SetPoint(b.IsRound ? outward : -outward, point, separation);
        manifold.Count = separation <= margin ? 1 : 0;
    }

    // Two rounded corners may be nearest along a line that is the normal of neither's faces.
    private static bool FindBetweenCorners(in Hull a, in Hull b, long faceGap, long margin, ref Manifold manifold)
    {
        var difference = Casts.Difference(a, b, stackalloc Corner[2 * Hull.MaxCorners]);
        var gap = difference.DistanceTo(default, out var normal);
        if (gap <= faceGap + (FacePreference >> 4))
        {
            return false;
        }

        var separation = gap - difference.Radius;
        manifold.SetPoint(normal, Surface(a, normal) + (normal * (separation >> 1)), separation);
        manifold.Count = separation <= margin ? 1 : 0;
        return true;
    }

    /// <summary>The face of one hull that the other is furthest outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long BestFace(in Hull hull, in Hull other, out int best)
    {
        // The index rides in the low bits, so that choosing the greatest takes no branch.
        var greatest = long.MinValue >> 2;
        var corners = hull.Corners;
        for (var face = 0; face < corners.Length; face++)
        {
            greatest = Q24.Max(greatest, (Height(corners[face], other.Corners) << 3) + face);
        }

        best = (int)greatest & 7;
        return greatest >> 3;
    }

    /// <summary>The height of the lowest corner above a face.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Height(in Corner face, ReadOnlySpan<Corner> corners)
    {
        var (start, normal) = face;
        var lowest = Vec24.Dot(normal, corners[0].Point - start);
        for (var i = 1; i < corners.Length; i++)
        {
            lowest = Q24.Min(lowest, Vec24.Dot(normal, corners[i].Point - start));
        }

        return lowest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MostOpposed(in Hull hull, Vec24 normal)
    {
        var corners = hull.Corners;
        var least = Q24.One << 8;
        for (var i = 0; i < corners.Length; i++)
        {
            least = Q24.Min(least, (Vec24.Dot(normal, corners[i].Normal) << 3) + i);
        }

        return (int)least & 7;
    }

    /// <summary>Cuts an opposed face of the other hull to the width of a face.</summary>
    private static void Clip(in Hull hull, int face, in Hull other, int opposed, long graze, ref Manifold manifold)
    {
        var (start, normal) = hull.Corners[face];
        var width = Vec24.Cross(normal, hull.Corners[hull.Next(face)].Point - start);

        // An opposed face runs the other way, so its end comes first.
        var low = other.Corners[other.Next(opposed)].Point - start;
        var high = other.Corners[opposed].Point - start;
        var lowAlong = Vec24.Cross(normal, low);
        var highAlong = Vec24.Cross(normal, high);
        var from = Q24.Max(lowAlong, 0);
        var to = Q24.Min(highAlong, width);
        var span = highAlong - lowAlong;
        manifold.Normal = normal;
        if (to - from < (Q24.Min(span, width) > 2 * graze ? graze : -2))
        {
            manifold.Count = 0;
            return;
        }

        var lowHeight = Vec24.Dot(normal, low);
        var highHeight = Vec24.Dot(normal, high);
        if (span > Graze >> 4)
        {
            var slope = Q24.Divide(highHeight - lowHeight, span);
            highHeight += Q24.Multiply(slope, to - highAlong);
            lowHeight += Q24.Multiply(slope, from - lowAlong);
        }

        var radii = hull.Radius + other.Radius;
        var lean = hull.Radius - other.Radius;
        manifold.Separation1 = lowHeight - radii;
        manifold.Separation2 = highHeight - radii;
        manifold.Point1 = start + new Vec24((lowHeight + lean) >> 1, from).Rotate(normal);
        manifold.Point2 = start + new Vec24((highHeight + lean) >> 1, to).Rotate(normal);
        manifold.Count = 2;
        if (to - from < Graze >> 2)
        {
            var point = lowHeight <= highHeight ? manifold.Point1 : manifold.Point2;
            manifold.SetPoint(normal, point, Q24.Min(lowHeight, highHeight) - radii);
        }
    }
}
