namespace Reprise.Love.Files;

/// <summary>A file of a game. It gives the same bytes for as long as the game runs.</summary>
/// <param name="Path">Where it is in the game, with forward slashes.</param>
/// <param name="Length">Its size in bytes.</param>
/// <param name="Hash">The hash of its bytes.</param>
/// <param name="Read">Gives its bytes, which nobody may change.</param>
internal sealed record GameFile(string Path, int Length, ulong Hash, Func<byte[]> Read);

/// <summary>
/// A fixed set of files and their folders. As on Windows, a path in the wrong letter case is found too.
/// </summary>
internal sealed class FileTree
{
    private readonly Dictionary<string, GameFile> exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, GameFile> anyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, SortedSet<string>> folders = new(StringComparer.OrdinalIgnoreCase);

    public FileTree(IEnumerable<GameFile> files)
    {
        Files = [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
        folders[""] = new(StringComparer.Ordinal);
        foreach (var file in Files)
        {
            exact.TryAdd(file.Path, file);
            anyCase.TryAdd(file.Path, file);
            AddToFolders(file.Path);
        }
    }

    /// <summary>All the files, in the order of their paths.</summary>
    public IReadOnlyList<GameFile> Files { get; }

    public GameFile? Find(string path) => exact.GetValueOrDefault(path) ?? anyCase.GetValueOrDefault(path);

    /// <summary>The names in a folder, in order, or null if there is no such folder.</summary>
    public IReadOnlyCollection<string>? List(string folder) => folders.GetValueOrDefault(folder);

    /// <summary>
    /// The files of the outermost folder that has a file of some name, or null. Zips often add a level.
    /// </summary>
    public FileTree? Around(string name)
    {
        if (Find(name) is not null)
        {
            return this;
        }

        var marks = Files.Where(file => file.Path.EndsWith("/" + name, StringComparison.OrdinalIgnoreCase));
        if (marks.MinBy(file => file.Path.Length) is not { } mark)
        {
            return null;
        }

        var root = mark.Path[..^name.Length];
        var inside = Files.Where(file => file.Path.StartsWith(root, StringComparison.Ordinal));
        return new(inside.Select(file => file with { Path = file.Path[root.Length..] }));
    }

    private void AddToFolders(string path)
    {
        while (path.Length > 0)
        {
            var slash = path.LastIndexOf('/');
            var parent = path[..Math.Max(slash, 0)];
            if (!folders.TryGetValue(parent, out var names))
            {
                names = new(StringComparer.Ordinal);
                folders[parent] = names;
            }

            if (!names.Add(path[(slash + 1)..]))
            {
                return;
            }

            path = parent;
        }
    }
}
