using Reprise.Core.Numerics;

namespace Reprise.Tests.Core.Numerics;

public class RngTests
{
    [Test]
    public void It_gives_the_published_SplitMix64_sequence()
    {
        var rng = new Rng(0);
        Assert.That(new[] { rng.NextBits(), rng.NextBits() }, Is.EqualTo(new[] { 0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4UL }));
    }

    [Test]
    public void A_range_is_covered_evenly_with_both_ends()
    {
        var rng = new Rng(7);
        var counts = Enumerable.Range(0, 70_000).Select(_ => rng.Between(-3, 3)).CountBy(value => value).ToDictionary();

        Assert.That(counts.Keys, Is.EquivalentTo(Enumerable.Range(-3, 7)));
        Assert.That(counts.Values, Is.All.InRange(9600, 10_400));
    }

    [Test]
    public void The_widest_range_does_not_overflow()
    {
        var rng = new Rng(1);
        Assert.That(Enumerable.Range(0, 1000).Count(_ => rng.Between(int.MinValue, int.MaxValue) < 0), Is.InRange(440, 560));
    }

    [Test]
    public void Fractions_fill_the_unit_interval()
    {
        var rng = new Rng(2);
        var values = Enumerable.Range(0, 10_000).Select(_ => (double)rng.NextFixed()).ToList();

        Assert.That(values, Is.All.GreaterThanOrEqualTo(0).And.All.LessThan(1));
        Assert.That(values.Average(), Is.EqualTo(0.5).Within(0.01));
    }

    [Test]
    public void Seconds_have_one_form_of_zero_and_none_of_NaN() =>
        Assert.That(new[] { new Seconds(-0.0), Seconds.Forever - Seconds.Forever }, Is.All.EqualTo(default(Seconds)));
}
