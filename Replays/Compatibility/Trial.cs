using System.ComponentModel;
using Reprise.Core;

namespace Reprise.Replays.Hunting;

/// <summary>The first name of <see cref="FailureCheck"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Trial
{
    /// <inheritdoc cref="FailureCheck.SoftLockTicks"/>
    public const int Patience = FailureCheck.SoftLockTicks;

    /// <inheritdoc cref="FailureCheck.Examine(RecordedRun, Func{Simulation})"/>
    public static Failure? Examine(Take take, Func<Simulation> newSimulation) =>
        FailureCheck.Examine(take, newSimulation);
}
