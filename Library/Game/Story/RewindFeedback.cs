using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Flow;
using Reprise.Game.Presentation;

namespace Reprise.Game.Story;

/// <summary>
/// Shows and sounds Back, Forward and the held rewind, and says why one was refused. It is state, so that a film, the
/// viewer and every peer show the same, and it is no outcome.
/// </summary>
internal sealed class RewindFeedback
{
    private const int SweepTicks = 24;
    private const int RefusalTicks = 150;
    private const int FadeTicks = 15;

    private readonly Rpg game;
    private readonly StoryRollback rollback;
    private readonly Cell<Timers> timers;
    private readonly StateText reason;

    public RewindFeedback(Rpg game, StoryRollback rollback)
    {
        this.game = game;
        this.rollback = rollback;
        timers = rollback.Exempt(game.State.Add(new Cell<Timers>("Rollback.Feedback") { IsBookkeeping = true }));
        reason = new(game.State, "Rollback.Feedback.Reason");
        rollback.Exempt(reason.Region);
    }

    /// <summary>The refusal that is on the screen, or nothing.</summary>
    public ReadOnlySpan<char> Reason => reason.Value;

    private ref Timers Now => ref timers.Value;

    public void BeforeTick()
    {
        if (rollback.IsRollingForward)
        {
            Now.HasRolledForward = true;
            return;
        }

        CountDown();
        if ((PressedByAnyone() & Buttons.Pause) != 0)
        {
            Clear();
        }

        if (rollback.HasArrived)
        {
            Announce(isForward: Now.HasRolledForward);
        }
        else if (game.Flow.Screen != Screen.Title && !rollback.Rewind.HasResumed)
        {
            ExplainPress();
        }

        Now.HasRolledForward = false;
    }

    public void CountDown()
    {
        Now.Sweep = Math.Max(0, Now.Sweep - 1);
        if (Now.Refusal > 0 && --Now.Refusal == 0)
        {
            Clear();
        }
    }

    /// <summary>Marks a jump through time.</summary>
    public void Announce(bool isForward)
    {
        Clear();
        Now.Sweep = SweepTicks;
        Now.IsForward = isForward;
        game.Emit(new(CueKind.Sound, isForward ? RewindSounds.Forward : RewindSounds.Back));
    }

    public void Refuse(string why)
    {
        reason.Value = why;
        Now.Refusal = RefusalTicks;
        game.Emit(new(CueKind.Sound, RewindSounds.Refused));
    }

    /// <summary>Lets a refusal fade now, since the player has seen it and gone on.</summary>
    public void Fade() => Now.Refusal = Math.Min(Now.Refusal, FadeTicks);

    public void Clear()
    {
        reason.Value = "";
        Now.Refusal = 0;
    }

    public void Draw(Canvas canvas)
    {
        if (!game.IsPresenting)
        {
            return;
        }

        var rewind = rollback.Rewind;
        var style = game.SmallText;
        canvas.Restore(Transform.Identity, Color.White, DrawList.Screen);
        if (rewind.IsReversing)
        {
            RewindLook.DrawHeld(canvas, rewind.Frames, rewind.IsMoving, style);
        }

        if (Now.Sweep > 0)
        {
            RewindLook.DrawSweep(canvas, (Fixed)Now.Sweep / SweepTicks, Now.IsForward, showsIcon: !rewind.IsReversing);
        }

        if (rewind.Meter is { } left)
        {
            RewindLook.DrawMeter(canvas, left);
        }

        if (game.Battle.IsActive && game.Flow.Screen == Screen.Playing)
        {
            RewindLook.DrawAssists(canvas, rollback.Assists, style);
        }

        if (rewind.IsWaiting)
        {
            RewindLook.DrawPrompt(canvas, style);
        }
        else if (Now.Refusal > 0)
        {
            RewindLook.DrawRefusal(canvas, Reason, Fixed.Min(1, (Fixed)Now.Refusal / FadeTicks), style);
        }
    }

    private Buttons PressedByAnyone()
    {
        var pressed = Buttons.None;
        for (var player = 0; player < game.Players; player++)
        {
            pressed |= game.Pressed(player);
        }

        return pressed;
    }

    // A press that had done something would have landed, or run no tick at all.
    private void ExplainPress()
    {
        var pressed = PressedByAnyone();
        if ((pressed & (Buttons.Back | Buttons.Forward)) != 0)
        {
            Refuse(rollback.WhyNot(isForward: (pressed & Buttons.Back) == 0));
        }
        else if (Rewind.JumpOf(game.Held()) != Jump.None)
        {
            Refuse(Refusals.NothingToRetry);
        }
    }

    private struct Timers
    {
        public int Sweep;
        public int Refusal;
        public bool IsForward;
        public bool HasRolledForward;
    }
}
