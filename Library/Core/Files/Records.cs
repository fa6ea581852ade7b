using System.Buffers.Binary;
using System.IO.Hashing;

namespace Reprise.Core.Files;

/// <summary>
/// The framing around each message, which protobuf lacks: a length, a check on the length, the message, and a
/// CRC-32. The length has its own check so that damage to it can't pass for a file that was cut short.
/// Each CRC also covers the one before, so that a lost or moved record shows.
/// </summary>
internal static class Records
{
    public const int HeadLength = 6;
    public const int TailLength = 4;

    public static byte[] Frame(object message, ref uint chain)
    {
        using var stream = new MemoryStream();
        stream.Write(stackalloc byte[HeadLength]);
        MessageWriter.Write(stream, message);
        stream.Write(stackalloc byte[TailLength]);
        var record = stream.ToArray();
        var body = record.AsSpan(HeadLength..^TailLength);
        BinaryPrimitives.WriteInt32LittleEndian(record, body.Length);
        BinaryPrimitives.WriteUInt16LittleEndian(record.AsSpan(sizeof(int)), LengthCheck(record));
        BinaryPrimitives.WriteUInt32LittleEndian(record.AsSpan(^TailLength), chain = Checksum(chain, body));
        return record;
    }

    public static ushort LengthCheck(ReadOnlySpan<byte> record) => (ushort)Crc32.HashToUInt32(record[..sizeof(int)]);

    public static uint Checksum(uint chain, ReadOnlySpan<byte> body)
    {
        Span<byte> previous = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32LittleEndian(previous, chain);
        var crc = new Crc32();
        crc.Append(previous);
        crc.Append(body);
        return crc.GetCurrentHashAsUInt32();
    }
}
