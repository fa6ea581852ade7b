using System.Text.Json;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Game.Content;
using Reprise.Lua;
using Reprise.Mods.Files;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Kristal;

/// <summary>A Kristal mod as it was read from its folder or zip. It never changes, so any number of games can share it.</summary>
public sealed class KristalMod
{
    private readonly List<string> warnings = [];
    private readonly List<string> notes = [];
    private readonly ModFiles? defaults;
    private readonly string defaultsFolder = "";
    private readonly Lazy<KristalFiles> firstEdition;
    private readonly ModFonts firstEditionFonts;

    /// <summary>Reads a mod, without running any of it.</summary>
    /// <param name="path">Its folder, or a zip of that.</param>
    /// <param name="defaultAssets">The player's own copy of Kristal or of its <c>assets</c> folder, in place of our stand-ins.</param>
    /// <exception cref="InputException">It is no Kristal mod, or one of its JSON files is wrong.</exception>
    public KristalMod(string path, string? defaultAssets = null)
    {
        BuiltInScripts.CompileAhead("kristal", LuaDialect.Standard);
        Files = new(path, warnings.Add);
        var manifest = Files.Find("mod.json") ?? throw new FileFaultException(path, FileFault.WrongKind, Files.Under("Lua/Encounters/").Any()
            ? "is a Create Your Frisk mod, not a Kristal mod"
            : "is not a Kristal mod: it has no mod.json");
        var uniform = KristalFiles.Uniform(Files);
        Manifest = ReadManifest(uniform.Find(manifest.Path)!, manifest);
        Name = Manifest.Text("id") ?? Manifest.Text("name") ?? "mod";
        var libraries = Library.AllIn(uniform, Manifest, warnings.Add);
        warnings.AddRange(Files.Under("libraries/").Where(file => file.Path.Split('/') is [_, var name] && name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
            .Select(file => $"{file.Location}: a zipped library is not supported, and is left out. Unpack it"));

        if (defaultAssets is not null)
        {
            defaults = new(defaultAssets, warnings.Add);
            defaultsFolder = defaults.Under("assets/sprites/").Any() ? "assets/" : "";
            if (!defaults.Under(defaultsFolder + "sprites/").Any())
            {
                throw new FileFaultException(defaultAssets, FileFault.WrongKind,
                    "is not Kristal's assets: it has no sprites folder");
            }
        }

        Fonts = new(fault => warnings.Add(fault.Message), Editions.LatestEngine);
        var sources = AssetSources(Files, defaults, libraries, Fonts);
        var differs = Fonts.HasNewerFonts || Files.FirstEdition != Files || defaults?.FirstEdition != defaults;
        firstEditionFonts = differs ? new(_ => { }, edition: 1) : Fonts;
        Assets = new(fault => warnings.Add($"{fault.Message}. It is left out"), sources, StandIns.Files())
        {
            FirstEdition = differs ? new(ReadFirstEditionAssets) : null,
        };
        Latest = new(uniform, libraries, Assets, Files.All, Editions.LatestEngine);
        firstEdition = new(() => new(Files.FirstEdition, FirstEditionLibraries, Assets.In(1), [], edition: 1));
        notes.AddRange(Files.Notes.Concat(TextContent.LegacyWarnings(KristalFiles.TextsIn(Files))));
    }

    /// <summary>Its id.</summary>
    public string Name { get; }

    /// <summary>Its pictures, fonts and audio, over the defaults. Their names are in lower case.</summary>
    public Assets Assets { get; }

    /// <summary>The files that had to be left out, each with the reason.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>What had to be guessed. Unlike a warning, none is an error in a check.</summary>
    internal IReadOnlyList<string> Notes => notes;

    internal bool HasDefaultAssets => defaults is not null;

    internal ModFiles Files { get; }

    internal JsonElement Manifest { get; }

    /// <summary>The files as today's rules see them.</summary>
    internal KristalFiles Latest { get; }

    internal ModFonts Fonts { get; }

    internal IEnumerable<AssetFile> Scripts => Files.All.Where(file => file.Path.EndsWith(".lua", StringComparison.OrdinalIgnoreCase));

    /// <summary>All that a tick can learn of the mod, but for its scripts and its assets' sizes.</summary>
    internal string Data => field ??= $"{Latest.DescribeData()}\n{FontScales}\n{HasDefaultAssets}";

    /// <summary>What the first edition's content hash had of the scripts, the settings and the other text.</summary>
    internal string FirstEditionFingerprint =>
        field ??= string.Join(' ',
            Files.FirstEdition.All.Where(KristalFiles.IsText)
                .Select(file => $"{file.Path}:{TextContent.FirstEditionHash(file)}"));

    // Default assets aren't among the files, and a font's settings give it a size.
    private string FontScales => string.Join(' ', Assets.Fonts.Names
        .Where(name => name.StartsWith("mod/", StringComparison.Ordinal))
        .Select(name => BitConverter.DoubleToInt64Bits(Fonts.Find(Assets, name["mod/".Length..], size: 1).Scale)));

    private JsonElement FirstEditionManifest => LenientJson.ReadObject(Files.Find("mod.json")!, FillTemplate);

    private IReadOnlyList<Library> FirstEditionLibraries =>
        Library.AllIn(Files.FirstEdition, FirstEditionManifest, _ => { });

    internal ModFonts FontsIn(int edition) => edition == 1 ? firstEditionFonts : Fonts;

    internal KristalFiles FilesIn(int edition) => edition == 1 ? firstEdition.Value : Latest;

    internal JsonElement ManifestIn(int edition) => edition == 1 ? FirstEditionManifest : Manifest;

    // Kristal's own template has blanks that its menu fills in.
    internal static string FillTemplate(string json) => json.Contains(": {chapter}", StringComparison.Ordinal)
        ? json.Replace("{chapter}", "2", StringComparison.Ordinal).Replace("{config}", "", StringComparison.Ordinal)
        : json;

    // In Shift JIS and its kin, the second byte of a letter may be a backslash.
    private static JsonElement ReadManifest(AssetFile uniform, AssetFile saved)
    {
        try
        {
            return LenientJson.ReadObject(uniform, FillTemplate);
        }
        catch (FileFaultException fault) when (TextFile.FirstLegacyLine(saved.Read()) is { } line)
        {
            var reason = $"{fault.Reason}. Line {line} is not UTF-8, which may be the cause: save it as UTF-8";
            throw new FileFaultException(saved.Location, fault.Fault, reason, fault);
        }
    }

    private static List<AssetFile> AssetsUnder(ModFiles files, string folder, ModFonts fonts)
    {
        var all = files.Under(folder).Select(file => file with { Path = file.Path[folder.Length..].ToLowerInvariant() }).ToLookup(file => file.Path.StartsWith("fonts/", StringComparison.Ordinal));
        return [.. all[false], .. fonts.Adopt([.. all[true]])];
    }

    // The mod's own come first, then its libraries' from the last to load, and then the defaults.
    private List<List<AssetFile>> AssetSources(ModFiles own, ModFiles? given, IReadOnlyList<Library> libraries,
        ModFonts fonts)
    {
        var folders = libraries.Reverse().Select(library => $"{library.Path}/assets/").Prepend("assets/");
        var sources = folders.Select(folder => AssetsUnder(own, folder, fonts)).ToList();
        if (given is not null)
        {
            sources.Add(AssetsUnder(given, defaultsFolder, fonts));
        }

        return sources;
    }

    private Assets ReadFirstEditionAssets()
    {
        var sources = AssetSources(Files.FirstEdition, defaults?.FirstEdition, FirstEditionLibraries, firstEditionFonts);
        return new(_ => { }, sources, StandIns.Files());
    }
}
