using System.Collections.Immutable;
using Reprise.Frontend.Playing;
using Reprise.Replays.Searching;

namespace Reprise.Frontend.Viewing.Scanning;

/// <summary>The answers to a query over a whole run. It serves a search and a graph alike.</summary>
internal sealed class FieldHistory(FieldQuery query, int firstFrame) : RunObserver(firstFrame)
{
    private readonly FieldWatch watch = new(query);
    private volatile ImmutableList<FieldChange> changes = [];

    public FieldQuery Query => query;

    /// <summary>One change for each frame that has any, in order.</summary>
    public ImmutableList<FieldChange> Changes => changes;

    /// <summary>The field's value at the first frame.</summary>
    public string? Initial { get; private set; }

    public bool HasSeenField => watch.HasSeenField;

    /// <summary>How many of a list's changes are at or before a frame.</summary>
    public static int CountThrough(ImmutableList<FieldChange> changes, int frame)
    {
        var index = changes.BinarySearch(new(frame, "", null, null), ByFrame.Instance);
        return index >= 0 ? index + 1 : ~index;
    }

    /// <summary>The value of its one field at a frame, or null if it is absent.</summary>
    public string? ValueAt(int frame)
    {
        var known = changes;
        var count = CountThrough(known, frame);
        return count == 0 ? Initial : known[count - 1].After;
    }

    public int? After(int frame)
    {
        var known = changes;
        var count = CountThrough(known, frame);
        return count < known.Count ? known[count].Frame : null;
    }

    public int? Before(int frame)
    {
        var known = changes;
        var count = CountThrough(known, frame - 1);
        return count > 0 ? known[count - 1].Frame : null;
    }

    protected override void Resume(GameAdapter game, bool isFirstSight)
    {
        watch.Restart();
        var found = watch.Look(game.Simulation);
        if (isFirstSight)
        {
            Initial = watch.Fields.OrderBy(field => field.Path != query.Path).FirstOrDefault().Value;
            Keep(found);
        }
    }

    protected override void Record(GameAdapter game) => Keep(watch.Look(game.Simulation));

    protected override void Forget(int afterFrame)
    {
        var kept = CountThrough(changes, afterFrame);
        changes = changes.RemoveRange(kept, changes.Count - kept);
    }

    private void Keep(IReadOnlyList<FieldChange> found)
    {
        // Paths match in any letter case, and a Lua table may have both x and X.
        var isExact = watch.Fields.Any(field => field.Path == query.Path);
        foreach (var change in found.Where(change => !isExact || change.Path == query.Path).Take(1))
        {
            changes = changes.Add(change);
        }
    }

    private sealed class ByFrame : IComparer<FieldChange>
    {
        public static readonly ByFrame Instance = new();

        public int Compare(FieldChange x, FieldChange y) => x.Frame.CompareTo(y.Frame);
    }
}
