namespace Reprise.Core.Files;

/// <summary>Reads and writes whole files, and turns the system's refusals into a <see cref="FileFaultException"/>.</summary>
public static class Disk
{
    internal const string BackupEnding = ".bak";

    // The waits double, and come to two and a half seconds in all.
    private const int MaxTries = 9;
    private const int MaxLockTries = 1000;
    private static readonly TimeSpan FirstWait = TimeSpan.FromMilliseconds(5);

    /// <summary>Reads a file, or refuses it unread if it is longer than <paramref name="maxBytes"/>.</summary>
    public static byte[] Read(string path, int maxBytes) => Guard(path, "read", () =>
    {
        // A replay may be read while the game is still appending to it.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        var length = file.CanSeek ? file.Length : 0;
        using var bytes = new MemoryStream(length > maxBytes ? 0 : (int)length);
        var block = new byte[1 << 14];

        // Pipes and devices have no length, so the limit is also checked on the way.
        while (length <= maxBytes && file.Read(block) is > 0 and var count)
        {
            bytes.Write(block, 0, count);
            length = Math.Max(length, bytes.Length);
        }

        if (length > maxBytes)
        {
            throw new FileFaultException(path, FileFault.TooLarge, $"is larger than the limit of {maxBytes:N0} bytes");
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    });

    /// <summary>Writes a file whole or not at all: an old file stays until the new one is on the disk. Makes its folder if needed.</summary>
    public static void Write(string path, ReadOnlyMemory<byte> bytes) => Write(path, bytes, null, FileSystem.Real);

    /// <summary>Writes a file, and keeps the one that it replaces beside it: as the backup if it is sound, and else as damaged, so that a good backup stays.</summary>
    internal static void Write(string path, ReadOnlyMemory<byte> bytes, Func<byte[], bool>? isSound, FileSystem system) => Guard(path, "written", () =>
    {
        var target = Prepare(path, system);
        if (IsDevice(target))
        {
            File.WriteAllBytes(target, bytes.Span);
            return target;
        }

        var real = new FileInfo(target).LinkTarget is null ? target : File.ResolveLinkTarget(target, returnFinalTarget: true)!.FullName;
        Replace(real, bytes, system, () =>
        {
            if (isSound is not null && new FileInfo(real) is { Exists: true, Length: > 0 and <= FileKind.MaxBytes })
            {
                var old = system.Read(real);
                Replace(target + (isSound(old) ? BackupEnding : ".damaged"), old, system, null);
            }
        });
        return target;
    });

    /// <summary>Reads as much of a file as its first bytes say is needed.</summary>
    internal static byte[] ReadStart(string path, Func<byte[], int> lengthOf) => Guard(path, "read", () =>
    {
        using var reader = new BinaryReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0));
        var start = reader.ReadBytes(64);
        return (byte[])[.. start, .. reader.ReadBytes(Math.Max(0, lengthOf(start) - start.Length))];
    });

    /// <summary>Opens a file for writing with no buffer, so that what was written outlives a killed process.</summary>
    internal static FileStream Create(string path) =>
        Guard(path, "written", () => new FileStream(Prepare(path, FileSystem.Real), FileMode.Create, FileAccess.Write, FileShare.Read, 0));

    /// <summary>Keeps other processes that ask for the same lock waiting, until it is disposed of or this process ends.</summary>
    internal static FileStream Lock(string path) => Guard(path, "locked", () =>
    {
        var full = Prepare(path, FileSystem.Real);
        for (var tries = 1; ; tries++)
        {
            try
            {
                return new FileStream(full, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0);
            }
            catch (IOException) when (tries < MaxLockTries && File.Exists(full))
            {
                FileSystem.Real.Wait(FirstWait);
            }
        }
    });

    internal static T Guard<T>(string path, string verb, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            var reason = error switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                FileNotFoundException or DirectoryNotFoundException => "there is no such file or folder",
                UnauthorizedAccessException => "permission was denied",
                ArgumentOutOfRangeException => "it would be larger than the system allows",
                ArgumentException => "that is not a valid path",
                _ => error.Message,
            };
            throw new FileFaultException(path, FileFault.Inaccessible, $"can't be {verb}: {reason}", error);
        }
    }

    private static void Replace(string target, ReadOnlyMemory<byte> bytes, FileSystem system, Action? beforeRename)
    {
        var draft = Path.Join(Path.GetDirectoryName(target), $".reprise-{Path.GetRandomFileName()}");
        try
        {
            using (var file = system.CreateNew(draft))
            {
                system.Write(file, bytes.Span);
                system.Flush(file);
            }

            beforeRename?.Invoke();
            RenameWhenFree(draft, target, system);
            system.SyncFolder(Path.GetDirectoryName(target)!);
        }
        finally
        {
            if (File.Exists(draft))
            {
                system.Delete(draft);
            }
        }
    }

    private static void RenameWhenFree(string from, string to, FileSystem system)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                system.Rename(from, to);
                return;
            }
            catch (Exception error) when (tries < MaxTries && system.IsBusy(error) && !Directory.Exists(to))
            {
                system.Wait(FirstWait * (1 << tries));
            }
        }
    }

    private static string Prepare(string path, FileSystem system)
    {
        var full = Path.GetFullPath(path);
        system.CreateFolder(Path.GetDirectoryName(full) ?? full);
        return full;
    }

    // Renaming over /dev/null or /dev/stdout would replace the device itself.
    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";
}
