using Reprise.Core.Numerics;

namespace Reprise.Core.Physics.Collision;

/// <summary>
/// A chain as convex parts. Its vertices are its points, of which a loop repeats the first, and then the two far
/// corners of each run of segments.
/// </summary>
internal readonly ref struct Chain(ReadOnlySpan<Vertex> vertices, int segments)
{
    /// <summary>A segment's ends are never faces in their own right.</summary>
    public const int HiddenFaces = 0b1010;

    private const int RunLength = 16;

    private readonly ReadOnlySpan<Vertex> vertices = vertices;

    public static int VertexCount(int segments) => segments + 1 + ((segments + RunLength - 1) / RunLength);

    public static Vertex[] Build(ReadOnlySpan<Vec2> points, int segments)
    {
        var vertices = new Vertex[VertexCount(segments)];
        for (var i = 0; i < segments; i++)
        {
            var from = points[i];
            var to = points[(i + 1) % points.Length];
            vertices[i] = new(from, Geometry.Normal(from, to));
            vertices[i + 1] = new(to, default);
            ref var run = ref vertices[segments + 1 + (i / RunLength)];
            run = i % RunLength == 0 ? new(from, from) : run;
            run = new(Vec2.Min(run.Point, to), Vec2.Max(run.Normal, to));
        }

        return vertices;
    }

    public void Collect(in Probe probe, List<int> parts)
    {
        for (var first = 0; first < segments; first += RunLength)
        {
            var run = vertices[segments + 1 + (first / RunLength)];
            var end = probe.Touches(Between(run.Point, run.Normal)) ? Math.Min(first + RunLength, segments) : first;
            for (var i = first; i < end; i++)
            {
                if (probe.Touches(Between(vertices[i].Point, vertices[i + 1].Point)))
                {
                    parts.Add(i);
                }
            }
        }
    }

    public Hull HullOf(int segment, Pose pose, Span<Corner> buffer)
    {
        var from = pose.ToWorld(Vec24.From(vertices[segment].Point));
        var to = pose.ToWorld(Vec24.From(vertices[segment + 1].Point));
        return Hull.Segment(from, to, Vec24.From(vertices[segment].Normal).Rotate(pose.Rotation), buffer);
    }

    /// <summary>Whether the neighbour at the segment's furthest end in a direction goes no further.</summary>
    public bool IsOutermost(int segment, Vec24 direction, long tolerance)
    {
        var isAtEnd = Rise(segment, direction) > 0;
        var neighbour = isAtEnd ? segment + 1 : segment - 1;
        if ((uint)neighbour >= (uint)segments && vertices[0].Point != vertices[segments].Point)
        {
            return true;
        }

        var rise = Rise((neighbour + segments) % segments, direction);
        return (isAtEnd ? rise : -rise) <= tolerance;
    }

    private static Bounds Between(Vec2 a, Vec2 b) =>
        Bounds.Union(Bounds.Around(Vec24.From(a)), Bounds.Around(Vec24.From(b)));

    private long Rise(int segment, Vec24 direction) => Vec24.Cross(Vec24.From(vertices[segment].Normal), direction);
}
