using System.Diagnostics;
using Reprise.Core;
using Reprise.Core.Timelines;

namespace Reprise.Replays.Editing;

/// <summary>
/// Moves a game through inputs that may be edited. A long seek is made in slices, so that its caller stays responsive,
/// and a tick that fails ends the run.
/// </summary>
internal sealed class Playhead
{
    private const int MaxSlice = 256;

    private static readonly TimeSpan SliceTime = TimeSpan.FromMilliseconds(8);

    private InputTrack inputs;
    private int? failsFrom;
    private int slice = 1;
    private bool hasPicture;

    /// <param name="game">A game at the first frame of the inputs.</param>
    /// <param name="inputs">The inputs.</param>
    /// <param name="options">How it keeps checkpoints.</param>
    public Playhead(Simulation game, InputTrack inputs, TimelineOptions options)
    {
        this.inputs = inputs;
        Timeline = new(game, options);
    }

    public Timeline Timeline { get; }

    public Simulation Game => Timeline.Simulation;

    public int Frame => Game.Frame;

    /// <summary>The last frame that can be reached, as far as is known.</summary>
    public int LastFrame => failsFrom ?? inputs.LastFrame;

    /// <summary>The frame up to which there are checkpoints, so that seeking is quick.</summary>
    public int PlayedThrough => Math.Min(Timeline.Log.LastFrame, LastFrame);

    /// <summary>What the tick after the last frame raises.</summary>
    public string? Error { get; private set; }

    /// <summary>Goes up whenever the game's state is replaced or moves on.</summary>
    public int Revision { get; private set; }

    /// <summary>Whether the game is at a frame, with that frame's picture.</summary>
    public bool IsAt(int frame) => hasPicture && Frame == frame;

    /// <summary>Takes inputs that are the same as before up to a frame.</summary>
    public void Change(InputTrack edited, int fromFrame)
    {
        inputs = edited;
        if (fromFrame <= failsFrom)
        {
            failsFrom = null;
            Error = null;
        }

        if (fromFrame < Timeline.Log.LastFrame)
        {
            Timeline.Log.CutAt(fromFrame);
            Timeline.Checkpoints.DropAfter(fromFrame);
        }

        if (fromFrame < Frame)
        {
            RestoreAtOrBefore(fromFrame);
        }
    }

    /// <summary>
    /// Goes towards a frame, or the last if that is nearer, for about a given time. Says whether it is there.
    /// </summary>
    public bool Approach(int frame, TimeSpan budget)
    {
        var started = Stopwatch.GetTimestamp();
        while (!IsAt(Math.Min(frame, LastFrame)))
        {
            SeekSlice(Math.Min(frame, LastFrame));
            if (Stopwatch.GetElapsedTime(started) >= budget)
            {
                break;
            }
        }

        return IsAt(Math.Min(frame, LastFrame));
    }

    /// <summary>
    /// Plays one tick, which leaves its cues in the timeline. Says whether there was one, and it didn't fail.
    /// </summary>
    public bool Step()
    {
        var from = Frame;
        if (from >= LastFrame)
        {
            return false;
        }

        FillLog(from + 1);
        Revision++;
        try
        {
            hasPicture = Timeline.Step();
        }
        catch (Exception error)
        {
            Fail(from, error);
        }

        return hasPicture;
    }

    private void SeekSlice(int target)
    {
        var from = Timeline.Checkpoints.AtOrBefore(target - 1).Frame;
        if (Frame > from && Frame < target)
        {
            from = Frame;
        }

        var to = Math.Min(target, from + slice);
        var ticksBefore = Timeline.TicksRun;
        var started = Stopwatch.GetTimestamp();
        FillLog(to);
        Revision++;
        try
        {
            Timeline.Seek(to);
            hasPicture = true;
        }
        catch (Exception error)
        {
            Fail(from + (int)(Timeline.TicksRun - ticksBefore) - 1, error);
        }

        var isQuick = Stopwatch.GetElapsedTime(started) < SliceTime;
        slice = Math.Clamp(isQuick ? slice * 2 : slice / 2, 2, MaxSlice);
    }

    private void FillLog(int frame)
    {
        while (Timeline.Log.LastFrame < frame)
        {
            Timeline.Log.Append(inputs.At(Timeline.Log.LastFrame));
        }
    }

    private void Fail(int lastGoodFrame, Exception error)
    {
        failsFrom = lastGoodFrame;
        Error = new TickException(Game.Frame, error).Message;
        RestoreAtOrBefore(lastGoodFrame);
    }

    private void RestoreAtOrBefore(int frame)
    {
        Game.State.Restore(Timeline.Checkpoints.AtOrBefore(frame).Snapshot);
        hasPicture = false;
        Revision++;
    }
}
