using System.Numerics;
using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;

namespace Reprise.Core.Physics.Collision;

/// <summary>A vector in <see cref="Q24"/>. Points may be far from the origin, so subtract before multiplying.</summary>
internal readonly record struct Vec24(long X, long Y)
{
    public static Vec24 Up => new(0, -Q24.One);

    /// <summary>The vector turned a quarter clockwise. That takes a face's normal to its direction.</summary>
    public Vec24 Perpendicular
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(-Y, X);
    }

    /// <summary>At least the length, and at most 12% more.</summary>
    public long RoughLength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var x = Q24.Abs(X);
            var y = Q24.Abs(Y);
            return ((3 * (x + y)) + Q24.Abs(x - y)) >> 2;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec24 From(Vec2 value) => new(Q24.From(value.X), Q24.From(value.Y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec24 operator +(Vec24 a, Vec24 b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec24 operator -(Vec24 a, Vec24 b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec24 operator -(Vec24 a) => new(-a.X, -a.Y);

    /// <summary>Scales by a <see cref="Q24"/> number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec24 operator *(Vec24 a, long factor) => new((a.X * factor) >> Q24.Bits, (a.Y * factor) >> Q24.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Dot(Vec24 a, Vec24 b) => ((a.X * b.X) + (a.Y * b.Y)) >> Q24.Bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Cross(Vec24 a, Vec24 b) => ((a.X * b.Y) - (a.Y * b.X)) >> Q24.Bits;

    public static Vec24 Min(Vec24 a, Vec24 b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y));

    public static Vec24 Max(Vec24 a, Vec24 b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec2 ToVec2() => new(Q24.ToFixed(X), Q24.ToFixed(Y));

    /// <summary>Turned by the angle whose cosine and sine are given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec24 Rotate(Vec24 by) => new(((X * by.X) - (Y * by.Y)) >> Q24.Bits, ((X * by.Y) + (Y * by.X)) >> Q24.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec24 Unrotate(Vec24 by) => Rotate(new(by.X, -by.Y));

    /// <summary>
    /// The unit vector, which is as accurate for a short vector as for a long one. That of zero is up.
    /// </summary>
    public Vec24 Normalize(out long length)
    {
        var magnitude = Q24.Abs(X) | Q24.Abs(Y);
        if (magnitude == 0)
        {
            length = 0;
            return Up;
        }

        var shift = BitOperations.LeadingZeroCount((ulong)magnitude) - 2;
        var x = (X << shift) >> 32;
        var y = (Y << shift) >> 32;
        var root = Q24.Root((x * x) + (y * y));
        length = (root << 32) >> shift;
        return new(Q24.Divide(x, root), Q24.Divide(y, root));
    }
}
