using System.Globalization;
using Reprise.Core.State;

namespace Reprise.Core.Numerics;

/// <summary>
/// A random generator (SplitMix64, period 2⁶⁴) that is one number, so that it lives in the state.
/// Every seed is good. A copy goes its own way: pass it by <c>ref</c>.
/// </summary>
/// <param name="seed">Where the sequence starts.</param>
public struct Rng(ulong seed) : IScalar
{
    private ulong position = seed;

    /// <summary>64 random bits.</summary>
    public ulong NextBits() => Digest.Mix(position += 0x9E3779B97F4A7C15);

    /// <summary>An integer from 0 up to, but not including, <paramref name="count"/>. The bias is under 2⁻³².</summary>
    public int Next(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return Between(0, count - 1);
    }

    /// <summary>An integer from <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    public int Between(int min, int max)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(min, max);
        return (int)(min + (long)Math.BigMul(NextBits(), (ulong)((long)max - min + 1), out _));
    }

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public Fixed NextFixed() => Fixed.FromRaw((long)(NextBits() >> 32));

    /// <summary>A number from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public Fixed NextFixed(Fixed min, Fixed max) => Fixed.Lerp(min, max, NextFixed());

    /// <summary>True with the given probability.</summary>
    public bool Chance(Fixed probability) => NextFixed() < probability;

    /// <summary>The position in the sequence, in hexadecimal.</summary>
    public override readonly string ToString() => position.ToString("x16", CultureInfo.InvariantCulture);
}
