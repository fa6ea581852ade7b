using System.Runtime.InteropServices;
using Reprise.Core.Input;
using Reprise.Core.State;

namespace Reprise.Core.Story;

// Logs the ticks, and moves through them: restore the nearest snapshot, resimulate, and put the exempt values in.
public partial class Rollback
{
    private const Buttons Onward = Buttons.Left | Buttons.Right | Buttons.Up | Buttons.Down | Buttons.Confirm | Buttons.Menu | Buttons.Forward | Buttons.Skip;

    private readonly Snapshot spare = new();

    /// <summary>Makes the current state the one that the past begins with, and so drops all before it.</summary>
    internal void Begin()
    {
        // A line that is open becomes the first stop.
        var isOpen = Now.IsOpen;
        var wantsStop = Now.IsOpen || Now.WantsStop;
        Forget();
        CloseSpan();
        OnBegin();
        Now.Pending = default;
        Now.IsOpen = isOpen;
        Now.WantsStop = false;
        Now.Head = game.State.Hash();
        if (wantsStop)
        {
            Now.Head = Now.Stop = Now.First = past.Moments.Add(new() { Parent = Now.Head, IsStop = true, Question = Now.Question });
        }

        stops.Keep(Now.Head, Now.Depth, isRoot: true, Now.First);
    }

    /// <summary>Obeys Back or Forward, just before a tick.</summary>
    internal Steering Steer(in InputFrame inputs)
    {
        var held = Buttons.None;
        var pressed = Buttons.None;
        for (var player = 0; player < game.Players; player++)
        {
            var buttons = inputs.Schema.ButtonsOf(inputs, player);
            held |= buttons;
            pressed |= buttons & ~game.Held(player);
        }

        var steering = SteerRewind(held, pressed, inputs.Schema.ButtonsOf(inputs, 0));
        if (steering != Steering.None)
        {
            return steering;
        }

        if ((pressed & Buttons.Back) != 0 && CanGoBack)
        {
            GoBack();
        }
        else if ((pressed & Buttons.Forward) != 0 && CanGoForward)
        {
            GoForward();
        }

        return Steering.None;
    }

    internal void BeforeTick(in InputFrame inputs, Pace pace)
    {
        ref var now = ref Now;
        var buttons = inputs.ButtonsOfFirstFour();
        var stored = momentInputs.Store(inputs);
        if (now.Pending.Inputs != buttons || now.Pending.Carried != stored || now.Pending.Pace != pace)
        {
            Seal();
        }

        now.Pending.Inputs = buttons;
        now.Pending.Carried = stored;
        now.Pending.Pace = pace;
        now.Pace = pace;
        now.Pending.Ticks++;
        if (pace != Pace.Live)
        {
            now.IsSpent = Redo.HasArrived = true;
        }

        Redo.StreakTicks += Redo.Streak == 0 ? 0 : 1;

        // A button that was down before the landing is no new wish.
        for (var player = 0; Redo.Streak != 0 && player < game.Players; player++)
        {
            Redo.Streak = pace != Pace.Live || (!Redo.HasArrived && (game.Pressed(player) & Onward) != 0)
                ? 0
                : Redo.Streak;
        }
    }

    internal void AfterTick()
    {
        ref var now = ref Now;
        Redo.HasArrived &= now.Pace != Pace.Live;
        now.Pace = Pace.Live;
        if (now.WantsStop)
        {
            now.WantsStop = false;
            now.Pending.IsStop = true;
            now.Pending.Question = now.Question;
            Seal();
            now.Earlier = now.Stop;
            now.Stop = now.Head;
            now.First = now.First == 0 ? now.Head : now.First;
            stops.Keep(now.Stop, now.Depth, isRoot: now.First == now.Stop && !IsRooted(past.Moments[now.Stop].Parent), now.First);
        }
        else if (now.Pending.HasAnswer)
        {
            Seal();
        }

        KeepKeyframe();
    }

    /// <summary>Changes exempt values between ticks, in a way that resimulating the past will repeat.</summary>
    internal void Amend(Action change)
    {
        var before = game.State.Save();
        change();
        var values = TakeExempt();
        game.State.Restore(before);
        Carry(values);
    }

    private void GoBack()
    {
        var target = Target;
        var first = Now.First;
        var stop = Now.Stop;
        var depth = Now.Depth;
        Seal();
        if (!Redo.IsOnTrack && !Now.IsOpen && Now.Head != stop)
        {
            Push(Now.Head, depth);
        }

        while (stop != target)
        {
            stop = Push(stop, --depth);
        }

        Redo.IsOnTrack = Redo.Legs != 0 && (target != Now.Stop || Redo.IsOnTrack || Now.Head != stop);
        Redo.Streak = target == first ? 0 : past.MomentsTo(target).Stop;
        Redo.StreakTicks = 0;
        Redo.HasArrived = true;
        Redo.Count++;
        Land(target);
    }

