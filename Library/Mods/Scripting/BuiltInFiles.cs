using System.Collections.Concurrent;
using System.IO.Compression;
using System.Reflection;
using Reprise.Core.Upgrades;

namespace Reprise.Mods.Scripting;

/// <summary>
/// The Lua and the tables that are built into this library, as each edition has them. The latest edition's are resources, and
/// each earlier one's are an archive under <c>Editions</c>.
/// </summary>
internal static class BuiltInFiles
{
    private static readonly Assembly Library = typeof(BuiltInFiles).Assembly;
    private static readonly ConcurrentDictionary<int, Dictionary<string, Lazy<byte[]>>> Known = new();

    /// <summary>The files of an edition, by paths such as <c>kristal/game.lua</c>.</summary>
    public static IReadOnlyDictionary<string, Lazy<byte[]>> Of(int edition) =>
        Known.GetOrAdd(edition, _ => edition == Editions.LatestEngine ? Resources() : Archive(edition));

    // A build on Windows has backslashes in the names.
    private static Dictionary<string, Lazy<byte[]>> Resources() => Library.GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/'), name => new Lazy<byte[]>(() => ReadAll(Library.GetManifestResourceStream(name)!)));

    private static Dictionary<string, Lazy<byte[]>> Archive(int edition)
    {
        using var zip = new ZipArchive(Library.GetManifestResourceStream($"editions/{edition}.zip")!);
        return zip.Entries.ToDictionary(entry => entry.FullName, entry => new Lazy<byte[]>(ReadAll(entry.Open())));
    }

    private static byte[] ReadAll(Stream stream)
    {
        using var source = stream;
        using var bytes = new MemoryStream();
        source.CopyTo(bytes);
        return bytes.ToArray();
    }
}
