using System.Numerics;
using System.Runtime.InteropServices;
using Reprise.Love.Graphics;
using Silk.NET.OpenGL;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>Turns shapes into outlines, with as many corners as LÖVE gives them, and fills or strokes those.</summary>
internal sealed class ShapePainter(Pipeline pipeline)
{
    private const int MaxSegments = 1 << 16;
    private const float SlimmestClosedArc = 4 * MathF.PI / 180;

    private readonly List<Vector2> outline = [];
    private readonly StrokePainter strokes = new(pipeline);
    private ShapeCommand shape;

    public void Draw(in ShapeCommand command, ReadOnlySpan<float> numbers)
    {
        shape = command;
        outline.Clear();
        switch (command.Kind, numbers.Length)
        {
            case (ShapeKind.Points, _):
                DrawPoints(numbers);
                return;
            case (ShapeKind.Rectangle, 7):
                AddRectangle(new(numbers), new(numbers[2..]), new(numbers[4..]), numbers[6]);
                break;
            case (ShapeKind.Ellipse, 5):
                AddEllipse(new(numbers), new(numbers[2..]), Segments(numbers[4], new(numbers[2..])));
                break;
            case (ShapeKind.Arc, 7):
                AddArc(new(numbers), numbers[2], numbers[3], numbers[4] - numbers[3], numbers[5], (int)numbers[6]);
                break;
            case (ShapeKind.Polygon or ShapeKind.Line, >= 4):
                outline.AddRange(MemoryMarshal.Cast<float, Vector2>(numbers));
                outline.AddRange(command.Kind == ShapeKind.Polygon ? [outline[0]] : []);
                break;
        }

        pipeline.Begin(null, default);
        if (command.IsFilled == 0)
        {
            strokes.Draw(command, outline);
            return;
        }

        var color = Pipeline.Narrow(command.Color);

        // The corner that closes an outline would add an empty triangle, with which Mesa 22 loses a lone rectangle.
        var corners = outline.Count > 0 && outline[0] == outline[^1] ? outline.Count - 1 : outline.Count;
        for (var i = 2; i < corners; i++)
        {
            pipeline.Vertices.AddRange(
                Place(outline[0], color), Place(outline[i - 1], color), Place(outline[i], color));
        }
    }

    private MeshVertex Place(Vector2 point, Color color)
    {
        var (x, y) = shape.Transform.Apply(point.X, point.Y);
        return new(x, y, 0, 0, color);
    }

    private int Segments(float asked, Vector2 radii)
    {
        var usual = Math.Max(8, int.CreateSaturating(MathF.Sqrt((radii.X + radii.Y) * 10 * shape.PixelScale)));
        return Math.Clamp(asked < 0 ? usual : int.CreateSaturating(asked), 1, MaxSegments);
    }

    private void DrawPoints(ReadOnlySpan<float> numbers)
    {
        pipeline.Begin(null, default, PrimitiveType.Points);
        for (; numbers.Length >= 6; numbers = numbers[6..])
        {
            var color = new Color(numbers[2], numbers[3], numbers[4], numbers[5]).Clamped() * shape.Color;
            pipeline.Vertices.Add(Place(new(numbers), Pipeline.Narrow(color)));
        }
    }

    private void AddCurve(Vector2 centre, Vector2 radii, float from, float step, int count)
    {
        for (var i = 0; i < count; i++, from += step)
        {
            outline.Add(centre + (radii * new Vector2(MathF.Cos(from), MathF.Sin(from))));
        }
    }

    private void AddRectangle(Vector2 corner, Vector2 size, Vector2 radii, float asked)
    {
        var far = corner + size;
        if (radii.X <= 0 || radii.Y <= 0)
        {
            outline.AddRange(corner, new(corner.X, far.Y), far, new(far.X, corner.Y), corner);
            return;
        }

        var steps = Math.Max(1, Segments(asked, Vector2.Min(radii, Vector2.Abs(size / 2))) / 4) + 1;
        radii.X = size.X >= 0.02f ? Math.Min(radii.X, (size.X / 2) - 0.01f) : radii.X;
        radii.Y = size.Y >= 0.02f ? Math.Min(radii.Y, (size.Y / 2) - 0.01f) : radii.Y;
        var first = corner + radii;
        var last = far - radii;
        ReadOnlySpan<Vector2> centres = [first, new(last.X, first.Y), last, new(first.X, last.Y)];
        for (var quarter = 0; quarter < centres.Length; quarter++)
        {
            AddCurve(centres[quarter], -radii, quarter * MathF.PI / 2, MathF.PI / 2 / steps, steps + 1);
        }

        outline.Add(outline[0]);
    }

    private void AddEllipse(Vector2 centre, Vector2 radii, int segments)
    {
        outline.AddRange(shape.IsFilled != 0 ? [centre] : []);
        AddCurve(centre, radii, 0, MathF.Tau / segments, segments);
        outline.Add(outline[^segments]);
    }

    private void AddArc(Vector2 centre, float radius, float from, float sweep, float asked, int kind)
    {
        var segments = Segments(asked, new(radius));
        if (Math.Abs(sweep) >= MathF.Tau)
        {
            AddEllipse(centre, new(radius), segments);
            return;
        }

        segments = asked < 0 ? (int)((segments * Math.Abs(sweep) / MathF.Tau) + 0.5f) : segments;
        if (segments <= 0 || sweep == 0 || asked == 0)
        {
            return;
        }

        var isPie = kind == 0;
        outline.AddRange(isPie ? [centre] : []);
        AddCurve(centre, new(radius), from, sweep / segments, segments + 1);
        if (isPie || (kind == 2 && Math.Abs(sweep) >= SlimmestClosedArc))
        {
            outline.Add(outline[0]);
        }
    }
}