    /// <summary>
    /// Puts the step that ends in a moment at the front of the future, and gives the stop that it began at.
    /// </summary>
    private ulong Push(ulong end, int depth)
    {
        var (stop, moments) = past.MomentsTo(end);
        var answered = moments.Find(moment => moment.HasAnswer);
        Redo.Legs = past.RedoSteps.Add(new()
        {
            Rest = Redo.Legs,
            End = end,
            Question = past.Moments[stop].Question,
            Answer = answered.Answer,
            HasAnswer = answered.HasAnswer,
            IsFixed = depth <= Now.FixedDepth || (Redo.Legs != 0 && Next.IsFixed),
        });
        return stop;
    }

    private void GoForward()
    {
        var moments = past.MomentsTo(Next.End).Moments;
        var depth = Now.Depth;
        if (Now.IsOpen || !Next.HasAnswer)
        {
            // From the stop itself, the same inputs meet the same world, however long the player has been looking at it.
            moments = Land(Now.Stop) ? moments : [];
        }
        else
        {
            moments.RemoveRange(0, moments.FindIndex(moment => moment.HasAnswer) + 1);
        }

        foreach (var moment in moments)
        {
            for (var left = moment.Ticks; left > 0 && Now.Depth == depth && Now.Stop != 0 && !game.IsOver; left--)
            {
                game.Step(
                    momentInputs.Of(moment), left == 1 && moment.HasAnswer ? Pace.Due : Pace.CatchUp, present: false);
            }
        }

        game.DropCues(static cue => cue.Kind is not (CueKind.Log or CueKind.Warning or CueKind.Event));
    }

    private bool Land(ulong stop)
    {
        var values = TakeExempt();
        var present = stops.Find(stop) is null ? SavePresent() : null;
        try
        {
            Rebuild(stop);
            game.DropCues(static _ => true);
            Carry(values);
            return true;
        }
        catch (Exception error) when (present is not null && error is SimulationException or InvalidDataException)
        {
            GiveUpPast(present, error);
            return false;
        }
    }

    private static SimulationException Diverged() => new(
        "The past went another way when it was resimulated: the game's code has changed, or the tick depends on something outside the state.");

    private Snapshot SavePresent()
    {
        game.State.Save(spare);
        return spare;
    }

    // A patch that left the content hash alone must cost the player their way back, and not their game.
    private void GiveUpPast(Snapshot? present, Exception error)
    {
        if (present is not null)
        {
            game.State.Restore(present);
        }

        Begin();
        game.DropCues(static _ => true);
        game.Emit(new(CueKind.Warning, $"story rollback can't go back from here. {error.Message}"));
    }

    private void Rebuild(ulong stop)
    {
        route.Clear();
        var from = stop;
        for (; stops.Find(from) is null; from = route[^1].Parent)
        {
            route.Add(past.Moments[from]);
        }

        game.State.Restore(stops.Find(from)!);
        Resimulate();
        if (Now.Head != stop)
        {
            throw Diverged();
        }
    }

    /// <summary>Plays the moments of the route, which lists them last first.</summary>
    private void Resimulate()
    {
        for (var index = route.Count - 1; index >= 0; index--)
        {
            var moment = route[index];
            if (moment.Ticks == 0)
            {
                Carry(moment.Carried);
            }

            for (var tick = 0; tick < moment.Ticks; tick++)
            {
                game.Step(momentInputs.Of(moment), moment.Pace, present: false);
            }
        }
    }

    // The frame number comes first, and then each value's id, so that a value that hasn't changed is stored once.
    private ulong TakeExempt()
    {
        ulong[] ids = [(ulong)game.Frame, .. exempt.Select(values => past.AddBytes(values.Take()))];
        return past.AddBytes(MemoryMarshal.AsBytes(ids.AsSpan()).ToArray());
    }

    private ulong[] IdsIn(ulong carried) => MemoryMarshal.Cast<byte, ulong>(past.Bytes(past.Converted.GetValueOrDefault(carried, carried))).ToArray() is var ids && ids.Length == exempt.Count + 1
        ? ids
        : throw new InvalidDataException("it has other exempt values than this game");

    private void Carry(ulong carried)
    {
        Seal();
        var ids = IdsIn(carried);
        game.Frame = (int)ids[0];
        for (var i = 0; i < exempt.Count; i++)
        {
            exempt[i].Put(past.Bytes(ids[i + 1]));
        }

        OnCarried();
        Now.Head = past.Moments.Add(new() { Parent = Now.Head, Carried = carried });
    }

    private void Seal()
    {
        if (Now.Pending.Ticks > 0)
        {
            Now.Head = past.Moments.Add(Now.Pending with { Parent = Now.Head });
        }

        Now.Pending = default;
    }

    // After a load, what came before a block is unknown.
    private bool IsRooted(ulong id)
    {
        while (stops.Find(id) is null && past.Moments.Contains(id))
        {
            id = past.Moments[id].Parent;
        }

        return stops.Find(id) is not null;
    }
}
