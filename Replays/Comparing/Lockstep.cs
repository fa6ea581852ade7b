using Reprise.Core;
using Reprise.Core.State;

namespace Reprise.Replays.Comparing;

/// <summary>The first frame at which two runs differ.</summary>
/// <param name="Frame">The frame.</param>
/// <param name="Fields">What differs there.</param>
public sealed record Divergence(int Frame, IReadOnlyList<Difference> Fields)
{
    /// <summary>The fields on which two lists disagree, such as those that two builds have written.</summary>
    public static Divergence Between(int frame, IEnumerable<FieldValue> first, IEnumerable<FieldValue> second)
    {
        var (a, b) = (first.ToLookup(field => field.Path, field => field.Value), second.ToLookup(field => field.Path, field => field.Value));
        return new(frame, [.. a.Concat(b).Select(field => field.Key).Distinct()
            .Select(path => new Difference(path, a[path].FirstOrDefault(), b[path].FirstOrDefault())).Where(difference => difference.First != difference.Second)]);
    }
}

/// <summary>Plays two games side by side.</summary>
public static class Lockstep
{
    /// <summary>
    /// Finds where two runs first differ, in the frames that both have. Two versions of a mod differ in their scripts from the start,
    /// so between those the search is for the first change of outcome or outside the scripts' memory, or else for one in it at the end.
    /// </summary>
    /// <exception cref="InputException">The games have different kinds of state, or the runs share no frame.</exception>
    public static Divergence? FirstDifference(Take firstTake, Simulation first, Take secondTake, Simulation second) =>
        Compare(firstTake, first, secondTake, second, CancellationToken.None);

    /// <inheritdoc cref="FirstDifference"/>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    internal static Divergence? Compare(
        RecordedRun firstRun, Simulation first, RecordedRun secondRun, Simulation second, CancellationToken cancellation)
    {
        if (first.State.LayoutHash != second.State.LayoutHash)
        {
            throw new InputException($"{first.Content.Name} and {second.Content.Name} have different kinds of state, and can't be compared.");
        }

        firstRun.Start(first);
        secondRun.Start(second);
        var (firstFrom, secondFrom) = (first.Frame, second.Frame);
        var (from, to) = (
            Math.Max(firstFrom, secondFrom),
            Math.Min(firstFrom + firstRun.InputFrames.Count, secondFrom + secondRun.InputFrames.Count));
        if (from > to)
        {
            throw new InputException(
                $"{firstRun.Name} and {secondRun.Name} have no frame in common. Name a frame of each, as FILE@FRAME.");
        }

        var (state, a, b) = (first.State, new Snapshot(), new Snapshot());
        (List<Region> Regions, HashSet<string> Paths)? given = null;

        // Each game describes its own state, because that takes its own scripts.
        IEnumerable<Difference> Fields() => first.Content == second.Content ? state.Diff(a, b) : Divergence.Between(0, state.Describe(a), second.State.Describe(b)).Fields;
        Divergence Here() => new(first.Frame, [.. Fields().Where(difference => !given!.Value.Paths.Contains(difference.Path))]);
        for (var frame = from; frame <= to; frame++)
        {
            cancellation.ThrowIfCancellationRequested();
            if ((CatchUp(first, firstRun, firstFrom, frame), CatchUp(second, secondRun, secondFrom, frame)) is var (error, other) && (error ?? other) is not null)
            {
                return error == other ? null : new(frame, [new("Error", error, other)]);
            }

            first.State.Save(a);
            second.State.Save(b);
            given ??= first.Content == second.Content ? ([], []) : ([.. state.RegionsThatDiffer(a, b)], [.. Fields().Select(difference => difference.Path)]);
            var isOtherOutcome = first.Digest() != second.Digest() && first.DigestVersion == second.DigestVersion;
            if (isOtherOutcome || state.RegionsThatDiffer(a, b).Any(region => !given.Value.Regions.Contains(region)))
            {
                // What differs from the very first frame is hidden among the differences of the scripts.
                return Here() is { Fields.Count: > 0 } found ? found : new(frame, [new("Outcome digest", $"{first.Digest():x16}", $"{second.Digest():x16}")]);
            }
        }

        return Here() is { Fields.Count: > 0 } last ? last : null;
    }

    private static string? CatchUp(Simulation game, RecordedRun run, int firstFrame, int frame)
    {
        try
        {
            while (game.Frame < frame)
            {
                RecordedRun.Advance(game, run.InputFrames[game.Frame - firstFrame]);
            }

            return null;
        }
        catch (TickException error)
        {
            return error.Message;
        }
    }
}
