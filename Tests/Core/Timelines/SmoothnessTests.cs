using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Core.Timelines;

namespace Reprise.Tests.Core.Timelines;

/// <summary>What a host needs between ticks: the clock, devices' readings, and cues that say where and what.</summary>
internal sealed class SmoothnessTests
{
    [Test]
    public void Ticks_and_their_fraction_follow_the_clock(
        [Values(10, 60, 240)] int rate, [Values(25, 50, 160)] int hertz)
    {
        var clock = new FixedStep(rate);
        var ticks = 0;
        for (var frame = 1; frame <= 10 * hertz; frame++)
        {
            ticks += clock.Advance(TimeSpan.FromTicks(TimeSpan.TicksPerSecond / hertz));
            Assert.That(ticks + clock.Fraction, Is.EqualTo((double)frame * rate / hertz).Within(1e-9));
        }

        Assert.That(clock.Advance(TimeSpan.FromHours(1)), Is.EqualTo(rate / 4));
    }

    [TestCase(0.1f, -0.1f, 0, 0)]
    [TestCase(1f, 0f, 127, 0)]
    [TestCase(-1f, -1f, -90, -90)]
    [TestCase(0f, 0.575f, 0, 63)]
    [TestCase(float.NaN, 1f, 0, 0)]
    public void A_stick_has_a_round_dead_zone_and_a_round_rim(float x, float y, sbyte expectedX, sbyte expectedY) =>
        Assert.That(Stick.From(x, y), Is.EqualTo(new Stick(expectedX, expectedY)));

    [Test]
    public void No_stick_tilts_further_than_one()
    {
        Assert.That(new Stick(127, 0).Value, Is.EqualTo(new Vec2(1, 0)));
        Assert.That((double)new Stick(-128, -128).Value.Length, Is.EqualTo(1).Within(1e-6));
    }

    [Test]
    public void Keys_that_are_tapped_between_ticks_are_kept_and_the_wheel_adds_up()
    {
        var sampler = new InputSampler(new Typist());
        var tapped = new KeyboardMouseState { Wheel = 1, Pointer = (1, 1) }.With(Key.Space);
        sampler.Add(InputFrame.Of(tapped));
        sampler.Add(InputFrame.Of(new KeyboardMouseState { Wheel = 2, Pointer = (5, 6) }));

        Assert.That(sampler.Next().Get<KeyboardMouseState>(0), Is.EqualTo(tapped with { Wheel = 3, Pointer = (5, 6) }));
        Assert.That(sampler.Next().Get<KeyboardMouseState>(0), Is.EqualTo(new KeyboardMouseState { Pointer = (5, 6) }));
    }

    [Test]
    public void Each_key_has_the_number_of_its_first_name() =>
        Assert.That(
            Enum.GetValues<Key>().Select(key => (key.ToString(), (int)key)),
            Is.EqualTo(Enum.GetValues<DeskKey>().Select(key => (key.ToString(), (int)key))));

    [Test]
    public void A_correction_that_moves_a_cue_keeps_it_and_one_that_changes_its_payload_replaces_it()
    {
        var game = new Gunner();
        game.Start();
        var timeline = new Timeline(game);
        timeline.Advance(InputFrame.Of(new Shot(new(1, 2), Victim: 3)));
        var first = timeline.Cues[0];
        Assert.That((first.Cue.Position, first.Cue.Payload<int>()), Is.EqualTo((new Vec2(1, 2), 3)));

        timeline.Correct(0, InputFrame.Of(new Shot(new(9, 9), Victim: 3)));
        timeline.Resimulate();
        Assert.That(timeline.Cues.Length, Is.Zero);

        timeline.Correct(0, InputFrame.Of(new Shot(new(9, 9), Victim: 4)));
        timeline.Resimulate();
        Assert.That(
            timeline.Cues.ToArray().Select(each => (each.IsCancelled, each.Cue.Payload<int>())),
            Is.EqualTo([(true, 3), (false, 4)]));
        Assert.That(
            () => first.Cue.WithPayload((Vec2.One, Vec2.One, 1)),
            Throws.TypeOf<NotSupportedException>().With.Message.Contains("the limit is 32"));
    }

    private readonly record struct Shot(ScreenPoint At, int Victim);

    private sealed class Gunner : Simulation<Shot>
    {
        protected override void Tick(ReadOnlySpan<Shot> inputs) =>
            Emit(new Cue(CueKind.Event, "hit") { Position = inputs[0].At.Value }.WithPayload(inputs[0].Victim));
    }

    private sealed class Typist : Simulation<KeyboardMouseState>
    {
        protected override void Tick(ReadOnlySpan<KeyboardMouseState> inputs)
        {
        }
    }
}
