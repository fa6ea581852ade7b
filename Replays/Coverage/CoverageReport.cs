using Reprise.Core.Coverage;

namespace Reprise.Replays.Coverage;

/// <summary>What some runs have reached between them, and what they haven't.</summary>
internal sealed class CoverageReport
{
    /// <summary>How often each line of each script ran.</summary>
    public Dictionary<(string File, int Line), long> Lines { get; } = [];

    /// <summary>How often each function was called.</summary>
    public Dictionary<(string File, int Line, string Name), long> Functions { get; } = [];

    /// <summary>How many runs reached each goal, in the order in which the game lists them.</summary>
    public OrderedDictionary<(string Kind, string Name), long> Goals { get; } = [];

    /// <summary>Each line and goal that was reached.</summary>
    public IEnumerable<string> Reached =>
        Lines.Where(line => line.Value > 0).Select(line => line.Key.ToString())
            .Concat(Goals.Where(goal => goal.Value > 0).Select(goal => goal.Key.ToString()));

    public static CoverageReport Of(CoverageLog log)
    {
        var report = new CoverageReport();
        foreach (var script in log.Scripts)
        {
            report.AddScript(script);
        }

        // Machines of one name, such as each seat's menu, share their goals.
        foreach (var goal in log.Goals)
        {
            var key = (goal.Kind, Text.OneLine.Of(goal.Name));
            report.Goals[key] = goal.IsReached ? 1 : report.Goals.GetValueOrDefault(key);
        }

        return report;
    }

    public static void Count<TKey>(IDictionary<TKey, long> counts, TKey key, long more)
    {
        counts.TryGetValue(key, out var count);
        counts[key] = long.CreateSaturating((Int128)count + more);
    }

    public void Add(CoverageReport other)
    {
        AddAll(Lines, other.Lines);
        AddAll(Functions, other.Functions);
        AddAll(Goals, other.Goals);
    }

    /// <summary>The same lines and goals, with none reached.</summary>
    public CoverageReport Unreached()
    {
        var report = new CoverageReport();
        AddAll(report.Lines, Lines.ToDictionary(line => line.Key, _ => 0L));
        AddAll(report.Functions, Functions.ToDictionary(function => function.Key, _ => 0L));
        AddAll(report.Goals, Goals.ToDictionary(goal => goal.Key, _ => 0L));
        return report;
    }

    /// <summary>The totals, each followed by what was missed.</summary>
    public IEnumerable<string> Describe()
    {
        // The engine's transitions are the most and matter least, so they are the ones that scroll away.
        foreach (var kind in Goals.GroupBy(goal => goal.Key.Kind).OrderBy(kind => kind.Key != Goal.Transitions))
        {
            yield return Total([.. kind.Select(goal => goal.Value)], kind.Key);
            var missed = kind.Where(goal => goal.Value == 0).Select(goal => goal.Key.Name);
            foreach (var line in kind.Key == Goal.Transitions ? BySource(missed) : missed)
            {
                yield return $"  {line}";
            }
        }

        if (Lines.Count == 0)
        {
            yield break;
        }

        yield return Total([.. Lines.Values], "lines of Lua");
        foreach (var file in Lines.GroupBy(line => line.Key.File).OrderBy(file => file.Key, StringComparer.Ordinal))
        {
            if (MissedRanges(file.OrderBy(line => line.Key.Line).Select(line => (line.Key.Line, line.Value))) is { Count: > 0 } missed)
            {
                yield return $"  {Text.OneLine.Of(file.Key)}: {string.Join(", ", missed)}";
            }
        }
    }

    private static IEnumerable<string> BySource(IEnumerable<string> arrows) => arrows
        .Select(arrow => arrow.Split(" -> ", 2))
        .GroupBy(parts => parts[0], parts => parts[^1])
        .Select(source => $"{source.Key} -> {string.Join(", ", source)}");

    private static string Total(long[] counts, string what)
    {
        var reached = counts.Count(count => count > 0);
        return $"Reached {reached} of {counts.Length} {what}{(reached == counts.Length ? "." : ", but not:")}";
    }

    private static List<string> MissedRanges(IEnumerable<(int Line, long Hits)> lines)
    {
        var ranges = new List<string>();
        var first = 0;
        foreach (var (line, hits) in lines)
        {
            if (hits > 0)
            {
                first = 0;
            }
            else if (first == 0)
            {
                first = line;
                ranges.Add($"{line}");
            }
            else
            {
                ranges[^1] = $"{first}-{line}";
            }
        }

        return ranges;
    }

    private static void AddAll<TKey>(IDictionary<TKey, long> counts, IDictionary<TKey, long> more)
    {
        foreach (var (key, count) in more)
        {
            Count(counts, key, count);
        }
    }

    private void AddScript(ScriptFile script)
    {
        if (script.Map is not { } map)
        {
            return;
        }

        foreach (var (counter, line) in map.Lines.Index().Where(each => each.Item > 0))
        {
            var key = (script.Location, line);
            Lines[key] = Math.Max(Lines.GetValueOrDefault(key), script.HitsOf(counter));
        }

        foreach (var (name, line, counter) in map.Functions)
        {
            Count(Functions, (script.Location, line, name), script.HitsOf(counter));
        }
    }
}
