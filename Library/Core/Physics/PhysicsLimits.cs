using Reprise.Core.Numerics;

namespace Reprise.Core.Physics;

/// <summary>
/// What the fixed-point physics serves, in metres, kilograms and seconds. Anything beyond is refused when it is made.
/// </summary>
public static class PhysicsLimits
{
    /// <summary>The most corners of a polygon.</summary>
    public const int MaxCorners = 8;

    /// <summary>The most points of a chain.</summary>
    public const int MaxChainPoints = 100_000;

    /// <summary>The most cells of a tile grid.</summary>
    public const int MaxTiles = 1 << 22;

    /// <summary>The least width of a shape, and the least length of a side.</summary>
    public static Fixed MinSize => 0.01;

    /// <summary>
    /// The greatest width of a convex shape, and the greatest length of a chain's segment or a tile's side.
    /// </summary>
    public static Fixed MaxSize => 1000;

    /// <summary>How far a chain or a grid may reach from its body along each axis, and how far a cast may go.</summary>
    public static Fixed MaxDistance => 10_000;

    /// <summary>How far a body may be from the origin along each axis. One that gets there stops.</summary>
    public static Fixed MaxPosition => 1_000_000;

    /// <summary>
    /// The greatest speed of a body, and of its rim about its centre. Forces can't take it past that.
    /// </summary>
    public static Fixed MaxSpeed => 500;

    /// <summary>The greatest angular speed, in radians a second.</summary>
    public static Fixed MaxAngularSpeed => 100;

    /// <summary>The least mass of a dynamic body.</summary>
    public static Fixed MinMass => 0.00005;

    /// <summary>The greatest mass of a dynamic body.</summary>
    public static Fixed MaxMass => 1_000_000;

    internal static Fixed Require(Fixed value, Fixed min, Fixed max, string what)
    {
        if (value < min || value > max)
        {
            throw new ArgumentOutOfRangeException(null, $"{what} must be from {min} to {max}, not {value}.");
        }

        return value;
    }

    internal static Vec2 Require(Vec2 value, Fixed max, string what)
    {
        if (Fixed.Abs(value.X) > max || Fixed.Abs(value.Y) > max)
        {
            throw new ArgumentOutOfRangeException(null, $"{what} must be within {max} of 0 on each axis, not {value}.");
        }

        return value;
    }
}
