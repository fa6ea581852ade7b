using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Mods.Files;

namespace Reprise.Mods.Cyf;

/// <summary>
/// All that a script can name, laid out as in Create Your Frisk's own folder: the mod under <c>Mods/Mod</c>, and the default assets
/// under <c>Default</c>. Paths are looked up in a list, so none reaches the disk.
/// </summary>
internal sealed class Folders
{
    public const string Prelude = "[reprise]/";
    public const string Submods = ModRoot + "Submods/";

    private const string ModRoot = "Mods/Mod/";
    private const string DefaultRoot = "Default/";

    private readonly SortedDictionary<string, AssetFile> files = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<AssetFile> given = [];

    public Folders(ModFiles own, ModFiles defaults)
    {
        Own = own;
        Defaults = defaults;
        given.AddRange(own.All.Select(file => file with { Path = ModRoot + file.Path }));
        given.AddRange(defaults.All.Select(file => file with { Path = DefaultRoot + file.Path }));
        foreach (var file in given.Concat(StandIns.Files().Select(file => file with { Path = DefaultRoot + file.Path })))
        {
            files.TryAdd(file.Path, file);
        }
    }

    public ModFiles Own { get; }

    public ModFiles Defaults { get; }

    /// <summary>The files that the player gave, without our stand-ins.</summary>
    public IReadOnlyList<AssetFile> Given => given;

    public IEnumerable<AssetFile> All => files.Values;

    /// <summary>The default assets in a copy of Create Your Frisk or of its <c>Default</c> folder.</summary>
    /// <exception cref="FileFaultException">They are not Create Your Frisk's.</exception>
    public static ModFiles ReadDefaults(string? path, Action<string> warn)
    {
        if (path is null)
        {
            return new([]);
        }

        var all = new ModFiles(path, warn);
        var root = Array.Find(["Default/", "Assets/Default/", ""], root => all.Under(root + "Sprites/").Any())
            ?? throw new FileFaultException(path, FileFault.WrongKind, "is not Create Your Frisk's assets: it has no Default or Sprites folder");
        return new(all.Under(root).Select(file => file with { Path = file.Path[root.Length..] }));
    }

    public static bool Is(AssetFile file, string extension) => file.Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The whole path of a name in a folder of the mod or of the defaults, or null if it leads out of them.
    /// Any folder of <c>Mods</c> is the mod, because its author's name for that is lost.
    /// </summary>
    public static string? Locate(string folder, string name, bool inDefaults = false)
    {
        name = name.Replace('\\', '/');
        if (AssetPath.Parts(name.StartsWith('/') ? name : $"{(inDefaults ? DefaultRoot : ModRoot)}{folder}/{name}") is not { } parts)
        {
            return null;
        }

        return parts.FirstOrDefault()?.ToUpperInvariant() switch
        {
            "MODS" => string.Join('/', parts.Count == 1 ? ["Mods"] : parts.Skip(2).Prepend(ModRoot[..^1])),
            "DEFAULT" => string.Join('/', parts),
            _ => null,
        };
    }

    /// <summary>The mod's file of a name with one of some endings, or else the default one.</summary>
    public AssetFile? Find(string folder, string name, params ReadOnlySpan<string> endings)
    {
        foreach (var inDefaults in (ReadOnlySpan<bool>)[false, true])
        {
            foreach (var ending in endings)
            {
                if (At(Locate(folder, name + ending, inDefaults)) is { } file)
                {
                    return file;
                }
            }
        }

        return name.StartsWith('/') || name.StartsWith('\\') ? Find(folder, name.TrimStart('/', '\\'), endings) : null;
    }

    public AssetFile? At(string? path) => path is null ? null : files.GetValueOrDefault(path);

    /// <summary>What the virtual machine and its messages call a script.</summary>
    public static string ScriptPath(AssetFile file) => file.Path.StartsWith(ModRoot, StringComparison.Ordinal) ? file.Path[ModRoot.Length..] : file.Path;

    /// <summary>A script of the mod or of the defaults, by what the virtual machine calls it.</summary>
    public byte[]? ReadScript(string path) => (Own.Find(path) ?? At(path))?.Read();
}
