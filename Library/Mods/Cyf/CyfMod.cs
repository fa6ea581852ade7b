using System.IO.Hashing;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Lua;
using Reprise.Mods.Files;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Cyf;

/// <summary>A Create Your Frisk mod as it was read from its folder or zip. It never changes, so any number of games can share it.</summary>
public sealed class CyfMod
{
    private const string EncountersFolder = "Lua/Encounters/";
    private const string MonstersFolder = "Lua/Monsters/";

    private readonly List<string> warnings = [];
    private readonly CyfFiles forms;
    private readonly Folders firstEdition;
    private readonly Fonts firstEditionFonts;

    /// <summary>Reads a mod, without running any of it.</summary>
    /// <param name="path">Its folder, or a zip of that.</param>
    /// <param name="defaultAssets">The player's own copy of Create Your Frisk or of its <c>Default</c> folder, in place of our stand-ins.</param>
    /// <exception cref="InputException">It is no such mod, or the assets are not Create Your Frisk's.</exception>
    public CyfMod(string path, string? defaultAssets = null)
    {
        BuiltInScripts.CompileAhead("cyf", LuaDialect.Cyf);
        var own = new ModFiles(path, warnings.Add);
        Files = new(own, Folders.ReadDefaults(defaultAssets, warnings.Add));
        var isRespelt = own.FirstEdition != own;
        firstEdition = isRespelt ? new(own.FirstEdition, Files.Defaults) : Files;
        forms = new(own);
        Notes = [.. own.Notes, .. TextContent.LegacyWarnings(own.All.Where(ModFiles.IsScript))];
        Latest = new(forms.Uniform(own), forms.Uniform(Files.Defaults));
        Location = Path.GetFullPath(Path.TrimEndingDirectorySeparator(path));
        Title = Directory.Exists(path) ? new DirectoryInfo(path).Name : Path.GetFileNameWithoutExtension(path);
        Encounters = [.. ScriptsIn(EncountersFolder).Where(name => !name.Contains('/', StringComparison.Ordinal))];
        Waves = [.. ScriptsIn("Lua/Waves/")];
        if (Encounters.Count == 0)
        {
            throw new FileFaultException(path, FileFault.WrongKind, $"is not a Create Your Frisk mod: it has no script in {EncountersFolder}");
        }

        Clips = new(Files.All.Concat(firstEdition.All).DistinctBy(file => file.Path), warnings.Add);
        Assets = new(fault => warnings.Add(fault.Message), [], Clips.AsAssets());
        Pictures = new(Files, firstEdition, warnings.Add);
        Fonts = new(Files, Pictures, warnings.Add);
        firstEditionFonts = isRespelt ? new(firstEdition, Pictures, _ => { }) : Fonts;
        Data = string.Join('\n', Latest.Given.Where(file => !IsCarried(file)).Select(file => forms.Describe(file, Clips)));
    }

    /// <summary>The name of its folder, by which its saves and persistent data are found. The files themselves don't depend on it.</summary>
    public string Title { get; }

    /// <summary>What saves and replays call it: the names of its first encounter and its first monster. Those of earlier versions are still known.</summary>
    public string Name => NameOf(Encounters[0], ScriptsIn(MonstersFolder).FirstOrDefault());

    /// <summary>The names of its encounters.</summary>
    public IReadOnlyList<string> Encounters { get; }

    /// <summary>The names of its waves.</summary>
    public IReadOnlyList<string> Waves { get; }

    /// <summary>Its audio, and the engine's own assets.</summary>
    public Assets Assets { get; }

    /// <summary>The files that had to be left out, each with the reason.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>What had to be guessed. Unlike a warning, none is an error in a check.</summary>
    internal IReadOnlyList<string> Notes { get; }

    /// <summary>Every file, as it is on the disk.</summary>
    internal Folders Files { get; }

    /// <summary>The files as today's rules see them.</summary>
    internal Folders Latest { get; }

    internal string Location { get; }

    internal Pictures Pictures { get; }

    internal Fonts Fonts { get; }

    internal Clips Clips { get; }

    /// <summary>All that a tick can learn of the mod, but for its scripts.</summary>
    internal string Data { get; }

    /// <summary>The names that it had before encounters or monsters were added, starting with today's.</summary>
    internal IEnumerable<string> FormerNames =>
        from encounter in Encounters
        from monster in ScriptsIn(MonstersFolder).Append(null)
        select NameOf(encounter, monster);

    /// <summary>Whether a folder or a zip holds such a mod, and not one for Kristal.</summary>
    /// <exception cref="InputException">It can't be read.</exception>
    public static bool IsAt(string path) => new ModFiles(path, _ => { }) is var files && files.Find("mod.json") is null && files.Under(EncountersFolder).Any();

    /// <summary>Whether a save or a replay with a name may be of a version of this mod: it still has that encounter.</summary>
    internal bool WasCalled(string name) => Encounters.Any(encounter => (name + " ").StartsWith(NameOf(encounter, null) + " ", StringComparison.Ordinal));

    internal Folders FilesIn(int edition) => edition == 1 ? firstEdition : Latest;

    internal Fonts FontsIn(int edition) => edition == 1 ? firstEditionFonts : Fonts;

    /// <summary>What a tick calls an encounter or a wave.</summary>
    internal string Spelling(string name, int edition) => edition == 1 ? name : forms.Spelling(name);

    /// <summary>A message with the scripts' paths as the disk spells them, which no tick knows.</summary>
    internal string WithRealPaths(string message) => Files.Own.All
        .Where(file => Folders.Is(file, ".lua"))
        .Aggregate(message, (text, file) => text.Replace(file.Path, file.Path, StringComparison.OrdinalIgnoreCase));

    /// <summary>What the first edition's content hash had of the files: of all, or of all but those that no game reads.</summary>
    internal string FirstEditionFingerprint(bool withStrays) => string.Join('\n',
        from file in firstEdition.Given
        where !file.Path.StartsWith(Folders.Submods, StringComparison.OrdinalIgnoreCase) && (withStrays || !CyfFiles.IsStray(file))
        select $"{file.Path.ToLowerInvariant()} {FirstEditionHash(file)}");

    private static string NameOf(string encounter, string? monster) => $"cyf {encounter} {monster}".TrimEnd().ToLowerInvariant();

    private static bool IsCarried(AssetFile file) => Folders.ScriptPath(file) != file.Path && ModFiles.IsScript(file with { Path = Folders.ScriptPath(file) });

    private string FirstEditionHash(AssetFile file)
    {
        try
        {
            if (Folders.Is(file, ".ogg") || Folders.Is(file, ".wav"))
            {
                return $"{(long)((Clips.Of(file)?.Seconds ?? AudioLength.Of(file.Read())) * 1000)}";
            }

            var isText = Path.GetExtension(file.Path).ToLowerInvariant() is ".lua" or ".xml" or ".txt" or ".md" or ".json";
            return $"{(isText ? TextContent.FirstEditionHash(file) : XxHash3.HashToUInt64(file.Read()))}";
        }
        catch (FileFaultException)
        {
            return "unreadable";
        }
    }

    private IEnumerable<string> ScriptsIn(string folder) =>
        Files.Own.Under(folder).Where(file => Folders.Is(file, ".lua")).Select(file => file.Path[folder.Length..^".lua".Length]);
}
