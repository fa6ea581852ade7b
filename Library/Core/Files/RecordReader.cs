using System.Buffers.Binary;
using ProtoBuf;

namespace Reprise.Core.Files;

/// <summary>A place between two records, and the checksum of all before it.</summary>
internal readonly record struct Bookmark(int Position, uint Chain);

/// <summary>Reads a file's messages in turn, checking the framing of each before it is decoded.</summary>
internal sealed class RecordReader
{
    private const int WindowBytes = 64 << 10;

    private readonly ByteSource source;
    private readonly string path;
    private readonly int limit;
    private ReadOnlyMemory<byte> window;
    private int position;
    private int recordStart;
    private uint chain;

    public RecordReader(FileKind kind, ReadOnlyMemory<byte> bytes, string path)
        : this(kind, new ByteSource(bytes), path)
    {
    }

    public RecordReader(FileKind kind, ByteSource source, string path)
    {
        this.source = source;
        this.path = path;
        limit = source.Length;
        Version = kind.CheckPreamble(Ahead(FileKind.PreambleLength), path);
        Skip(FileKind.PreambleLength);
    }

    private RecordReader(RecordReader whole, Bookmark start, Bookmark end)
    {
        source = whole.source;
        path = whole.path;
        limit = end.Position;
        position = start.Position;
        chain = start.Chain;
    }

    public int Version { get; }

    /// <summary>Where the next record starts.</summary>
    public Bookmark Bookmark => new(position, chain);

    /// <summary>Reads again the records between two bookmarks. It may be called from any thread.</summary>
    /// <exception cref="FileFaultException">They are on the disk, and no longer what they were.</exception>
    public List<T> Between<T>(Bookmark start, Bookmark end)
        where T : class
    {
        var reader = new RecordReader(this, start, end);
        var messages = new List<T>();
        try
        {
            while (reader.Next<T>() is { } message)
            {
                messages.Add(message);
            }
        }
        catch (FileFaultException error) when (error.Fault != FileFault.Inaccessible)
        {
            // They were sound the first time, so the check below names the cause.
        }

        return reader.Bookmark == end
            ? messages
            : throw new FileFaultException(path, FileFault.Inaccessible, "was changed while it was being read");
    }

    /// <summary>The next message, or null if the file ends before or inside it.</summary>
    public T? Next<T>()
        where T : class
    {
        recordStart = position;
        var record = Ahead(Records.HeadLength);
        if (record.Length < Records.HeadLength)
        {
            return null;
        }

        var length = BinaryPrimitives.ReadUInt32LittleEndian(record);
        Require(BinaryPrimitives.ReadUInt16LittleEndian(record[sizeof(int)..]) == Records.LengthCheck(record), "a record's length is unreadable");
        if (length > FileKind.MaxBytes)
        {
            throw new FileFaultException(path, FileFault.TooLarge, $"claims a record of {length:N0} bytes at byte {position}, beyond the limit of {FileKind.MaxBytes:N0}");
        }

        var end = Records.HeadLength + (int)length;
        record = Ahead(end + Records.TailLength);
        if (end + Records.TailLength > record.Length)
        {
            return null;
        }

        var body = record[Records.HeadLength..end];
        chain = Records.Checksum(chain, body);
        Require(BinaryPrimitives.ReadUInt32LittleEndian(record[end..]) == chain, "a record doesn't match its checksum");
        Require(Wire.FitsInside(body, typeof(T)), "a record claims more bytes than it has");
        var message = window[Records.HeadLength..end];
        Skip(end + Records.TailLength);
        try
        {
            return MessageReader.Read<T>(message);
        }
        catch (Exception error) when (error is ProtoException or IOException or InvalidOperationException or OverflowException or ArgumentException)
        {
            throw Damage("a record can't be decoded");
        }
    }

    public void RequireEnd()
    {
        recordStart = position;
        Require(position == limit, "there are bytes after its end");
    }

    public void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw Damage(fault);
        }
    }

    public FileFaultException Damage(string fault) => new(path, FileFault.Damaged, $"is damaged at byte {recordStart} or just after: {fault}");

    /// <summary>The bytes from the position on: at least some, unless the file ends sooner.</summary>
    private ReadOnlySpan<byte> Ahead(int count)
    {
        var left = limit - position;
        if (window.Length < Math.Min(count, left))
        {
            window = source.Read(position, Math.Min(Math.Max(count, WindowBytes), left));
        }

        return window.Span;
    }

    private void Skip(int count)
    {
        position += count;
        window = window[count..];
    }
}
