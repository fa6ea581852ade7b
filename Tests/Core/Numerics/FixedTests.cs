using System.Globalization;
using System.Numerics;
using CsCheck;
using Reprise.Core.Numerics;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Numerics;

public class FixedTests
{
    internal const double Ulp = 1.0 / (1L << 32);

    /// <summary>Numbers of every magnitude, and the edges.</summary>
    internal static readonly Gen<Fixed> Any = Gen.Frequency(
        (8, Gen.Select(Gen.Long, Gen.Int[0, 63], (bits, shift) => bits >> shift)),
        (1, Gen.Int.Select(whole => (long)whole << 32)),
        (1, Gen.OneOfConst(0, 1, -1, 1L << 32, -1L << 32, long.MinValue, long.MaxValue))).Select(Fixed.FromRaw);

    private static readonly Gen<(Fixed A, Fixed B)> Pair = Gen.Select(Any, Any);

    [Test]
    public void Sums_and_differences_are_exact_or_saturate() => Pair.Check(20_000, pair =>
    {
        var (a, b) = pair;
        Assert.That(((a + b).Raw, (a - b).Raw, (-a).Raw), Is.EqualTo((Fit(Big(a) + Big(b)), Fit(Big(a) - Big(b)), Fit(-Big(a)))));
    });

    [Test]
    public void Products_round_to_nearest_or_saturate() => Pair.Check(20_000, pair =>
        Assert.That((pair.A * pair.B).Raw, Is.EqualTo(Fit(((Big(pair.A) * Big(pair.B)) + (1L << 31)) >> 32))));

    [Test]
    public void Quotients_round_toward_zero_or_saturate() => Pair.Where(pair => pair.B != 0).Check(20_000, pair =>
        Assert.That((pair.A / pair.B).Raw, Is.EqualTo(Fit((Big(pair.A) << 32) / Big(pair.B)))));

    [Test]
    public void Remainders_take_the_sign_of_the_divisor() => Pair.Where(pair => pair.B != 0).Check(5000, pair =>
        Assert.That((BigInteger)(pair.A % pair.B).Raw, Is.EqualTo(((Big(pair.A) % Big(pair.B)) + Big(pair.B)) % Big(pair.B))));

    [Test]
    public void Dividing_by_zero_is_defined() =>
        Assert.That(new[] { Fixed.One / 0, -Fixed.One / 0, Fixed.Zero / 0, Fixed.One % 0 }, Is.EqualTo(new[] { Fixed.MaxValue, Fixed.MinValue, 0, 0 }));

    [Test]
    public void A_square_root_is_the_floor_of_the_real_one() => Any.Where(x => x >= 0).Check(10_000, x =>
        AssertFloorRoot(Big(Fixed.Sqrt(x)), Big(x) << 32));

    [Test]
    public void A_length_is_the_floor_of_the_real_one_unless_it_saturates() => Pair.Check(10_000, pair =>
    {
        var square = (Big(pair.A) * Big(pair.A)) + (Big(pair.B) * Big(pair.B));
        AssertFloorRoot(Big(new Vec2(pair.A, pair.B).Length), BigInteger.Min(square, (BigInteger)long.MaxValue * long.MaxValue));
    });

    [Test]
    public void Powers_of_two_are_within_one_ulp() => Gen.Double[-40, 18].Check(5000, power =>
        Assert.That((double)Fixed.Exp2(power), Is.EqualTo(Math.Pow(2, (double)(Fixed)power)).Within(Ulp)));

    [Test]
    public void Large_powers_of_two_are_within_one_ulp_and_then_saturate()
    {
        // 2^30.5 squared is 2^61, which checks the digits that a double lacks.
        var root = Big(Fixed.Exp2(30.5));
        Assert.That(((root - 1) * (root - 1) < BigInteger.One << 125, (root + 1) * (root + 1) > BigInteger.One << 125), Is.EqualTo((true, true)));
        Assert.That(Fixed.Exp2(31), Is.EqualTo(Fixed.MaxValue));
    }

    [TestCase(double.NaN, 0)]
    [TestCase(double.PositiveInfinity, long.MaxValue)]
    [TestCase(-1e300, long.MinValue)]
    [TestCase(0.1, 429496730)]
    [TestCase(-2.5, -10737418240)]
    public void Any_double_converts(double value, long raw) => Assert.That(((Fixed)value).Raw, Is.EqualTo(raw));

    [TestCase(2.5, 2, 3, 3)]
    [TestCase(-2.5, -3, -2, -2)]
    [TestCase(-7, -7, -7, -7)]
    public void Rounding_goes_the_stated_way(double value, int floor, int round, int ceiling) =>
        Assert.That((((Fixed)value).Floor(), ((Fixed)value).Round(), ((Fixed)value).Ceiling()), Is.EqualTo((floor, round, ceiling)));

    [Test]
    public void Its_text_identifies_it() => Any.Check(5000, x =>
        Assert.That(decimal.Round(decimal.Parse(x.ToString(), CultureInfo.InvariantCulture) * (1L << 32)), Is.EqualTo((decimal)x.Raw)));

    [Test]
    public void Its_text_is_short() => Assert.That($"{(Fixed)0.1} {(Fixed)(-12)} {(Fixed)3.25}", Is.EqualTo("0.1 -12 3.25"));

    private static BigInteger Big(Fixed value) => value.Raw;

    private static long Fit(BigInteger value) => long.CreateSaturating(value);

    private static void AssertFloorRoot(BigInteger root, BigInteger square) =>
        Assert.That((root * root <= square, (root + 1) * (root + 1) > square), Is.EqualTo((true, true)));
}
