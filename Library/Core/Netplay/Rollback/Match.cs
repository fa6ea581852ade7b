using Reprise.Core.Files;
using Reprise.Core.Timelines;

namespace Reprise.Core.Netplay.Rollback;

/// <summary>One peer's game: runs a timeline ahead on predictions, corrects it from the queues, and confirms what is final.</summary>
internal sealed class Match
{
    // Beyond the window, a second of frames keeps its exact state, which is about how long word of a desync can take.
    private const int Lookback = 64;

    // The log grows by doubling. This puts the first time off for 18 minutes.
    private const int ReservedFrames = 1 << 16;

    private readonly NetOptions options;
    private readonly Outputs outputs;

    // A frame whose tick threw on a prediction. It is tried again only with confirmed inputs.
    private int doubtful = -1;
    private bool isOver;

    public Match(Simulation simulation, NetOptions options, Outputs outputs, int seated)
    {
        this.options = options;
        this.outputs = outputs;
        Seated = seated;
        Timeline = new(simulation, new()
        {
            RecentFrames = options.PredictionWindow + Lookback,
            CheckpointInterval = ReplayWriter.ChunkFrames(simulation),
            MemoryBudget = long.MaxValue,
            Present = options.Present,
        });
        Timeline.Log.Reserve(ReservedFrames, simulation.Players);
        Queues = [.. Enumerable.Range(0, simulation.Players).Select(_ => new InputQueue(Frame))];
        History = new(Timeline, options.Recorder, outputs);
        outputs.Cues.AddRange(Timeline.Cues);
        outputs.ConfirmedCues.AddRange(Timeline.Cues);
    }

    public Timeline Timeline { get; }

    public History History { get; }

    public InputQueue[] Queues { get; }

    public int Frame => Timeline.Frame;

    public int Confirmed => History.Confirmed;

    /// <summary>A bit for each seat that had a player in the tick that led to the confirmed frame.</summary>
    public int Seated { get; private set; }

    /// <summary>The frame up to which the host has confirmed. A guest's own inputs are not final before the host has them.</summary>
    public int Approved { get; set; } = int.MaxValue;

    /// <summary>What the tick after the confirmed frame threw, with its real inputs.</summary>
    public Exception? Error { get; private set; }

    public bool IsFinished => isOver || Confirmed >= options.LastFrame;

    public int Rollbacks { get; private set; }

    public long ResimulatedFrames { get; private set; }

    public int LongestRollback { get; private set; }

    /// <summary>The frame up to which every seat's inputs are here.</summary>
    public int Known
    {
        get
        {
            var known = int.MaxValue;
            foreach (var queue in Queues)
            {
                known = Math.Min(known, queue.End);
            }

            return known;
        }
    }

    /// <summary>The frame up to which every seat's inputs are final.</summary>
    public int Final => Math.Min(Known, Approved);

    /// <summary>Runs a tick, unless that would go further on predictions than is allowed.</summary>
    public bool TryAdvance(bool predict)
    {
        Correct();
        var limit = predict && Frame != doubtful ? Math.Min(Known + options.PredictionWindow, Confirmed + options.PredictionWindow + Lookback) : Final;
        return Error is null && Frame < limit && !(Frame >= options.LastFrame) && Simulate(advance: true);
    }

    public void Confirm()
    {
        Correct();
        for (var end = Math.Min(Final, Frame); Confirmed < end && !isOver;)
        {
            NoteSeats(Confirmed);
            History.ConfirmNext();
            outputs.ConfirmedCues.AddRange(Timeline.CuesAt(Confirmed));
            if (options.StopWhenOver && Timeline.Simulation.IsOver)
            {
                using var visit = Timeline.Visit(Confirmed);
                isOver = Timeline.Simulation.IsOver;
            }
        }
    }

    /// <summary>Takes back all that isn't confirmed, and ends the recording.</summary>
    public void Stop()
    {
        Timeline.Retreat(Confirmed);
        outputs.Cues.AddRange(Timeline.Cues);
        History.Close(Error is null || IsFinished ? null : InputsAt(Confirmed));
    }

    /// <summary>Brings the present up to date with the queues, in one rollback. They may have grown at any time.</summary>
    private void Correct()
    {
        var depth = 0;
        for (var frame = Confirmed; frame < Frame; frame++)
        {
            for (var seat = 0; seat < Queues.Length; seat++)
            {
                if (Queues[seat].Guess(frame) is var buttons && buttons != Timeline.Log[frame][seat])
                {
                    Timeline.Correct(frame, seat, buttons);
                    depth = Math.Max(depth, Frame - frame);
                }
            }
        }

        if (depth > 0)
        {
            Rollbacks++;
            ResimulatedFrames += depth;
            LongestRollback = Math.Max(LongestRollback, depth);
            Simulate(advance: false);
        }
    }

    private bool Simulate(bool advance)
    {
        try
        {
            if (advance)
            {
                Timeline.Advance(InputsAt(Frame));
            }
            else
            {
                Timeline.Resimulate();
            }

            return true;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Inputs that nobody pressed may lead where the game has a fault. Only real ones end the match.
            doubtful = Frame - 1;
            Timeline.Retreat(doubtful);
            Error = doubtful < Final ? error : null;
            return false;
        }
        finally
        {
            outputs.Cues.AddRange(Timeline.Cues);
        }
    }

    private Inputs InputsAt(int frame)
    {
        var inputs = default(Inputs);
        for (var seat = 0; seat < Queues.Length; seat++)
        {
            inputs = inputs.With(seat, Queues[seat].Guess(frame));
        }

        return inputs;
    }

    private void NoteSeats(int frame)
    {
        for (var seat = 0; seat < Queues.Length; seat++)
        {
            if (Queues[seat][frame].IsSeated is var isSeated && isSeated != ((Seated & (1 << seat)) != 0))
            {
                Seated ^= 1 << seat;
                outputs.Events.Add(new(isSeated ? NetEventKind.PlayerJoined : NetEventKind.PlayerLeft, frame, $"Player {seat + 1} {(isSeated ? "joined" : "left")} at frame {frame}.") { Seat = seat });
            }
        }
    }
}
