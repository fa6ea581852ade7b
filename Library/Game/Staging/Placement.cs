using Reprise.Core.Numerics;

namespace Reprise.Game.Staging;

/// <summary>A point of an object, as fractions of its size or in its pixels.</summary>
/// <param name="Point">(0, 0) is the top left. As fractions, (1, 1) is the bottom right.</param>
/// <param name="IsExact">Whether the point is in pixels.</param>
public readonly record struct Anchor(Vec2 Point, bool IsExact = false)
{
    /// <summary>The middle.</summary>
    public static Anchor Centre => new(Vec2.Half);

    /// <summary>The middle of the bottom edge, where a character stands.</summary>
    public static Anchor Feet => new(new(Fixed.Half, 1));

    /// <summary>The point in pixels, on an object of a size.</summary>
    public Vec2 On(Vec2 size) => IsExact ? Point : Point * size;
}

/// <summary>How many pixels are hidden on each side of an object and its children. A null side isn't cut at all.</summary>
/// <param name="Left">From the left edge.</param>
/// <param name="Top">From the top edge.</param>
/// <param name="Right">From the right edge.</param>
/// <param name="Bottom">From the bottom edge.</param>
public readonly record struct Cutout(Fixed? Left = null, Fixed? Top = null, Fixed? Right = null, Fixed? Bottom = null);

/// <summary>The parts of an object's place in the tree that few objects use.</summary>
internal struct Placement
{
    public Anchor? ScaleOrigin;
    public Anchor? RotationOrigin;
    public Cutout Cutout;
    public Vec2? Parallax;
    public Vec2 Scroll;
    public Fixed? TimeScale;
}
