using Reprise.Core;
using Reprise.Core.Coverage;

namespace Reprise.Replays.Coverage;

/// <summary>Picks few runs that reach all that many do.</summary>
internal static class Corpus
{
    /// <summary>
    /// A set that no run can be dropped from. The very smallest is out of reach in general, so this takes the run that
    /// adds most, again and again, and then drops those that the later ones have made needless.
    /// </summary>
    /// <param name="runs">The runs to pick from.</param>
    /// <param name="newSimulation">Makes the game. It is called from several threads.</param>
    /// <param name="onMeasured">Is told of each run that has been played, from any thread.</param>
    public static List<RecordedRun> Smallest(IReadOnlyList<RecordedRun> runs, Func<Simulation> newSimulation, Action? onMeasured = null)
    {
        var candidates = runs.AsParallel().AsOrdered()
            .Select(run =>
            {
                var reached = Measure(run, newSimulation).Reached.ToHashSet();
                onMeasured?.Invoke();
                return (Run: run, Reached: reached);
            })
            .AsEnumerable()
            .OrderBy(each => each.Run.InputFrames.Count)
            .ToList();
        var missing = candidates.SelectMany(each => each.Reached).ToHashSet();
        var chosen = new List<(RecordedRun Run, HashSet<string> Reached)>();
        while (missing.Count > 0)
        {
            chosen.Add(candidates.MaxBy(each => each.Reached.Count(missing.Contains)));
            missing.ExceptWith(chosen[^1].Reached);
        }

        for (var index = chosen.Count - 1; index >= 0; index--)
        {
            var others = chosen.Where((_, other) => other != index).SelectMany(each => each.Reached);
            if (chosen[index].Reached.IsSubsetOf(others))
            {
                chosen.RemoveAt(index);
            }
        }

        return [.. chosen.Select(each => each.Run)];
    }

    private static CoverageReport Measure(RecordedRun run, Func<Simulation> newSimulation)
    {
        var (game, log) = CoverageLog.Watch(newSimulation);
        try
        {
            run.PlayTo(game);
        }
        catch (TickException)
        {
            // The run fails on a new game though it didn't for the monkey, which has reported that as a desync.
            return new();
        }

        return CoverageReport.Of(log);
    }
}
