using Reprise.Core.State;

namespace Reprise.Core.Upgrades;

/// <summary>
/// Part of a saved state as bytes that the live state can hold: some regions with their layouts, some notes, and the names of
/// the migrations that they have been through. It describes itself, so any later version can read it.
/// </summary>
internal static class ProgressRecord
{
    public static byte[] Write(SavedState saved, IEnumerable<Region> regions, IEnumerable<string> notes)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        WriteAll(writer, regions.Select(saved.Find).OfType<SavedRegion>(), region =>
        {
            writer.Write(region.Name);
            writer.Write(region.Layout);
            writer.Write(region.Bytes.Length);
            writer.Write(region.Bytes.Span);
        });

        // A note that is absent must hide the present's, so each name is written.
        WriteAll(writer, notes, name =>
        {
            writer.Write(name);
            writer.Write(saved.Note(name) is not null);
            writer.Write(saved.Note(name) ?? "");
        });
        WriteAll(writer, saved.DoneMigrations, writer.Write);
        return bytes.ToArray();
    }

    /// <summary>A saved state with a record's regions, notes and migrations in place of its own.</summary>
    /// <exception cref="InvalidDataException">The bytes are no record.</exception>
    public static SavedState Apply(ReadOnlyMemory<byte> record, SavedState saved)
    {
        using var reader = new BinaryReader(new MemoryStream(record.ToArray()));
        try
        {
            var regions = ReadAll(reader, () => new SavedRegion(reader.ReadString(), reader.ReadString(), reader.ReadBytes(ReadCount(reader))));
            var notes = ReadAll(reader, () => (Name: reader.ReadString(), Exists: reader.ReadBoolean(), Text: reader.ReadString()));
            var migrations = ReadAll(reader, reader.ReadString);
            return saved.Rewound(regions, notes.Select(note => (note.Name, note.Exists ? note.Text : null)), migrations);
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            throw new InvalidDataException("the progress from before its scene is unreadable", error);
        }
    }

    private static void WriteAll<T>(BinaryWriter writer, IEnumerable<T> items, Action<T> write)
    {
        var all = items.ToList();
        writer.Write(all.Count);
        all.ForEach(write);
    }

    private static List<T> ReadAll<T>(BinaryReader reader, Func<T> read) => [.. Enumerable.Range(0, ReadCount(reader)).Select(_ => read())];

    private static int ReadCount(BinaryReader reader)
    {
        var count = reader.ReadInt32();
        return count >= 0 && count <= reader.BaseStream.Length - reader.BaseStream.Position ? count : throw new EndOfStreamException();
    }
}
