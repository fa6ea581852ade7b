using CsCheck;
using Reprise.Core.Numerics;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Numerics;

public class AngleTests
{
    private const double Ulp = FixedTests.Ulp;

    [TestCase(7, 1)]
    [TestCase(1 << 24, 1)]
    [TestCase(int.MaxValue, 3)]
    public void Sines_and_cosines_are_within_their_bound(int range, int ulps) => Gen.Double[-range, range].Check(20_000, value =>
    {
        var angle = new Angle(value);
        var radians = (double)angle.Radians;
        Assert.That(new[] { (double)angle.Sin, (double)angle.Cos }, Is.EqualTo(new[] { Math.Sin(radians), Math.Cos(radians) }).Within(ulps * Ulp));
    });

    [Test]
    public void The_four_directions_are_exact() => Assert.That(
        new[] { Angle.Right, Angle.Down, Angle.Left, Angle.Up }.Select(angle => angle.Direction),
        Is.EqualTo(new Vec2[] { new(1, 0), new(0, 1), new(-1, 0), new(0, -1) }));

    [Test]
    public void Atan2_is_within_one_ulp_at_every_magnitude() => Gen.Select(FixedTests.Any, FixedTests.Any).Check(20_000, point =>
        Assert.That((double)Angle.Atan2(point.Item1, point.Item2).Radians, Is.EqualTo(Math.Atan2(point.Item1.Raw, point.Item2.Raw)).Within(Ulp)));

    [Test]
    public void Degrees_are_within_their_bound() => Gen.Double[-3600, 3600].Check(5000, value => Assert.That(
        (double)Angle.FromDegrees(value).Radians,
        Is.EqualTo((double)(Fixed)value * Math.PI / 180).Within(Ulp * (1 + (Math.Abs(value) / 360)))));

    [Test]
    public void A_transform_inverts() => Gen.Double[-300, 300].Array[5].Check(1000, n =>
    {
        var map = Transform.Identity.Translate(new(n[0], n[1])).Rotate(new(n[2])).Scale(new(2, -3));
        var back = map.Invert(map.Apply(new(n[3], n[4])));
        Assert.That(new[] { (double)back.X, (double)back.Y }, Is.EqualTo(n[3..]).Within(1e-6));
    });
}
