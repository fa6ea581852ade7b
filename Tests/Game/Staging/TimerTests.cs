using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game.Staging;

namespace Reprise.Tests.Game.Staging;

public class TimerTests
{
    // The ticks were measured in Kristal, where they follow from the rounding of doubles.
    [TestCase(0.1, "7 13 19")]
    [TestCase(1 / 3.0, "20 40 60")]
    [TestCase(0.5, "31 61 91")]
    [TestCase(1, "60 120 180")]
    [TestCase(0.008, "1 1 2")]
    [TestCase(0, "1 2 3")]
    public void Timers_fire_on_the_same_ticks_as_in_Kristal(double interval, string ticks)
    {
        var game = new Rehearsal();
        var mark = new Tracer(game, "t").Logs("");
        game.Begin().Scene.Timer.Every(interval, mark, 3);

        Assert.That(string.Concat(game.Run(250).Logged).Replace('@', ' ').Trim(), Is.EqualTo(ticks));
    }

    [Test]
    public void Tasks_stop_on_false_on_cancel_and_with_their_subject()
    {
        var game = new Rehearsal();
        var kind = new Tracer(game, "t");
        var (never, twice) = (kind.Logs("never"), kind.Callback("twice", call =>
        {
            game.Log(call.Count);
            return call.Count < 1;
        }));
        var timer = game.Begin().Scene.Timer;
        timer.Every(0.02, twice);
        timer.Cancel(timer.After(0.02, never));
        timer.SetPaused(timer.After(0.02, never), true);
        timer.For(game.Stage.Plain.Create()).After(0.02, never);

        Assert.That(game.Run(20).Logged, Is.EqualTo(new[] { "0", "1" }));
        Assert.That(((Reprise.Core.State.Pool<TimerTask>)game.State.Regions.Single(region => region.Name == "Stage.Tasks")).Count, Is.EqualTo(1));
    }

    [Test]
    public void A_task_made_by_a_callback_starts_on_the_next_tick()
    {
        var game = new Rehearsal();
        var kind = new Tracer(game, "t");
        var (inner, each, done) = (kind.Logs("inner"), kind.Logs("each"), kind.Logs("done"));
        var outer = kind.Callback("outer", call => !call.Subject.Timer.After(0, inner).IsNone);
        game.Begin().Scene.Timer.After(0, outer);
        game.Scene.Timer.During(0.03, each, done);

        Assert.That(game.Run(5).Logged, Is.EqualTo(new[] { "each@1", "each@2", "done@2", "inner@2" }));
    }

    [Test]
    public void A_tween_keeps_changes_from_outside()
    {
        var game = new Rehearsal().Begin();
        var thing = game.Scene.Add(game.Stage.Plain.Create());
        thing.Timer.Tween(0.5, TweenTarget.Position, new(100, 10), Easing.InOut(Curve.Quad));
        thing.Timer.Tween(0.5, TweenTarget.Alpha, new(0.25, 0));
        game.Run(10);
        thing.Position += new Vec2(5, 0);
        game.Run(30);

        Assert.That((thing.Position, thing.Alpha), Is.EqualTo((new Vec2(105, 10), (Fixed)0.25)));
    }

    [Test]
    public void An_interval_too_short_to_finish_is_an_error_and_no_hang()
    {
        var game = new Rehearsal().Begin();
        game.Scene.Timer.Every(1e-300, default);

        Assert.That(() => game.Run(), Throws.TypeOf<SimulationException>().With.Message.Contains("times in one tick"));
    }
}
