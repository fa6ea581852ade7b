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

    // Beyond these the exact test rounds coarsely or saturates, so it is left to say what it says.
    private const double Farthest = 1 << 16;
    private const double MostStretch = 64;

    private readonly Vector128<double> centre;
    private readonly double radius;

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
        Distortion = most / least;
    }

    /// <summary>A circle stays one under a parent that is stretched, so it may reach this much further in the parent's space.</summary>
    private double Distortion { get; }

    /// <summary>Whether an object that has no placement and no shake surely lies outside, however it is turned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Excludes(in Node node, in ColliderPart part)
    {
        // Lengths stay in ulps, which saves scaling each.
        var origin = node.Is(NodeFlags.ExactOrigin) ? Raw(node.Origin) : Raw(node.Origin) * Raw(node.Size) * Ulp;
        var (scale, extent) = (Vector128.Abs(Raw(node.Scale)), Vector128.Abs(Raw(part.A) - origin));
        var reach = part.Kind == PartKind.Circle
            ? Vector128.Sum(extent * scale) + (Math.Abs((double)part.B.X.Raw) * scale.ToScalar() * Distortion)
            : Vector128.Sum(Vector128.MaxNative(extent, Vector128.Abs(Raw(part.B) - origin)) * scale);
        var (gap, clearance) = (Raw(node.Position) - centre, radius + (reach * Ulp));
        return Vector128.Sum(gap * gap) > clearance * clearance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Raw(Vec2 pair) => Vector128.ConvertToDouble(Unsafe.BitCast<Vec2, Vector128<long>>(pair));
}
