using System.Buffers.Binary;
using ProtoBuf;

namespace Reprise.Core.Files;

/// <summary>Reads a file's messages in turn, checking the framing of each before it is decoded.</summary>
internal sealed class RecordReader
{
    private readonly ReadOnlyMemory<byte> bytes;
    private readonly string path;
    private int position = FileKind.PreambleLength;
    private int recordStart;
    private uint chain;

    public RecordReader(FileKind kind, ReadOnlyMemory<byte> bytes, string path)
    {
        Version = kind.CheckPreamble(bytes.Span, path);
        this.bytes = bytes;
        this.path = path;
    }

    public int Version { get; }

    /// <summary>The next message, or null if the file ends before or inside it.</summary>
    public T? Next<T>()
        where T : class
    {
        recordStart = position;
        var record = bytes.Span[position..];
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
        if (end + Records.TailLength > record.Length)
        {
            return null;
        }

        var body = record[Records.HeadLength..end];
        chain = Records.Checksum(chain, body);
        Require(BinaryPrimitives.ReadUInt32LittleEndian(record[end..]) == chain, "a record doesn't match its checksum");
        Require(Wire.FitsInside(body, typeof(T)), "a record claims more bytes than it has");
        position += end + Records.TailLength;
        try
        {
            return MessageReader.Read<T>(bytes.Slice(recordStart + Records.HeadLength, body.Length));
        }
        catch (Exception error) when (error is ProtoException or IOException or InvalidOperationException or OverflowException or ArgumentException)
        {
            throw Damage("a record can't be decoded");
        }
    }

    public void RequireEnd()
    {
        recordStart = position;
        Require(position == bytes.Length, "there are bytes after its end");
    }

    public void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw Damage(fault);
        }
    }

    public FileFaultException Damage(string fault) => new(path, FileFault.Damaged, $"is damaged at byte {recordStart} or just after: {fault}");
}
