using Reprise.Core.Files;
using Reprise.Core.State;

namespace Reprise.Core.Upgrades;

/// <summary>A region as a save has it.</summary>
internal sealed record SavedRegion(string Name, string Layout, ReadOnlyMemory<byte> Bytes);

/// <summary>The state in a save, by name, whatever version of the game wrote it.</summary>
public sealed class SavedState
{
    private readonly FlatState state;
    private readonly Migrations migrations;
    private readonly IDictionary<string, string> notes;
    private readonly List<SavedRegion> regions;
    private readonly RegionConverter converter;

    internal SavedState(FlatState state, Migrations migrations, Origin origin, IDictionary<string, string> notes, IEnumerable<SavedRegion> regions)
    {
        this.state = state;
        this.migrations = migrations;
        this.notes = notes;
        this.regions = [.. regions];
        Origin = origin;
        converter = new(migrations);
    }

    /// <summary>Which version of the game wrote it.</summary>
    public Origin Origin { get; }

    /// <summary>The migrations that it has no need of.</summary>
    internal IReadOnlyList<string> DoneMigrations { get; init; } = [];

    /// <summary>The scripts that it carries, by the name of their source.</summary>
    internal IReadOnlyDictionary<string, ScriptPack> Scripts { get; init; } = new Dictionary<string, ScriptPack>();

    /// <summary>The handover that was pending when it was saved.</summary>
    internal Handover Handover { get; init; }

    /// <summary>Whether it was taken from the running game, and so names no content that the game lacks.</summary>
    internal bool IsLive { get; private init; }

    /// <summary>Whether its progress is that from before a scene, and not that of the saved frame.</summary>
    internal bool IsSceneStart { get; private init; }

    internal int RegionCount => regions.Count;

    /// <summary>The fields that held something, and that the game no longer has.</summary>
    internal IEnumerable<string> Dropped => converter.Dropped;

    /// <summary>What the game wrote under a name in <see cref="SaveDraft.Notes"/>, if anything.</summary>
    public string? Note(string name) => notes.TryGetValue(name, out var text) ? text : null;

    /// <summary>The bits of a field, by the path that it had then, with <paramref name="index"/> for an item of a list. Null if there was none.</summary>
    public long? Number(string path, int index = 0)
    {
        foreach (var (name, text, bytes) in regions.Where(region => path.StartsWith(region.Name, StringComparison.Ordinal)))
        {
            if (SavedLayout.Parse(text) is { } layout && layout.Fields.FirstOrDefault(field => name + field.Path == path) is { } field)
            {
                var (start, count) = layout.ItemsIn(bytes.Length);
                return (uint)index < count ? field.Read(bytes.Span[(start + (index * layout.Size))..]) : null;
            }
        }

        return null;
    }

    /// <summary>Gives one of the game's regions its saved contents, field by field. One that the save lacks stays as it is.</summary>
    public void CopyTo(Region region)
    {
        foreach (var each in state.WithCompanions(region))
        {
            var bytes = converter.Convert(Find(each), each, each.ToArray());
            each.Validate(bytes.Span);
            each.Restore(bytes.Span);
            state.Derived?.Restore([]);
        }
    }

    /// <summary>Copies some regions of a running game, as a save of it would have them. Notes may still be added.</summary>
    internal static SavedState Of(Simulation game, IDictionary<string, string> notes, IEnumerable<Region> regions) =>
        new(game.State, game.Migrations, Origin.Of(game, game.Conditions), notes, regions.Select(region => new SavedRegion(region.Name, region.CurrentLayout, region.ToArray())))
        {
            DoneMigrations = [.. game.Migrations.Names],
            IsLive = true,
        };

    /// <summary>What the save has for one of the game's regions, under its name or a former one.</summary>
    internal SavedRegion? Find(Region region) =>
        regions.Find(saved => saved.Name == region.Name) ?? regions.Find(saved => migrations.Renamed(saved.Name) == region.Name);

    internal ReadOnlyMemory<byte> BytesOf(Region region) => Find(region)?.Bytes ?? default;

    /// <summary>The whole state in the game's layout. What the save lacks is as the constructor left it.</summary>
    /// <exception cref="MismatchException">A region can't be converted.</exception>
    internal Snapshot FitAll(Snapshot blank)
    {
        var found = state.Regions.Select(Find).ToList();
        var fitted = Copies.Join(state.LayoutHash, [.. state.Regions.Select((region, index) => converter.Convert(found[index], region, blank.Region(index)))]);
        foreach (var lost in regions.Except(found.OfType<SavedRegion>()))
        {
            converter.Drop(lost);
        }

        return fitted;
    }

    /// <summary>Converts other bytes that have the saved layout of a region, such as those of an earlier frame.</summary>
    /// <exception cref="MismatchException">They can't be converted.</exception>
    internal ReadOnlyMemory<byte> Fit(Region region, ReadOnlyMemory<byte> bytes, ReadOnlyMemory<byte> fresh) =>
        converter.Convert(Find(region)! with { Bytes = bytes }, region, fresh);

    /// <summary>An earlier frame of the same run, given the bytes of each of the save's regions.</summary>
    internal SavedState WithBytes(IEnumerable<ReadOnlyMemory<byte>> bytes) =>
        new(state, migrations, Origin, notes, regions.Zip(bytes, (region, own) => region with { Bytes = own }));

    /// <summary>This state with the progress from before its scene. A note with no text is removed.</summary>
    internal SavedState Rewound(List<SavedRegion> earlier, IEnumerable<(string Name, string? Text)> earlierNotes, List<string> done)
    {
        var merged = new Dictionary<string, string>(notes);
        foreach (var (name, text) in earlierNotes)
        {
            merged.Remove(name);
            if (text is not null)
            {
                merged.Add(name, text);
            }
        }

        var others = regions.Where(region => !earlier.Exists(each => migrations.Renamed(each.Name) == migrations.Renamed(region.Name)));
        return new(state, migrations, Origin, merged, earlier.Concat(others)) { DoneMigrations = done, IsLive = IsLive, IsSceneStart = true };
    }
}
