using Reprise.Core.Files;
using Reprise.Frontend.Playing;
using Reprise.Replays;

namespace Reprise.Frontend.Viewing;

/// <summary>A run that has been read, and what plays it.</summary>
/// <param name="Run">The run.</param>
/// <param name="NewGame">Makes its game. It is called from several threads.</param>
internal sealed record RunSource(RecordedRun Run, Func<GameAdapter> NewGame)
{
    /// <summary>What the game's outcome was as it was recorded, if the run is a replay.</summary>
    public IReadOnlyList<ReplayCheck> Checks { get; init; } = [];

    /// <summary>Makes a game at the run's first frame.</summary>
    public GameAdapter Start()
    {
        var adapter = NewGame();
        Run.Start(adapter.Simulation);
        return adapter;
    }
}
