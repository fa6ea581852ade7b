using System.Text.Json;
using System.Text.Json.Nodes;
using Reprise.Core.State;
using Reprise.Core.Upgrades;

namespace Reprise.Core.Files;

/// <summary>One exact frame of a game, with its story's past. A game that loads it goes on as if it had never stopped.</summary>
public sealed class SaveFile
{
    /// <summary>The largest state that a save may hold.</summary>
    public const int MaxStateBytes = 1 << 30;

    private const int MaxScriptSources = 16;

    private readonly SaveMessage message;
    private readonly string path;

    internal SaveFile(SaveMessage message, RecordReader reader, string path)
        : this(message, Origin.From(message.Identity, reader), path) =>
        reader.Require(message.Frame is >= 0 and <= Simulation.MaxLoadedFrame, "its frame number is impossible");

    private SaveFile(SaveMessage message, Origin origin, string path) => (this.message, Origin, this.path) = (message, origin, path);

    /// <summary>Which game it is for.</summary>
    public Origin Origin { get; }

    /// <summary>The frame that it holds.</summary>
    public int Frame => message.Frame;

    /// <summary>What a list of saves shows of it. A host adds the date and the thumbnail before writing it.</summary>
    public SaveLabel Label { get; set; } = new();

    /// <summary>What the game had to say about it, as it was captured.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    internal long StateBytes => message.Regions?.Sum(region => (long)(uint)region.Length) ?? 0;

    /// <summary>Makes a save of a simulation's current frame, in memory. It can then be written from any thread.</summary>
    public static SaveFile Capture(Simulation simulation)
    {
        var snapshot = simulation.State.Save();
        var hash = simulation.State.Hash();
        var draft = simulation.Draft(snapshot);
        var past = simulation.ExportPast(snapshot);
        var origin = Origin.Of(simulation, simulation.CurrentConditions());
        var notes = new JsonObject(draft.Notes.Select(note => KeyValuePair.Create(note.Key, (JsonNode?)note.Value)));
        var pending = simulation.DeclaredEditions?.Pending;
        var message = new SaveMessage
        {
            Identity = origin.ToMessage(),
            Frame = simulation.Frame,
            StateHash = hash,
            Regions = [.. simulation.State.Regions.Select((region, index) =>
                new RegionMessage { Name = region.Name, Layout = region.CurrentLayout, Length = snapshot.Region(index).Length })],
            State = Packing.Pack(snapshot.Bytes),
            Past = past is null ? null : Packing.Pack(past),
            Notes = notes.Count == 0 ? null : Packing.Pack(System.Text.Encoding.UTF8.GetBytes(notes.ToJsonString())),
            Migrations = [.. simulation.Migrations.Names],
            Scripts = simulation.DeclaredEditions is { } editions ? ScriptsOf(editions, draft) : null,
            Handover = (int)(pending?.Moment ?? HandoverMoment.Never),
            HandoverRestarts = pending?.Restarts ?? false,
        };
        return new(message, origin, "the save")
        {
            Label = new() { Name = draft.Name, PlayTime = draft.PlayTime, Metadata = draft.Metadata },
            Warnings = [.. draft.Warnings],
        };
    }

    /// <summary>Saves a simulation's current frame, as <see cref="Write(string)"/> does.</summary>
    /// <exception cref="FileFaultException">The file can't be written.</exception>
    public static void Write(string path, Simulation simulation) => Capture(simulation).Write(path);

    /// <summary>The bytes of a save of a simulation's current frame.</summary>
    public static byte[] ToBytes(Simulation simulation) => Capture(simulation).ToBytes("the save");

    /// <summary>Where the previous copy of a save is kept.</summary>
    public static string BackupOf(string path) => path + Disk.BackupEnding;

    /// <summary>Reads a save, without yet unpacking its state. If it is damaged and its backup is whole, the message says so.</summary>
    /// <exception cref="FileFaultException">It is no save that this release can read.</exception>
    public static SaveFile Read(string path)
    {
        try
        {
            return Parse(Disk.Read(path, FileKind.MaxBytes), path);
        }
        catch (FileFaultException error) when (error.Fault != FileFault.NewerVersion && ReadBackup(path) is not null)
        {
            throw new FileFaultException(path, error.Fault, $"{error.Reason}. Its backup, {BackupOf(path)}, is whole and can be loaded instead", error);
        }
    }

    /// <summary>The previous copy of a save, if there is one and it is whole.</summary>
    public static SaveFile? ReadBackup(string path) => File.Exists(BackupOf(path)) ? TryParse(() => Disk.Read(BackupOf(path), FileKind.MaxBytes), BackupOf(path)) : null;

