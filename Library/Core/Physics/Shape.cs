using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using static Reprise.Core.Physics.PhysicsLimits;

namespace Reprise.Core.Physics;

/// <summary>The kinds of <see cref="Shape"/>.</summary>
public enum ShapeKind
{
    /// <summary>The default value, which is no shape.</summary>
    None,

    /// <summary>A disc.</summary>
    Circle,

    /// <summary>All that is within a radius of a segment.</summary>
    Capsule,

    /// <summary>A convex polygon, such as a box.</summary>
    Polygon,

    /// <summary>Joined segments with no thickness, solid from both sides.</summary>
    Chain,

    /// <summary>A grid of square tiles.</summary>
    Tiles,
}

/// <summary>
/// Geometry for a fixture or a query, in metres about its body's origin. Making a convex one allocates nothing.
/// One that is degenerate, or outside <see cref="PhysicsLimits"/>, is refused with an <see cref="ArgumentException"/>.
/// </summary>
public readonly struct Shape
{
    internal readonly ShapeInfo Info;

    private readonly VertexBuffer corners;
    private readonly Vertex[]? chain;
    private readonly Tile[]? tiles;

    private Shape(ShapeKind kind, ReadOnlySpan<Vertex> vertices, Fixed radius)
    {
        vertices.CopyTo(corners);
        var mass = MassProperties.Of(vertices, radius);
        var inner = kind == ShapeKind.Polygon ? Fixed.MaxValue : 0;
        foreach (var vertex in vertices)
        {
            Require(vertex.Point, MaxSize, "A convex shape's position on its body");
            inner = Fixed.Min(inner, Vec2.Dot(vertex.Point - mass.Centre, vertex.Normal));
        }

        Info = new()
        {
            Kind = kind,
            Count = vertices.Length,
            Radius = radius,
            Centroid = mass.Centre,
            Area = mass.Weight,
            Gyration = mass.Gyration,
            InnerRadius = inner + radius,
        };
    }

    private Shape(ShapeInfo info, Vertex[]? chain, Tile[]? tiles)
    {
        Info = info;
        this.chain = chain;
        this.tiles = tiles;
    }

    /// <summary>Which kind it is.</summary>
    public ShapeKind Kind => Info.Kind;

    /// <summary>The area of a convex shape. That of a chain or a grid is 0.</summary>
    public Fixed Area => Info.Area;

    [UnscopedRef]
    internal ReadOnlySpan<Vertex> Vertices => Info.IsConvex ? corners[..Info.Count] : chain;

    internal ReadOnlySpan<Tile> Cells => tiles;

    /// <summary>A disc.</summary>
    public static Shape Circle(Fixed radius, Vec2 centre = default)
    {
        Require(radius, MinSize / 2, MaxSize / 2, "A circle's radius");
        return new(ShapeKind.Circle, [new(centre, default)], radius);
    }

    /// <summary>A rectangle, by its whole width and height.</summary>
    public static Shape Box(Fixed width, Fixed height, Vec2 centre = default, Angle angle = default)
    {
        Require(width, MinSize, MaxSize, "A box's width");
        Require(height, MinSize, MaxSize, "A box's height");
        var right = angle.Direction;
        var down = new Vec2(-right.Y, right.X);
        var across = right * (width / 2);
        var along = down * (height / 2);
        ReadOnlySpan<Vertex> vertices =
        [
            new(centre - across - along, -down),
            new(centre + across - along, right),
            new(centre + across + along, down),
            new(centre - across + along, -right),
        ];
        return new(ShapeKind.Polygon, vertices, 0);
    }

    /// <summary>All that is within a radius of the segment between two points.</summary>
    public static Shape Capsule(Vec2 from, Vec2 to, Fixed radius)
    {
        Require(radius, MinSize / 2, MaxSize / 2, "A capsule's radius");
        Require((to - from).Length, MinSize, MaxSize - (radius * 2), "The distance between a capsule's centres");
        var normal = Geometry.Normal(from, to);
        var along = new Vec2(-normal.Y, normal.X);
        return new(ShapeKind.Capsule, [new(from, normal), new(to, along), new(to, -normal), new(from, -along)], radius);
    }

    /// <summary>A convex polygon of 3 to 8 corners, in order either way round.</summary>
    public static Shape Polygon(params ReadOnlySpan<Vec2> corners)
    {
        Require(corners.Length, 3, MaxCorners, "A polygon's number of corners");
        Span<Vec2> points = stackalloc Vec2[corners.Length];
        corners.CopyTo(points);
        if (Geometry.Winding(points) < 0)
        {
            points.Reverse();
        }

        Span<Vertex> vertices = stackalloc Vertex[points.Length];
        for (var i = 0; i < points.Length; i++)
        {
            RequireSide(points, i);
            vertices[i] = new(points[i], Geometry.Normal(points[i], points[(i + 1) % points.Length]));
        }

        var shape = new Shape(ShapeKind.Polygon, vertices, 0);
        if (shape.Info.InnerRadius < MinSize / 4)
        {
            throw new ArgumentException($"A polygon must be at least {MinSize} thick, and this one is a sliver.");
        }

        return shape;
    }

    /// <summary>An open line through some points, for terrain. Nothing catches where its segments join.</summary>
    public static Shape Chain(params ReadOnlySpan<Vec2> points)
    {
        Require(points.Length, 2, MaxChainPoints, "A chain's number of points");
        return ChainOf(points, points.Length - 1);
    }

    /// <summary>A chain whose last point is joined to its first. It is hollow.</summary>
    public static Shape Loop(params ReadOnlySpan<Vec2> points)
    {
        Require(points.Length, 3, MaxChainPoints, "A loop's number of points");
        return ChainOf(points, points.Length);
    }

    /// <summary>A grid whose top left corner is its body's origin. Nothing catches between its tiles.</summary>
    /// <param name="columns">How many cells make a row.</param>
    /// <param name="tileSize">The side of a cell.</param>
    /// <param name="cells">The rows, from the top.</param>
    public static Shape Tiles(int columns, Fixed tileSize, ReadOnlySpan<Tile> cells)
    {
        Require(cells.Length, 1, MaxTiles, "A grid's number of cells");
        Require(tileSize, MinSize, MaxSize, "A tile's size");
        if (columns <= 0 || cells.Length % columns != 0)
        {
            throw new ArgumentException($"A grid's {cells.Length} cells don't make whole rows of {columns}.");
        }

        foreach (var cell in cells)
        {
            RequireKnown(cell);
        }

        var size = Require(new Vec2(columns, cells.Length / columns) * tileSize, MaxDistance, "A grid's size");
        var bounds = Bounds.Union(Bounds.Around(default(Vec24)), Bounds.Around(Vec24.From(size)));
        return new(
            new() { Kind = ShapeKind.Tiles, Count = columns, Radius = tileSize, Bounds = bounds }, null,
            cells.ToArray());
    }

    internal static void RequireKnown(Tile tile)
    {
        if (tile > Tile.CeilingDown)
        {
            throw new ArgumentException($"There is no tile numbered {(int)tile}.");
        }
    }

    private static void RequireSide(ReadOnlySpan<Vec2> points, int side)
    {
        var from = points[side];
        var to = points[(side + 1) % points.Length];
        Require((to - from).Length, MinSize, MaxSize, "The length of a polygon's side");
        for (var step = 2; step < points.Length; step++)
        {
            var other = points[(side + step) % points.Length];
            Require((other - from).Length, 0, MaxSize, "A polygon's width");
            if (Geometry.Side(from, to, other) <= 0)
            {
                throw new ArgumentException(
                    $"A polygon must be convex, and its corner {other} is on or outside the side from {from} to {to}.");
            }
        }
    }

    private static Shape ChainOf(ReadOnlySpan<Vec2> points, int segments)
    {
        var bounds = Bounds.Empty;
        for (var i = 0; i < points.Length; i++)
        {
            bounds = Bounds.Union(
                bounds, Bounds.Around(Vec24.From(Require(points[i], MaxDistance, "A chain's point"))));
            var length = (points[(i + 1) % points.Length] - points[i]).Length;
            if (i < segments && (length < MinSize || length > MaxSize))
            {
                Require(length, MinSize, MaxSize, $"The length of a chain's segment {i}, from {points[i]},");
            }
        }

        var info = new ShapeInfo { Kind = ShapeKind.Chain, Count = segments, Bounds = bounds };
        return new(info, Collision.Chain.Build(points, segments), null);
    }

    [InlineArray(MaxCorners)]
    private struct VertexBuffer
    {
        private Vertex first;
    }
}
