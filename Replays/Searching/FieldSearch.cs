using Reprise.Core;
using Reprise.Core.State;
using Reprise.Replays.Comparing;

namespace Reprise.Replays.Searching;

/// <summary>A field's value before and after the tick that led to a frame. Null stands for a field that isn't there.</summary>
internal readonly record struct FieldChange(int Frame, string Path, string? Before, string? After);

/// <summary>
/// Answers "when did this change?". It plays the run on a game of its own and looks at every frame, so a change
/// that is soon undone isn't missed, and a window can search on another thread while it goes on showing its own.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="newSimulation">Makes the game.</param>
/// <param name="cancellation">Ends a search as if the run had ended there.</param>
internal sealed class FieldSearch(RecordedRun run, Func<Simulation> newSimulation, CancellationToken cancellation = default)
{
    private const int MaxSuggestions = 5;

    private Simulation? game;

    /// <summary>How many of the run's ticks the latest search has played.</summary>
    public int TicksPlayed { get; private set; }

    /// <summary>Whether the latest search has seen any field that it was after.</summary>
    public bool HasSeenField { get; private set; }

    /// <summary>What ended the latest search before the run's end, if a tick failed.</summary>
    public TickException? Error { get; private set; }

    /// <summary>For each frame after one, and up to another, in which any of the fields changed: the changes.</summary>
    public IEnumerable<IReadOnlyList<FieldChange>> Changes(FieldPattern pattern, int? after = null, int? upTo = null)
    {
        List<FieldValue>? before = null;
        foreach (var (frame, now) in Frames(pattern, after, upTo))
        {
            if (before is not null && !before.SequenceEqual(now) && Divergence.Between(frame, before, now).Fields is { Count: > 0 } fields)
            {
                yield return [.. fields.Select(field => new FieldChange(frame, field.Path, field.First, field.Second))];
            }

            before = now;
        }
    }

    /// <summary>The changes of the first frame after one that has any.</summary>
    public IReadOnlyList<FieldChange> Next(FieldPattern pattern, int? frame) => Changes(pattern, after: frame).FirstOrDefault([]);

    /// <summary>The changes of the last frame before one that has any.</summary>
    public IReadOnlyList<FieldChange> Previous(FieldPattern pattern, int? frame) => Changes(pattern, upTo: frame - 1).LastOrDefault([]);

    /// <summary>The first frame, from one on, at which a condition holds for any of its fields.</summary>
    public (int Frame, FieldValue Field)? FirstWhere(Assertion condition, int? from = null)
    {
        foreach (var (frame, fields) in Frames(new(condition.Path), from, null))
        {
            if (fields.Count == 0 && condition.HoldsFor(null))
            {
                return (frame, new(condition.Path, Assertion.Absent));
            }

            if (fields.FindIndex(field => condition.HoldsFor(field.Value)) is >= 0 and var index)
            {
                return (frame, fields[index]);
            }
        }

        return null;
    }

    /// <summary>Fields that a mistyped path may have meant, among those of the frame at which the latest search ended.</summary>
    public IEnumerable<string> Suggestions(string path)
    {
        var words = path.Split(['.', '[', ']', '*', ' '], StringSplitOptions.RemoveEmptyEntries);
        int Likeness(string other) => words.Where(word => other.Contains(word, StringComparison.OrdinalIgnoreCase)).Sum(word => word.Length);
        var fields = game is null || Error is not null ? [] : game.State.Describe(game.State.Save());
        return fields.Select(field => field.Path)
            .Where(other => Likeness(other) > 2)
            .OrderByDescending(Likeness)
            .ThenBy(other => other.Length)
            .Take(MaxSuggestions);
    }

    private IEnumerable<(int Frame, List<FieldValue> Fields)> Frames(FieldPattern pattern, int? from, int? to)
    {
        game ??= newSimulation();
        run.Start(game);
        HasSeenField = false;
        Error = null;
        for (TicksPlayed = 0; game.Frame <= (to ?? int.MaxValue) && !cancellation.IsCancellationRequested; TicksPlayed++)
        {
            if (game.Frame >= (from ?? 0))
            {
                var fields = game.State.Find(pattern).ToList();
                HasSeenField |= fields.Count > 0;
                yield return (game.Frame, fields);
            }

            if (game.Frame == to || TicksPlayed == run.InputFrames.Count || !TryAdvance(game))
            {
                break;
            }
        }
    }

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
