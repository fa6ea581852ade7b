using System.Reflection;
using Reprise.Core.Files;

namespace Reprise.Game.Content;

/// <summary>A file of a game's assets, wherever it is kept.</summary>
/// <param name="Path">Its place among the assets, with forward slashes, such as <c>sprites/ui/box.png</c>.</param>
/// <param name="Location">What messages call it.</param>
/// <param name="Read">Gets its bytes.</param>
public sealed record AssetFile(string Path, string Location, Func<byte[]> Read)
{
    /// <summary>The largest asset file.</summary>
    public const int MaxBytes = 256 << 20;

    private const string ResourcePrefix = "Assets/";

    /// <summary>The picture that the file would hold, if it is drawn by code. That spares encoding it to learn its size.</summary>
    internal Image? Drawn { get; init; }

    /// <summary>The files under a folder.</summary>
    /// <exception cref="FileFaultException">There is no such folder.</exception>
    public static IEnumerable<AssetFile> In(string folder) => Directory.Exists(folder)
        ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 32 })
            .Select(file => new AssetFile(System.IO.Path.GetRelativePath(folder, file).Replace('\\', '/'), file, () => Disk.Read(file, MaxBytes)))
        : throw new FileFaultException(folder, FileFault.Inaccessible, "is not a folder");

    /// <summary>An assembly's resources whose logical names start with <c>Assets/</c>.</summary>
    public static IEnumerable<AssetFile> In(Assembly assembly) => assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
        .Select(name => new AssetFile(name[ResourcePrefix.Length..].Replace('\\', '/'), name, () =>
        {
            using var stream = assembly.GetManifestResourceStream(name)!;
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }));
}
