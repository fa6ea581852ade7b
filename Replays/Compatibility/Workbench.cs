using System.ComponentModel;
using Reprise.Core;

namespace Reprise.Replays.Commands;

/// <summary>The first name of <see cref="QaCommands"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Workbench
{
    /// <inheritdoc cref="QaCommands.Run"/>
    public static int Run(string[] args, Func<Simulation> newSimulation) => QaCommands.Run(args, newSimulation);
}
