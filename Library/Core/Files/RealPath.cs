namespace Reprise.Core.Files;

/// <summary>Tells when two paths lead to one place.</summary>
public static class RealPath
{
    private const int MaxLinks = 40;

    /// <summary>Compares paths as the usual file system of this platform does.</summary>
    public static StringComparer Comparer { get; } =
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The full path with every link followed. One that can't be followed stays as it is, for whoever opens it to report.</summary>
    public static string Of(string path)
    {
        try
        {
            return Follow(Path.GetFullPath(path), MaxLinks);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return path;
        }
    }

    private static string Follow(string full, int linksLeft)
    {
        full = Path.TrimEndingDirectorySeparator(full);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        parent = Follow(parent, linksLeft);
        var entry = new FileInfo(Path.Join(parent, Path.GetFileName(full)));
        return entry.LinkTarget is not { } target ? entry.FullName
            : linksLeft > 0 ? Follow(Path.GetFullPath(target, parent), linksLeft - 1)
            : throw new IOException("Its links form a loop.");
    }
}
