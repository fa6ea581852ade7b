using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Screens;
using Reprise.Frontend.Window;

namespace Reprise.Frontend.Viewing;

/// <summary>
/// The replay player's controls. Every speed runs the same ticks, and differs only in which are shown.
/// </summary>
internal sealed class Viewer : IWindowContent
{
    private const int RepeatAfterTicks = 18;

    private static readonly double[] Speeds = [0.1, 0.25, 0.5, 1, 2, 4, 10, 30, 100];

    private readonly IndexedReplay replay;
    private readonly Speakers? speakers;
    private readonly ActionReader? actions;
    private readonly ViewerPicture picture;
    private readonly Inspector inspector;
    private readonly Toasts toasts = new();
    private readonly HashSet<char> overlays = [];
    private int speed = Array.IndexOf(Speeds, 1);
    private bool isPaused;
    private bool isReversed;
    private bool isBranching;
    private double owed;
    private Buttons before;
    private int heldTicks;

    public Viewer(IndexedReplay replay, int? frame, Speakers? speakers, ActionReader? actions = null)
    {
        this.actions = actions;
        this.replay = replay;
        this.speakers = speakers;
        picture = new(replay);
        inspector = new(replay.Game);
        isPaused = frame is not null;
        replay.Seek(frame ?? 0);
    }

    public Picture Picture => replay.Adapter.Picture with { Overlay = picture.Overlay.Picture };

    public bool HasEnded { get; private set; }

    public bool WantsText => !isBranching;

    private int Frame => replay.Game.Frame;

    public void Type(string text)
    {
        foreach (var key in text)
        {
            if (inspector.IsOpen)
            {
                inspector.Type(key);
            }
            else
            {
                HandleKey(char.ToLowerInvariant(key));
            }
        }
    }

    public void Tick(Inputs raw)
    {
        var pressed = raw.Player1 & ~before;
        heldTicks = raw.Player1 == before ? heldTicks + 1 : 0;
        before = raw.Player1;
        if (pressed.HasFlag(Buttons.Pause))
        {
            HasEnded = !isBranching && !inspector.IsOpen;
            inspector.IsOpen = false;
            EndBranch();
        }
        else if (isBranching)
        {
            Record(raw);
        }
        else
        {
            Steer(heldTicks >= RepeatAfterTicks ? before : pressed, pressed);
            Play();
        }

        toasts.Update();
        picture.Draw(Status(), isBranching, overlays, inspector);
        toasts.Draw(picture.Overlay);
    }

    public bool Advance(TimeSpan elapsed) => false;

    /// <summary>Writes the branch that is being recorded, if there is one.</summary>
    public void EndBranch()
    {
        if (isBranching)
        {
            isBranching = false;
            isPaused = true;
            string message;
            try
            {
                message = $"Wrote {replay.WriteBranch()}";
            }
            catch (InputException error)
            {
                message = error.Message;
            }

            Console.WriteLine(message);
            toasts.Show(message);
        }
    }

    private void HandleKey(char key)
    {
        toasts.Clear();
        switch (key)
        {
            case ' ':
                isPaused = !isPaused;
                break;
            case 'r':
                isReversed = !isReversed;
                isPaused = false;
                break;
            case >= '0' and <= '9':
                replay.Seek(replay.First + (int)((long)(replay.Last - replay.First) * (key - '0') / 10));
                break;
            case 'n' or 'p':
                var marks = replay.Marks.Select(mark => mark.Frame);
                replay.Seek(key == 'n'
                    ? marks.FirstOrDefault(frame => frame > Frame, replay.Last)
                    : marks.LastOrDefault(frame => frame < Frame));
                isPaused = true;
                break;
            case 's':
                inspector.IsOpen = true;
                isPaused = true;
                break;
            case 't':
                isBranching = true;
                actions?.ReleaseAll();
                break;
            default:
                overlays.SymmetricExceptWith([key]);
                break;
        }
    }

    // A held arrow scrubs, and the longer the faster.
    private void Steer(Buttons repeating, Buttons pressed)
    {
        static int Axis(Buttons buttons, Buttons less, Buttons more) =>
            (buttons.HasFlag(more) ? 1 : 0) - (buttons.HasFlag(less) ? 1 : 0);

        if (Axis(repeating, Buttons.Left, Buttons.Right) is not 0 and var step)
        {
            isPaused = true;
            replay.Seek(Frame + (step << Math.Min(heldTicks / 45, 10)));
        }

        inspector.Scroll(Axis(repeating, Buttons.Up, Buttons.Down));
        if (!inspector.IsOpen)
        {
            speed = Math.Clamp(speed + Axis(pressed, Buttons.Down, Buttons.Up), 0, Speeds.Length - 1);
        }
    }

    private string Status()
    {
        if (isBranching)
        {
            return "[color:red]RECORDING";
        }

        var signed = isReversed ? -Speeds[speed] : Speeds[speed];
        return isPaused ? "PAUSED" : FormattableString.Invariant($"{signed}x");
    }

    /// <summary>How many of the game's ticks fall in this one of the host's, at a speed.</summary>
    private int TicksDue(double pace)
    {
        owed += pace * replay.Game.TickRate / Simulation.TicksPerSecond;
        var ticks = (int)owed;
        owed -= ticks;
        return ticks;
    }

    private void Record(Inputs buttons)
    {
        int[] seats = [.. Enumerable.Range(0, replay.Game.Players)];
        for (var due = TicksDue(1); due > 0 && replay.Error is null; due--)
        {
            replay.Extend(actions is null ? (InputFrame)buttons : replay.Adapter.Sample(actions, seats));
            replay.Adapter.PlayCues(replay.Timeline.Cues, speakers);
        }

        if (replay.Error is not null)
        {
            EndBranch();
        }
    }

    private void Play()
    {
        var from = Frame;
        var ticks = isPaused ? 0 : TicksDue(Speeds[speed]);
        var isHeard = !isPaused && !isReversed && Speeds[speed] == 1 && from < replay.Last;
        if (isHeard)
        {
            for (; ticks > 0 && Frame < replay.Last && replay.Timeline.Step(); ticks--)
            {
                replay.Adapter.PlayCues(replay.Timeline.Cues, speakers);
            }

            return;
        }

        speakers?.StopMusic();
        if (ticks > 0)
        {
            replay.Seek(from + (isReversed ? -ticks : ticks));
            isPaused = Frame == from;
        }
    }
}
