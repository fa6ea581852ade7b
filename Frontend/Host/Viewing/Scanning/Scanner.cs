using System.Collections.Immutable;
using System.Diagnostics;
using Reprise.Core.State;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Viewing.Inspecting;
using Reprise.Replays;
using Reprise.Replays.Editing;
using Reprise.Replays.Searching;

namespace Reprise.Frontend.Viewing.Scanning;

/// <summary>
/// Plays a run on a thread and a game of its own, for its marks, its fields' histories and the inspector's tree.
/// After an edit it goes on from the checkpoint before that. The window never waits for it.
/// </summary>
internal sealed class Scanner : IDisposable
{
    private const long MemoryBudget = 512L << 20;
    private const int NoFrame = -1;

    private static readonly TimeSpan SliceTime = TimeSpan.FromMilliseconds(50);

    private readonly RunSource source;
    private readonly SemaphoreSlim wake = new(0);

    // It is held while observers are written, so that an edit and its cut are never half seen.
    private readonly Lock gate = new();
    private volatile ImmutableList<RunObserver> observers;
    private volatile InputTrack inputs;
    private volatile StateTree? tree;
    private volatile bool isTreeStale;
    private volatile bool isDisposed;
    private volatile int wantedFrame = NoFrame;
    private int changedFrom = int.MaxValue;

    public Scanner(RunSource source, InputTrack inputs)
    {
        this.source = source;
        this.inputs = inputs;
        Marks = new(inputs.FirstFrame, source.Checks);
        observers = [Marks];
        new Thread(Run) { IsBackground = true, Name = "Scanner" }.Start();
    }

    public MarkLog Marks { get; }

    /// <summary>The last frame that can be reached, as far as is known.</summary>
    public int LastFrame => Marks.Failure?.Frame ?? inputs.LastFrame;

    /// <summary>The latest tree, which may still be of the frame that was wanted before.</summary>
    public StateTree? Tree => tree;

    /// <summary>How long the latest tree took to make.</summary>
    public TimeSpan TreeTime { get; private set; }

    /// <summary>Why it has stopped for good, if it has.</summary>
    public string? Fault { get; private set; }

    /// <summary>The last frame that all observers have seen.</summary>
    public int Through => observers.Min(observer => observer.Through);

    public bool IsIdle => Fault is not null || (Through >= LastFrame && !OwesTree);

    private bool OwesTree => wantedFrame != NoFrame && !HasTreeOf(Math.Min(wantedFrame, LastFrame));

    public bool HasTreeOf(int frame) => !isTreeStale && tree?.Frame == frame;

    /// <summary>Whether an observer has seen all that it ever will.</summary>
    public bool HasFinished(RunObserver observer) => Fault is not null || observer.Through >= LastFrame;

    /// <summary>Asks for the tree of a frame, or with null for none.</summary>
    public void Inspect(int? frame)
    {
        if ((frame ?? NoFrame) != wantedFrame)
        {
            wantedFrame = frame ?? NoFrame;
            Wake();
        }
    }

    public FieldHistory Watch(FieldQuery query)
    {
        var history = new FieldHistory(query, inputs.FirstFrame);
        observers = observers.Add(history);
        Wake();
        return history;
    }

    public void Unwatch(FieldHistory history) => observers = observers.Remove(history);

    public void Change(InputTrack edited, int fromFrame, int uneditedThrough)
    {
        lock (gate)
        {
            inputs = edited;
            changedFrom = Math.Min(changedFrom, fromFrame);
            Marks.UneditedThrough = uneditedThrough;
            observers.ForEach(observer => observer.CutAfter(fromFrame));
            isTreeStale |= tree?.Frame > fromFrame;
        }

        Wake();
    }

    /// <summary>Asks the thread to end, which it does after its tick.</summary>
    public void Dispose()
    {
        isDisposed = true;
        Wake();
    }

    private static List<FieldValue> Describe(Playhead playhead) =>
        [.. playhead.Game.State.Describe(playhead.Game.State.Save())];

    private void Wake()
    {
        if (wake.CurrentCount == 0)
        {
            wake.Release();
        }
    }

    private void Run()
    {
        try
        {
            var game = source.Start();
            var playhead = new Playhead(
                game.Simulation, inputs, new() { RecentFrames = 0, MemoryBudget = MemoryBudget, Present = false });
            while (!isDisposed)
            {
                Work(game, playhead);
            }
        }
        catch (Exception error)
        {
            // The window goes on, since it may hold unsaved edits.
            Fault = TickException.Describe(error);
        }
    }

    private void Work(GameAdapter game, Playhead playhead)
    {
        lock (gate)
        {
            if (changedFrom != int.MaxValue)
            {
                playhead.Change(inputs, changedFrom);
                changedFrom = int.MaxValue;
            }
        }

        if (IsIdle)
        {
            wake.Wait();
            return;
        }

        // While the replay plays, a new tree is always wanted. Scanning gets as much time as that takes.
        var started = Stopwatch.GetTimestamp();
        var wanted = Math.Min(wantedFrame, LastFrame);
        if (OwesTree && wanted != NoFrame && wanted <= Marks.Through)
        {
            BuildTree(playhead, wanted);
        }

        Scan(game, playhead, SliceTime + Stopwatch.GetElapsedTime(started));
    }

    private void BuildTree(Playhead playhead, int frame)
    {
        var before = HasTreeOf(frame - 1) ? tree!.Fields : null;
        if (before is null && frame > inputs.FirstFrame)
        {
            playhead.Approach(frame - 1, TimeSpan.MaxValue);
            before = Describe(playhead);
        }

        playhead.Approach(frame, TimeSpan.MaxValue);
        var started = Stopwatch.GetTimestamp();
        var built = new StateTree(frame, Describe(playhead), before);
        TreeTime = Stopwatch.GetElapsedTime(started);
        lock (gate)
        {
            tree = built;
            isTreeStale = changedFrom < frame;
        }
    }

    private void Scan(GameAdapter game, Playhead playhead, TimeSpan budget)
    {
        var started = Stopwatch.GetTimestamp();
        var watching = observers;
        var from = watching.Min(observer => observer.Through);
        if (from >= LastFrame)
        {
            return;
        }

        playhead.Approach(Math.Max(from, inputs.FirstFrame), TimeSpan.MaxValue);
        var hasTicked = false;
        while (Show(game, watching) && !isDisposed && !(hasTicked && Stopwatch.GetElapsedTime(started) > budget))
        {
            hasTicked = playhead.Step();
            if (!hasTicked)
            {
                NoteFailure(playhead);
                break;
            }
        }
    }

    /// <summary>Shows the frame to the observers, unless an edit has made it wrong.</summary>
    private bool Show(GameAdapter game, ImmutableList<RunObserver> watching)
    {
        lock (gate)
        {
            if (game.Simulation.Frame > changedFrom)
            {
                return false;
            }

            foreach (var observer in watching)
            {
                observer.See(game);
            }

            return true;
        }
    }

    private void NoteFailure(Playhead playhead)
    {
        lock (gate)
        {
            if (playhead.Error is { } error && playhead.LastFrame < changedFrom)
            {
                Marks.Fail(playhead.LastFrame, error);
            }
        }
    }
}
