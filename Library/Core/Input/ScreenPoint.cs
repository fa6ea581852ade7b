using Reprise.Core.Numerics;

namespace Reprise.Core.Input;

/// <summary>Where a mouse or a finger points, as an input holds it: in the game's own pixels.</summary>
/// <param name="X">From the left.</param>
/// <param name="Y">From the top.</param>
public readonly record struct ScreenPoint(short X, short Y)
{
    /// <summary>The point, for a tick's arithmetic.</summary>
    public Vec2 Value => new((int)X, (int)Y);

    /// <summary>Rounds a device's reading. Call it where devices are read, and not in a tick.</summary>
    public static ScreenPoint From(float x, float y) =>
        new(short.CreateSaturating(Math.Round(x)), short.CreateSaturating(Math.Round(y)));

    /// <summary>The pair in brackets.</summary>
    public override string ToString() => $"({X}, {Y})";
}
