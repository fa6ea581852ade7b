using Reprise.Frontend.Window;

namespace Reprise.Tests.Frontend.Window;

public class TickClockTests
{
    [Test]
    public void A_minute_is_3600_ticks_on_any_monitor([Values(24, 30, 50, 59, 59.94, 60, 61, 75, 120, 144, 240, 1000)] double hertz) =>
        Assert.That(Frames(new(), hertz, 60).Sum(), Is.EqualTo(3600).Within(0.25).Percent);

    [Test]
    public void A_monitor_near_60_Hz_shows_every_tick_once_despite_noise([Values(59.94, 60, 60.05)] double hertz, [Values(0, 0.008, 0.009)] double phase)
    {
        var clock = new TickClock();
        clock.Advance(TimeSpan.FromSeconds(phase));

        Assert.That(Frames(clock, hertz, 600).Skip(600), Is.All.EqualTo(1));
    }

    [Test]
    public void A_stall_is_made_up_only_in_part_and_then_forgotten()
    {
        var clock = new TickClock();

        Assert.That(clock.Advance(TimeSpan.FromHours(9)), Is.EqualTo(TickClock.MaxCatchUp));
        Assert.That(Frames(clock, 60, 1), Is.All.EqualTo(1));
    }

    // Each frame is noticed up to 3 ms late, as on a busy machine.
    private static List<int> Frames(TickClock clock, double hertz, int seconds)
    {
        var noise = new Random(1);
        var times = Enumerable.Range(0, (int)(hertz * seconds) + 1).Select(frame => (frame / hertz) + (noise.NextDouble() * Math.Min(0.003, 1 / hertz))).ToList();
        return [.. times.Zip(times.Skip(1), (before, now) => clock.Advance(TimeSpan.FromSeconds(now - before)))];
    }
}
