using Reprise.Core.Coverage;

namespace Reprise.Core;

public abstract partial class Simulation
{
    /// <summary>Where it notes what it reaches, if it was made for a run with coverage.</summary>
    internal CoverageLog? CoverageLog { get; } = CoverageLog.Current;

    /// <summary>Lists the goals among its content. It runs once, after the constructor.</summary>
    internal virtual void ListGoals(CoverageLog log)
    {
    }
}
