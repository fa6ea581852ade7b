using System.Globalization;
using Reprise.Core.State;

namespace Reprise.Core.Numerics;

/// <summary>
/// A span of time that adds up as a double does, so that a timer fires on the same tick as in engines
/// that count in doubles: 0.1 s on tick 7, 0.5 s on tick 31. IEEE 754 defines these few operations exactly,
/// and NaN, whose bits vary, becomes 0, so it may live in the state.
/// </summary>
public readonly record struct Seconds : IScalar
{
    private readonly long bits;

    /// <summary>Makes a span of time.</summary>
    public Seconds(double value) => bits = Math.Abs(value) > 0 ? BitConverter.DoubleToInt64Bits(value) : 0;

    /// <summary>The length of one tick.</summary>
    public static Seconds Tick => new(1.0 / Simulation.TicksPerSecond);

    /// <summary>A time that never comes.</summary>
    public static Seconds Forever => new(double.PositiveInfinity);

    /// <summary>The number of seconds.</summary>
    public double Value => BitConverter.Int64BitsToDouble(bits);

    /// <summary>Makes a span of time.</summary>
    public static implicit operator Seconds(double value) => new(value);

    /// <summary>Adds two times.</summary>
    public static Seconds operator +(Seconds a, Seconds b) => new(a.Value + b.Value);

    /// <summary>Subtracts a time.</summary>
    public static Seconds operator -(Seconds a, Seconds b) => new(a.Value - b.Value);

    /// <summary>Scales a time.</summary>
    public static Seconds operator *(Seconds a, Fixed factor) => new(a.Value * (double)factor);

    /// <summary>How many times one fits in the other.</summary>
    public static Fixed operator /(Seconds a, Seconds b) => a.Value / b.Value;

    /// <summary>Compares two times.</summary>
    public static bool operator <(Seconds a, Seconds b) => a.Value < b.Value;

    /// <summary>Compares two times.</summary>
    public static bool operator >(Seconds a, Seconds b) => a.Value > b.Value;

    /// <summary>Compares two times.</summary>
    public static bool operator <=(Seconds a, Seconds b) => a.Value <= b.Value;

    /// <summary>Compares two times.</summary>
    public static bool operator >=(Seconds a, Seconds b) => a.Value >= b.Value;

    /// <summary>The number of seconds.</summary>
    public override string ToString() => Value.ToString("R", CultureInfo.InvariantCulture);
}
