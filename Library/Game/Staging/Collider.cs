using System.ComponentModel;
using Reprise.Core.Numerics;

namespace Reprise.Game.Staging;

/// <summary>A shape that can touch others. Edges count as touching, except that a circle must cross a bare line. The default value is no shape.</summary>
public readonly struct Collider
{
    /// <summary>The most corners and simple shapes that one collider may have.</summary>
    public const int MaxParts = 4096;

    // A simple shape is one part, held in place so that making it allocates nothing.
    private readonly ColliderPart single;
    private readonly ColliderPart[]? parts;

    internal Collider(ColliderPart part) => single = part;

    internal Collider(ColliderPart[] parts) =>
        this.parts = parts.Length <= MaxParts ? parts : throw new ArgumentException($"A collider has at most {MaxParts} parts, not {parts.Length}.", nameof(parts));

    /// <summary>Whether it is no shape.</summary>
    public bool IsNone => PartCount == 0;

    internal int PartCount => parts?.Length ?? (single.Kind == PartKind.None ? 0 : 1);

    /// <summary>A filled rectangle.</summary>
    public static Collider Box(Vec2 topLeft, Vec2 size) => new(new ColliderPart(PartKind.Box, topLeft, topLeft + size));

    /// <summary>A filled circle. It stays a circle when stretched, taking the horizontal scale.</summary>
    public static Collider Circle(Vec2 centre, Fixed radius) => new(new ColliderPart(PartKind.Circle, centre, new(radius, 0)));

    /// <summary>A line between two points.</summary>
    public static Collider Line(Vec2 from, Vec2 to) => new(new ColliderPart(PartKind.Line, from, to));

    /// <summary>A point.</summary>
    public static Collider Point(Vec2 point) => Line(point, point);

    /// <summary>A filled polygon, convex or not.</summary>
    public static Collider Polygon(params ReadOnlySpan<Vec2> corners) => Edges(corners, PartKind.Edge, PartKind.LastEdge);

    /// <summary>The outline of a polygon, with nothing inside.</summary>
    public static Collider Outline(params ReadOnlySpan<Vec2> corners) => Edges(corners, PartKind.Line, PartKind.Line);

    /// <summary>Several shapes as one.</summary>
    public static Collider Group(params IEnumerable<Collider> members) =>
        new([.. members.SelectMany(member => Enumerable.Range(0, member.PartCount).Select(member.PartAt))]);

    /// <summary>Whether two shapes touch, each placed by a transform.</summary>
    public static bool Overlaps(Collider first, in Transform firstPlace, Collider second, in Transform secondPlace)
    {
        var a = new TransformedCollider();
        var b = new TransformedCollider();
        a.Set(first, firstPlace);
        b.Set(second, secondPlace);
        return a.Overlaps(b);
    }

    /// <summary>The same as <see cref="Overlaps"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static bool Meet(Collider first, in Transform firstPlace, Collider second, in Transform secondPlace) =>
        Overlaps(first, firstPlace, second, secondPlace);

    internal ColliderPart PartAt(int index) => parts?[index] ?? single;

    private static Collider Edges(ReadOnlySpan<Vec2> corners, PartKind kind, PartKind lastKind)
    {
        var edges = new ColliderPart[corners.Length];
        for (var i = 0; i < edges.Length; i++)
        {
            edges[i] = new(i == edges.Length - 1 ? lastKind : kind, corners[i], corners[(i + 1) % edges.Length]);
        }

        return new(edges);
    }
}
