using System.Text.Json.Nodes;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Game.Content;
using Reprise.Game.Story;

namespace Reprise.Game.Submodding;

/// <summary>A game's submods: which have loaded, their settings and their updates.</summary>
public sealed class Submods
{
    /// <summary>The start option with the player's choices: a JSON object that gives a submod's name its <c>enabled</c> and its <c>settings</c>.</summary>
    public const string Option = "submods";

    /// <summary>The most that a game can have.</summary>
    public const int MaxCount = 2000;

    internal const string SwitchedOffReason = "it is switched off";

    // Stands in the state for a reason that follows from the headers, whose words may name files as this disk spells them.
    private const string ReasonInHeaders = "?";

    private readonly Rpg game;
    private readonly List<Submod> all = [];
    private readonly PlainData choices;

    // By name: the version that a submod's progress is at, and its pane. By place in the list: why it was skipped.
    private readonly PlainData versions;
    private readonly PlainData panes;
    private readonly PlainData reasons;
    private readonly Core.State.StateList<int> order;
    private List<Submod>? sorted;

    internal Submods(Rpg game)
    {
        this.game = game;
        choices = game.KeptBetweenRuns("Submods.Choices", Option);
        (versions, panes, reasons) = (new(game.State, "Submods.Versions"), new(game.State, "Submods.Panes"), new(game.State, "Submods.Skipped"));
        order = game.State.List<int>("Submods.Order", MaxCount);
        Plugins = new(game);
    }

    /// <summary>Raised before the first module runs.</summary>
    internal event Action? Loading;

    /// <summary>Functions that run as a label starts.</summary>
    public Plugins Plugins { get; }

    /// <summary>Those that loaded, in their order, and then those that were skipped.</summary>
    public IReadOnlyList<SubmodStatus> Statuses
    {
        get
        {
            if (game.Editions.Pending is { Moment: HandoverMoment.WhenFree })
            {
                return [.. versions.Names.Select(name => new SubmodStatus(Saved(name), null))];
            }

            if (order.Count == 0)
            {
                return Planned;
            }

            return [.. Enumerable.Range(0, order.Count).Select(index => StatusOf(order[index])).OrderBy(status => status.SkipReason is not null)];
        }
    }

    /// <summary>Each one's name and a hash of its files, for a netplay handshake to say which differs.</summary>
    public IReadOnlyList<ContentId> Identities => [.. Sorted.Select(submod => new ContentId(submod.Header.Name, Core.State.Symbol.Of(FingerprintOf(submod)).Hash))];

    internal IEnumerable<SubmodHeader> Headers => all.Select(submod => submod.Header);

    internal bool IsEmpty => all.Count == 0;

    internal IEnumerable<Core.State.Region> VersionRegions => versions.Regions;

    private List<SubmodStatus> Planned => LoadOrder.Of(all, SwitchedOff(game.Conditions), game.Editions.Engine);

    // The order in which they were added follows the letter case of their folders.
    private List<Submod> Sorted => sorted ??= [.. all.OrderBy(FingerprintOf, StringComparer.Ordinal)];

    /// <summary>Adds a submod, while the game is being constructed.</summary>
    /// <exception cref="InputException">There are too many.</exception>
    public void Add(Submod submod)
    {
        all.Add(all.Count < MaxCount ? submod : throw new InputException($"{submod.Location}: a game can have at most {MaxCount:N0} submods."));
        sorted = null;
        game.Declarations.Add(FingerprintOf(submod), submod.IsScripted ? DeclarationScope.FirstEdition : DeclarationScope.Always);
    }

    /// <summary>Whether a submod has loaded, or is about to, at a version that is not before a minimum.</summary>
    public bool IsInstalled(string name, Version? minimum = null) =>
        Statuses.Any(status => status is { SkipReason: null, Submod.Header: var header } && header.Name == name && header.Version >= minimum);

    /// <summary>The rows of a loaded submod's settings pane.</summary>
    public IReadOnlyList<Setting> PaneOf(string name) => [.. (panes.Get(name) as JsonArray ?? []).Select(Setting.From)];

    /// <summary>What the player chose for one of a submod's settings, or else its default. The player may change it at any time.</summary>
    public JsonNode? ValueOf(string name, string key)
    {
        var chosen = Choices().Get(name, key);
        return PaneOf(name).FirstOrDefault(row => row.Key == key) is { } setting ? setting.ValueGiven(chosen) : chosen;
    }

    /// <summary>The player's choices, for a host to change and give back as <see cref="Option"/>.</summary>
    public SubmodChoices Choices() => new(PlainData.Parse(((IKeptData)choices).Read(), Option));

