using System.Runtime.CompilerServices;

namespace Reprise.Core.Physics.Collision;

/// <summary>The area that a query covers: a box that may move along a line.</summary>
internal readonly struct Probe
{
    private readonly Bounds start;
    private readonly Bounds swept;
    private readonly Vec24 travel;

    public Probe(Bounds start, Vec24 travel = default)
    {
        // The line is rounded to the box's units, and the box grows to make up for it.
        this.start = travel == default ? start : start.Grown(1 << Bounds.Shift);
        this.travel = travel;
        swept = this.start.Swept(travel);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Touches(Bounds box) => box.Overlaps(swept) && ((travel.X | travel.Y) == 0 || IsOnLine(box));

    /// <summary>A probe that covers this one, in the space of a shape.</summary>
    public Probe ToLocal(Pose pose)
    {
        var size = start.High - start.Low;
        var half = new Vec24(size.X >> 1, size.Y >> 1);
        var cos = Q24.Abs(pose.Rotation.X);
        var sin = Q24.Abs(pose.Rotation.Y);
        var turned = new Vec24(Vec24.Dot(half, new(cos, sin)), Vec24.Dot(half, new(sin, cos)));
        var centre = pose.ToLocal(start.Low + half);
        var box = Bounds.Union(Bounds.Around(centre - turned), Bounds.Around(centre + turned));
        return new(box.Grown(0), travel.Unrotate(pose.Rotation));
    }

    private bool IsOnLine(Bounds box)
    {
        var x = travel.X >> Bounds.Shift;
        var y = travel.Y >> Bounds.Shift;

        // Twice the step from centre to centre, and twice the half sizes together.
        var apartX = (long)box.Left - box.NegatedRight - start.Left + start.NegatedRight;
        var apartY = (long)box.Top - box.NegatedBottom - start.Top + start.NegatedBottom;
        var width = -((long)box.Left + box.NegatedRight + start.Left + start.NegatedRight);
        var height = -((long)box.Top + box.NegatedBottom + start.Top + start.NegatedBottom);
        return Q24.Abs((x * apartY) - (y * apartX)) <= (Q24.Abs(y) * width) + (Q24.Abs(x) * height);
    }
}
