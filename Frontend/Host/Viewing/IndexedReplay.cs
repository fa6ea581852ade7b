using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Timelines;
using Reprise.Frontend.Playing;
using Reprise.Replays;

namespace Reprise.Frontend.Viewing;

/// <summary>What the timeline bar marks.</summary>
internal enum MarkKind
{
    Battle,
    Hit,
    Choice,
    Error,
}

/// <summary>
/// A run that has been played through once, so that its marks are known and any frame is near a checkpoint.
/// </summary>
internal sealed class IndexedReplay
{
    public static readonly TimelineOptions Options = new() { MemoryBudget = 1L << 30 };

    private readonly RecordedRun run;
    private readonly Func<GameAdapter> newGame;

    public IndexedReplay(RecordedRun run, Func<GameAdapter> newGame)
    {
        this.run = run;
        this.newGame = newGame;
        Adapter = newGame();
        run.Start(Game);
        Timeline = new(Game, Options);
        Last = Game.Frame;
        foreach (var held in run.InputFrames.DefaultIfEmpty().TakeWhile(_ => Error is null))
        {
            Extend(held);
        }
    }

    public GameAdapter Adapter { get; }

    public Simulation Game => Adapter.Simulation;

    public Timeline Timeline { get; }

    public List<(int Frame, MarkKind Kind)> Marks { get; } = [];

    /// <summary>The first frame that has a picture.</summary>
    public int First => Math.Min(Timeline.Log.FirstFrame + 1, Last);

    /// <summary>The last frame that was reached.</summary>
    public int Last { get; private set; }

    /// <summary>What the tick after the last frame raises.</summary>
    public string? Error { get; private set; }

    public void Seek(int frame) => Timeline.Seek(Math.Clamp(frame, First, Last));

    /// <summary>Plays a tick with new inputs from the current frame, and forgets what came after that.</summary>
    public void Extend(InputFrame held)
    {
        if (Game.Frame != Last || Error is not null)
        {
            Marks.RemoveAll(mark => mark.Frame > Game.Frame || mark.Kind == MarkKind.Error);
            Last = Game.Frame;
            Error = null;

            // What the seek changed is no event of the game's.
            Adapter.NextMark();
        }

        try
        {
            Timeline.Advance(held);
        }
        catch (Exception error)
        {
            Error = new TickException(Game.Frame, error).Message;
            Marks.Add((Last, MarkKind.Error));
            Seek(Last);
            return;
        }

        Last = Game.Frame;
        if (Adapter.NextMark() is { } kind)
        {
            Marks.Add((Last, kind));
        }
    }

    /// <summary>Writes the run as it now is, under a new name beside the original.</summary>
    public string WriteBranch()
    {
        var path = Enumerable.Range(1, int.MaxValue)
            .Select(number => Path.ChangeExtension(run.Name, $".branch{number}.replay"))
            .First(name => !Path.Exists(name));
        (run with { InputFrames = [.. Timeline.Log.InputFrames] }).Write(path, newGame().Simulation);
        return path;
    }
}
