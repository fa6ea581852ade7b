using Reprise.Core.State;

namespace Reprise.Core.Numerics;

/// <summary>
/// An angle, clockwise from the right on a screen whose y points down. It is not wrapped to one turn.
/// Sines and cosines are within one ulp up to 2²⁴ radians, and within three beyond.
/// </summary>
/// <param name="Radians">The angle in radians.</param>
public readonly record struct Angle(Fixed Radians) : IScalar
{
    /// <summary>No angle.</summary>
    public static Angle Right => default;

    /// <summary>A quarter turn.</summary>
    public static Angle Down => new(Math.PI / 2);

    /// <summary>Half a turn.</summary>
    public static Angle Left => new(Math.PI);

    /// <summary>A quarter turn back.</summary>
    public static Angle Up => new(-Math.PI / 2);

    /// <summary>The sine.</summary>
    public Fixed Sin => Direction.Y;

    /// <summary>The cosine.</summary>
    public Fixed Cos => Direction.X;

    /// <summary>The unit vector (cos, sin), for the price of one of them.</summary>
    public Vec2 Direction
    {
        get
        {
            var (sin, cos) = Series.SinCos(Radians.Raw);
            return new(Fixed.FromRaw(cos), Fixed.FromRaw(sin));
        }
    }

    /// <summary>An angle in degrees, within one ulp for each turn or part of one.</summary>
    public static Angle FromDegrees(Fixed degrees) => new(degrees * Math.Tau / 360);

    /// <summary>The direction of (x, y), from −π to π and within one ulp. That of (0, 0) is 0.</summary>
    public static Angle Atan2(Fixed y, Fixed x) => new(Fixed.FromRaw(Series.Atan2(y.Raw, x.Raw)));

    /// <summary>Adds two angles.</summary>
    public static Angle operator +(Angle a, Angle b) => new(a.Radians + b.Radians);

    /// <summary>Subtracts an angle.</summary>
    public static Angle operator -(Angle a, Angle b) => new(a.Radians - b.Radians);

    /// <summary>The same angle the other way round.</summary>
    public static Angle operator -(Angle a) => new(-a.Radians);

    /// <summary>Scales an angle.</summary>
    public static Angle operator *(Angle a, Fixed factor) => new(a.Radians * factor);

    /// <summary>The radians.</summary>
    public override string ToString() => Radians.ToString();
}