    internal static List<string> SwitchedOff(StartConditions conditions) => [.. new SubmodChoices(PlainData.Parse(conditions.Options.GetValueOrDefault(Option, "{}"), Option)).SwitchedOff];

    /// <summary>The lines by which a save of an edition shows that it had all the submods that it doesn't carry.</summary>
    internal IEnumerable<string> Needs(int edition) => all.Where(submod => edition == 1 || !submod.IsScripted).Select(FingerprintOf);

    /// <summary>Runs each submod's modules, unless that has been done. No script may be running.</summary>
    internal void Load()
    {
        if (order.Count > 0 || IsEmpty)
        {
            return;
        }

        Loading?.Invoke();
        var statuses = Planned;
        foreach (var (submod, reason) in statuses)
        {
            order.Add(NumberOf(submod));
            reasons.Set($"{NumberOf(submod)}", Stored(reason));
        }

        var loaded = new HashSet<string>();
        foreach (var (submod, known) in statuses)
        {
            var reason = known ?? (submod.Header.Dependencies.FirstOrDefault(needed => !loaded.Contains(needed.Name)) is { } missing ? LoadOrder.NeedsSkipped(missing) : Run(submod));
            reasons.Set($"{NumberOf(submod)}", Stored(known) ?? reason);
            if (reason is null)
            {
                loaded.Add(submod.Header.Name);
                versions.Set(submod.Header.Name, submod.Header.Version.ToString());
            }
            else if (reason != SwitchedOffReason)
            {
                game.Emit(new(CueKind.Warning, $"the submod \"{submod.Header.Name}\" is skipped: {reason}"));
            }
        }
    }

    /// <summary>Runs the update chains, from the versions in a save. A submod that is absent keeps its version, for when it is back.</summary>
    internal void Update(SavedState saved)
    {
        versions.Regions.ToList().ForEach(saved.CopyTo);
        foreach (var submod in Statuses.Where(status => status.SkipReason is null).Select(status => status.Submod))
        {
            var header = submod.Header;
            var stored = SubmodHeader.ParseVersion(versions.Text(header.Name) ?? "") ?? header.Version;
            foreach (var version in header.UpdatesFrom(stored))
            {
                try
                {
                    submod.Update?.Invoke(version);
                }
                catch (SimulationException error)
                {
                    throw new SimulationException($"The submod \"{header.Name}\" failed in its update to {version}: {error.Message}", error);
                }
            }

            if (stored > header.Version)
            {
                game.Emit(new(CueKind.Warning, $"the save is from version {stored} of the submod \"{header.Name}\", and this is only {header.Version}"));
            }

            versions.Set(header.Name, (stored > header.Version ? stored : header.Version).ToString());
        }
    }

    /// <summary>A new game's progress is at the versions that are loaded.</summary>
    internal void Reset()
    {
        versions.Clear();
        foreach (var (submod, _) in Statuses.Where(status => status.SkipReason is null))
        {
            versions.Set(submod.Header.Name, submod.Header.Version.ToString());
        }
    }

    private static string FingerprintOf(Submod submod) => $"submod {submod.Header.Name} {submod.Header.Version} {submod.Hash}";

    private string? Stored(string? reasonInHeaders) => reasonInHeaders is null || game.Editions.Engine == 1 ? reasonInHeaders : ReasonInHeaders;

    // The first edition numbers them as they were added. Later ones number them as they are sorted, from -1 down.
    private int NumberOf(Submod submod) => game.Editions.Engine == 1 ? all.IndexOf(submod) : ~Sorted.IndexOf(submod);

    private SubmodStatus StatusOf(int number)
    {
        var submod = number >= 0 ? all[number] : Sorted[~number];
        var reason = reasons.Text($"{number}");
        return new(submod, reason == ReasonInHeaders ? Planned.Find(status => status.Submod == submod)!.SkipReason : reason);
    }

    // Until the handover, the state is that of the save's submods, which may have other versions or be gone.
    private Submod Saved(string name)
    {
        var version = SubmodHeader.ParseVersion(versions.Text(name) ?? "") ?? new(0, 0, 0);
        return all.Find(submod => submod.Header.Name == name && submod.Header.Version == version) ?? new(new("", name, version));
    }

    private string? Run(Submod submod)
    {
        var before = game.State.Save();
        try
        {
            submod.Load?.Invoke();
            panes.Set(submod.Header.Name, submod.Pane is null ? null : new JsonArray([.. submod.Pane().Select(setting => setting.ToJson())]));
            return null;
        }
        catch (SimulationException error)
        {
            game.State.Restore(before);
            return $"it raised an error: {error.Message.Split('\n')[0]}";
        }
    }
}
