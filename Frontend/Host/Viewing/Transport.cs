using Reprise.Core;
using Reprise.Frontend.Audio;

namespace Reprise.Frontend.Viewing;

/// <summary>
/// Play, pause, speed and the current frame. Every speed runs the same ticks, and differs in which are shown.
/// </summary>
internal sealed class Transport(LoadedRun run)
{
    public static readonly IReadOnlyList<double> Speeds = [0.1, 0.25, 0.5, 1, 2, 4, 10, 30, 100];

    private int wanted;
    private double owed;

    public Speakers? Speakers { get; set; }

    /// <summary>The current frame. During a long seek, the game isn't there yet.</summary>
    public int Frame => Math.Clamp(wanted, run.First, run.Last);

    public bool HasArrived => run.Playhead.IsAt(Frame);

    public bool IsPaused { get; set; }

    public bool IsReversed { get; private set; }

    public double Speed { get; set; } = 1;

    /// <summary>Goes to the nearest frame that the run has.</summary>
    public void Seek(int frame) => wanted = Math.Clamp(frame, run.First, run.Last);

    public void PauseAt(int frame)
    {
        Seek(frame);
        IsPaused = true;
    }

    public void Play(bool isReversed)
    {
        IsReversed = isReversed;
        IsPaused = false;
    }

    public void ChangeSpeed(int steps) =>
        Speed = Speeds[Math.Clamp(Speeds.Count(speed => speed < Speed) + steps, 0, Speeds.Count - 1)];

    /// <summary>How many of the game's ticks fall in one of the host's.</summary>
    public int TicksDue()
    {
        owed += Speed * run.Game.TickRate / Simulation.TicksPerSecond;
        var ticks = (int)owed;
        owed -= ticks;
        return ticks;
    }

    /// <summary>Plays on for one of the host's ticks.</summary>
    public void Tick()
    {
        var from = Frame;
        var isHeard = !IsPaused && !IsReversed && Speed == 1 && HasArrived && from < run.Last;
        if (!isHeard)
        {
            Speakers?.StopMusic();
        }

        var ticks = IsPaused ? 0 : TicksDue();
        if (isHeard)
        {
            while (ticks > 0 && Frame < run.Last && StepAloud())
            {
                ticks--;
            }
        }
        else if (ticks > 0)
        {
            Seek(from + (IsReversed ? -ticks : ticks));
            IsPaused = Frame == from;
        }
    }

    /// <summary>
    /// Plays the next tick with its sounds, and says whether there was one. The game must have arrived.
    /// </summary>
    public bool StepAloud()
    {
        if (!run.Playhead.Step())
        {
            return false;
        }

        wanted = run.Playhead.Frame;
        run.Adapter.PlayCues(run.Playhead.Timeline.Cues, Speakers);
        return true;
    }
}