    /// <summary>Reads a save from memory. The name stands for it in messages.</summary>
    /// <exception cref="FileFaultException">It is no save that this release can read.</exception>
    public static SaveFile Parse(ReadOnlyMemory<byte> bytes, string name)
    {
        var reader = new RecordReader(FileKind.Save, bytes, name);
        var label = SaveLabel.From(reader);
        var save = new SaveFile(reader.Next<SaveMessage>() ?? throw reader.Damage("it is cut short"), reader, name) { Label = label };
        reader.RequireEnd();
        return save;
    }

    /// <summary>Writes it whole or not at all. The file that it replaces is kept as its backup.</summary>
    /// <exception cref="FileFaultException">The file can't be written. An old one is then as it was.</exception>
    public void Write(string path) => Write(path, FileSystem.Real);

    /// <summary>
    /// Puts a simulation of the same content at the saved frame, to go on by the save's own editions, as a replay must.
    /// The state is matched by field name. If that fails, the simulation is as it was.
    /// </summary>
    /// <exception cref="FileFaultException">The save is for other content, or its state is impossible.</exception>
    public void LoadInto(Simulation simulation)
    {
        Origin.RequireContent(simulation, path);
        Guard(() => simulation.Adopt(Open(simulation), message, Origin.Conditions, movesOn: false));
    }

    /// <summary>
    /// Has any version of the game take it up: at the saved frame if that can go on, and else from its durable progress.
    /// A game with <see cref="Editions"/> later hands over to its latest. If the load fails, the simulation is as it was.
    /// </summary>
    /// <param name="simulation">The game.</param>
    /// <param name="kept">The host's copies of <see cref="Simulation.KeptData"/>, which are newer than the save's.</param>
    /// <exception cref="FileFaultException">The save is for another game, or its state is impossible.</exception>
    /// <exception cref="SimulationException">The game raised an error while it resumed.</exception>
    public LoadReport Resume(Simulation simulation, IEnumerable<KeyValuePair<string, string>>? kept = null)
    {
        Origin.RequireGame(simulation, path);
        return Guard(() =>
        {
            var saved = Open(simulation);
            var conditions = ConditionsWith(kept);
            try
            {
                simulation.RequireFit(saved, conditions);
                simulation.Adopt(saved, message, conditions, movesOn: true);
                return new LoadReport(true, NoticeOf(saved, simulation));
            }
            catch (MismatchException change)
            {
                return simulation.Restart(saved, Frame, conditions)
                    ? new(false, $"can't go on from its exact moment, because {change.Message}. The game resumes from its saved progress")
                    : throw new MismatchException(change.Message, change.InnerException as InvalidDataException);
            }
        });
    }

    /// <summary>Has the game go on from the durable progress at once, on today's scripts. A scene that was under way starts again.</summary>
    /// <inheritdoc cref="Resume"/>
    public void Restart(Simulation simulation, IEnumerable<KeyValuePair<string, string>>? kept = null)
    {
        Origin.RequireGame(simulation, path);
        if (!Guard(() => simulation.Restart(Open(simulation), Frame, ConditionsWith(kept))))
        {
            throw new FileFaultException(path, FileFault.OtherContent, "can't be restarted: this game doesn't resume from durable progress");
        }
    }

    internal static SaveMessage MessageFor(Simulation simulation) => Capture(simulation).message;

    internal void Write(string path, FileSystem system) => Disk.Write(path, ToBytes(path), old => TryParse(() => old, path) is not null, system);

    internal Snapshot Unpack(FlatState state) => Guard(() => Open(state, new()).FitAll(state.Save()));

    private static ScriptsMessage[] ScriptsOf(Editions editions, SaveDraft draft)
    {
        var packs = editions.Sources.PacksOf(editions.Version).ToList();
        if (packs.Sum(pack => pack.Value.Length) > ScriptPack.MaxBytes || packs.Exists(pack => pack.Value.Files.Count > ScriptPack.MaxFiles))
        {
            draft.Warnings.Add($"the save carries no scripts, as they pass the limit of {ScriptPack.MaxFiles:N0} files or {ScriptPack.MaxBytes >> 20} MiB");
            return [];
        }

        return [.. packs.Select(pack => new ScriptsMessage { Source = pack.Key, Files = pack.Value.Packed })];
    }

