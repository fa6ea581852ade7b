using Reprise.Core.Input;
using Reprise.Core.State;

namespace Reprise.Core.Timelines;

/// <summary>
/// Drives a simulation and remembers how it got there. Seeking, correcting a past input and the sync test
/// are one mechanism: restore a checkpoint, and resimulate the input log.
/// </summary>
public sealed class Timeline
{
    // Below this size, saving every frame of a rollback costs too little to be worth sparing.
    private const int SparseFromBytes = 32 << 10;

    // After this many rollbacks in quick succession, as when a remote stick is moving, another is expected.
    private const int SparseFromStreak = 3;

    private readonly TimelineOptions options;
    private readonly Checkpoints checkpoints;
    private readonly CueLedger ledger;

    // The earliest frame whose inputs changed after they were simulated.
    private int? staleFrom;
    private int lastRollback;
    private int rollbackStreak;
    private bool wasSparse;
    private bool showsPreviousFrame;

    /// <summary>Begins a timeline at the current frame of a simulation that was started or loaded.</summary>
    public Timeline(Simulation simulation, TimelineOptions? options = null)
    {
        this.options = options ??= new();
        ArgumentOutOfRangeException.ThrowIfNegative(options.RecentFrames);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.CheckpointInterval);
        ArgumentOutOfRangeException.ThrowIfNegative(options.SyncTestDepth);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.SyncTestDepth, TimelineOptions.MaxSyncTestDepth);
        simulation.RequireTickRate();
        Simulation = simulation;
        Log = new(simulation.InputSchema, simulation.Frame);
        ledger = new(simulation.TickRate);
        checkpoints = new(simulation.State, simulation.Frame, options);

        // What starting the game asked for is the host's to do, like any tick's cues.
        ledger.Play(Frame, Frame == 0 || Frame == simulation.LoadedFrame ? simulation.Cues : []);
    }

    /// <summary>The game. Change it only through the timeline.</summary>
    public Simulation Simulation { get; }

    /// <summary>The inputs so far. After a seek back it reaches beyond <see cref="Frame"/>.</summary>
    public InputLog Log { get; }

    /// <summary>The frame that the simulation is at.</summary>
    public int Frame => Simulation.Frame;

    /// <summary>What the host should start or stop because of the latest call. No cue comes twice.</summary>
    public ReadOnlySpan<CueEvent> Cues => ledger.Events;

    /// <summary>How many ticks it has run to play, seek and correct. For tools: it isn't state.</summary>
    public long TicksRun { get; private set; }

    /// <summary>The memory that the checkpoints take.</summary>
    public long CheckpointBytes => checkpoints.Bytes;

    internal Checkpoints Checkpoints => checkpoints;

    internal IConfirmations? Confirmations { get; set; }

    /// <inheritdoc cref="Advance(InputFrame)"/>
    public void Advance(Inputs inputs) => Advance((InputFrame)inputs);

    /// <summary>Runs one tick with new inputs, after any corrections. After a seek back, this starts a new future.</summary>
    /// <exception cref="DesyncException">The sync test failed.</exception>
    public void Advance(InputFrame inputs)
    {
        if (Frame < Log.LastFrame)
        {
            Log.CutAt(Frame);
            checkpoints.DropAfter(Frame);
        }

        Log.Append(inputs);
        Step();
    }

    /// <summary>Runs one tick with the inputs that the log has, and says whether it had any.</summary>
    /// <exception cref="DesyncException">The sync test failed.</exception>
    public bool Step()
    {
        ApplyCorrections(present: false);
        if (Frame == Log.LastFrame)
        {
            return false;
        }

        // Straight after a rollback that expects another, the new frame is as doubtful as those before it.
        var isDoubtful = wasSparse && lastRollback == Frame && !IsWorthSaving(Frame + 1, Frame - 1, Frame);
        wasSparse = false;
        Tick(Frame + 1, options.Present, skipsCheckpoint: isDoubtful);
        ledger.Play(Frame, Simulation.Cues);
        TestSync();
        return true;
    }

    /// <summary>Goes to any frame of the log, in silence. The result is exactly that of playing up to it.</summary>
    public void Seek(int frame)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(frame, Log.FirstFrame);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(frame, Log.LastFrame);
        ledger.ClearEvents();
        ledger.Forget();

        // Starting short of the target means that its tick runs, and leaves its picture.
        var checkpoint = checkpoints.AtOrBefore(frame - 1);
        if (staleFrom is not null || Frame >= frame || Frame < checkpoint.Frame)
        {
            Simulation.State.Restore(checkpoint.Snapshot);
        }

        staleFrom = null;
        while (Frame < frame)
        {
            Tick(frame, options.Present && Frame == frame - 1);
        }
    }

    /// <summary>Changes what a player held at a frame. The next tick, seek or <see cref="Resimulate"/> takes it into account.</summary>
    public void Correct(int frame, int player, Buttons buttons)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(player, Simulation.InputSchema.MaxPlayers);
        Correct(frame, Log.Peek(frame).With(player, buttons));
    }

    /// <summary>
    /// Replaces the inputs at a frame. The next tick, seek or <see cref="Resimulate"/> takes it into account.
    /// </summary>
    public void Correct(int frame, InputFrame inputs) => TryCorrect(frame, inputs);

    /// <summary>
    /// Puts a second instance of the game at the frame before this one, corrections included, for drawing between the
    /// two.
    /// Just after the start, or with no <see cref="TimelineOptions.RecentFrames"/>, it gets this frame.
    /// </summary>
    /// <param name="copy">A game of the same type and content. It needn't be started.</param>
    public void CopyPreviousFrameTo(Simulation copy)
    {
        if (copy == Simulation)
        {
            throw new ArgumentException("The previous frame needs a second instance of the game.", nameof(copy));
        }

        showsPreviousFrame = true;
        var previous = checkpoints.AtOrBefore(Frame - 1);
        copy.State.Restore(previous.Frame == Frame - 1 ? previous.Snapshot : Simulation.State.Save());
    }

    /// <summary>Brings the current frame up to date with the corrections, in one rollback for them all.</summary>
    public void Resimulate() => ApplyCorrections(options.Present);

    /// <summary>Replaces the inputs at a frame, and says whether they were any different.</summary>
    internal bool TryCorrect(int frame, in InputFrame inputs)
    {
        if (Log.Peek(frame) == inputs)
        {
            return false;
        }

        Log.Replace(frame, inputs);
        checkpoints.DropAfter(frame);
        if (frame < Frame)
        {
            staleFrom = Math.Min(frame, staleFrom ?? frame);
        }

        return true;
    }

    /// <summary>The cues of a recent frame, after the corrections so far.</summary>
    internal ReadOnlySpan<CueEvent> CuesAt(int frame) => ledger.At(frame);

    /// <summary>The <see cref="Snapshot.Hash"/> of a frame that <see cref="RequestHashes"/> has seen to.</summary>
    internal ulong HashOf(int frame) => checkpoints.Recent.HashOf(frame) ?? CheckpointOf(frame).Hash(frame);

    /// <summary>
    /// Sees that each frame of a recent range will have its hash after the next <see cref="Resimulate"/>, and says
    /// whether that has any work to do.
    /// </summary>
    internal bool RequestHashes(int first, int last)
    {
        for (var frame = first; frame <= last; frame++)
        {
            if (checkpoints.AtOrBefore(frame).Frame != frame && checkpoints.Recent.HashOf(frame) is null)
            {
                checkpoints.DropAfter(frame);
                staleFrom = Math.Min(frame - 1, staleFrom ?? frame);
                rollbackStreak = 0;
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes back to a recent frame and forgets all after it, cancelling its cues. This also undoes a tick that threw.</summary>
    internal void Retreat(int frame)
    {
        checkpoints.DropAfter(frame);
        Simulation.State.Restore(checkpoints.AtOrBefore(frame).Snapshot);
        while (Frame < frame)
        {
            Tick(frame, present: false);
        }

        Log.CutAt(frame);
        ledger.ClearEvents();
        ledger.Reconcile(Math.Min(frame, staleFrom ?? frame));
        staleFrom = null;
    }

    /// <summary>Puts the simulation at a past frame until the result is disposed. The timeline itself doesn't move.</summary>
    internal Visit Visit(int frame)
    {
        if (staleFrom is null && checkpoints.AtOrBefore(Frame).Frame != Frame)
        {
            checkpoints.Offer(Frame, Frame, Confirmations?.Confirmed, skipsRecent: false);
        }

        var visit = new Visit(Simulation.State, CheckpointOf(Frame));
        Simulation.State.Restore(checkpoints.AtOrBefore(frame).Snapshot);
        try
        {
            while (Frame < frame)
            {
                Simulation.Advance(Log.Peek(Frame), present: false);
            }
        }
        catch
        {
            visit.Dispose();
            throw;
        }

        return visit;
    }

    private Snapshot CheckpointOf(int frame)
    {
        var checkpoint = checkpoints.AtOrBefore(frame);
        return checkpoint.Frame == frame
            ? checkpoint.Snapshot
            : throw new InvalidOperationException($"Frame {frame} has no checkpoint.");
    }

    private void ApplyCorrections(bool present)
    {
        ledger.ClearEvents();
        if (staleFrom is not { } stale)
        {
            return;
        }

        var target = Frame;
        var start = checkpoints.AtOrBefore(stale).Snapshot;
        rollbackStreak = Math.Abs(target - lastRollback) <= 2 ? rollbackStreak + 1 : 1;
        lastRollback = target;
        var isSparse = rollbackStreak >= SparseFromStreak && start.Length >= SparseFromBytes
            && options.SyncTestDepth == 0;
        Simulation.State.Restore(start);
        while (Frame < target)
        {
            Tick(
                target,
                present && Frame == target - 1,
                skipsCheckpoint: isSparse && !IsWorthSaving(Frame + 1, stale, target));
            ledger.Redo(Frame, target, Frame > stale ? Simulation.Cues : []);
        }

        staleFrom = null;
        wasSparse = isSparse;
        ledger.Reconcile(stale);
    }

    // While rollbacks follow each other, most of their frames would be saved only to be corrected again.
    private bool IsWorthSaving(int frame, int stale, int target)
    {
        if (showsPreviousFrame && frame >= target - 1)
        {
            return true;
        }

        return Confirmations?.NeedsCheckpoint(frame, target) ?? (frame == stale || frame == stale + 1);
    }

    private void Tick(int target, bool present, bool skipsCheckpoint = false)
    {
        TicksRun++;
        Simulation.Advance(Log.Peek(Frame), present);
        checkpoints.Offer(Frame, target, Confirmations?.Confirmed, skipsCheckpoint);
    }

    private void TestSync()
    {
        if (options.SyncTestDepth == 0)
        {
            return;
        }

        var state = Simulation.State;
        var target = Frame;
        state.Restore(checkpoints.AtOrBefore(target - options.SyncTestDepth).Snapshot);

        // A peer or a loaded save works this out afresh, so the test does too.
        state.Derived?.Restore([]);
        state.AvoidsCompiledCode = true;
        try
        {
            while (Frame < target)
            {
                Simulation.Advance(Log.Peek(Frame), present: false);
                var original = checkpoints.AtOrBefore(Frame);
                if (original.Frame == Frame && !state.Matches(original.Snapshot))
                {
                    throw new DesyncException(Frame, [.. state.Diff(original.Snapshot, state.Save())]);
                }
            }
        }
        finally
        {
            state.AvoidsCompiledCode = false;
        }
    }
}
