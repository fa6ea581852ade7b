using System.Buffers.Binary;
using Org.BouncyCastle.Tls;

namespace Reprise.Core.Netplay.Security;

/// <summary>Reads the header of a DTLS record (RFC 6347, section 4.1).</summary>
internal static class DtlsRecord
{
    public const int HeaderBytes = 13;

    /// <summary>
    /// Takes the first record off a datagram. It is false at the padding, or if the record is cut short.
    /// </summary>
    public static bool TryTake(ref ReadOnlySpan<byte> datagram, out ReadOnlySpan<byte> record)
    {
        record = default;
        if (datagram.Length < HeaderBytes || datagram[0] == 0)
        {
            return false;
        }

        var length = HeaderBytes + BinaryPrimitives.ReadUInt16BigEndian(datagram[11..]);
        if (length > datagram.Length)
        {
            return false;
        }

        record = datagram[..length];
        datagram = datagram[length..];
        return true;
    }

    public static bool IsApplicationData(ReadOnlySpan<byte> record) => record[0] == ContentType.application_data;

    public static bool IsEncrypted(ReadOnlySpan<byte> record) => BinaryPrimitives.ReadUInt16BigEndian(record[3..]) > 0;

    /// <summary>The epoch and the sequence number together.</summary>
    public static ulong Number(ReadOnlySpan<byte> record) => BinaryPrimitives.ReadUInt64BigEndian(record[3..]);
}
