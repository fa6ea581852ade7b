using Reprise.Core.Numerics;

namespace Reprise.Core.Physics.Collision;

/// <summary>All of a shape but its vertices and tiles.</summary>
internal struct ShapeInfo
{
    public ShapeKind Kind;

    /// <summary>A chain's segments, or a grid's columns.</summary>
    public int Count;

    /// <summary>The rounding of a convex shape, or the side of a tile.</summary>
    public Fixed Radius;
    public Vec2 Centroid;
    public Fixed Area;

    /// <summary>The mean square of the distance from the centroid: the inertia of a unit of mass.</summary>
    public Fixed Gyration;

    /// <summary>The radius of the largest circle about the centroid that is inside.</summary>
    public Fixed InnerRadius;
    public Bounds Bounds;

    public readonly bool IsConvex => Kind is ShapeKind.Circle or ShapeKind.Capsule or ShapeKind.Polygon;
}
