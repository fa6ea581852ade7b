namespace Reprise.Core.Numerics;

/// <summary>The shape of an easing, as it eases in.</summary>
public enum Curve : byte
{
    /// <summary>t.</summary>
    Linear,

    /// <summary>t².</summary>
    Quad,

    /// <summary>t³.</summary>
    Cubic,

    /// <summary>t⁴.</summary>
    Quart,

    /// <summary>t⁵.</summary>
    Quint,

    /// <summary>A quarter of a cosine wave.</summary>
    Sine,

    /// <summary>Doubles ten times.</summary>
    Expo,

    /// <summary>A quarter of a circle.</summary>
    Circ,

    /// <summary>Backs off by a tenth before it goes.</summary>
    Back,

    /// <summary>Three small hops and a leap.</summary>
    Bounce,

    /// <summary>A growing swing.</summary>
    Elastic,
}

/// <summary>Which end of a motion a curve shapes.</summary>
public enum EasingMode : byte
{
    /// <summary>The start.</summary>
    In,

    /// <summary>The end.</summary>
    Out,

    /// <summary>Both ends.</summary>
    InOut,

    /// <summary>The middle.</summary>
    OutIn,
}

/// <summary>Maps time from 0 to 1 onto progress, within 10⁻⁷ of the real curve. The default is linear.</summary>
/// <param name="Curve">Its shape.</param>
/// <param name="Mode">Where the shape applies.</param>
public readonly record struct Easing(Curve Curve, EasingMode Mode)
{
    /// <summary>Starts gently.</summary>
    public static Easing In(Curve curve) => new(curve, EasingMode.In);

    /// <summary>Ends gently.</summary>
    public static Easing Out(Curve curve) => new(curve, EasingMode.Out);

    /// <summary>Starts and ends gently.</summary>
    public static Easing InOut(Curve curve) => new(curve, EasingMode.InOut);

    /// <summary>The progress at a time: exactly 0 up to time 0, and exactly 1 from time 1.</summary>
    public Fixed At(Fixed time) => time <= 0 ? 0 : time >= 1 ? 1 : Unpinned(time);

    /// <summary>The curve with its ends left as they are: the exponential and elastic ones miss by up to 0.1%.</summary>
    public Fixed Unpinned(Fixed time)
    {
        var t = Fixed.Clamp(time, 0, 1);
        var firstHalf = t < Fixed.Half;
        return Mode switch
        {
            EasingMode.In => Rise(t),
            EasingMode.Out => Settle(t),
            EasingMode.InOut => (firstHalf ? Rise(t + t) : 1 + Settle(t + t - 1)) / 2,
            _ => (firstHalf ? Settle(t + t) : 1 + Rise(t + t - 1)) / 2,
        };
    }

    // A ball dropped from 0 onto 1, which keeps a quarter of its height at each bounce.
    private static Fixed Drop(Fixed t)
    {
        var x = t * 2.75;
        (Fixed peak, Fixed height) = x < 1 ? (0.0, 1.0) : x < 2 ? (1.5, 0.25) : x < 2.5 ? (2.25, 0.0625) : (2.625, 0.015625);
        return 1 - height + ((x - peak) * (x - peak));
    }

    private Fixed Settle(Fixed t) => 1 - Rise(1 - t);

    private Fixed Rise(Fixed t) => Curve switch
    {
        Curve.Quad => t * t,
        Curve.Cubic => t * t * t,
        Curve.Quart => t * t * t * t,
        Curve.Quint => t * t * t * t * t,
        Curve.Sine => 1 - (Angle.Down * t).Cos,
        Curve.Expo => Fixed.Exp2((t - 1) * 10),
        // The root is steep near 0, so it is taken of a number that was scaled up before any rounding.
        Curve.Circ => 1 - (Fixed.Sqrt((1 - t) * (1 << 28) * (1 + t)) / (1 << 14)),
        Curve.Back => t * t * ((t * 2.70158) - 1.70158),
        Curve.Bounce => 1 - Drop(1 - t),
        Curve.Elastic => Fixed.Exp2((t - 1) * 10) * new Angle((t - 1) * (Math.Tau / 0.3)).Cos,
        _ => t,
    };
}
