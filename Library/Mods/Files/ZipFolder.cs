using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using System.Text.Unicode;
using Reprise.Core.Files;
using Reprise.Game.Content;

namespace Reprise.Mods.Files;

/// <summary>
/// The files in a zip. Each is read from the disk when it is asked for, so the zip stays open for as long as they are
/// in use.
/// </summary>
internal sealed class ZipFolder
{
    // What Windows names files in, which a zip doesn't say: the format's own first, and then those of other regions.
    private static readonly int[] CodePages = [437, 850, 852, 866, 1252, 1251, 932, 936, 949, 950, 857, 737];
    private static readonly string[] TextExtensions = [".lua", ".json", ".tmj", ".tmx", ".tsx", ".txt"];

    private readonly string location;
    private readonly Lock gate = new();
    private readonly List<(ZipArchiveEntry Entry, byte[]? LegacyName)> entries;

    /// <exception cref="InvalidDataException">It is no zip.</exception>
    /// <exception cref="FileFaultException">It can't be opened.</exception>
    public ZipFolder(string location)
    {
        this.location = location;
        var stream = Open(location);
        try
        {
            entries = [.. new ZipArchive(stream).Entries.Select(entry => (entry, (byte[]?)null))];
            if (entries.Exists(each => each.Entry.FullName.Contains('\uFFFD', StringComparison.Ordinal)))
            {
                FindLegacyNames(stream);
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>The files as the first edition named them, which took every name for UTF-8.</summary>
    public IEnumerable<AssetFile> FirstEditionFiles => Files(each => each.Entry.FullName);

    /// <summary>
    /// The files. Names that aren't UTF-8 are read in the code page in which the mod's own texts have most of them.
    /// </summary>
    /// <param name="warn">Hears of a code page that is only a guess.</param>
    public IEnumerable<AssetFile> Files(Action<string> warn)
    {
        List<byte[]> legacy = [.. entries.Select(each => each.LegacyName).OfType<byte[]>()];
        var encoding = legacy.Count == 0 ? Encoding.UTF8 : ChooseEncoding(legacy, warn);
        return Files(each => each.LegacyName is { } name ? encoding.GetString(name) : each.Entry.FullName);
    }

    private static Stream Open(string path) => Disk.Guard<Stream>(path, "read", () =>
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (file.CanSeek)
        {
            return file;
        }

        file.Dispose();
        return new MemoryStream(Disk.Read(path, int.MaxValue / 2));
    });

    private static string[] Words(string path) =>
        [.. Path.ChangeExtension(path, null).Split('/', '\\')
            .Select(part => part.TrimEnd("_0123456789".ToCharArray()))];

    // Latin-1 gives back the bytes of each name that isn't marked as UTF-8.
    private void FindLegacyNames(Stream stream)
    {
        using var raw = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, Encoding.Latin1);
        foreach (var (index, entry) in raw.Entries.Index())
        {
            var bytes = Encoding.Latin1.GetBytes(entry.FullName);
            if (entry.FullName != entries[index].Entry.FullName && !Utf8.IsValid(bytes))
            {
                entries[index] = (entries[index].Entry, bytes);
            }
        }
    }

    private Encoding ChooseEncoding(List<byte[]> names, Action<string> warn)
    {
        const int NamesTried = 50;
        var texts = FirstEditionFiles.Where(file => TextExtensions.Any(file.HasExtension));
        var lines = ModFiles.Pack(texts).Files.Values.SelectMany(bytes => TextFile.Decode(bytes).Split('\n'));
        var text = string.Join('\n', lines.Where(line => !Ascii.IsValid(line)));
        int Mentions(Encoding encoding) => names.SelectMany(name => Words(encoding.GetString(name)))
            .Where(word => !Ascii.IsValid(word)).Distinct().Take(NamesTried)
            .Where(word => text.Contains(word, StringComparison.OrdinalIgnoreCase)).Sum(word => word.Length);

        var best = CodePages.Select(number => CodePagesEncodingProvider.Instance.GetEncoding(number)!).MaxBy(Mentions)!;
        if (Mentions(best) == 0)
        {
            warn($"{location}: its file names are not UTF-8, and are read as code page 437, "
                + $"as in \"{best.GetString(names[0])}\". "
                + "If that is wrong, unpack the zip, or make it again with UTF-8 names");
        }

        return best;
    }

    private IEnumerable<AssetFile> Files(Func<(ZipArchiveEntry Entry, byte[]? LegacyName), string> nameOf) =>
        from each in entries
        let path = nameOf(each).Replace('\\', '/')
        where !path.EndsWith('/')
        let shown = $"{location}/{path}"
        select new AssetFile(path, shown, () => Unpack(each.Entry, shown));

    private byte[] Unpack(ZipArchiveEntry entry, string shown)
    {
        if (entry.Length is < 0 or > AssetFile.MaxBytes)
        {
            throw new FileFaultException(shown, FileFault.TooLarge,
                $"is larger than the limit of {AssetFile.MaxBytes:N0} bytes");
        }

        if (entry.IsEncrypted)
        {
            throw new FileFaultException(shown, FileFault.Inaccessible, "has a password. Unpack the zip first");
        }

        var bytes = new byte[entry.Length];
        try
        {
            // The entries share one stream, and audio is decoded on other threads.
            lock (gate)
            {
                using var stream = entry.Open();
                stream.ReadExactly(bytes);
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw new FileFaultException(shown, FileFault.Damaged, $"can't be unpacked: {error.Message}", error);
        }

        return Crc32.HashToUInt32(bytes) == entry.Crc32
            ? bytes
            : throw new FileFaultException(shown, FileFault.Damaged,
                "can't be unpacked: the zip is damaged, or has changed since it was opened");
    }
}
