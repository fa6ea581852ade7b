using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Game.Staging;

/// <summary>What a tween changes.</summary>
public enum TweenTarget : byte
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>The position.</summary>
    Position,

    /// <summary>The scale.</summary>
    Scale,

    /// <summary>The size.</summary>
    Size,

    /// <summary>The rotation, to X radians.</summary>
    Rotation,

    /// <summary>The alpha, to X.</summary>
    Alpha,

    /// <summary>The speed, to X.</summary>
    Speed,
}

/// <summary>
/// An object that runs callbacks later, while it is active and on the stage. Tasks that are due together run
/// oldest first, and one made by a callback starts with the next tick. A task whose subject is freed is dropped.
/// </summary>
public readonly record struct Timer
{
    private readonly StageObject subject;

    internal Timer(StageObject clock, StageObject subject)
    {
        Object = clock;
        this.subject = subject;
    }

    /// <summary>The object whose updates drive it.</summary>
    public StageObject Object { get; }

    private Timers Timers => Object.Stage.Timers;

    /// <summary>The same timer, making tasks for another subject than its parent.</summary>
    public Timer For(StageObject other) => new(Object, other);

    /// <summary>Runs a callback once, after a delay.</summary>
    public Handle<TimerTask> After(Seconds delay, Callback callback) => Every(delay, callback, 1);

    /// <summary>Runs a callback each time an interval passes, keeping remainders, until it returns false or has run <paramref name="count"/> times.</summary>
    public Handle<TimerTask> Every(Seconds interval, Callback callback, int count = int.MaxValue) =>
        Add(new() { Limit = interval, After = callback, Total = count });

    /// <summary>As <see cref="Every"/>, with the first of the runs now.</summary>
    public Handle<TimerTask> EveryInstant(Seconds interval, Callback callback, int count = int.MaxValue)
    {
        Object.Stage.Run(callback, new(subject));
        return Add(new() { Limit = interval, After = callback, Total = count, Fired = 1 });
    }

    /// <summary>Runs a callback on every tick for a time, and then another, unless the first returned false.</summary>
    public Handle<TimerTask> During(Seconds time, Callback each, Callback then = default) =>
        Add(new() { Limit = time, During = each, After = then, Total = 1 });

    /// <summary>Eases a property of the subject to a value. It adds increments, so other changes to the property survive.</summary>
    public Handle<TimerTask> Tween(Seconds time, TweenTarget target, Vec2 value, Easing easing = default, Callback then = default) =>
        Add(new() { Limit = time, After = then, Total = 1, Tween = new(subject, target, value, easing) });

    /// <summary>Ends a task, if it is still there.</summary>
    public void Cancel(Handle<TimerTask> task) => Timers.Cancel(task);

    /// <summary>Holds a task, or lets it go on.</summary>
    public void SetPaused(Handle<TimerTask> task, bool paused) => Timers.SetPaused(task, paused);

    /// <summary>Ends every task.</summary>
    public void Clear() => Timers.Clear(Object);

    private Handle<TimerTask> Add(TimerTask task)
    {
        task.Subject = subject.Handle;
        return Timers.Add(Object, task);
    }
}
