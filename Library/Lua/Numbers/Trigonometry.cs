using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reprise.Lua.Numbers;

/// <summary>
/// Circular functions that give the same bits on every machine. Each takes the nearest entry of a table
/// and adds a short Taylor series, carrying extra bits so that the result is almost always correctly rounded.
/// </summary>
internal static class Trigonometry
{
    private const int Steps = 512;
    private const int Quarter = Steps / 4;
    private const int Tangents = 64;

    // Pi, in three parts.
    private const double PiLow = 1.2246467991473532e-16;
    private const double PiLowest = -2.9947698097183397e-33;

    private static readonly Wide Pi = new(Math.PI, PiLow);
    private static readonly Wide[] Sines = BuildSines();
    private static readonly Wide[] Arctangents = [.. Enumerable.Range(0, Tangents + 1).Select(i => SlowAtan((double)i / Tangents))];

    public static double Sin(double x) => x == 0 ? x : Sine(x, 0).High;

    public static double Cos(double x) => Sine(x, Quarter).High;

    public static double Tan(double x) => x == 0 ? x : (Sine(x, 0) / Sine(x, Quarter)).High;

    public static double Atan(double x) => Atan2(x, 1);

    public static double Asin(double x) => Math.Abs(x) <= 1 ? Math.CopySign(Angle(Math.Abs(x), OtherSide(x)).High, x) : double.NaN;

    public static double Acos(double x)
    {
        if (!(Math.Abs(x) <= 1))
        {
            return double.NaN;
        }

        var angle = Angle(OtherSide(x), Math.Abs(x));
        return (x < 0 ? Pi - angle : angle).High;
    }

    public static double Atan2(double y, double x)
    {
        if (double.IsNaN(x) || double.IsNaN(y))
        {
            return double.NaN;
        }

        var (rise, run) = (Math.Abs(y), Math.Abs(x));
        if (double.IsInfinity(rise) || double.IsInfinity(run))
        {
            (rise, run) = (double.IsInfinity(rise) ? 1 : 0, double.IsInfinity(run) ? 1 : 0);
        }

        var angle = rise == 0 ? 0 : Angle(rise, run);
        return Math.CopySign((double.IsNegative(x) ? Pi - angle : angle).High, y);
    }

    private static Wide OtherSide(double x) => Wide.Sqrt(Wide.Sum(1, -x) * Wide.Sum(1, x));

    /// <summary>The angle of a point in the first quadrant.</summary>
    private static Wide Angle(Wide rise, Wide run)
    {
        var isSteep = rise.High > run.High;
        var slope = isSteep ? run / rise : rise / run;
        var nearest = (int)((slope.High * Tangents) + 0.5);
        var tangent = (double)nearest / Tangents;
        var rest = (slope - tangent) / (1 + (slope * tangent));
        var square = rest.High * rest.High;
        var tail = rest.High * square * ((-1.0 / 3) + (square * ((1.0 / 5) + (square * ((-1.0 / 7) + (square / 9))))));
        var angle = Arctangents[nearest] + new Wide(rest.High, rest.Low + tail);
        return isSteep ? new Wide(Math.PI / 2, PiLow / 2) - angle : angle;
    }

