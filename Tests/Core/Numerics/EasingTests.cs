using Reprise.Core.Numerics;

namespace Reprise.Tests.Core.Numerics;

public class EasingTests
{
    [Test]
    public void Each_easing_follows_its_curve_and_lands_exactly([Values] Curve curve, [Values] EasingMode mode)
    {
        var easing = new Easing(curve, mode);
        Fixed[] times = [.. Enumerable.Range(1, 998).Select(step => (Fixed)step / 999), Fixed.FromRaw(1), 1 - Fixed.FromRaw(1)];

        Assert.That(times.Select(t => (double)easing.At(t)), Is.EqualTo(times.Select(t => Real(curve, mode, (double)t))).Within(1e-7));
        Assert.That(new[] { easing.At(-1), easing.At(0), easing.At(1), easing.At(9) }, Is.EqualTo(new Fixed[] { 0, 0, 1, 1 }));
    }

    [Test]
    public void Unpinned_out_expo_ends_a_thousandth_short() => Assert.That(Easing.Out(Curve.Expo).Unpinned(1), Is.EqualTo(1 - (Fixed.One / 1024)));

    private static double Real(Curve curve, EasingMode mode, double t) => mode switch
    {
        EasingMode.In => Real(curve, t),
        EasingMode.Out => 1 - Real(curve, 1 - t),
        EasingMode.InOut => t < 0.5 ? Real(curve, 2 * t) / 2 : 1 - (Real(curve, 2 - (2 * t)) / 2),
        _ => t < 0.5 ? (1 - Real(curve, 1 - (2 * t))) / 2 : (1 + Real(curve, (2 * t) - 1)) / 2,
    };

    private static double Real(Curve curve, double t) => curve switch
    {
        <= Curve.Quint => Math.Pow(t, (int)curve + 1),
        Curve.Sine => 1 - Math.Cos(t * Math.PI / 2),
        Curve.Expo => Math.Pow(1024, t - 1),
        Curve.Circ => 1 - Math.Sqrt(1 - (t * t)),
        Curve.Back => Math.Pow(t, 3) - (1.70158 * t * t * (1 - t)),
        Curve.Bounce => new[] { (11, 1.0), (5, 1 / 4.0), (2, 1 / 16.0), (0.5, 1 / 64.0) }.Max(hop => hop.Item2 - Math.Pow(((11 * t) - hop.Item1) / 4, 2)),
        _ => Math.Pow(1024, t - 1) * Math.Cos((t - 1) * Math.Tau / 0.3),
    };
}
