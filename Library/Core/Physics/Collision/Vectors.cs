using Reprise.Core.Numerics;

namespace Reprise.Core.Physics.Collision;

/// <summary>What the physics needs of <see cref="Vec2"/> beyond its own members.</summary>
internal static class Vectors
{
    /// <summary>Turns a vector by the angle whose cosine and sine are given.</summary>
    public static Vec2 Rotate(Vec2 vector, Vec2 by) =>
        new((vector.X * by.X) - (vector.Y * by.Y), (vector.X * by.Y) + (vector.Y * by.X));

    /// <summary>Turns a vector a quarter clockwise.</summary>
    public static Vec2 Perpendicular(Vec2 vector) => new(-vector.Y, vector.X);
}
