using System.Numerics;
using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;

namespace Reprise.Core.Physics.Collision;

/// <summary>
/// The arithmetic inside a step: a <see cref="long"/> with 24 fraction bits. Unlike <see cref="Fixed"/>, a product
/// fits one machine word, as long as it is under 32,768. <see cref="PhysicsLimits"/> sees to that.
/// </summary>
internal static class Q24
{
    public const int Bits = 24;
    public const long One = 1L << Bits;

    private const int Narrowing = 32 - Bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long From(Fixed value) => (value.Raw + (1 << (Narrowing - 1))) >> Narrowing;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fixed ToFixed(long value) => Fixed.FromRaw(value << Narrowing);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Multiply(long a, long b) => (a * b) >> Bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Divide(long a, long b) => (a << Bits) / b;

    // Unlike those of Math, these never compile to a branch, which a pile of bodies would make unpredictable.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long a, long b) => a - ((a - b) & ((a - b) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Abs(long value) => (value ^ (value >> 63)) - (value >> 63);

    /// <summary>The third side of a right triangle.</summary>
    public static long Leg(long hypotenuse, long other)
    {
        var shift = Math.Max(0, BitOperations.Log2((ulong)hypotenuse) - 29);
        return Root(((hypotenuse - other) >> shift) * ((hypotenuse + other) >> shift)) << shift;
    }

    /// <summary>The floor of an integer's root. The double is only a first guess, so its rounding can't show.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Root(long value)
    {
        var root = (long)Math.Sqrt(value);
        root -= root * root > value ? 1 : 0;
        return root + ((root + 1) * (root + 1) <= value ? 1 : 0);
    }
}
