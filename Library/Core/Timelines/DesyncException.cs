using Reprise.Core.State;

namespace Reprise.Core.Timelines;

/// <summary>The same inputs led to two different states: the tick depends on something outside the state.</summary>
public sealed class DesyncException : SimulationException
{
    private const int Shown = 8;

    internal DesyncException(int frame, IReadOnlyList<Difference> differences)
        : base($"Sync test failed at frame {frame}: resimulating it gave another state (first run != second run)."
            + string.Concat(differences.Take(Shown).Select(difference => $"\n  {difference}"))
            + (differences.Count > Shown ? $"\n  and {differences.Count - Shown} more" : ""))
    {
        Frame = frame;
        Differences = differences;
    }

    /// <summary>The first frame that came out differently.</summary>
    public int Frame { get; }

    /// <summary>Its fields that differ, with the original values first.</summary>
    public IReadOnlyList<Difference> Differences { get; }
}
