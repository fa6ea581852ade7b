using System.Buffers.Text;
using System.ComponentModel;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Upgrades;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;

namespace Reprise.Game;

// What an RPG is made of, and whether a frame that another version of it saved can go on here.
public abstract partial class Rpg
{
    private const string NeedsNote = "reprise.needs";
    private const string DataNote = "reprise.data";
    private const string CutscenesNote = "reprise.cutscenes";

    private readonly Dictionary<int, ContentId> contents = [];

    // A game may override Content, so it is asked for each edition's in the same way.
    private int contentEdition = Editions.LatestEngine;

    /// <summary>Raise this when a change to the game's code or figures changes how old replays would play, and no edition guards it.</summary>
    public int Revision { get; protected init; }

    /// <summary>The name, and a hash of the revision, the names of all content, the cutscenes' steps, the scripts and the assets' sizes.</summary>
    public override ContentId Content
    {
        get
        {
            if (!contents.TryGetValue(contentEdition, out var content))
            {
                content = new(name, HashOf(Declarations.In(contentEdition, withScripts: true), contentEdition));
                contents[contentEdition] = content;
            }

            return content;
        }
    }

    /// <summary>What the content hash is made of. Add to it whatever the engine can't see for itself, such as a script.</summary>
    internal Declarations Declarations { get; } = new();

    internal override ContentId ContentIn(int engineEdition)
    {
        contentEdition = engineEdition;
        try
        {
            return Content;
        }
        finally
        {
            contentEdition = Editions.LatestEngine;
        }
    }

    // Scripts come with the save, so the past can be resimulated as long as all else is the same.
    // So it can by an earlier edition of the game, whose rules are kept.
    internal override bool SharesPastWith(SavedState saved) => base.SharesPastWith(saved)
        || (saved.Scripts.Count > 0 && saved.Note(DataNote) == DataHash(EditionOf(saved)))
        || (saved.Origin.Conditions.Edition < Editions.Latest && HasNeedsOf(saved));

    /// <summary>
    /// The content hash that some declarations give, with this game's revision and an edition's assets.
    /// </summary>
    internal ulong HashOf(IEnumerable<string> declarations, int edition) =>
        Declarations.Hash(Revision, declarations.Concat(assets.In(edition).Fingerprint));

    internal Symbol Declare<T>(Registry<T> registry, string id, T item, string details = "")
        where T : class
    {
        if (Players > 0 || contents.Count > 0)
        {
            throw new InvalidOperationException($"\"{id}\" is made too late. Content is made while the game is being constructed.");
        }

        Declarations.Add($"{registry.Kind} {id} {details}");
        return registry.Add(id, item);
    }

    /// <inheritdoc/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected override string? ObstacleTo(SavedState saved, StartConditions conditions)
    {
        if (!Submodding.Submods.SwitchedOff(saved.Origin.Conditions).SequenceEqual(Submodding.Submods.SwitchedOff(conditions)))
        {
            return "other submods are switched on";
        }

        if (saved.Origin.HasContentOf(this))
        {
            return null;
        }

        if (ChangedCutscene(saved) is { } cutscene)
        {
            return $"the cutscene \"{cutscene}\" has changed";
        }

        // A game that is all scripts is tried instead: its heap refuses other scripts, and a tick shows what else it lacks.
        return Saves.Scripts is not null || HasNeedsOf(saved) ? null : "the game's scripts or other content have changed";
    }

    private static int EditionOf(SavedState saved) => saved.Origin.Conditions.EngineEdition ?? Editions.LatestEngine;

    private static ulong HashOf(string line) => Symbol.Of(line).Hash;

    private static string StepsOf(Cutscene cutscene) =>
        HashOf(string.Join('\n', cutscene.Steps.Select(step => step.Description))).ToString("x", CultureInfo.InvariantCulture);

    private void NoteNeeds(SaveDraft draft)
    {
        var edition = Conditions.EngineEdition ?? Editions.LatestEngine;
        var running = RunningCutscenes().Select(Cutscenes.All.Find).OfType<Cutscene>().DistinctBy(cutscene => cutscene.Name);
        var steps = running.Select(cutscene => KeyValuePair.Create(cutscene.Name, (JsonNode?)StepsOf(cutscene)));
        draft.Notes[CutscenesNote] = new JsonObject(steps).ToJsonString();
        draft.Notes[DataNote] = DataHash(edition);
        if (Saves.Scripts is null)
        {
            draft.Notes[NeedsNote] = Convert.ToBase64String(MemoryMarshal.AsBytes(Needs(edition).ToArray().AsSpan()));
        }
    }

    private string DataHash(int edition) =>
        HashOf(Declarations.In(edition, withScripts: false), edition).ToString("x", CultureInfo.InvariantCulture);

    // A state may name any of these. A cutscene matters only while it runs.
    private IEnumerable<ulong> Needs(int edition) => Declarations.In(edition, withScripts: false)
        .Where(line => !line.StartsWith(Cutscenes.All.Kind + " ", StringComparison.Ordinal))
        .Concat(assets.In(edition).Fingerprint)
        .Append($"revision {Revision}")
        .Select(HashOf);

    private bool HasNeedsOf(SavedState saved)
    {
        if (saved.Note(NeedsNote) is not { } note || !Base64.IsValid(note))
        {
            return false;
        }

        // New content harms nothing, but a new submod has modules to run.
        var edition = EditionOf(saved);
        var needs = MemoryMarshal.Cast<byte, ulong>(Convert.FromBase64String(note)).ToArray();
        return !needs.Except(Needs(edition)).Any() && Submods.Needs(edition).All(line => needs.Contains(HashOf(line)));
    }

    private string? ChangedCutscene(SavedState saved)
    {
        foreach (var (cutscene, steps) in JsonNode.Parse(saved.Note(CutscenesNote) ?? "{}") as JsonObject ?? [])
        {
            if (Cutscenes.All.Find(cutscene) is not { } now || StepsOf(now) != steps?.ToString())
            {
                return cutscene;
            }
        }

        return null;
    }

    private List<Symbol> RunningCutscenes()
    {
        List<Symbol> all = [.. State.Regions.OfType<Cell<Routine>>().Select(main => main.Value.Cutscene)];
        foreach (var routines in State.Regions.OfType<Pool<Routine>>())
        {
            foreach (var routine in routines)
            {
                all.Add(routines[routine].Cutscene);
            }
        }

        return all;
    }
}