    /// <summary>The sine of x plus a number of table steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Sine(double x, int shift)
    {
        const double Step = 2.0 / Steps;
        const double Rounder = 6755399441055744;
        int index;
        Wide rest;
        if (Math.Abs(x) < 1e9)
        {
            var rounded = Math.FusedMultiplyAdd(x, 1 / (Math.PI * Step), Rounder);
            var steps = Rounder - rounded;
            index = (int)BitConverter.DoubleToInt64Bits(rounded);
            var second = Wide.Product(steps, PiLow * Step);
            var sum = Wide.Sum(Math.FusedMultiplyAdd(steps, Math.PI * Step, x), second.High);
            rest = new(sum.High, sum.Low + Math.FusedMultiplyAdd(steps, PiLowest * Step, second.Low));
        }
        else if (double.IsFinite(x))
        {
            (index, rest) = Turns.Reduce(x);
        }
        else
        {
            return double.NaN;
        }

        var (sine, cosine) = (Sines[(index + shift) & (Steps - 1)], Sines[(index + shift + Quarter) & (Steps - 1)]);
        var square = rest.High * rest.High;
        var sineTail = rest.High * square * Math.FusedMultiplyAdd(square, Math.FusedMultiplyAdd(square, -1.0 / 5040, 1.0 / 120), -1.0 / 6);
        var cosineTail = square * Math.FusedMultiplyAdd(square, Math.FusedMultiplyAdd(square, -1.0 / 720, 1.0 / 24), -0.5);
        var slope = Wide.Product(cosine.High, rest.High);
        var lead = Wide.Ordered(sine.High, slope.High);
        var small = Math.FusedMultiplyAdd(cosine.Low, rest.High, sine.Low) + (slope.Low + lead.Low);
        return Wide.Ordered(lead.High, Math.FusedMultiplyAdd(sine.High, cosineTail, Math.FusedMultiplyAdd(cosine.High, rest.Low + sineTail, small)));
    }

    private static Wide[] BuildSines()
    {
        var sines = new Wide[Steps];
        for (var i = 1; i <= Quarter; i++)
        {
            var angle = Pi * (2.0 * i / Steps);
            sines[i] = sines[(Steps / 2) - i] = i == Quarter ? 1 : Wide.Series(angle, n => -angle * angle / (2 * n * ((2 * n) + 1)));
            sines[(Steps / 2) + i] = sines[Steps - i] = -sines[i];
        }

        return sines;
    }

    /// <summary>Euler's series, which converges for every x.</summary>
    private static Wide SlowAtan(double x)
    {
        var ratio = (Wide)(x * x) / (1 + (x * x));
        return Wide.Series((Wide)x / (1 + (x * x)), n => ratio * (2 * n) / ((2 * n) + 1));
    }

    /// <summary>Reduces huge angles, for which only the right stretch of the bits of 1 / 2π matters.</summary>
    private static class Turns
    {
        private const int Bits = 1344;

        private static readonly ulong[] Words = BuildWords();

        public static (int Index, Wide Remainder) Reduce(double x)
        {
            var exponent = Math.ILogB(x) - 52;
            var mantissa = (ulong)Math.ScaleB(Math.Abs(x), -exponent);

            // The words start with 64 zero bits, so that a negative exponent needs no case of its own.
            var first = exponent + 64;
            var turn = (new UInt128(WordAt(first), WordAt(first + 64)) * mantissa) + Math.BigMul(WordAt(first + 128), mantissa, out _);
            var index = (int)((turn + (UInt128.One << 118)) >> 119);
            var fraction = (Int128)(turn - ((UInt128)(uint)index << 119));
            var high = (double)fraction;
            var rest = new Wide(high, (double)(fraction - (Int128)high)) * Pi * Math.ScaleB(1, -127);
            return x < 0 ? (-index, -rest) : (index, rest);
        }

        private static ulong WordAt(int bit) => (ulong)(new UInt128(Words[bit / 64], Words[(bit / 64) + 1]) >> (64 - (bit % 64)));

        private static ulong[] BuildWords()
        {
            var one = BigInteger.One << (Bits + 64);
            BigInteger Arccotangent(int x)
            {
                var (sum, power) = (BigInteger.Zero, one / x);
                for (var n = 1; !power.IsZero; n += 2, power /= -x * x)
                {
                    sum += power / n;
                }

                return sum;
            }

            var inverse = (one << Bits) / ((32 * Arccotangent(5)) - (8 * Arccotangent(239)));
            return [.. Enumerable.Range(0, Bits / 64).Select(i => (ulong)((inverse >> (Bits - (64 * i))) & ulong.MaxValue))];
        }
    }
}
