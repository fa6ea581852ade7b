using Reprise.Game.Text;

namespace Reprise.Game.Content;

/// <summary>Works with the paths by which one asset names another.</summary>
internal static class AssetPath
{
    /// <summary>
    /// The place among the assets of a path that a file names from its own folder, or null if it leads out of them.
    /// </summary>
    public static string? Resolve(AssetFile from, string relative) =>
        Parts($"{from.Path}/../{Accents.Compose(relative)}") is { } parts ? string.Join('/', parts) : null;

    /// <summary>The folders and the name in a path, with its dots worked out, or null if they lead above its start.</summary>
    public static List<string>? Parts(string path)
    {
        var parts = new List<string>();
        foreach (var part in path.Split('/', '\\'))
        {
            if (part == ".." && parts.Count == 0)
            {
                return null;
            }

            if (part == "..")
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else if (part is not ("" or "."))
            {
                parts.Add(part);
            }
        }

        return parts;
    }

    /// <summary>The file with a path, whatever its letter case, or null.</summary>
    public static AssetFile? At(this IEnumerable<AssetFile> files, string? path) =>
        files.FirstOrDefault(file => file.Path.Equals(path, StringComparison.OrdinalIgnoreCase));

    public static bool HasExtension(this AssetFile file, string extension) =>
        file.Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
