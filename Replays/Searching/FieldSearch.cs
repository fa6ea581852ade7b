using Reprise.Core;

namespace Reprise.Replays.Searching;

/// <summary>
/// Answers "when did this change?". It plays the run on a game of its own and looks at every frame, so a change
/// that is soon undone isn't missed.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="newSimulation">Makes the game.</param>
/// <param name="cancellation">Ends a search as if the run had ended there.</param>
internal sealed class FieldSearch(
    RecordedRun run, Func<Simulation> newSimulation, CancellationToken cancellation = default)
{
    private Simulation? game;
    private FieldWatch? watch;

    /// <summary>How many of the run's ticks the latest search has played.</summary>
    public int TicksPlayed { get; private set; }

    /// <summary>Whether the latest search has seen any field that it was after.</summary>
    public bool HasSeenField => watch?.HasSeenField == true;

    /// <summary>What ended the latest search before the run's end, if a tick failed.</summary>
    public TickException? Error { get; private set; }

    /// <summary>The answers to a query, for each frame from one to another that has any.</summary>
    public IEnumerable<IReadOnlyList<FieldChange>> Changes(FieldQuery query, int? from = null, int? upTo = null)
    {
        game ??= newSimulation();
        run.Start(game);
        watch = new(query);
        Error = null;
        for (
            TicksPlayed = 0; game.Frame <= (upTo ?? int.MaxValue)
                && !cancellation.IsCancellationRequested; TicksPlayed++)
        {
            if (game.Frame >= (from ?? 0) && watch.Look(game) is { Count: > 0 } changes)
            {
                yield return changes;
            }

            if (game.Frame == upTo || TicksPlayed == run.InputFrames.Count || !TryAdvance(game))
            {
                break;
            }
        }
    }

    /// <summary>
    /// The changes of the first frame after one that has any, or the first frame from it on at which a condition holds.
    /// </summary>
    public IReadOnlyList<FieldChange> Next(FieldQuery query, int? frame) => Changes(query, frame).FirstOrDefault([]);

    /// <summary>The changes of the last frame before one that has any.</summary>
    public IReadOnlyList<FieldChange> Previous(FieldQuery query, int? frame) =>
        Changes(query, upTo: frame - 1).LastOrDefault([]);

    /// <summary>
    /// Fields that a mistyped path may have meant, among those of the frame at which the latest search ended.
    /// </summary>
    public IEnumerable<string> Suggestions(FieldQuery query) =>
        game is null || Error is not null ? [] : query.Suggestions(game.State.Describe(game.State.Save()));

    private bool TryAdvance(Simulation played)
    {
        try
        {
            RecordedRun.Advance(played, run.InputFrames[TicksPlayed]);
            return true;
        }
        catch (TickException error)
        {
            Error = error;
            return false;
        }
    }
}
