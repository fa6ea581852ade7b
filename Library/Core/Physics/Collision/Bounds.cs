using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reprise.Core.Physics.Collision;

/// <summary>
/// An upright box in 1,024ths of a metre. Its far sides are negated, so that a union or a test is one vector operation.
/// </summary>
internal readonly record struct Bounds(int Left, int Top, int NegatedRight, int NegatedBottom)
{
    /// <summary>Takes a <see cref="Q24"/> length to the box's units.</summary>
    public const int Shift = 14;

    public static Bounds Empty => new(int.MaxValue, int.MaxValue, int.MaxValue, int.MaxValue);

    public Vec24 Low => new((long)Left << Shift, (long)Top << Shift);

    public Vec24 High => new(-(long)NegatedRight << Shift, -(long)NegatedBottom << Shift);

    private Vector128<int> Sides
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.BitCast<Bounds, Vector128<int>>(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bounds Around(Vec24 point) => Of(SidesOf(point));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bounds Around(in Hull hull)
    {
        var sides = Empty.Sides;
        foreach (ref readonly var corner in hull.Corners)
        {
            sides = Vector128.Min(sides, SidesOf(corner.Point));
        }

        return Of(sides).Grown(hull.Radius);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bounds Union(Bounds a, Bounds b) => Of(Vector128.Min(a.Sides, b.Sides));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bounds Grown(long margin) => Of(Sides - Vector128.Create((int)(margin >> Shift) + 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bounds Moved(Vec24 by) => Of(Sides + SidesOf(by));

    /// <summary>All that the box passes over as it moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bounds Swept(Vec24 by) => Union(this, Moved(by));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(Bounds other) => Vector128.LessThanOrEqualAll(Sides, other.Sides);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overlaps(Bounds other) =>
        Vector128.LessThanOrEqualAll(Sides, -Vector128.Shuffle(other.Sides, Vector128.Create(2, 3, 0, 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bounds Of(Vector128<int> sides) => Unsafe.BitCast<Vector128<int>, Bounds>(sides);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> SidesOf(Vec24 point) => Vector128.Create(
        (int)(point.X >> Shift), (int)(point.Y >> Shift), (int)(-point.X >> Shift), (int)(-point.Y >> Shift));
}
