using Reprise.Core.Numerics;

namespace Reprise.Core.Physics.Collision;

/// <summary>
/// Exact tests on points and lines, for physics shapes and the RPG's colliders alike.
/// Products are taken in 128 bits, so they neither round nor saturate.
/// </summary>
internal static class Geometry
{
    /// <summary>1 if a point is clockwise of a line, −1 if it is anticlockwise, and 0 if it is on it.</summary>
    public static int Side(Vec2 from, Vec2 to, Vec2 point)
    {
        var along = to - from;
        var toPoint = point - from;
        return Math.Sign(Math.BigMul(along.X.Raw, toPoint.Y.Raw).CompareTo(Math.BigMul(along.Y.Raw, toPoint.X.Raw)));
    }

    public static bool IsWithin(Vec2 a, Vec2 b, Fixed distance)
    {
        var gap = a - b;
        return Square(gap.X) + Square(gap.Y) <= Square(distance);
    }

    public static bool LinesMeet(Vec2 a, Vec2 b, Vec2 c, Vec2 d) =>
        BoxesMeet(a, b, c, d) && Side(a, b, c) * Side(a, b, d) <= 0 && Side(c, d, a) * Side(c, d, b) <= 0;

    public static bool LineMeetsCircle(Vec2 from, Vec2 to, Vec2 centre, Fixed radius)
    {
        var reach = new Vec2(radius, radius);
        if (!BoxesMeet(from, to, centre - reach, centre + reach))
        {
            return false;
        }

        var length = (to - from).Length;
        var along = (to - from) / length;
        return IsWithin(from + (along * Fixed.Clamp(Vec2.Dot(centre - from, along), 0, length)), centre, radius);
    }

    /// <summary>Whether a ray that goes right from a point crosses a line.</summary>
    public static bool RayCrosses(Vec2 point, Vec2 from, Vec2 to) =>
        (from.Y > point.Y) != (to.Y > point.Y) && (Side(from, to, point) > 0) == (to.Y > from.Y);

    /// <summary>1 if a polygon's corners run clockwise on the screen, else −1.</summary>
    public static int Winding(ReadOnlySpan<Vec2> corners)
    {
        var area = Fixed.Zero;
        for (var i = 2; i < corners.Length; i++)
        {
            area += Vec2.Cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
        }

        return area < 0 ? -1 : 1;
    }

    /// <summary>The unit vector that points out of a clockwise polygon, from one of its sides.</summary>
    public static Vec2 Normal(Vec2 from, Vec2 to) => new Vec2(to.Y - from.Y, from.X - to.X).Normalized;

    private static UInt128 Square(Fixed value) => (UInt128)Math.BigMul(value.Raw, value.Raw);

    private static bool BoxesMeet(Vec2 a, Vec2 b, Vec2 c, Vec2 d)
    {
        var low = Vec2.Max(Vec2.Min(a, b), Vec2.Min(c, d));
        var high = Vec2.Min(Vec2.Max(a, b), Vec2.Max(c, d));
        return low.X <= high.X && low.Y <= high.Y;
    }
}
