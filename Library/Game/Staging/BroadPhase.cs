using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reprise.Core.Numerics;

namespace Reprise.Game.Staging;

/// <summary>
/// The broad phase: a circle in one parent's space, outside which that parent's children surely miss some shapes. It errs only
/// toward "near", by far more than doubles and <see cref="Fixed"/> round by, so it agrees with the exact test wherever that doesn't saturate.
/// </summary>
internal readonly struct BroadPhase
{
    private const double Ulp = 1.0 / (1L << 32);
    private const double FloatError = 1.0 / (1 << 22);

    // Beyond these the exact test rounds coarsely or saturates, so it is left to say what it says.
    private const double Farthest = 1 << 16;
    private const double MostStretch = 64;

    private readonly Vector128<double> centre;
    private readonly double radius;

    // A circle stays one under a parent that is stretched, so it may reach this much further in the parent's space.
    private readonly double distortion;

    /// <summary>Takes in a circle on the screen.</summary>
    public BroadPhase(Vec2 middle, Fixed reach, in Transform parentToScreen)
    {
        var (a, b, c, d) = ((double)parentToScreen.XAxis.X, (double)parentToScreen.XAxis.Y, (double)parentToScreen.YAxis.X, (double)parentToScreen.YAxis.Y);
        var (x, y) = ((double)middle.X - (double)parentToScreen.Offset.X, (double)middle.Y - (double)parentToScreen.Offset.Y);
        var (area, squares) = ((a * d) - (b * c), (a * a) + (b * b) + (c * c) + (d * d));

        // The most and the least that the parent stretches any direction.
        var most = Math.Sqrt((squares + Math.Sqrt(Math.Max(0, (squares * squares) - (4 * area * area)))) / 2);
        var least = Math.Abs(area) / most;
        var isTame = least > 1 / MostStretch && most < MostStretch && Math.Abs(x) + Math.Abs(y) + Math.Abs((double)middle.X) + Math.Abs((double)middle.Y) < Farthest;
        centre = Vector128.Create((x * d) - (y * c), (y * a) - (x * b)) / area / Ulp;
        radius = isTame ? ((double)reach + 1) / least / Ulp : double.PositiveInfinity;
        distortion = most / least * Ulp;
    }

    /// <summary>The <see cref="ColliderBounds.Box"/> round some points, which may be the centres of circles.</summary>
    /// <param name="low">The least of each axis.</param>
    /// <param name="high">The greatest.</param>
    /// <param name="radius">
    /// The largest radius, in ulps. A circle takes the horizontal scale, so it counts as width.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Box(Vec2 low, Vec2 high, double radius)
    {
        var middle = (Raw(low) + Raw(high)) / 2;
        var half = ((Raw(high) - Raw(low)) / 2) + Vector128.Create(radius, 0);
        var slack = (Vector128.Abs(middle) + half) * FloatError;
        return Vector128.Narrow(middle, half + slack).AsVector4();
    }

    /// <summary>Whether an object surely lies outside, however it is turned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Excludes(in Node node, in ColliderBounds bounds)
    {
        // Lengths stay in ulps, which saves scaling each.
        var origin = Raw(node.Origin);
        if (!bounds.HasExactOrigin)
        {
            origin *= Raw(node.Size) * Ulp;
        }

        var box = bounds.Box.AsVector128();
        var extent = Vector128.Abs(Vector128.WidenLower(box) - origin) + Vector128.WidenUpper(box);
        var clearance = radius + (Vector128.Sum(extent * Vector128.Abs(Raw(node.Scale))) * distortion);
        var gap = Raw(node.Position) - centre;
        return Vector128.Sum(gap * gap) > clearance * clearance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Raw(in Vec2 pair) => Vector128.ConvertToDouble(Lanes.Of(pair));
}
