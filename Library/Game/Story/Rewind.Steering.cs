using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.Story;
using Reprise.Game.Battles;
using Reprise.Game.Flow;

namespace Reprise.Game.Story;

/// <summary>A place in the battle to go straight back to.</summary>
internal enum Jump
{
    None,
    Wave,
    Turn,
    BeforeFall,
}

// Turns the buttons into steps and jumps. This runs between ticks, where nothing is logged, so it may change the state
// only on a frame that shows the past or resumes from it.
public sealed partial class Rewind
{
    private const int LeadBeforeFall = 3 * Simulation.TicksPerSecond;
    private const Buttons Directions = Buttons.Left | Buttons.Right | Buttons.Up | Buttons.Down;
    private const Buttons Actions = Buttons.Confirm | Buttons.Cancel | Buttons.Menu | Buttons.Pause | Buttons.Forward;

    private enum Mode
    {
        Off,
        Reversing,
        Waiting,
        Resuming,
    }

    private bool IsFree => rollback.Assists.RewindsFreely;

    private bool IsAtLandmark => rollback.Span.Landmark == rollback.Span.Ticks;

    private Fixed TensionPerFrame => IsFree ? 0 : TensionPerSecond / Simulation.TicksPerSecond;

    /// <summary>The jump that a chord asks for.</summary>
    internal static Jump JumpOf(Buttons held) => (held & AssistButtons.All) switch
    {
        AssistButtons.RetryWave => Jump.Wave,
        AssistButtons.RetryTurn => Jump.Turn,
        _ => Jump.None,
    };

    internal bool CanJump(Jump jump) => TickOf(jump) > 0;

    /// <summary>Has the next frame make a jump, from inside a tick.</summary>
    internal void Request(Jump jump) => Marks.Wanted = jump;

    /// <summary>Why the next frame can't go back one, in words for the player, or null if it can.</summary>
    /// <param name="isNewPress">Whether Back has just gone down. Only that passes a wave's or a turn's start.</param>
    internal string? Obstacle(bool isNewPress)
    {
        if (!rollback.Assists.AreOffered)
        {
            return Refusals.NotInThisBattle;
        }

        if (!IsFree && RuleInTheWay() is { } rule)
        {
            return rule;
        }

        if (IsAtLandmark && rollback.Span.Ticks > 0 && !(IsFree && isNewPress))
        {
            return IsInWave ? Refusals.WaveStart : Refusals.TurnStart;
        }

        return rollback.Span.Previous == 0 ? Refusals.NoPast : null;
    }

    internal Steering Steer(Buttons held, Buttons pressed, Buttons first)
    {
        var jump = Marks.Wanted == Jump.None ? JumpOf(first) : Marks.Wanted;
        if ((held & Buttons.Back) != 0 && (pressed & Buttons.Menu) != 0 && TakesBack)
        {
            jump = Jump.Wave;
        }

        if (CanJump(jump))
        {
            return JumpTo(jump);
        }

        var isNewPress = (pressed & Buttons.Back) != 0;
        if (isNewPress && (IsReversing || CanBegin()))
        {
            Begin();
        }

        if (Now.Mode == Mode.Reversing && (held & Buttons.Back) == 0 && IsAtLandmark && IsFree)
        {
            Now.Mode = Mode.Waiting;
        }

        var goesOn = Now.Mode == Mode.Reversing
            ? (held & Buttons.Back) == 0 || (pressed & Buttons.Pause) != 0 || Now.IsInterrupted
            : (held & Directions) != 0 || (pressed & Actions) != 0;
        return Now.Mode switch
        {
            Mode.Reversing or Mode.Waiting when goesOn => Resume(),
            Mode.Reversing => StepBack(isNewPress),
            Mode.Waiting => Show(rollback.Span.Ticks, carries: true),
            _ => Steering.None,
        };
    }

    /// <summary>Gives the past what a rewind leaves alone, beside the exempt regions.</summary>
    internal void OnCarried()
    {
        if (Now.Mode == Mode.Off)
        {
            return;
        }

        if (Now.Tension is { } tension)
        {
            game.Battle.Tension = tension;
        }

        if (Now.CarriesObjects)
        {
            Objects.Put();
        }
    }

    /// <summary>Runs what goes on while the rest is reversed.</summary>
    internal void UpdateExempt()
    {
        if (Now.IsMoving)
        {
            Objects.Update();
            Reversing?.Invoke();
        }
    }

