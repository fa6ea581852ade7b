using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Game.Staging;

/// <summary>Something that a <see cref="Timer"/> will do. Keep its handle to cancel it.</summary>
public struct TimerTask
{
    internal Handle<Node> Subject;
    internal Handle<TimerTask> Next;
    internal Seconds Elapsed;
    internal Seconds Limit;
    internal Callback During;
    internal Callback After;
    internal Tween Tween;
    internal int Fired;
    internal int Total;
    internal bool IsPaused;

    internal readonly bool IsDone => Fired >= Total;
}

/// <summary>The kind of object that is a timer, and the tasks of them all.</summary>
internal sealed class Timers : Behaviour
{
    private const int MaxFiringsInOneTick = 100_000;

    private readonly Component<TaskList> lists;
    private readonly Pool<TimerTask> tasks;

    public Timers(Stage stage, FlatState state)
        : base(stage.Game, "timer")
    {
        Use(lists = new(state, "Stage.Timers"));
        tasks = state.Pool<TimerTask>("Stage.Tasks");
    }

    public Handle<TimerTask> Add(StageObject timer, in TimerTask task)
    {
        ref var list = ref lists[timer];
        var handle = tasks.Add(task);
        (list.Last.IsNone ? ref list.First : ref tasks[list.Last].Next) = handle;
        return list.Last = handle;
    }

    public void Cancel(Handle<TimerTask> task)
    {
        if (tasks.Contains(task))
        {
            tasks[task].Total = 0;
        }
    }

    public void SetPaused(Handle<TimerTask> task, bool paused)
    {
        if (tasks.Contains(task))
        {
            tasks[task].IsPaused = paused;
        }
    }

    public void Clear(StageObject timer)
    {
        for (var at = lists[timer].First; !at.IsNone; at = tasks[at].Next)
        {
            Cancel(at);
        }
    }

    public override void Update(StageObject self)
    {
        ref var list = ref lists[self];
        var newest = list.Last;
        for (var at = list.First; tasks.Contains(at); at = at == newest ? default : tasks[at].Next)
        {
            Advance(ref tasks[at]);
        }

        Prune(ref list);
        base.Update(self);
    }

    public void Validate()
    {
        var seen = 0;
        foreach (var list in lists.Pool)
        {
            for (var at = lists.Pool[list].First; !at.IsNone; at = tasks[at].Next)
            {
                if (++seen > tasks.Count)
                {
                    throw new InvalidDataException("a timer's tasks go round in a circle");
                }
            }
        }
    }

    protected internal override void OnDestroy(StageObject self)
    {
        Clear(self);
        Prune(ref lists[self]);
    }

    private void Advance(ref TimerTask task)
    {
        var subject = Stage[task.Subject];
        task.Total = task.Subject.IsNone || subject.Exists ? task.Total : 0;
        if (task.IsDone || task.IsPaused)
        {
            return;
        }

        task.Elapsed += Stage.DeltaTime;
        var isDue = task.Elapsed >= task.Limit;
        task.Tween.Step(subject, isDue ? 1 : task.Elapsed / task.Limit);
        task.Total = Stage.Run(task.During, new(subject, 0, isDue ? default : task.Limit - task.Elapsed)) ? task.Total : 0;
        for (var firings = 1; task.Elapsed >= task.Limit && !task.IsDone; firings++)
        {
            task.Total = Stage.Run(task.After, new(subject, task.Fired)) ? task.Total : 0;
            task.Fired++;
            task.Elapsed -= task.Limit;
            if (task.Limit <= 0)
            {
                break;
            }

            if (firings == MaxFiringsInOneTick)
            {
                throw new SimulationException($"A timer with an interval of {task.Limit} s fired {MaxFiringsInOneTick} times in one tick.");
            }
        }
    }

    private void Prune(ref TaskList list)
    {
        ref var pointer = ref list.First;
        list.Last = default;
        while (pointer is { IsNone: false } at)
        {
            if (tasks[at].IsDone)
            {
                pointer = tasks[at].Next;
                tasks.Remove(at);
            }
            else
            {
                list.Last = at;
                pointer = ref tasks[at].Next;
            }
        }
    }

    private record struct TaskList
    {
        public Handle<TimerTask> First;
        public Handle<TimerTask> Last;
    }
}
