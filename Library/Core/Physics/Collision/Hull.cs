using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;

namespace Reprise.Core.Physics.Collision;

/// <summary>A corner of a shape in its body's space, with the outward normal of the face that starts there.</summary>
internal readonly record struct Vertex(Vec2 Point, Vec2 Normal);

/// <summary>A <see cref="Vertex"/> in the world.</summary>
internal readonly record struct Corner(Vec24 Point, Vec24 Normal);

/// <summary>
/// Any convex shape: a polygon, whose corners run clockwise on the screen, grown by a radius. A circle has one
/// corner and no face. A capsule or a segment is a box of no height, so that its ends have normals too.
/// </summary>
internal readonly ref struct Hull(ReadOnlySpan<Corner> corners, long radius)
{
    public const int MaxCorners = PhysicsLimits.MaxCorners;

    public readonly ReadOnlySpan<Corner> Corners = corners;
    public readonly long Radius = radius;

    public bool IsRound => Corners.Length == 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Hull Place(scoped ReadOnlySpan<Vertex> vertices, Fixed radius, Pose pose, Span<Corner> buffer)
    {
        for (var i = 0; i < vertices.Length; i++)
        {
            var point = pose.ToWorld(Vec24.From(vertices[i].Point));
            buffer[i] = new(point, Vec24.From(vertices[i].Normal).Rotate(pose.Rotation));
        }

        return new(buffer[..vertices.Length], Q24.From(radius));
    }

    public static Hull Segment(Vec24 from, Vec24 to, Vec24 normal, Span<Corner> buffer)
    {
        buffer[0] = new(from, normal);
        buffer[1] = new(to, normal.Perpendicular);
        buffer[2] = new(to, -normal);
        buffer[3] = new(from, -normal.Perpendicular);
        return new(buffer[..4], 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int corner) => (corner + 1) & ((corner + 1 - Corners.Length) >> 31);

    public Hull Moved(Vec24 by, Span<Corner> buffer)
    {
        for (var i = 0; i < Corners.Length; i++)
        {
            buffer[i] = new(Corners[i].Point + by, Corners[i].Normal);
        }

        return new(buffer[..Corners.Length], Radius);
    }

    /// <summary>The corner that is furthest in a direction.</summary>
    public int Support(Vec24 direction)
    {
        var best = 0;
        for (var i = 1; i < Corners.Length; i++)
        {
            if (Vec24.Dot(Corners[i].Point - Corners[best].Point, direction) > 0)
            {
                best = i;
            }
        }

        return best;
    }

    /// <summary>How far a point is outside the polygon, leaving out the radius. It is negative inside.</summary>
    /// <param name="point">The point.</param>
    /// <param name="normal">The way out, toward the point.</param>
    public long DistanceTo(Vec24 point, out Vec24 normal)
    {
        if (IsRound)
        {
            normal = (point - Corners[0].Point).Normalize(out var apart);
            return apart;
        }

        // A bit for each face that the point is before the start of, and one for each that it is past the end of.
        var before = 0;
        var past = 0;
        var greatest = long.MinValue >> 2;
        for (var i = 0; i < Corners.Length; i++)
        {
            var (start, face) = Corners[i];
            var next = Next(i);
            before |= (int)(Vec24.Cross(face, point - start) >>> 63) << i;
            past |= (int)(-Vec24.Cross(face, point - Corners[next].Point) >>> 63) << next;
            greatest = Q24.Max(greatest, (Vec24.Dot(face, point - start) << 4) + i);
        }

        if ((before & past) != 0)
        {
            normal = (point - Corners[int.TrailingZeroCount(before & past)].Point).Normalize(out var apart);
            return apart;
        }

        normal = Corners[(int)greatest & 15].Normal;
        return greatest >> 4;
    }
}
