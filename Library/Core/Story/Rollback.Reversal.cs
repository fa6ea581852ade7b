using Reprise.Core.State;

namespace Reprise.Core.Story;

// Moves through the same past tick by tick. While a rewind is held, each frame shows an earlier tick with the exempt
// values and logs nothing. When it ends, the values are carried into that tick once, as they are by Back.
public partial class Rollback
{
    private readonly Cell<ReversibleSpan> span;
    private readonly List<Moment> route = [];
    private readonly ExemptCopy shownValues = new();

    // The tick that is being resimulated to, or 0. It decides only which snapshots are kept.
    private int rebuildTarget;

    /// <summary>The ticks that a held rewind can reach.</summary>
    internal ref readonly ReversibleSpan Span => ref span.Value;

    internal Keyframes Keyframes { get; }

    /// <summary>The id of the present in the past: that of the moment which would end here.</summary>
    private ulong Position =>
        Now.Pending.Ticks == 0 ? Now.Head : past.Moments.IdOf(Now.Pending with { Parent = Now.Head });

    /// <summary>Counts the tick that is ending. The first that is shown opens a span.</summary>
    internal void CountTick(TickKind kind)
    {
        ref var now = ref span.Value;
        if (now.Ticks == 0 && kind == TickKind.Skipped)
        {
            return;
        }

        if (++now.Ticks == 1)
        {
            now.StartFrame = game.Frame;
        }

        if (kind != TickKind.Skipped)
        {
            now.ShownBefore = now.Shown;
            now.Shown = now.Ticks;
        }

        if (kind == TickKind.Landmark || now.Ticks == 1)
        {
            now.Landmark = now.Ticks;
        }
    }

    /// <summary>Puts all ticks so far out of the reach of a held rewind.</summary>
    internal void CloseSpan() => span.Value = default;

    /// <summary>
    /// Puts a tick of the span in place, with the exempt values of the present, and says whether it could. Only
    /// <see cref="Simulation.StandStill"/> may follow, until <see cref="Resume"/>.
    /// </summary>
    internal bool Show(int tick)
    {
        var frame = game.Frame;
        shownValues.Take(exempt);
        if (!TryRebuildTick(tick))
        {
            return false;
        }

        game.Frame = frame;
        shownValues.Put(exempt);
        OnCarried();
        return true;
    }

    /// <summary>Makes the tick that is shown the present, for play to go on from.</summary>
    internal void Resume()
    {
        // What Back had taken back belongs to a present that has gone.
        Redo.Streak = 0;
        Diverge();
        var values = TakeExempt();
        if (TryRebuildTick(Span.Ticks))
        {
            Carry(values);
        }
    }

    /// <summary>Lets a game obey a held Back, just before a tick.</summary>
    /// <param name="held">What any player holds.</param>
    /// <param name="pressed">What any player has just pressed.</param>
    /// <param name="first">What the first player holds.</param>
    internal virtual Steering SteerRewind(Buttons held, Buttons pressed, Buttons first) => Steering.None;

    /// <summary>
    /// Runs when exempt values have been put into the past, whether for the first time or in resimulating.
    /// </summary>
    internal virtual void OnCarried()
    {
    }

    /// <summary>Runs when the past has been dropped.</summary>
    internal virtual void OnBegin()
    {
    }

    private void KeepKeyframe()
    {
        ref readonly var now = ref Span;
        if (now.Ticks == 0 || now.Shown != now.Ticks)
        {
            return;
        }

        var followsGap = now.ShownBefore != now.Ticks - 1 || now.Landmark == now.Ticks;
        var isDue = rebuildTarget > 0 ? Keyframes.IsDue(now.Ticks, rebuildTarget) : Keyframes.IsDue(now.Ticks);
        if (isDue || followsGap)
        {
            Keyframes.Keep(Position, now);
        }
    }

    private bool TryRebuildTick(int tick)
    {
        Snapshot? present = null;
        try
        {
            var start = PlanRoute(Span.Ticks - tick);
            present = route.Count > 0 ? SavePresent() : null;
            RebuildTick(start, tick);
            game.DropCues(static _ => true);
            return true;
        }
        catch (Exception error) when (error is SimulationException or InvalidDataException)
        {
            GiveUpPast(present, error);
            return false;
        }
    }

    private void RebuildTick(Snapshot start, int tick)
    {
        game.State.Restore(start);
        rebuildTarget = tick;
        try
        {
            Resimulate();
        }
        finally
        {
            rebuildTarget = 0;
        }

        if (Span.Ticks != tick)
        {
            throw Diverged();
        }
    }

    /// <summary>
    /// Finds the latest snapshot at least some ticks ago, and lists the moments from there, last first.
    /// </summary>
    private Snapshot PlanRoute(int ticksBack)
    {
        route.Clear();
        var moment = Now.Pending with { Parent = Now.Head };
        while (moment.Ticks <= ticksBack)
        {
            ticksBack -= moment.Ticks;
            moment = past.Moments[moment.Parent];
        }

        moment = moment.Before(ticksBack);
        while (true)
        {
            for (var left = 0; left < Math.Max(1, moment.Ticks); left++)
            {
                if (FindSnapshot(past.Moments.IdOf(moment.Before(left))) is { } snapshot)
                {
                    if (left > 0)
                    {
                        route.Add(moment with { Ticks = left });
                    }

                    return snapshot;
                }
            }

            route.Add(moment);

            // The past begins with a snapshot that is no moment's.
            if (stops.Find(moment.Parent) is { } root)
            {
                return root;
            }

            moment = past.Moments[moment.Parent];
        }
    }

    private Snapshot? FindSnapshot(ulong id) => Keyframes.Find(id) ?? stops.Find(id);
}

/// <summary>What a held rewind has made of a frame.</summary>
internal enum Steering
{
    /// <summary>Nothing, so Back and Forward are the story's.</summary>
    None,

    /// <summary>It shows the past, and no tick runs.</summary>
    Shows,

    /// <summary>It has just ended, and a tick runs.</summary>
    Resumes,
}
