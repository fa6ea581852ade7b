using System.Runtime.InteropServices;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Timelines;

namespace Reprise.Core.Netplay.Rollback;

/// <summary>
/// One peer's game: runs a timeline ahead on predictions, corrects it from the queues, and confirms what is final.
/// </summary>
internal sealed class Match : IConfirmations
{
    // How far beyond the window a guest may run while it waits for the host to confirm.
    private const int MaxUnapproved = 64;

    // When play starts, the log takes the memory for 18 minutes of a game of buttons.
    private const int ReservedBytesPerSeat = 1 << 18;

    private readonly NetOptions options;
    private readonly Outputs outputs;
    private readonly InputSchema schema;
    private readonly int window;

    // The players' inputs at one frame, end to end.
    private readonly byte[] row;

    // A frame whose tick threw on a prediction. It is tried again only with confirmed inputs.
    private int doubtful = -1;
    private bool isOver;

    public Match(Simulation simulation, NetOptions options, Outputs outputs, int seated)
    {
        this.options = options;
        this.outputs = outputs;
        schema = simulation.InputSchema;
        window = options.WindowAt(simulation.TickRate);
        row = new byte[simulation.Players * schema.Size];
        Seated = seated;
        Timeline = new(simulation, new()
        {
            RecentFrames = window + MaxUnapproved,
            CheckpointInterval = ReplayWriter.ChunkFrames(simulation),
            MemoryBudget = long.MaxValue,
            Present = options.Present,
        });
        Queues = [.. Enumerable.Range(0, simulation.Players).Select(_ => new InputQueue(Frame, schema.Size))];
        History = new(Timeline, options.Recorder, outputs);
        Timeline.Confirmations = this;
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
    public int Known => EndOf(SeatSet.Lowest(Queues.Length));

    /// <summary>The frame up to which every seat's inputs are final.</summary>
    public int Final => Math.Min(Known, Approved);

    public bool NeedsCheckpoint(int frame, int present)
    {
        var isNeeded = frame <= Known;
        foreach (var queue in Queues)
        {
            isNeeded |= frame == queue.End && frame < present;
        }

        return isNeeded;
    }

    /// <summary>Takes the memory that play needs. A session that never gets that far is spared it.</summary>
    public void BeginPlay() => Timeline.Log.Reserve(ReservedBytesPerSeat / schema.Size, Queues.Length);

    /// <summary>Where all the queues of some seats reach.</summary>
    public int EndOf(SeatSet seats)
    {
        var end = int.MaxValue;
        foreach (var seat in seats)
        {
            end = Math.Min(end, Queues[seat].End);
        }

        return end;
    }

    /// <summary>The buttons that a seat's player really held in the tick from a frame, if that is known and recent.</summary>
    public Buttons ButtonsAt(int seat, int frame)
    {
        var queue = Queues[seat];
        var isKept = frame >= History.First && frame < queue.End && queue.End - frame < InputQueue.Capacity;
        return isKept ? schema.ButtonsIn(queue[frame].Bytes) : Buttons.None;
    }

    /// <summary>Runs a tick, unless that would go further on predictions than is allowed.</summary>
    public bool TryAdvance(bool predict)
    {
        Correct();
        var limit = predict && Frame != doubtful ? Math.Min(Known + window, Confirmed + window + MaxUnapproved) : Final;
        return Error is null && Frame < limit && !(Frame >= options.LastFrame) && Simulate(advance: true);
    }

    public void Confirm()
    {
        Correct();
        if (Timeline.RequestHashes(Confirmed + 1, Math.Min(Final, Frame)))
        {
            Simulate(advance: false);
        }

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
        History.Close(Error is null || IsFinished ? null : (InputFrame?)InputsAt(Confirmed));
    }

    /// <summary>
    /// Brings the present up to date with the queues, in one rollback. They may have grown at any time.
    /// </summary>
    private void Correct()
    {
        var depth = 0;
        for (var frame = Confirmed; frame < Frame; frame++)
        {
            if (Timeline.TryCorrect(frame, InputsAt(frame)))
            {
                depth = Math.Max(depth, Frame - frame);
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

    /// <summary>
    /// The real inputs at a frame where they are known, and the game's predictions where not. They are good until the
    /// next call.
    /// </summary>
    private InputFrame InputsAt(int frame)
    {
        var game = Timeline.Simulation;
        var empty = 0;
        string?[]? joins = null;
        for (var seat = 0; seat < Queues.Length; seat++)
        {
            var knownFrame = Math.Min(frame, Queues[seat].End - 1);
            var known = Queues[seat][knownFrame];
            var input = row.AsSpan(seat * schema.Size, schema.Size);
            known.Bytes.CopyTo(input);
            if (!known.IsSeated)
            {
                empty |= 1 << seat;
            }
            else if (knownFrame < frame)
            {
                game.PredictBytes(input, frame - knownFrame);
            }
            else if (known.StartData is { } data)
            {
                joins ??= new string?[InputFrame.MaxPlayers];
                joins[seat] = data;
            }
        }

        RequireAgreement(new(empty));
        var inputs = new InputFrame(schema, row);
        return game.SeatState is null ? inputs : inputs with { EmptySeats = (ushort)empty, Joins = joins };
    }

    /// <summary>Takes out of the row each unanimous button that some seated player doesn't hold.</summary>
    private void RequireAgreement(SeatSet empty)
    {
        if (options.UnanimousButtons == Buttons.None || schema.ButtonsField is not { } field)
        {
            return;
        }

        var vetoed = Buttons.None;
        for (var seat = 0; seat < Queues.Length; seat++)
        {
            if (!empty.Contains(seat))
            {
                vetoed |= options.UnanimousButtons & ~schema.ButtonsIn(row.AsSpan(seat * schema.Size));
            }
        }

        for (var seat = 0; seat < Queues.Length; seat++)
        {
            var place = row.AsSpan((seat * schema.Size) + field.Field.Offset);
            MemoryMarshal.Write(place, MemoryMarshal.Read<Buttons>(place) & ~vetoed);
        }
    }

    private void NoteSeats(int frame)
    {
        for (var seat = 0; seat < Queues.Length; seat++)
        {
            var input = Queues[seat][frame];
            if (input.IsSeated != new SeatSet(Seated).Contains(seat))
            {
                Seated ^= 1 << seat;
                var kind = input.IsSeated ? NetEventKind.PlayerJoined : NetEventKind.PlayerLeft;
                var message = $"Player {seat + 1} {(input.IsSeated ? "joined" : "left")} at frame {frame}.";
                outputs.Events.Add(new(kind, frame, message) { Seat = seat });
            }
        }
    }
}
