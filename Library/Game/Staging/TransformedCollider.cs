using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;

namespace Reprise.Game.Staging;

/// <summary>A collider as it lies on the screen. It is scratch space: one is filled again for each test.</summary>
internal sealed class TransformedCollider
{
    private ColliderPart[] parts = new ColliderPart[16];
    private int count;
    private Vec2 min;
    private Vec2 max;

    public ReadOnlySpan<ColliderPart> Parts => parts.AsSpan(0, count);

    public void Clear()
    {
        count = 0;
        min = new(Fixed.MaxValue, Fixed.MaxValue);
        max = new(Fixed.MinValue, Fixed.MinValue);
    }

    public void Set(Collider collider, in Transform toScreen)
    {
        Clear();
        for (var i = 0; i < collider.PartCount; i++)
        {
            Add(collider.PartAt(i), toScreen);
        }
    }

    public void Set(ReadOnlySpan<ColliderPart> shape, in Transform toScreen)
    {
        Clear();
        foreach (ref readonly var part in shape)
        {
            Add(part, toScreen);
        }
    }

    public void Add(in ColliderPart part, in Transform toScreen)
    {
        if (count + 4 > parts.Length)
        {
            Array.Resize(ref parts, count * 2);
        }

        var a = toScreen.Apply(part.A);
        switch (part.Kind)
        {
            case PartKind.Circle:
                var stretch = toScreen.XAxis.Y == 0 ? toScreen.XAxis.X : toScreen.XAxis.Length;
                var radius = Fixed.Abs(part.B.X * stretch);
                Append(PartKind.Circle, a, new(radius, 0), a - new Vec2(radius, radius), a + new Vec2(radius, radius));
                break;
            case PartKind.Box:
                var across = toScreen.XAxis * (part.B.X - part.A.X);
                var down = toScreen.YAxis * (part.B.Y - part.A.Y);
                Append(PartKind.Edge, a, a + across);
                Append(PartKind.Edge, a + across, a + across + down);
                Append(PartKind.Edge, a + across + down, a + down);
                Append(PartKind.LastEdge, a + down, a);
                break;
            default:
                Append(part.Kind, a, toScreen.Apply(part.B));
                break;
        }
    }

    /// <summary>How far from a point it reaches, at most.</summary>
    public Fixed ReachFrom(Vec2 point)
    {
        var reach = Fixed.Zero;
        foreach (ref readonly var part in Parts)
        {
            var toA = (part.A - point).Length;
            var farthest = part.Kind == PartKind.Circle ? toA + part.B.X : Fixed.Max(toA, (part.B - point).Length);
            reach = Fixed.Max(reach, farthest);
        }

        return reach;
    }

    public bool Overlaps(TransformedCollider other)
    {
        if (max.X < other.min.X || other.max.X < min.X || max.Y < other.min.Y || other.max.Y < min.Y)
        {
            return false;
        }

        foreach (ref readonly var mine in Parts)
        {
            foreach (ref readonly var theirs in other.Parts)
            {
                if (Touch(mine, theirs))
                {
                    return true;
                }
            }
        }

        return Encloses(other) || other.Encloses(this);
    }

    private static bool Touch(in ColliderPart a, in ColliderPart b) => (a.Kind, b.Kind) switch
    {
        (PartKind.Circle, PartKind.Circle) => Geometry.IsWithin(a.A, b.A, a.B.X + b.B.X),
        (PartKind.Circle, _) => MeetsCircle(b, a),
        (_, PartKind.Circle) => MeetsCircle(a, b),
        _ => Geometry.LinesMeet(a.A, a.B, b.A, b.B),
    };

    // As in Kristal, a circle that only touches a bare line misses it, so the soul can rest against the arena's wall.
    private static bool MeetsCircle(in ColliderPart side, in ColliderPart circle)
    {
        var isBareLine = side.Kind == PartKind.Line && side.A != side.B;
        return Geometry.LineMeetsCircle(side.A, side.B, circle.A, circle.B.X - Fixed.FromRaw(isBareLine ? 1 : 0));
    }

    // With no outlines crossing, a shape is inside a polygon exactly when any one of its points is.
    private bool Encloses(TransformedCollider other)
    {
        foreach (ref readonly var theirs in other.Parts)
        {
            if (theirs.Kind != PartKind.Edge && Contains(theirs.A))
            {
                return true;
            }
        }

        return false;
    }

    private bool Contains(Vec2 point)
    {
        var inside = false;
        foreach (ref readonly var part in Parts)
        {
            inside ^= part.Kind is PartKind.Edge or PartKind.LastEdge && Geometry.RayCrosses(point, part.A, part.B);
            if (inside && part.Kind == PartKind.LastEdge)
            {
                return true;
            }
        }

        return false;
    }

    private void Append(PartKind kind, Vec2 a, Vec2 b) => Append(kind, a, b, Vec2.Min(a, b), Vec2.Max(a, b));

    private void Append(PartKind kind, Vec2 a, Vec2 b, Vec2 low, Vec2 high)
    {
        parts[count++] = new(kind, a, b);
        min = Vec2.Min(min, low);
        max = Vec2.Max(max, high);
    }
}
