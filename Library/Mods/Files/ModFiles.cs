using System.Text;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Game.Content;
using Reprise.Game.Text;

namespace Reprise.Mods.Files;

/// <summary>
/// The files of a mod, in a folder or a zip, found whatever their letter case. They are all listed at the start,
/// and a script can only choose from the list, so no path that it makes up can reach outside the mod.
/// </summary>
internal sealed class ModFiles
{
    private const int MaxFiles = 200_000;
    private const int MaxDepth = 32;

    private readonly SortedDictionary<string, AssetFile> files = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> notes = [];
    private readonly string location;
    private readonly Action<string> warn;

    /// <exception cref="FileFaultException">It is neither a folder nor a zip that can be read.</exception>
    public ModFiles(string location, Action<string> warn)
    {
        (this.location, this.warn) = (location, warn);
        try
        {
            if (Directory.Exists(location))
            {
                var root = new DirectoryInfo(RealPath.Of(location));
                AddFolder(root, root.FullName + Path.DirectorySeparatorChar, "", [root.FullName]);
                Respell([.. All], [.. All]);
            }
            else
            {
                var zip = new ZipFolder(location);
                Respell(InsideRoot(zip.Files(notes.Add)), InsideRoot(zip.FirstEditionFiles));
            }
        }
        catch (InvalidDataException error)
        {
            throw new FileFaultException(location, FileFault.WrongKind, "is neither a folder nor a whole zip file", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FileFaultException(location, FileFault.Inaccessible, $"can't be read: {error.Message}", error);
        }
    }

    /// <summary>Takes files that have been listed already. Of two with one path, the first counts.</summary>
    public ModFiles(IEnumerable<AssetFile> listed)
    {
        location = "the game";
        warn = _ => { };
        foreach (var file in listed)
        {
            files.TryAdd(file.Path, file);
        }
    }

    public IEnumerable<AssetFile> All => files.Values;

    /// <summary>
    /// The files as the first edition named them: with accents as macOS stores them, and with no code page for a zip.
    /// </summary>
    public ModFiles FirstEdition { get => field ?? this; private set; }

    /// <summary>What had to be guessed.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>The scripts, as a save carries them.</summary>
    public ScriptPack Scripts => field ??= Pack(All.Where(IsScript));

    /// <summary>Whether a file is Lua, or the header of a submod, which says what Lua to run.</summary>
    public static bool IsScript(AssetFile file) => file.Path.EndsWith(".lua", StringComparison.OrdinalIgnoreCase)
        || (file.Path.StartsWith("Submods/", StringComparison.OrdinalIgnoreCase) && file.Path.EndsWith("/header.json", StringComparison.OrdinalIgnoreCase));

    /// <summary>Some files as a save carries them. One that can't be read is left out: loading it says why.</summary>
    public static ScriptPack Pack(IEnumerable<AssetFile> files) => new(
        from file in files
        let text = TryRead(file)
        where text is not null
        select KeyValuePair.Create(file.Path, text));

    /// <summary>These files under those that a save carried.</summary>
    public ModFiles With(ScriptPack? carried) => carried is null
        ? this
        : new(carried.Files.Select(file => new AssetFile(file.Key, $"the save's copy of {file.Key}", () => file.Value)).Concat(All));

    /// <summary>Whether any script has one of some words, whatever the letter case and the underscores.</summary>
    public bool Mentions(params string[] words)
    {
        var texts = Scripts.Files.Values.Select(Encoding.UTF8.GetString);
        return texts.Any(text => words.Any(word => text.Replace("_", "", StringComparison.Ordinal).Contains(word, StringComparison.OrdinalIgnoreCase)));
    }

    /// <summary>How the first script that has a name in quotes spells it, or null if none has.</summary>
    public string? QuotedSpelling(string name)
    {
        foreach (var text in Scripts.Files.Values.Select(Encoding.UTF8.GetString))
        {
            foreach (var quote in "\"'")
            {
                if (text.IndexOf(quote + name + quote, StringComparison.OrdinalIgnoreCase) is >= 0 and var index)
                {
                    return text.Substring(index + 1, name.Length);
                }
            }
        }

        return null;
    }

    public AssetFile? Find(string path) => files.GetValueOrDefault(path);

    /// <summary>The files below a folder, which ends in a slash, in order.</summary>
    public IEnumerable<AssetFile> Under(string folder) => All.Where(file => file.Path.StartsWith(folder, StringComparison.OrdinalIgnoreCase));

    // A name that starts with several dots is somebody's "....png", not a tool's folder.
    private static bool IsHidden(string name) => name is ['.'] or ['.', not '.', ..];

    private static byte[]? TryRead(AssetFile file)
    {
        try
        {
            return file.Read();
        }
        catch (FileFaultException)
        {
            return null;
        }
    }

    // Zipping a mod's folder puts everything one level down, and macOS adds a folder of its own beside that.
    private static List<AssetFile> InsideRoot(IEnumerable<AssetFile> zipped)
    {
        var all = zipped.Where(file => !file.Path.StartsWith("__MACOSX/", StringComparison.Ordinal))
            .OrderBy(file => file.Path, StringComparer.Ordinal).ToList();
        string? Above(string landmark) => all
            .Select(file => (file.Path, At: $"/{file.Path}/".IndexOf($"/{landmark}/", StringComparison.OrdinalIgnoreCase)))
            .Where(each => each.At >= 0).Select(each => each.Path[..each.At]).MinBy(path => path.Length);

        var root = Above("mod.json") ?? Above("Lua/Encounters") ?? "";
        return
        [
            .. from file in all
               where file.Path.StartsWith(root, StringComparison.Ordinal)
               let path = file.Path[root.Length..]
               where !path.Split('/').Any(part => part is "" or ".." || IsHidden(part))
               select file with { Path = path },
        ];
    }

    private void Respell(List<AssetFile> listed, List<AssetFile> asFirstEdition)
    {
        files.Clear();
        listed.ForEach(file => Add(file with { Path = Accents.Compose(file.Path) }));
        if (!listed.Select(file => Accents.Compose(file.Path)).SequenceEqual(asFirstEdition.Select(file => file.Path)))
        {
            FirstEdition = new(asFirstEdition);
        }
    }

    private void Add(AssetFile file)
    {
        if (files.TryAdd(file.Path, IsScript(file) ? TextContent.ReadOnce(file) : file) && files.Count > MaxFiles)
        {
            throw new FileFaultException(location, FileFault.TooLarge, $"has more than {MaxFiles:N0} files");
        }
    }

    private void AddFolder(DirectoryInfo folder, string root, string prefix, string[] above)
    {
        foreach (var entry in folder.EnumerateFileSystemInfos().Where(entry => !IsHidden(entry.Name)).OrderBy(entry => entry.Name, StringComparer.Ordinal))
        {
            var (path, real) = (prefix + entry.Name, entry.LinkTarget is null ? entry.FullName : RealPath.Of(entry.FullName));
            var shown = Path.Join(location, path);
            if (!real.StartsWith(root, StringComparison.Ordinal) || above.Contains(real) || above.Length > MaxDepth)
            {
                warn($"{shown} leads outside the mod, round in a circle or more than {MaxDepth} folders deep, and is left out");
            }
            else if (Directory.Exists(real))
            {
                AddFolder(new(real), root, path + "/", [.. above, real]);
            }
            else
            {
                // A pipe or a device has no length, and opening one could wait for ever.
                Add(new(path, shown, () => new FileInfo(real) is { Exists: true, Length: 0 } ? [] : Disk.Read(real, AssetFile.MaxBytes)));
            }
        }
    }
}