    private string? RuleInTheWay() => true switch
    {
        _ when rollback.IsRefused => rollback.Refusal,
        _ when !rollback.IsEnabled => Refusals.SwitchedOff,
        _ when !IsAllowed => IsInWave ? Refusals.NotInThisWave : Refusals.NotInThisBattle,
        _ when !IsInWave => Refusals.NotInWave,
        _ when rollback.Span.Previous < Marks.Floor && !IsAtLandmark => Refusals.NoPast,
        _ when Rules.AllowedFrames > 0 && FramesInWave >= Rules.AllowedFrames => Refusals.NoAllowance,
        _ when game.Battle.Tension < TensionPerFrame => Refusals.NoTension,
        _ => null,
    };

    private bool CanBegin() =>
        game.Flow.Screen is Screen.Playing or Screen.GameOver
        && (IsInWave || !rollback.AllowsBattles)
        && Obstacle(isNewPress: true) is null;

    private int TickOf(Jump jump) => jump switch
    {
        Jump.Wave => Marks.WaveStart,
        Jump.Turn => Marks.TurnStart,
        Jump.BeforeFall => Math.Max(rollback.Span.Landmark, rollback.Span.Shown - LeadBeforeFall),
        _ => 0,
    };

    private void Begin()
    {
        Now.Mode = Mode.Reversing;
        Now.IsInterrupted = false;
        Now.IsStuck = false;
        Now.Frames = 0;
        Now.Count++;
        Now.CountInWave++;
        rollback.Feedback.Clear();
    }

    private Steering StepBack(bool isNewPress)
    {
        if (Obstacle(isNewPress) is { } reason)
        {
            var wasStuck = Now.IsStuck;
            Now.IsStuck = true;
            var still = Show(rollback.Span.Ticks, carries: true);
            if (!wasStuck)
            {
                rollback.Feedback.Refuse(reason);
            }

            return still;
        }

        Now.Frames++;
        Now.FramesInWave++;
        game.Battle.Tension -= TensionPerFrame;
        var steering = Show(rollback.Span.Previous, carries: !IsAtLandmark);
        Now.IsMoving = steering == Steering.Shows;
        if (isNewPress)
        {
            game.Emit(new(CueKind.Sound, RewindSounds.Back));
        }

        return steering;
    }

    private Steering JumpTo(Jump jump)
    {
        if (jump == Jump.BeforeFall)
        {
            rollback.Assists.NoteFreeRewind();
        }
        else
        {
            rollback.Assists.NoteRetry();
        }

        Now.Mode = Mode.Waiting;
        Now.FramesInWave = 0;
        Now.CountInWave = 0;
        Now.Frames = 0;
        var steering = Show(TickOf(jump), carries: false);

        // It may have landed in a pause.
        if (steering == Steering.Shows && rollback.Span.Shown != rollback.Span.Ticks)
        {
            steering = Show(rollback.Span.Shown, carries: false);
        }

        rollback.Feedback.Announce(isForward: false);
        return steering;
    }

    private Steering Show(int tick, bool carries)
    {
        Take(carries);
        Now.Lag += rollback.Span.Ticks - tick + 1;
        return rollback.Show(tick) ? Steering.Shows : Steering.Resumes;
    }

    private Steering Resume()
    {
        if (Now.IsStuck)
        {
            Now.IsStuck = false;
            rollback.Feedback.Fade();
        }

        Take(carries: true);
        Now.Mode = Mode.Resuming;
        rollback.Resume();
        return Steering.Resumes;
    }

    private void Take(bool carries)
    {
        // The end of a wave removes its objects, which the way back must bring again.
        var isWaveRunning = game.Battle.Phase is BattlePhase.DefendingBegin or BattlePhase.Defending;
        Now.IsMoving = false;
        Now.Tension = carries && TensionPerFrame > 0 ? game.Battle.Tension : null;
        Now.CarriesObjects = carries && isWaveRunning;
        Objects.Take();
    }

    /// <summary>The rewind itself. It is exempt.</summary>
    private struct Status
    {
        public Fixed? Tension;
        public Mode Mode;
        public int Frames;
        public int FramesInWave;
        public int CountInWave;
        public int Count;
        public int Lag;
        public bool IsMoving;
        public bool IsStuck;
        public bool IsInterrupted;
        public bool HasResumed;
        public bool CarriesObjects;
    }
}
