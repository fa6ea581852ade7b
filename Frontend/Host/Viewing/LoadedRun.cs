using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Viewing.Scanning;
using Reprise.Replays;
using Reprise.Replays.Editing;

namespace Reprise.Frontend.Viewing;

/// <summary>A run in the studio: the game that is shown, and a second that studies it on another thread.</summary>
internal sealed class LoadedRun : IDisposable
{
    public const long MemoryBudget = 1L << 30;

    /// <param name="source">The run.</param>
    /// <param name="inputs">Inputs in place of its own.</param>
    /// <exception cref="InputException">The game can't start it.</exception>
    public LoadedRun(RunSource source, InputTrack? inputs = null)
    {
        Source = source;
        Adapter = source.Start();
        Inputs = inputs ?? new(Game.Frame, source.Run.InputFrames.DefaultIfEmpty());
        var options = Adapter.TimelineOptions ?? new TimelineOptions();
        Playhead = new(Game, Inputs, options with { MemoryBudget = MemoryBudget, FavorsRecentFrames = false });
        Scanner = new(source, Inputs);
    }

    public RunSource Source { get; }

    public GameAdapter Adapter { get; }

    public Simulation Game => Adapter.Simulation;

    public InputTrack Inputs { get; private set; }

    public Playhead Playhead { get; }

    public Scanner Scanner { get; }

    /// <summary>The run as it now is.</summary>
    public RecordedRun Run => Source.Run with { InputFrames = Inputs };

    /// <summary>The first frame that has a picture.</summary>
    public int First => Math.Min(Inputs.FirstFrame + 1, Last);

    /// <summary>The last frame that can be reached, as far as is known.</summary>
    public int Last => Math.Min(Playhead.LastFrame, Scanner.LastFrame);

    /// <summary>What the tick after the last frame raises.</summary>
    public string? Error => Playhead.Error ?? Scanner.Marks.Failure?.Text;

    /// <summary>Takes inputs that are the same as before up to a frame, and as recorded up to another.</summary>
    public void Change(InputTrack inputs, int fromFrame, int uneditedThrough)
    {
        Inputs = inputs;
        Playhead.Change(inputs, fromFrame);
        Scanner.Change(inputs, fromFrame, uneditedThrough);
    }

    public void Dispose() => Scanner.Dispose();
}
