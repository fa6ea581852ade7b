using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reprise.Core.Numerics;

/// <summary>
/// Works out <c>angle.Direction * length</c> for many pairs at once, on the processor's vector units.
/// The results have the very bits of that expression. It is scratch space, and no part of the state.
/// </summary>
internal struct PolarBatch
{
    /// <summary>How many pairs it holds.</summary>
    public const int Capacity = 64;

    // Adding this to a double rounds it to a whole number, which is then in its low bits.
    private const double Rounder = 3L << 51;
    private const double Ulps = 1L << 32;
    private const double Step = Math.Tau / Series.Steps;

    // A step in two parts, the first so short that its multiples are exact.
    private const double StepHigh = 0x6487ED51 / (double)(1L << 38);
    private const double StepLow = 2.4308402602477047e-10 / Series.Steps;

    // Within these bounds, doubles follow the integer series to 2⁻¹⁵ of an ulp.
    private const long LargestAngle = 1L << 46;
    private const long LargestLength = 1L << 50;
    private const double NearlyHalf = 0.5 - (1.0 / (1 << 13));

    private static readonly double[] Sines = [.. Enumerable.Range(0, Series.Steps * 5 / 4).Select(step => Series.SineAt(step) / (double)(1L << (Series.Bits - 32)))];

    private Lanes<long> angles;
    private Lanes<long> lengths;
    private Lanes<long> across;
    private Lanes<long> down;
    private Lanes<long> steps;
    private Lanes<double> sines;
    private Lanes<double> cosines;

    /// <summary>The result for a place, after <see cref="Solve"/>.</summary>
    public readonly Vec2 this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Fixed.FromRaw(across[index]), Fixed.FromRaw(down[index]));
    }

    /// <summary>Puts a pair in a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int index, Angle angle, Fixed length)
    {
        angles[index] = angle.Radians.Raw;
        lengths[index] = length.Raw;
    }

    /// <summary>Works out the first <paramref name="count"/> places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)count, (uint)Capacity, nameof(count));
        var whole = Vector.IsHardwareAccelerated ? count - (count % Vector<long>.Count) : 0;
        for (var i = 0; i < whole; i += Vector<long>.Count)
        {
            Vector.AsVectorInt64(NearestStep(Radians(Load(ref angles, i)))).StoreUnsafe(ref steps[i]);
        }

        ref var table = ref MemoryMarshal.GetArrayDataReference(Sines);
        for (nint i = 0; i < whole; i++)
        {
            var step = (nint)(Unsafe.Add(ref steps[0], i) & (Series.Steps - 1));
            Unsafe.Add(ref sines[0], i) = Unsafe.Add(ref table, step);
            Unsafe.Add(ref cosines[0], i) = Unsafe.Add(ref table, step + (Series.Steps / 4));
        }

        for (var i = 0; i < whole; i += Vector<long>.Count)
        {
            if (!TrySolveTogether(i))
            {
                SolveSingly(i, i + Vector<long>.Count);
            }
        }

        if (whole < count)
        {
            SolveSingly(whole, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Load<T>(ref Lanes<T> lanes, int index) => Vector.LoadUnsafe(ref lanes[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> ToDouble(Vector<long> whole) => Vector.AsVectorDouble(whole + Vector.AsVectorInt64(new Vector<double>(Rounder))) - new Vector<double>(Rounder);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Round(Vector<double> value) => Vector.AsVectorInt64(value + new Vector<double>(Rounder)) - Vector.AsVectorInt64(new Vector<double>(Rounder));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Radians(Vector<long> angle) => ToDouble(angle) * (1 / Ulps);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> NearestStep(Vector<double> radians) => (radians * (1 / Step)) + new Vector<double>(Rounder);

    /// <summary>A double gives the product nearly, and its low 64 bits, which are exact, give the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Times(Vector<long> unit, Vector<long> length)
    {
        var guess = Round(ToDouble(unit) * ToDouble(length) * (1 / Ulps));
        return guess + (((unit * length) - (guess << 32) + new Vector<long>(1L << 31)) >> 32);
    }

    /// <summary>Follows <see cref="Series.SinCos"/> in doubles, and declines if any lane is so near a tie that the two might round apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySolveTogether(int index)
    {
        var (angle, length) = (Load(ref angles, index), Load(ref lengths, index));
        var radians = Radians(angle);
        var step = NearestStep(radians) - new Vector<double>(Rounder);
        var rest = radians - (step * StepHigh) - (step * StepLow);
        var (halfSquare, restSine) = (rest * rest * 0.5, rest - (rest * rest * rest * (1.0 / 6)));
        var (sine, cosine) = (Load(ref sines, index), Load(ref cosines, index));
        var y = sine + ((cosine * restSine) - (sine * halfSquare));
        var x = cosine - ((sine * restSine) + (cosine * halfSquare));
        var (unitX, unitY) = (Round(x), Round(y));
        Times(unitX, length).StoreUnsafe(ref across[index]);
        Times(unitY, length).StoreUnsafe(ref down[index]);

        var nearestTie = Vector.MaxNative(Vector.MaxNative(Vector.Abs(x - ToDouble(unitX)), Vector.Abs(y - ToDouble(unitY))), Vector.Abs(rest * (1 / Step)));
        var excess = ((angle + new Vector<long>(LargestAngle)) & new Vector<long>(-2 * LargestAngle)) | ((length + new Vector<long>(LargestLength)) & new Vector<long>(-2 * LargestLength));
        return excess == Vector<long>.Zero && Vector.LessThanAll(nearestTie, new(NearlyHalf));
    }

    private void SolveSingly(int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            var result = new Angle(Fixed.FromRaw(angles[i])).Direction * Fixed.FromRaw(lengths[i]);
            (across[i], down[i]) = (result.X.Raw, result.Y.Raw);
        }
    }

    [InlineArray(Capacity)]
    private struct Lanes<T>
    {
        private T first;
    }
}
