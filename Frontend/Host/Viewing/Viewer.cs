using Reprise.Core;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Window;

namespace Reprise.Frontend.Viewing;

/// <summary>The replay player's controls. Every speed runs the same ticks, and differs only in which are shown.</summary>
internal sealed class Viewer : IWindowContent
{
    private const int RepeatAfterTicks = 18;

    private static readonly double[] Speeds = [0.1, 0.25, 0.5, 1, 2, 4, 10, 30, 100];

    private readonly IndexedReplay replay;
    private readonly Speakers? speakers;
    private readonly ViewerPicture picture;
    private readonly Inspector inspector;
    private readonly HashSet<char> overlays = [];
    private int speed = Array.IndexOf(Speeds, 1);
    private bool isPaused;
    private bool isReversed;
    private bool isBranching;
    private double owed;
    private Buttons before;
    private int heldTicks;
    private string notice = "";

    public Viewer(IndexedReplay replay, int? frame, Speakers? speakers)
    {
        this.replay = replay;
        this.speakers = speakers;
        picture = new(replay);
        inspector = new(replay.Game);
        isPaused = frame is not null;
        replay.Seek(frame ?? 0);
    }

    public Picture Picture => replay.Adapter.Picture with { Overlay = picture.List };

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
            replay.Extend(raw);
            speakers?.Follow(replay.Timeline.Cues);
            if (replay.Error is not null)
            {
                EndBranch();
            }
        }
        else
        {
            Steer(heldTicks >= RepeatAfterTicks ? before : pressed, pressed);
            Play();
        }

        var status = isBranching ? "[color:red]RECORDING" : isPaused ? "PAUSED" : FormattableString.Invariant($"{(isReversed ? "-" : "")}{Speeds[speed]}x");
        picture.Draw(status, isBranching ? null : notice, overlays, inspector);
    }

    /// <summary>Writes the branch that is being recorded, if there is one.</summary>
    public void EndBranch()
    {
        if (isBranching)
        {
            isBranching = false;
            isPaused = true;
            try
            {
                notice = $"Wrote {replay.WriteBranch()}";
            }
            catch (InputException error)
            {
                notice = error.Message;
            }

            Console.WriteLine(notice);
        }
    }

    private void HandleKey(char key)
    {
        notice = "";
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
                replay.Seek(key == 'n' ? marks.FirstOrDefault(frame => frame > Frame, replay.Last) : marks.LastOrDefault(frame => frame < Frame));
                isPaused = true;
                break;
            case 's':
                inspector.IsOpen = true;
                isPaused = true;
                break;
            case 't':
                isBranching = true;
                break;
            default:
                overlays.SymmetricExceptWith([key]);
                break;
        }
    }

    // A held arrow scrubs, and the longer the faster.
    private void Steer(Buttons repeating, Buttons pressed)
    {
        static int Axis(Buttons buttons, Buttons less, Buttons more) => (buttons.HasFlag(more) ? 1 : 0) - (buttons.HasFlag(less) ? 1 : 0);

        if (Axis(repeating, Buttons.Left, Buttons.Right) is not 0 and var step)
        {
            isPaused = true;
            replay.Seek(Frame + (step << Math.Min(heldTicks / 45, 10)));
        }

        inspector.Scroll(Axis(repeating, Buttons.Up, Buttons.Down));
        speed = inspector.IsOpen ? speed : Math.Clamp(speed + Axis(pressed, Buttons.Down, Buttons.Up), 0, Speeds.Length - 1);
    }

    private void Play()
    {
        owed = isPaused ? 0 : owed + Speeds[speed];
        var ticks = (int)owed;
        var from = Frame;
        owed -= ticks;
        var isHeard = !isPaused && !isReversed && Speeds[speed] == 1 && from < replay.Last && replay.Timeline.Step();
        if (!isHeard && ticks > 0)
        {
            replay.Seek(from + (isReversed ? -ticks : ticks));
            isPaused = Frame == from;
        }

        if (isHeard)
        {
            speakers?.Follow(replay.Timeline.Cues);
        }
        else
        {
            speakers?.StopMusic();
        }
    }
}
