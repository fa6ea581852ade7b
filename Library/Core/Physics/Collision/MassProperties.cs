using Reprise.Core.Numerics;

namespace Reprise.Core.Physics.Collision;

/// <summary>
/// Adds up pieces of a shape, or the fixtures of a body, without ever forming a number that might not fit.
/// </summary>
internal struct MassProperties
{
    /// <summary>The area or the mass so far.</summary>
    public Fixed Weight;
    public Vec2 Centre;

    /// <summary>The mean square of the distance from the centre.</summary>
    public Fixed Gyration;

    /// <summary>
    /// Those of a polygon that is grown by a radius: triangles, a strip on each side, and a sector at each corner.
    /// </summary>
    public static MassProperties Of(ReadOnlySpan<Vertex> vertices, Fixed radius)
    {
        var whole = default(MassProperties);
        var origin = vertices[0].Point;
        var squared = radius * radius;
        if (vertices.Length == 1)
        {
            whole.Add(squared * Math.PI, origin, squared / 2);
            return whole;
        }

        for (var i = 0; i < vertices.Length; i++)
        {
            var (from, normal) = vertices[i];
            var (to, nextNormal) = vertices[(i + 1) % vertices.Length];
            var sides = Square(from - origin) + Square(to - origin) + Square(to - from);
            whole.Add(Vec2.Cross(from - origin, to - origin) / 2, (origin + from + to) / 3, sides / 36);
            if (radius == 0)
            {
                continue;
            }

            var length = (to - from).Length;
            whole.Add(length * radius, (from + to + (normal * radius)) / 2, ((length * length) + squared) / 12);

            var turn = Angle.Atan2(Vec2.Cross(normal, nextNormal), Vec2.Dot(normal, nextNormal)).Radians;
            var chord = new Vec2(nextNormal.Y - normal.Y, normal.X - nextNormal.X);
            var offset = chord / turn * (radius * 2 / 3);
            whole.Add(squared * turn / 2, to + offset, (squared / 2) - Square(offset));
        }

        return whole;
    }

    public void Add(Fixed weight, Vec2 centre, Fixed gyration)
    {
        if (weight <= 0)
        {
            return;
        }

        Weight += weight;
        var share = weight / Weight;
        Gyration = Fixed.Lerp(Gyration, gyration, share) + (Square(centre - Centre) * (share * (1 - share)));
        Centre = Vec2.Lerp(Centre, centre, share);
    }

    private static Fixed Square(Vec2 vector) => Vec2.Dot(vector, vector);
}