    private static string? NoticeOf(SavedState saved, Simulation simulation)
    {
        if (saved.Dropped.Any())
        {
            return $"has values that this version of the game no longer keeps: {string.Join(", ", saved.Dropped)}";
        }

        var hasNewScripts = simulation.DeclaredEditions?.Pending?.Moment == HandoverMoment.WhenFree;
        return hasNewScripts ? $"is from another version of the game. {simulation.HandoverNotice}" : null;
    }

    private static SaveFile? TryParse(Func<byte[]> read, string path)
    {
        try
        {
            return Parse(read(), path);
        }
        catch (FileFaultException)
        {
            return null;
        }
    }

    private byte[] ToBytes(string name)
    {
        var chain = 0u;
        var label = Records.Frame(Label.ToMessage(), ref chain);
        byte[] bytes = [.. FileKind.Save.Preamble(), .. label, .. Records.Frame(message, ref chain)];
        return label.Length <= SaveLabel.MaxBytes && bytes.Length <= FileKind.MaxBytes
            ? bytes
            : throw new FileFaultException(name, FileFault.TooLarge, $"would pass the limit of {SaveLabel.MaxBytes:N0} bytes for its label, or {FileKind.MaxBytes:N0} in all");
    }

    private StartConditions ConditionsWith(IEnumerable<KeyValuePair<string, string>>? kept) =>
        Origin.Conditions.OnLatestEditions() with { Options = Origin.Conditions.Options.SetItems(kept ?? []) };

    private SavedState Open(Simulation simulation) => Open(simulation.State, simulation.Migrations);

    private SavedState Open(FlatState state, Migrations migrations)
    {
        var regions = message.Regions ?? [];
        foreach (var saved in regions)
        {
            var same = state.Regions.FirstOrDefault(region => region.Name == saved.Name && region.Layout == saved.Layout);
            RequireSize(saved.Name, (uint)saved.Length, same?.MaxBytes ?? MaxStateBytes);
        }

        RequireSize("its state", StateBytes, MaxStateBytes);
        var bytes = Packing.Unpack(message.State ?? [], StateBytes);
        var parts = new List<SavedRegion>();
        var start = 0;
        foreach (var saved in regions)
        {
            parts.Add(new(saved.Name ?? "", saved.Layout ?? "", bytes.AsMemory(start, saved.Length)));
            start += saved.Length;
        }

        var moment = (HandoverMoment)message.Handover;
        return new(state, migrations, Origin, UnpackNotes(), parts)
        {
            DoneMigrations = message.Migrations ?? [],
            Scripts = UnpackScripts(),
            Handover = Enum.IsDefined(moment) ? new(moment, message.HandoverRestarts) : throw new InvalidDataException("its handover is impossible"),
        };
    }

    private Dictionary<string, string> UnpackNotes()
    {
        if (message.Notes is null || JsonElement.Parse(Packing.Unpack(message.Notes)) is not { ValueKind: JsonValueKind.Object } all)
        {
            return [];
        }

        return all.EnumerateObject().DistinctBy(note => note.Name).ToDictionary(note => note.Name, note => note.Value.ToString());
    }

    private Dictionary<string, ScriptPack> UnpackScripts()
    {
        if (message.Scripts?.Length > MaxScriptSources)
        {
            throw new InvalidDataException($"it has scripts from more than {MaxScriptSources} sources");
        }

        var packs = new Dictionary<string, ScriptPack>();
        var room = ScriptPack.MaxBytes;
        foreach (var scripts in message.Scripts ?? [])
        {
            var pack = ScriptPack.Unpack(scripts.Files ?? [], room);
            packs[scripts.Source ?? ""] = pack;
            room -= (int)pack.Length;
        }

        return packs;
    }

    private void Guard(Action action) => Guard(() =>
    {
        action();
        return true;
    });

    private T Guard<T>(Func<T> load)
    {
        try
        {
            return load();
        }
        catch (MismatchException change) when (change.InnerException is null)
        {
            throw new FileFaultException(path, FileFault.OtherContent, $"is for another version of this game: {change.Message}", change);
        }
        catch (Exception error) when (error is InvalidDataException or JsonException or MismatchException)
        {
            throw new FileFaultException(path, FileFault.Damaged, $"is damaged: {(error is MismatchException ? error.InnerException! : error).Message}", error);
        }
        catch (SimulationException error)
        {
            throw new SimulationException($"{path}: can't be resumed, and is left as it was. {error.Message}", error);
        }
    }

    private void RequireSize(string? what, long claimed, int limit)
    {
        if (claimed > limit)
        {
            throw new FileFaultException(path, FileFault.TooLarge, $"claims {claimed:N0} bytes for {what}, beyond the limit of {limit:N0}");
        }
    }
}
