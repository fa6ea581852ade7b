using System.Runtime.InteropServices;
using Reprise.Core.State;

namespace Reprise.Core.Upgrades;

/// <summary>
/// Numbers a game's rules, so that its old replays and saves outlive changes to them. Guard each change of outcome with
/// <see cref="Current"/>. A replay then plays by its own edition, and a save moves to the latest at a quiet moment.
/// </summary>
public sealed class Editions
{
    private const string RegionName = "Editions";

    // No run has this generation, so the state that the constructor left never uses a save's scripts.
    private const int Unstarted = -1;

    private readonly Cell<InForce> inForce;
    private readonly int regionIndex;
    private readonly Dictionary<int, ScriptVersion> ownVersions = [];

    /// <summary>Gives a game editions, while it is being constructed and before it declares any Lua state.</summary>
    /// <param name="game">The game.</param>
    /// <param name="latest">The edition that new games play by.</param>
    public Editions(Simulation game, int latest = 1)
    {
        regionIndex = game.State.Regions.Count;
        inForce = game.State.Add(new Cell<InForce>(RegionName) { IsBookkeeping = true });
        Now.Engine = LatestEngine;
        Now.Generation = Unstarted;
        Latest = latest;
        game.Attach(this);
    }

    /// <summary>Raised when a start, a load or a handover has chosen the scripts to run, and the state is blank.</summary>
    internal event Action? Selected;

    /// <summary>The latest edition of Reprise's own rules.</summary>
    public static int LatestEngine => 2;

    /// <summary>The game's own edition that new games play by. Set it in the constructor. The default is 1.</summary>
    public int Latest
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            if (Now.Generation != Unstarted)
            {
                throw new InvalidOperationException("The latest edition is set while the game is being constructed.");
            }

            field = value;
            Now.Game = value;
        }
    }

    /// <summary>The game's own edition that is in force.</summary>
    public int Current => Now.Game;

    /// <summary>The edition of Reprise's own rules that is in force.</summary>
    public int Engine => Now.Engine;

    /// <summary>Whether the game came from a save of another version, and has yet to hand over to this one.</summary>
    public bool IsHandoverPending => Pending is { Moment: not HandoverMoment.Never };

    /// <summary>The scripts that the game has today, which its saves carry.</summary>
    internal ScriptSources Sources { get; } = new();

    /// <summary>What the latest load found. Like the start conditions it is constant for a run, and so isn't state.</summary>
    internal PendingUpdate? Update { get; set; }

    /// <summary>That update, until the state has gone past its handover.</summary>
    internal PendingUpdate? Pending => Update?.Generation == Now.Generation ? Update : null;

    /// <summary>The scripts that the state runs on.</summary>
    internal ScriptVersion Version => Pending?.Scripts ?? OwnVersion(Now.Engine);

    /// <summary>How many handovers the game has been through.</summary>
    internal int Generation => Now.Generation;

    /// <summary>Whether the next frame begins by starting again from durable progress, on today's scripts.</summary>
    internal ref bool WantsRestart => ref Now.WantsRestart;

    private ref InForce Now => ref inForce.Value;

    /// <summary>Puts a blank state under the editions that some conditions name.</summary>
    /// <exception cref="InputException">This build has no such edition.</exception>
    internal void Begin(StartConditions conditions, int generation)
    {
        MoveTo(conditions, generation);
        Selected?.Invoke();
    }

    /// <summary>Puts the state, as it is, under the editions that some conditions name.</summary>
    /// <exception cref="InputException">This build has no such edition.</exception>
    internal void MoveTo(StartConditions conditions, int generation)
    {
        var engine = conditions.EngineEdition ?? LatestEngine;
        var game = conditions.Edition ?? Latest;
        if (!Has(engine, game))
        {
            throw new InputException(
                $"There is no edition {game} of this game on edition {engine} of Reprise's rules. The latest are {Latest} and {LatestEngine}.");
        }

        Now = new() { Engine = engine, Game = game, Generation = generation };
    }

    /// <summary>Puts a blank state under the editions and the scripts of a save.</summary>
    /// <param name="saved">The save.</param>
    /// <param name="isSameContent">Whether the save's content is this game's.</param>
    /// <param name="movesOn">Whether to plan a handover. A replay keeps the plan that its save has.</param>
    /// <exception cref="InvalidDataException">The save's editions or scripts are impossible.</exception>
    internal void Open(SavedState saved, bool isSameContent, bool movesOn)
    {
        var engine = int.CreateSaturating(saved.Number(RegionName + ".Engine") ?? 1);
        var game = int.CreateSaturating(saved.Number(RegionName + ".Game") ?? 1);
        var generation = int.CreateSaturating(saved.Number(RegionName + ".Generation") ?? 0);
        if (!Has(engine, game) || generation is < 0 or int.MaxValue)
        {
            throw new InvalidDataException("its edition is impossible");
        }

        var carried = new ScriptVersion(engine, saved.Scripts);
        var changes = Sources.Compare(carried, engine, isSameContent);
        var keepsScripts = changes != ScriptChanges.None || saved.Handover.Moment != HandoverMoment.Never;
        var scripts = keepsScripts && carried.Packs.Count > 0 ? carried : null;
        var handover = movesOn ? PlanHandover(saved, carried, isSameContent, isLatest: engine == LatestEngine && game == Latest) : saved.Handover;

        Update = new(generation, scripts, handover.Moment, handover.Restarts);
        Now = new() { Engine = engine, Game = game, Generation = generation };
        Selected?.Invoke();
    }

    /// <summary>Checks that a stranger's snapshot is under the version that has been selected, as its heaps were checked against that.</summary>
    /// <exception cref="InvalidDataException">It names another.</exception>
    internal void RequireSameVersion(Snapshot snapshot)
    {
        var theirs = MemoryMarshal.Read<InForce>(snapshot.Region(regionIndex).Span);
        if (theirs.Engine != Now.Engine || theirs.Game != Now.Game || theirs.Generation != Now.Generation)
        {
            throw new InvalidDataException("its edition is not the one that it describes");
        }
    }

    private Handover PlanHandover(SavedState saved, ScriptVersion carried, bool isSameContent, bool isLatest)
    {
        var changes = Sources.Compare(carried, carried.Edition, isSameContent);
        if (changes.HasFlag(ScriptChanges.Content) || saved.Handover.Moment == HandoverMoment.WhenFree)
        {
            return new(HandoverMoment.WhenFree, Restarts: true);
        }

        // A heap can't change its scripts, so other ones need a new start from durable progress.
        var restarts = Sources.Compare(carried, LatestEngine, isSameContent) != ScriptChanges.None;
        return restarts || !isLatest ? new(HandoverMoment.AtChangeOfScene, restarts) : default;
    }

    private bool Has(int engine, int game) => engine >= 1 && engine <= LatestEngine && game >= 1 && game <= Latest;

    private ScriptVersion OwnVersion(int engine)
    {
        if (!ownVersions.TryGetValue(engine, out var version))
        {
            version = new(engine, new Dictionary<string, ScriptPack>());
            ownVersions[engine] = version;
        }

        return version;
    }

    private struct InForce
    {
        public int Engine;
        public int Game;
        public int Generation;
        public bool WantsRestart;
    }
}
