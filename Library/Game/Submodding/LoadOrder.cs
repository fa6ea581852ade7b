namespace Reprise.Game.Submodding;

/// <summary>Decides, from the headers alone, which submods can load and in what order.</summary>
internal static class LoadOrder
{
    /// <summary>Those that can load come first: each time the lowest priority, then name, whose dependencies are in. The rest follow, by name.</summary>
    public static List<SubmodStatus> Of(IReadOnlyList<Submod> all, IReadOnlyList<string> off, int edition)
    {
        var named = all.OrderBy(submod => submod.Fault is not null).DistinctBy(submod => submod.Header.Name).ToDictionary(submod => submod.Header.Name);
        var faults = all.ToDictionary(submod => submod, submod => OwnFault(submod, named, off, edition));
        var (order, loaded) = (new List<SubmodStatus>(), new HashSet<string>());
        var waiting = all.Where(submod => faults[submod] is null).OrderBy(submod => submod.Header.Priority).ThenBy(submod => submod.Header.Name, StringComparer.Ordinal).ToList();
        while (waiting.Find(submod => submod.Header.Dependencies.All(needed => loaded.Contains(needed.Name))) is { } next)
        {
            waiting.Remove(next);
            loaded.Add(next.Header.Name);
            order.Add(new(next, null));
        }

        foreach (var stuck in waiting)
        {
            faults[stuck] = CycleThrough(stuck, named) is { } cycle
                ? $"its dependencies form a cycle: {string.Join(" -> ", cycle)}"
                : NeedsSkipped(stuck.Header.Dependencies.First(needed => !loaded.Contains(needed.Name)));
        }

        return [.. order, .. all.Where(submod => faults[submod] is not null).OrderBy(submod => submod.Header.Name, StringComparer.Ordinal).Select(submod => new SubmodStatus(submod, faults[submod]))];
    }

    public static string NeedsSkipped(Dependency needed) => $"its dependency \"{needed.Name}\" was skipped";

    private static string? OwnFault(Submod submod, Dictionary<string, Submod> named, IReadOnlyList<string> off,
        int edition) => submod switch
        {
            { Fault: { } fault } => fault,
            _ when named[submod.Header.Name] is var first && first != submod => Duplicate(submod, first, edition),
            _ when off.Contains(submod.Header.Name) => Submods.SwitchedOffReason,
            _ => submod.Header.Dependencies.Select(needed => Unmet(needed, named.GetValueOrDefault(needed.Name))).FirstOrDefault(reason => reason is not null),
        };

    // The first edition keeps its reasons in the state.
    private static string Duplicate(Submod copy, Submod first, int edition) => edition == 1
        ? $"it has a duplicate name: {copy.Location} is called the same as {first.Location}"
        : $"it has a duplicate name: {copy.Location} is version {copy.Header.Version}, "
            + $"and version {first.Header.Version} in {first.Location} is used";

    private static string? Unmet(Dependency needed, Submod? found) => found switch
    {
        null => $"its dependency \"{needed.Name}\" is missing",
        { Fault: not null } => NeedsSkipped(needed),
        { Header.Version: var version } when version < needed.Minimum => $"its dependency \"{needed.Name}\" is version {version}, and must be {needed.Minimum} or later",
        { Header.Version: var version } when needed.Maximum is not null && version > needed.Maximum => $"its dependency \"{needed.Name}\" is version {version}, and must be {needed.Maximum} or earlier",
        _ => null,
    };

    private static List<string>? CycleThrough(Submod start, Dictionary<string, Submod> named)
    {
        var (cameFrom, queue) = (new Dictionary<string, string>(), new Queue<string>([start.Header.Name]));
        while (!cameFrom.ContainsKey(start.Header.Name) && queue.TryDequeue(out var name))
        {
            foreach (var needed in named[name].Header.Dependencies.Where(needed => named.ContainsKey(needed.Name) && cameFrom.TryAdd(needed.Name, name)))
            {
                queue.Enqueue(needed.Name);
            }
        }

        List<string> cycle = [start.Header.Name];
        while (cameFrom.TryGetValue(cycle[0], out var before) && (cycle.Count == 1 || cycle[0] != start.Header.Name))
        {
            cycle.Insert(0, before);
        }

        return cycle.Count > 1 ? cycle : null;
    }
}
