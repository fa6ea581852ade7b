using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reprise.Core.Numerics;

namespace Reprise.Game.Staging;

/// <summary>A <see cref="Vec2"/> as the two lanes of a vector of ulps, for the bulk paths.</summary>
internal static class Lanes
{
    /// <summary>Loads one that is in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<long> Of(in Vec2 pair) =>
        Vector128.LoadUnsafe(ref Unsafe.As<Vec2, long>(ref Unsafe.AsRef(in pair)));

    /// <summary>
    /// Puts together one that has just been worked out, which is quicker than storing and loading it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<long> From(Vec2 pair) => Vector128.Create(pair.X.Raw, pair.Y.Raw);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(ref Vec2 pair, Vector128<long> lanes) =>
        lanes.StoreUnsafe(ref Unsafe.As<Vec2, long>(ref pair));

    /// <summary>Zero if both lanes are from minus a bound, which is a power of two, up to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<long> Excess(Vector128<long> lanes, long bound) =>
        (lanes + Vector128.Create(bound)) & Vector128.Create(-2 * bound);
}
