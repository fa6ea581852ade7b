using Reprise.Core.Numerics;

namespace Reprise.Core.Input;

/// <summary>An analog stick as an input holds it, in two bytes. Each axis goes from -127 to 127.</summary>
/// <param name="X">Rightward.</param>
/// <param name="Y">Downward.</param>
public readonly record struct Stick(sbyte X, sbyte Y)
{
    private const int Full = sbyte.MaxValue;

    /// <summary>Whether it is at rest.</summary>
    public bool IsCentred => X == 0 && Y == 0;

    /// <summary>Its tilt, of length 1 at most, so that a diagonal is no faster.</summary>
    public Vec2 Value
    {
        get
        {
            var tilt = new Vec2((int)X, (int)Y);
            return tilt / Fixed.Max(tilt.Length, Full);
        }
    }

    /// <summary>Rounds a device's reading. Call it where devices are read, and not in a tick.</summary>
    /// <param name="x">Rightward, from -1 to 1.</param>
    /// <param name="y">Downward, from -1 to 1.</param>
    /// <param name="deadZone">The tilt that counts as none. What is beyond it is stretched, to rise from zero.</param>
    public static Stick From(float x, float y, float deadZone = 0.15f)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(deadZone);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(deadZone, 1);
        var length = Math.Sqrt(((double)x * x) + ((double)y * y));
        if (!double.IsFinite(length) || length <= deadZone)
        {
            return default;
        }

        var tilt = Math.Min(1, (length - deadZone) / (1 - deadZone));
        var scale = Full * tilt / length;
        return new((sbyte)Math.Round(x * scale), (sbyte)Math.Round(y * scale));
    }

    /// <summary>The two axes in brackets.</summary>
    public override string ToString() => $"({X}, {Y})";
}
