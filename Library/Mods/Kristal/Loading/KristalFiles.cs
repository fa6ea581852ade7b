using System.IO.Hashing;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Game.Content;
using Reprise.Mods.Files;

namespace Reprise.Mods.Kristal;

/// <summary>
/// A mod's files as a tick sees them. From the second edition on those are only the files that it can read, in one encoding,
/// and with letter case only where Kristal makes an id of it.
/// </summary>
internal sealed class KristalFiles
{
    private static readonly string[] ListingNames = ["getDirectoryItems", "getFilesRecursive", "findFiles"];
    private static readonly string[] Manifests = ["mod.json", "mod.lua", "lib.json", "lib.lua"];
    private static readonly string[] ScriptGroups = ["data", "battle", "world"];

    private static readonly string[] ScriptFolders =
    [
        .. ScriptGroups, "globals", "hooks", "objects", "drawfx", "shops", "actors", "party", "items", "spells", "encounters", "enemies",
        "waves", "bullets", "cutscenes", "scripts", "maps", "tilesets", "events", "controllers",
    ];

    private readonly Assets assets;
    private readonly IEnumerable<AssetFile> pictures;
    private readonly int edition;

    /// <param name="files">What a tick can read.</param>
    /// <param name="libraries">The mod's libraries.</param>
    /// <param name="assets">Its sprites.</param>
    /// <param name="pictures">Every file that it has, among which a map may name any picture.</param>
    /// <param name="edition">The edition of the rules.</param>
    public KristalFiles(ModFiles files, IReadOnlyList<Library> libraries, Assets assets,
        IEnumerable<AssetFile> pictures, int edition)
    {
        Files = files;
        Libraries = libraries;
        this.assets = assets;
        this.pictures = pictures;
        this.edition = edition;
        Maps = new(files, libraries.Reverse().Select(library => library.Path + "/").Prepend(""), assets, pictures,
            edition);
    }

    public ModFiles Files { get; }

    public IReadOnlyList<Library> Libraries { get; }

    public ModMaps Maps { get; }

    /// <summary>What a save carries. The maps are left out, as a frame needs only its own.</summary>
    public ScriptPack Scripts => field ??= ModFiles.Pack(Files.All.Where(IsCarried));

    /// <summary>Whether scripts may read a file. They see only what the content's hash covers, so that no other file can change a replay.</summary>
    public static bool IsText(AssetFile file) => ExtensionOf(file) switch
    {
        ".lua" or ".tmj" or ".tsj" => true,

        // Elsewhere, these are more likely a tester's input text or reports.
        ".json" or ".txt" or ".csv" => file.Path.ToLowerInvariant().Split('/')[0] is "mod.json" or "assets" or "scripts" or "libraries" or "data" or "lang" or "dialog",
        _ => false,
    };

    /// <summary>Whether scripts may know that a file exists.</summary>
    public static bool IsContent(AssetFile file) => IsText(file) || IsMedia(file);

    /// <summary>The texts of a mod that a tick can read, as they were saved.</summary>
    public static IEnumerable<AssetFile> TextsIn(ModFiles files) => files.All.Where(file =>
        IsText(file) || ModFiles.IsScript(file) || IsTileset(file)
            || ExtensionOf(file) is ".tx" or ".tj" or ".tiled-project"
            || ModMaps.IsUnexported(file, files));

    /// <summary>The files of a mod that a tick can read, each in its one form.</summary>
    public static ModFiles Uniform(ModFiles files)
    {
        var texts = TextsIn(files).Select(TextContent.Uniform).ToList();

        // A script that lists a folder sees how its files are spelt.
        var listsFolders = new ModFiles(texts).Mentions(ListingNames);
        return new(texts.Concat(files.All.Where(IsMedia)).Select(file => file with { Path = UniformPath(file.Path, listsFolders) }));
    }

    /// <summary>A line for all but the scripts: each path, and a hash of each text. The assets' sizes are the game's to add.</summary>
    public string DescribeData() => string.Join('\n', Files.All.Where(file => !IsCarried(file))
        .Select(file => IsMedia(file) ? file.Path : $"{file.Path} {XxHash3.HashToUInt64(file.Read())}"));

    /// <summary>These files under those that a save carried.</summary>
    public KristalFiles With(ScriptPack? scripts, ScriptPack? map) =>
        scripts is null ? this : new(Files.With(scripts).With(map), Libraries, assets, pictures, edition);

    private static string ExtensionOf(AssetFile file) => Path.GetExtension(file.Path).ToLowerInvariant();

    private static bool IsMedia(AssetFile file) =>
        file.Path.Contains("assets/", StringComparison.OrdinalIgnoreCase) && ExtensionOf(file) is ".png" or ".ogg" or ".wav" or ".mp3";

    // A map may name a tileset anywhere, but most JSON files outside the known folders are somebody's reports.
    private static bool IsTileset(AssetFile file)
    {
        try
        {
            return ExtensionOf(file) == ".tsx" || (ExtensionOf(file) == ".json" && TextFile.Decode(file.Read()).Contains("\"tilewidth\"", StringComparison.Ordinal));
        }
        catch (FileFaultException)
        {
            return false;
        }
    }

    private static string UniformPath(string path, bool listsFolders)
    {
        var parts = path.Split('/');
        var lower = path.ToLowerInvariant().Split('/');
        if (lower is ["submods", _, ..])
        {
            return "Submods/" + string.Join('/', lower[1..]);
        }

        // A library is laid out as a mod is.
        var top = lower is ["libraries", _, _, ..] ? 2 : 0;
        var fixedParts = lower[top..] switch
        {
            [var name] when Manifests.Contains(name) => 1,
            ["assets", ..] => listsFolders ? 1 : parts.Length - top,
            ["scripts", var group, var kind, _, ..] when ScriptGroups.Contains(group) && ScriptFolders.Contains(kind) => 3,
            ["scripts", var kind, _, ..] when ScriptFolders.Contains(kind) => 2,
            ["scripts" or "dialog", _, ..] => 1,
            _ => 0,
        };
        Array.Copy(lower, top, parts, top, fixedParts);
        parts[0] = top > 0 ? lower[0] : parts[0];
        var uniform = string.Join('/', parts);
        return Path.ChangeExtension(uniform, Path.GetExtension(uniform).ToLowerInvariant());
    }

    private bool IsCarried(AssetFile file) => ModFiles.IsScript(file) && !Maps.IsExport(file.Path);
}
