using System.Text.Json.Nodes;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Upgrades;

namespace Reprise.Game.Saving;

/// <summary>A game's say in its saves: their name, their metadata, and what lasts when the game is updated. A host does the writing.</summary>
public sealed class Saves
{
    // The party's regions, and those of the party as it was before the battle.
    private static readonly string[] PartyRegions = ["Battle.Party", "Party", "Retry"];

    private readonly Rpg game;
    private readonly Cell<ArrayHandle<char>> name;
    private readonly ArrayStore<char> texts;
    private readonly Cell<int> playTicks;
    private readonly List<Region> durable = [];
    private IList<string> warnings = [];
    private int engineRegionCount;

    internal Saves(Rpg game)
    {
        this.game = game;
        name = Keep(game.State.Cell<ArrayHandle<char>>("Saves.Name"));
        texts = Keep(game.State.Arrays<char>("Saves.Texts"));
        playTicks = Keep(game.Rollback.Exempt(game.State.Cell<int>("Saves.PlayTicks")));
    }

    /// <summary>Raised as a save is made, to add what should be readable without loading it. What it changes in the state is undone.</summary>
    public event Action<JsonObject>? Describing;

    /// <summary>What saves are called from now on. While it is empty, they are called after the map.</summary>
    public string Name
    {
        get => texts[name.Value].ToString();
        set => texts.Set(ref name.Value, value);
    }

    /// <summary>How long this game has been played, less the pauses.</summary>
    public TimeSpan PlayTime => TimeSpan.FromSeconds(playTicks.Value / Simulation.TicksPerSecond);

    /// <summary>What saves and restores the progress of the game's scripts, if it has any.</summary>
    internal IScriptProgress? Scripts { get; set; }

    /// <summary>The regions that starting a scene again takes back. Exempt ones stay as they are, as they do for Back.</summary>
    internal IReadOnlyList<Region> SceneRegions =>
        field ??= [.. Durable.Concat(Plain).Concat(game.Submods.VersionRegions).SelectMany(game.State.WithCompanions).Distinct().Where(region => !game.Rollback.IsExempt(region))];

    private IEnumerable<Region> Durable =>
        game.State.Regions.Where(region => IsPartOf(region, "Flags") || (Scripts is null && PartyRegions.Any(part => IsPartOf(region, part)))).Concat(durable);

    // A game may never have called Keep. Its cells and lists that point nowhere are as good after a restart as before it.
    private IEnumerable<Region> Plain => game.State.Regions
        .Skip(Scripts is null ? engineRegionCount : int.MaxValue)
        .Where(region => region is StructRegion plain && plain.Kind() is "cell" or "list" && !HasHandles(plain));

    /// <summary>Makes a region part of the durable progress, as flags and the party are. It must hold no handle into a region that isn't.</summary>
    public TRegion Keep<TRegion>(TRegion region)
        where TRegion : Region
    {
        durable.Add(region);
        return region;
    }

    /// <summary>Asks the host to write an autosave of this frame.</summary>
    public void Autosave() => game.Emit(new(CueKind.Save, SaveFolder.Auto));

    /// <summary>Asks the host to write this frame to the quick save.</summary>
    public void QuickSave() => game.Emit(new(CueKind.Save, SaveFolder.Quick));

    internal void CountTick() => playTicks.Value += game.Rollback.IsRollingForward ? 0 : 1;

    /// <summary>Says that any later region is the game's own.</summary>
    internal void EndEngineRegions() => engineRegionCount = game.State.Regions.Count;

    internal void Reset()
    {
        Name = "";
        playTicks.Value = 0;
    }

    internal void Describe(SaveDraft draft)
    {
        warnings = draft.Warnings;
        Describing?.Invoke(draft.Metadata);
    }

    /// <summary>Says something about the save that is being described.</summary>
    internal void Warn(string warning) => warnings.Add(warning);

    /// <summary>Copies the durable regions out of a save. The party's are left alone where scripts keep the party.</summary>
    internal void Restore(SavedState saved)
    {
        // In a file, the others may name content that has gone.
        var regions = saved.IsLive ? Durable.Concat(Plain) : Durable;
        foreach (var region in regions.Append(game.Dialogue.Transcript.Region))
        {
            saved.CopyTo(region);
        }
    }

    private static bool HasHandles(StructRegion region) => region.Schema.Fields.Any(each => typeof(IHandle).IsAssignableFrom(each.Type));

    private static bool IsPartOf(Region region, string part) => $"{region.Name}.".StartsWith(part + ".", StringComparison.Ordinal);
}
