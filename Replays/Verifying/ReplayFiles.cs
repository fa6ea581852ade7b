using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Replays.Verifying;

/// <summary>Turns the files and folders that someone named into a list of replays.</summary>
internal static class ReplayFiles
{
    /// <summary>
    /// The named files and the <c>*.replay</c> files and bug reports under the named folders, each once, in an order that is the same on every machine.
    /// A missing file, a named folder with no replay and a folder that can't be listed stay in the list, so that verifying reports them.
    /// </summary>
    /// <exception cref="InputException">There is nothing but folders without replays.</exception>
    public static IReadOnlyList<string> Find(params IReadOnlyList<string> paths)
    {
        var found = paths
            .SelectMany(path => Directory.Exists(path) ? Under(path, new(RealPath.Comparer)).DefaultIfEmpty(path) : [path])
            .OrderBy(path => path.Replace('\\', '/'), StringComparer.Ordinal)
            .DistinctBy(RealPath.Of, RealPath.Comparer)
            .ToList();
        return found.TrueForAll(Directory.Exists) ? throw new InputException($"{string.Join(", ", paths)}: no *.replay file was found") : found;
    }

    private static List<string> Under(string folder, HashSet<string> visited)
    {
        try
        {
            // A link may lead back to a folder above it.
            return !visited.Add(RealPath.Of(folder)) ? [] :
            [
                .. Directory.GetFiles(folder).Where(file => file.EndsWith(".replay", StringComparison.OrdinalIgnoreCase) || ReplayFile.IsReport(file)),
                .. Directory.GetDirectories(folder).Order(StringComparer.Ordinal).SelectMany(inner => Under(inner, visited)),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [folder];
        }
    }
}
