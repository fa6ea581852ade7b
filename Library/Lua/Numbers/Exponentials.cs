namespace Reprise.Lua.Numbers;

/// <summary>Powers, logarithms and hyperbolic functions that give the same bits on every machine, built like <see cref="Trigonometry"/>.</summary>
internal static class Exponentials
{
    private const int Steps = 128;

    private static readonly Wide Ln2 = SlowLog(2);
    private static readonly Wide Ln10 = (3 * Ln2) + SlowLog(1.25);
    private static readonly Wide[] Powers = [.. Enumerable.Range(0, Steps).Select(i => Wide.Series(1, n => Ln2 * ((double)i / Steps) / n))];
    private static readonly Wide[] Logarithms = [.. Enumerable.Range(Steps * 3 / 4, (Steps * 3 / 4) + 1).Select(i => SlowLog((double)i / Steps))];

    public static double Exp(double x) => Exp((Wide)x);

    public static double Log(double x) => IsOrdinary(x) ? WideLog(x).High : EdgeLog(x);

    public static double Log10(double x) => IsOrdinary(x) ? (WideLog(x) / Ln10).High : EdgeLog(x);

    public static double Log(double x, double radix) =>
        IsOrdinary(x) && IsOrdinary(radix) && radix != 1 ? (WideLog(x) / WideLog(radix)).High : Log(x) / Log(radix);

    public static double Pow(double x, double y)
    {
        if (y == 2)
        {
            return x * x;
        }

        if (y == 0 || x == 1 || (x == -1 && double.IsInfinity(y)))
        {
            return 1;
        }

        if (double.IsNaN(x) || double.IsNaN(y) || (x < 0 && double.IsFinite(x) && y != Math.Floor(y)))
        {
            return double.NaN;
        }

        var (sign, size) = (double.IsNegative(x) && double.IsOddInteger(y) ? -1.0 : 1.0, Math.Abs(x));
        if (size == 1)
        {
            return sign;
        }

        if (!IsOrdinary(size) || Math.Abs(y) > 1e20)
        {
            return sign * (size > 1 == y > 0 ? double.PositiveInfinity : 0);
        }

        return y == 0.5 ? Math.Sqrt(x) : sign * (y is > 0 and <= 64 && y == (int)y && size is > 1e-4 and < 1e4 ? WholePower(size, (int)y) : Exp(WideLog(size) * y));
    }

    public static double Sinh(double x) => Math.Abs(x) < 1e-9 ? x : Math.CopySign(Hyperbolic(Math.Abs(x), -1).High, x);

    public static double Cosh(double x) => Hyperbolic(Math.Abs(x), 1).High;

    public static double Tanh(double x) =>
        Math.Abs(x) < 1e-9 ? x : Math.CopySign(Math.Abs(x) > 20 ? 1 : (Hyperbolic(Math.Abs(x), -1) / Hyperbolic(Math.Abs(x), 1)).High, x);

    private static bool IsOrdinary(double x) => x is > 0 and < double.PositiveInfinity;

    private static double EdgeLog(double x) => x == 0 ? double.NegativeInfinity : x > 0 ? x : double.NaN;

    private static double WholePower(Wide factor, int count)
    {
        Wide product = 1;
        for (; count > 1; count >>= 1, factor *= factor)
        {
            product = (count & 1) == 0 ? product : product * factor;
        }

        return (product * factor).High;
    }

    /// <summary>Half of e^x plus or minus e^-x.</summary>
    private static Wide Hyperbolic(double x, int sign)
    {
        if (!(x < 40))
        {
            return x > 1000 ? double.PositiveInfinity : Exp(x - Ln2);
        }

        if (x < 0.01 && sign < 0)
        {
            var square = x * x;
            return Wide.Ordered(x, x * square * ((1.0 / 6) + (square * ((1.0 / 120) + (square / 5040)))));
        }

        var power = ScaledExp(x, out var exponent) * Math.ScaleB(1, exponent);
        return (power + (sign / power)) * 0.5;
    }

    private static double Exp(Wide x) =>
        Math.Abs(x.High) < 800 ? Math.ScaleB(ScaledExp(x, out var exponent).High, exponent) : x.High < 0 ? 0 : x.High * double.PositiveInfinity;

    private static Wide ScaledExp(Wide x, out int exponent)
    {
        var steps = (int)Math.Round(x.High * (Steps / Ln2.High));
        exponent = steps >> 7;
        var rest = x - (Ln2 * ((double)steps / Steps));
        var r = rest.High;
        var tail = r * r * (0.5 + (r * ((1.0 / 6) + (r * ((1.0 / 24) + (r * ((1.0 / 120) + (r / 720))))))));
        var power = Powers[steps & (Steps - 1)];
        return power + (power * Wide.Ordered(r, rest.Low + tail));
    }

    private static Wide WideLog(double x)
    {
        var exponent = Math.ILogB(x);
        var mantissa = Math.ScaleB(x, -exponent);
        (mantissa, exponent) = mantissa >= 1.5 ? (mantissa / 2, exponent + 1) : (mantissa, exponent);
        var nearest = (int)((mantissa * Steps) + 0.5);
        var centre = (double)nearest / Steps;

        // log(m / c) is 2 artanh((m - c) / (m + c)).
        var ratio = 2 * (mantissa - centre) / Wide.Sum(mantissa, centre);
        var square = ratio.High * ratio.High;
        var tail = ratio.High * square * ((1.0 / 12) + (square * ((1.0 / 80) + (square / 448))));
        return (Ln2 * exponent) + Logarithms[nearest - (Steps * 3 / 4)] + Wide.Ordered(ratio.High, ratio.Low + tail);
    }

    private static Wide SlowLog(double x)
    {
        var ratio = (Wide)(x - 1) / (x + 1);
        return Wide.Series(2 * ratio, n => ratio * ratio * ((2 * n) - 1) / ((2 * n) + 1));
    }
}
