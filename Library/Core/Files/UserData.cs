using System.Text;
using System.Text.Json;

namespace Reprise.Core.Files;

/// <summary>One game's place in a user-data folder: its saves, and the files of its <see cref="Simulation.KeptData"/>.</summary>
public sealed class UserData
{
    private const int MaxBytes = 64 << 20;

    private readonly Dictionary<string, string> stored = [];
    private readonly HashSet<string> told = [];
    private readonly Action<string>? warn;
    private IDataFolder? unclaimed;

    /// <summary>Finds a game's place, without touching the disk.</summary>
    /// <param name="folder">The user-data folder, or null for the system's usual one.</param>
    /// <param name="game">The game's name, as in its <see cref="ContentId"/>.</param>
    /// <param name="warn">Is told when a damaged file gives way to its backup, and of values that can't be written.</param>
    public UserData(string? folder, string game, Action<string>? warn = null)
    {
        Folder = Path.Join(SavesIn(folder), FolderName(game));
        this.warn = warn;
    }

    /// <summary>The system's usual user-data folder for Reprise.</summary>
    public static string DefaultFolder => Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "reprise");

    /// <summary>Where the game's files are.</summary>
    public string Folder { get; private init; }

    /// <summary>Finds a game's place. Unlike the constructor, this also serves games whose names change, such as Create Your Frisk's mods.</summary>
    /// <param name="folder">The user-data folder, or null for the system's usual one.</param>
    /// <param name="game">The game.</param>
    /// <param name="warn">Is told when a damaged file gives way to its backup, and of values that can't be written.</param>
    /// <exception cref="FileFaultException">The folder can't be read.</exception>
    public static UserData For(string? folder, Simulation game, Action<string>? warn = null)
    {
        if (game.DataFolder is not { } finder)
        {
            return new(folder, game.Content.Name, warn);
        }

        var saves = SavesIn(folder);
        return new(folder, game.Content.Name, warn) { Folder = Disk.Guard(saves, "read", () => finder.FindIn(saves)), unclaimed = finder };
    }

    /// <summary>The kept data that has files, by name, to be given to the game as start options.</summary>
    /// <exception cref="FileFaultException">A file can't be read, and neither can its backup.</exception>
    public IReadOnlyList<KeyValuePair<string, string>> Read(Simulation game) =>
        [.. game.KeptData.Where(data => File.Exists(PathOf(data.Name))).Select(data => KeyValuePair.Create(data.Name, stored[data.Name] = Read(PathOf(data.Name))))];

    /// <summary>Some start conditions, with the kept data added.</summary>
    /// <exception cref="FileFaultException">A file can't be read, and neither can its backup.</exception>
    public StartConditions AddTo(StartConditions conditions, Simulation game) => conditions with { Options = conditions.Options.SetItems(Read(game)) };

    /// <summary>Writes whatever kept data has changed since it was last read or written. What other processes wrote meanwhile stays.</summary>
    /// <exception cref="FileFaultException">A file can't be written. The old one is then as it was.</exception>
    public void Write(Simulation game)
    {
        foreach (var data in game.KeptData)
        {
            var json = data.Read(Warn);
            var before = stored.GetValueOrDefault(data.Name, "{}");
            if (json != before)
            {
                WriteChanges(PathOf(data.Name), before, json);
                stored[data.Name] = json;
            }
        }

        if (unclaimed is { } finder && Directory.Exists(Folder))
        {
            unclaimed = null;
            finder.Claim(Folder);
        }
    }

    // A mod chooses its own name, which must neither leave the folder nor meet another's, even where letter case doesn't count.
    internal static string FolderName(string game)
    {
        var plain = string.Concat(game.Take(48).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' ? char.ToLowerInvariant(letter) : '-'));
        return $"{plain}-{State.Symbol.Of(game).Hash & 0xFFFFFFFF:x8}";
    }

    private static string SavesIn(string? folder) => Path.Join(folder ?? DefaultFolder, "saves");

    private static void WriteChanges(string path, string before, string json)
    {
        using var turn = Disk.Lock(Path.Join(Path.GetDirectoryName(path), ".lock"));
        var theirs = File.Exists(path) ? TextFile.Decode(Disk.Read(path, MaxBytes)) : before;
        var merged = theirs == before || Fault(theirs) is not null ? json : JsonMerge.Apply(before, json, theirs);
        Disk.Write(path, Encoding.UTF8.GetBytes(merged), old => Fault(TextFile.Decode(old)) is null, FileSystem.Real);
    }

    private static string? Fault(string text)
    {
        try
        {
            return JsonElement.Parse(text, new() { MaxDepth = 256, AllowDuplicateProperties = false }).ValueKind == JsonValueKind.Object ? null : "must hold one JSON object";
        }
        catch (JsonException error)
        {
            return $"is not valid JSON at line {error.LineNumber + 1}";
        }
    }

    private void Warn(string message)
    {
        if (told.Add(message))
        {
            warn?.Invoke(message);
        }
    }

    private string PathOf(string name) => Path.Join(Folder, name + ".json");

    private string Read(string path)
    {
        var (text, backup) = (TextFile.Decode(Disk.Read(path, MaxBytes)), path + Disk.BackupEnding);
        if (Fault(text) is not { } fault)
        {
            return text;
        }

        if (!File.Exists(backup) || Fault(text = TextFile.Decode(Disk.Read(backup, MaxBytes))) is not null)
        {
            throw new FileFaultException(path, FileFault.Damaged, $"{fault}, and has no whole backup. Mend it, or move it away to start afresh");
        }

        warn?.Invoke($"{path}: {fault}, so its backup is used.");
        return text;
    }
}
