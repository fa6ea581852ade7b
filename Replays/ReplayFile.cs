using System.IO.Compression;
using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Replays;

/// <summary>Reads a replay from a file of its own, or from the zip of a bug report.</summary>
internal static class ReplayFile
{
    public const int MaxEntries = 1000;

    private const string UsualName = "bug.replay";

    /// <exception cref="FileFaultException">It is no replay that this release can read.</exception>
    public static Replay Read(string path)
    {
        var bytes = Disk.Read(path, FileKind.MaxBytes);
        if (!IsZip(bytes))
        {
            return Replay.Parse(bytes, path);
        }

        try
        {
            return Replay.Parse(Unzip(path, bytes), path);
        }
        catch (FileFaultException error) when (error.Fault == FileFault.WrongKind)
        {
            // A zip is no other kind of file, so nothing must go on to read it as text.
            throw new FileFaultException(path, FileFault.Damaged, $"is a zip whose replay {error.Reason}", error);
        }
    }

    /// <summary>Reads a replay or a report, or gives null if the file is missing or of another kind.</summary>
    /// <exception cref="FileFaultException">It is one, and can't be read.</exception>
    public static Replay? TryRead(string path)
    {
        try
        {
            // A pipe has no length, and can be read only once.
            return File.Exists(path) && new FileInfo(path).Length > 0 ? Read(path) : null;
        }
        catch (FileFaultException error)
            when (error.Fault == FileFault.WrongKind || Path.GetExtension(path).ToUpperInvariant() is not (".REPLAY" or ".ZIP"))
        {
            // The reader of the other kind will say what is wrong.
            return null;
        }
    }

    /// <summary>Reads a save. A replay or a report is played on a game, and its last frame is the save.</summary>
    /// <exception cref="InputException">It is none of them, or ends in an error.</exception>
    public static SaveFile ReadAsSave(string path, Simulation game)
    {
        if (TryRead(path) is not { } replay)
        {
            return SaveFile.Read(path);
        }

        try
        {
            new RecordedRun(path, replay.Start, replay.InputFrames).PlayTo(game);
            return SaveFile.Capture(game);
        }
        catch (TickException error)
        {
            throw new InputException(
                $"{path}: ends in an error at frame {error.Frame}, so play can't go on from it. "
                + "\"export FILE@FRAME --out NAME.save\" saves an earlier frame.",
                error);
        }
    }

    /// <summary>The replay in a zip. It is unpacked in memory, so the names in the zip lead nowhere.</summary>
    public static byte[] Unzip(string path, byte[] bytes) => Open(path, bytes, zip => Unpack(path, ReplayIn(zip, path)));

    /// <summary>The screenshot in a report, or null if the file is none or has none.</summary>
    public static byte[]? Screenshot(string path) =>
        Attachment(path, "screenshot.png") is [0x89, (byte)'P', (byte)'N', (byte)'G', ..] png ? png : null;

    /// <summary>A file in a report, or null if it is no report or has no such file.</summary>
    public static byte[]? Attachment(string path, string name)
    {
        try
        {
            var bytes = Disk.Read(path, FileKind.MaxBytes);
            return IsZip(bytes) ? Open(path, bytes, zip => Named(zip, name) is [var entry] ? Unpack(path, entry) : null) : null;
        }
        catch (FileFaultException)
        {
            return null;
        }
    }

    /// <summary>Whether a file in a folder is a report, and not some other zip.</summary>
    public static bool IsReport(string path)
    {
        try
        {
            // A pipe has no length, and reading it might never end.
            if (!path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) || new FileInfo(path).Length == 0)
            {
                return false;
            }

            return Disk.Read(path, FileKind.MaxBytes).AsSpan().IndexOf("bug.replay"u8) >= 0;
        }
        catch (Exception error) when (error is FileFaultException or IOException)
        {
            return false;
        }
    }

    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\x03\x04"u8) || bytes.StartsWith("PK\x05\x06"u8);

    private static T Open<T>(string path, byte[] bytes, Func<ZipArchive, T> read)
    {
        // The directory is read whole, so its entries are counted by their signatures first.
        if (bytes.AsSpan().Count("PK\x01\x02"u8) > MaxEntries)
        {
            throw new FileFaultException(path, FileFault.TooLarge, $"is a zip of more than {MaxEntries:N0} files, so it is no bug report");
        }

        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            return read(zip);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException or OverflowException)
        {
            throw new FileFaultException(path, FileFault.Damaged, $"is a zip that is damaged or cut short: {error.Message.TrimEnd('.')}", error);
        }
    }

    // People unpack a report and zip its folder again, and macOS then adds a hidden twin of each file.
    private static ZipArchiveEntry ReplayIn(ZipArchive zip, string path)
    {
        var found = Named(zip, UsualName);
        if (found.Count == 0)
        {
            found = [.. zip.Entries.Where(entry => NameOf(entry).EndsWith(".replay", StringComparison.OrdinalIgnoreCase) && !NameOf(entry).StartsWith('.'))];
        }

        return found.Count switch
        {
            0 => throw new FileFaultException(path, FileFault.Inaccessible, $"is a zip with no replay in it. A bug report has {UsualName}"),
            1 when found[0].IsEncrypted => throw new FileFaultException(path, FileFault.Inaccessible, "is a zip with a password. Unpack it first"),
            1 => found[0],
            _ => throw new FileFaultException(path, FileFault.Inaccessible, $"is a zip with {found.Count} replays in it. Unpack it, and name one"),
        };
    }

    private static List<ZipArchiveEntry> Named(ZipArchive zip, string name) =>
        [.. zip.Entries.Where(entry => NameOf(entry).Equals(name, StringComparison.OrdinalIgnoreCase))];

    private static string NameOf(ZipArchiveEntry entry) => entry.FullName[(entry.FullName.LastIndexOfAny(['/', '\\']) + 1)..];

    private static byte[] Unpack(string path, ZipArchiveEntry entry)
    {
        if (entry.Length is < 0 or > FileKind.MaxBytes)
        {
            throw new FileFaultException(path, FileFault.TooLarge, $"is a zip whose replay is larger than the limit of {FileKind.MaxBytes:N0} bytes");
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)entry.Length);
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        return bytes;
    }
}
