using System.IO.Compression;
using System.IO.Hashing;
using Reprise.Core.Files;

namespace Reprise.Love.Files;

/// <summary>
/// Lists and hashes the files of a folder or a zip. Hidden files, and links that lead outside, are left out.
/// </summary>
internal sealed class GameReader
{
    public const int MaxFileBytes = 512 << 20;

    private const int MaxFiles = 200_000;
    private const int MaxDepth = 32;
    private const long MaxTotalBytes = 4L << 30;
    private const int MaxZipBytes = 1 << 30;

    // Larger files are read again when they are needed.
    private const int MaxHeldBytes = 256 << 10;

    private readonly List<GameFile> files = [];
    private readonly string location;
    private string? skippedFolder;
    private long totalBytes;

    private GameReader(string location) => this.location = location;

    /// <summary>Reads the folder or zip that holds a landmark, such as <c>main.lua</c>.</summary>
    /// <exception cref="FileFaultException">It can't be read, is too large, or has no such file.</exception>
    public static FileTree Read(string location, string landmark, string what, string? skippedFolder = null)
    {
        var reader = new GameReader(location) { skippedFolder = skippedFolder };
        FileTree? tree = null;
        try
        {
            if (!Directory.Exists(location))
            {
                tree = ReadZip(Disk.Read(location, MaxZipBytes), location).Around(landmark);
            }
            else if (Directory.EnumerateFiles(location).Any(file => IsNamed(file, landmark)))
            {
                var root = Path.TrimEndingDirectorySeparator(RealPath.Of(location));
                reader.AddFolder(root + Path.DirectorySeparatorChar, "", [root]);
                tree = new(reader.files);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FileFaultException(location, FileFault.Inaccessible, $"can't be read: {error.Message}", error);
        }

        return tree
            ?? throw new FileFaultException(location, FileFault.WrongKind, $"is not {what}: it has no {landmark}");
    }

    /// <exception cref="FileFaultException">It is no whole zip, or is too large.</exception>
    public static FileTree ReadZip(byte[] bytes, string location)
    {
        var reader = new GameReader(location);
        try
        {
            var zip = new ZipArchive(new MemoryStream(bytes));
            foreach (var entry in zip.Entries)
            {
                var path = entry.FullName.Replace('\\', '/');
                if (!path.Split('/').Any(part => part is "" or ".." or "__MACOSX" || IsHidden(part)))
                {
                    reader.Add(path, entry.Length, () => Unzip(entry, $"{location}/{path}"));
                }
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            throw new FileFaultException(
                location, FileFault.WrongKind, "is neither a folder nor a whole zip file", error);
        }

        return new(reader.files);
    }

    private static bool IsNamed(string path, string name) =>
        Path.GetFileName(path).Equals(name, StringComparison.OrdinalIgnoreCase);

    // A name that starts with several dots is somebody's "....png", not a tool's folder.
    private static bool IsHidden(string name) => name is ['.'] or ['.', not '.', ..];

    private static byte[] Unzip(ZipArchiveEntry entry, string shown)
    {
        // The entries share one stream, and audio is decoded on other threads.
        lock (entry.Archive)
        {
            try
            {
                using var stream = entry.Open();
                var bytes = new byte[entry.Length];
                stream.ReadExactly(bytes);
                return bytes;
            }
            catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
            {
                throw new FileFaultException(shown, FileFault.Damaged, $"can't be unpacked: {error.Message}", error);
            }
        }
    }

    private void AddFolder(string root, string prefix, string[] above)
    {
        if (prefix == skippedFolder)
        {
            return;
        }

        foreach (var entry in new DirectoryInfo(above[^1]).EnumerateFileSystemInfos())
        {
            var real = entry.LinkTarget is null ? entry.FullName : RealPath.Of(entry.FullName);
            if (IsHidden(entry.Name) || !real.StartsWith(root, StringComparison.Ordinal) || above.Contains(real))
            {
                continue;
            }

            if (Directory.Exists(real))
            {
                Require(above.Length <= MaxDepth, $"has folders more than {MaxDepth} deep");
                AddFolder(root, $"{prefix}{entry.Name}/", [.. above, real]);
            }
            else if (new FileInfo(real) is { Exists: true, Length: var length })
            {
                // A pipe or a device has no length, and opening one could wait for ever.
                Add(prefix + entry.Name, length, () => length == 0 ? [] : Disk.Read(real, MaxFileBytes));
            }
        }
    }

    private void Add(string path, long length, Func<byte[]> read)
    {
        totalBytes += length;
        Require(length is >= 0 and <= MaxFileBytes, $"has a file, {path}, of more than {MaxFileBytes >> 20} MiB");
        Require(totalBytes <= MaxTotalBytes, $"has more than {MaxTotalBytes >> 30} GiB of files");
        Require(files.Count < MaxFiles, $"has more than {MaxFiles:N0} files");
        var bytes = read();
        var hash = XxHash3.HashToUInt64(bytes);
        files.Add(
            new(path, bytes.Length, hash, bytes.Length <= MaxHeldBytes ? Holding(bytes) : Checking(path, hash, read)));
    }

    private static Func<byte[]> Holding(byte[] bytes) => () => bytes;

    private Func<byte[]> Checking(string path, ulong hash, Func<byte[]> read) => () =>
    {
        var bytes = read();
        return XxHash3.HashToUInt64(bytes) == hash
            ? bytes
            : throw new FileFaultException(
                Path.Join(location, path), FileFault.Damaged, "has changed since the game began");
    };

    private void Require(bool isWithinLimit, string problem)
    {
        if (!isWithinLimit)
        {
            throw new FileFaultException(location, FileFault.TooLarge, problem);
        }
    }
}
