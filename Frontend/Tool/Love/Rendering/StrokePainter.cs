using System.Numerics;
using System.Runtime.InteropServices;
using Reprise.Love.Graphics;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>
/// Draws lines as strips of triangles. A smooth line is a little thinner, and fades out over one more pixel.
/// </summary>
internal sealed class StrokePainter(Pipeline pipeline)
{
    // The sine of the widest turn that gets no join.
    private const float Straight = 0.05f;

    private readonly List<Vector2> points = [];
    private readonly List<Rib> ribs = [];
    private Affine transform;
    private Color color;
    private float halfWidth;
    private float fade;

    public void Draw(in ShapeCommand shape, List<Vector2> outline)
    {
        transform = shape.Transform;
        color = Pipeline.Narrow(shape.Color);
        fade = pipeline.Style.IsSmooth != 0 ? 1 / Math.Max(shape.PixelScale, 1e-6f) : 0;
        halfWidth = (pipeline.Style.LineWidth / 2) - (fade * 0.3f);
        points.Clear();
        foreach (var point in outline)
        {
            if (points.Count == 0 || point != points[^1])
            {
                points.Add(point);
            }
        }

        var path = CollectionsMarshal.AsSpan(points);
        if (pipeline.Style.LineJoin != LineJoin.None && path.Length > 1)
        {
            DrawPath(path);
            return;
        }

        for (var i = 1; i < path.Length; i++)
        {
            DrawPath(path.Slice(i - 1, 2));
        }
    }

    private static Vector2 Normal(Vector2 direction) => new(-direction.Y, direction.X);

    private void DrawPath(ReadOnlySpan<Vector2> path)
    {
        var isLoop = path[0] == path[^1];
        var first = Vector2.Normalize(path[1] - path[0]);
        var last = Vector2.Normalize(path[^1] - path[^2]);
        var before = isLoop ? last : first;
        ribs.Clear();
        for (var i = 0; i < path.Length - 1; i++)
        {
            var after = Vector2.Normalize(path[i + 1] - path[i]);
            AddJoin(path[i], before, after);
            before = after;
        }

        AddJoin(path[^1], before, isLoop ? first : last);
        for (var i = 1; i < ribs.Count; i++)
        {
            AddBand(ribs[i - 1].Left, ribs[i].Left, ribs[i - 1].Right, ribs[i].Right, color);
        }

        if (fade > 0)
        {
            AddFringe(isLoop ? default : -first * fade, isLoop ? default : last * fade);
        }
    }

    private void AddJoin(Vector2 point, Vector2 before, Vector2 after)
    {
        var turn = Vector2.Dot(Normal(before), after);
        var entering = Normal(before) * halfWidth;
        var leaving = Normal(after) * halfWidth;
        if (Math.Abs(turn) < Straight && Vector2.Dot(before, after) > 0)
        {
            ribs.Add(new(point, entering, -entering));
            return;
        }

        var miter = (entering + leaving) / (1 + Vector2.Dot(before, after));
        if (!float.IsFinite(miter.X + miter.Y))
        {
            // The line turns right back.
            ribs.AddRange(new Rib(point, entering, -entering), new(point, leaving, -leaving));
        }
        else if (pipeline.Style.LineJoin != LineJoin.Bevel)
        {
            ribs.Add(new(point, miter, -miter));
        }
        else if (turn > 0)
        {
            ribs.AddRange(new Rib(point, miter, -entering), new(point, miter, -leaving));
        }
        else
        {
            ribs.AddRange(new Rib(point, entering, -miter), new(point, leaving, -miter));
        }
    }

    /// <summary>Surrounds the strip with a band that fades, and that reaches past the ends of an open line.</summary>
    private void AddFringe(Vector2 startReach, Vector2 endReach)
    {
        (Vector2 Left, Vector2 Right) Outer(int index)
        {
            var rib = ribs[index];
            var reach = (index == 0 ? startReach : default) + (index == ribs.Count - 1 ? endReach : default);
            var left = rib.Left + (Vector2.Normalize(rib.ToLeft) * fade);
            return (left + reach, rib.Right + (Vector2.Normalize(rib.ToRight) * fade) + reach);
        }

        var clear = color with { A = 0 };
        for (var i = 1; i < ribs.Count; i++)
        {
            AddBand(ribs[i - 1].Left, ribs[i].Left, Outer(i - 1).Left, Outer(i).Left, clear);
            AddBand(ribs[i].Right, ribs[i - 1].Right, Outer(i).Right, Outer(i - 1).Right, clear);
        }

        if (startReach != default)
        {
            AddBand(ribs[0].Right, ribs[0].Left, Outer(0).Right, Outer(0).Left, clear);
            AddBand(ribs[^1].Left, ribs[^1].Right, Outer(ribs.Count - 1).Left, Outer(ribs.Count - 1).Right, clear);
        }
    }

    private void AddBand(Vector2 nearFrom, Vector2 nearTo, Vector2 farFrom, Vector2 farTo, Color farColor)
    {
        var near = Place(nearTo, color);
        var far = Place(farFrom, farColor);
        pipeline.Vertices.AddRange(Place(nearFrom, color), far, near, near, far, Place(farTo, farColor));
    }

    private MeshVertex Place(Vector2 point, Color tint)
    {
        var (x, y) = transform.Apply(point.X, point.Y);
        return new(x, y, 0, 0, tint);
    }

    /// <summary>A cut across the line at one of its points.</summary>
    private readonly record struct Rib(Vector2 Point, Vector2 ToLeft, Vector2 ToRight)
    {
        public Vector2 Left => Point + ToLeft;

        public Vector2 Right => Point + ToRight;
    }
}
