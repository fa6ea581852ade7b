using System.Buffers.Binary;
using System.Net;
using System.Security.Cryptography;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Crypto.Macs;
using Org.BouncyCastle.Crypto.Parameters;

namespace Reprise.Core.Netplay.Traversal;

/// <summary>The methods of STUN (RFC 8489) and TURN (RFC 8656) that a client needs.</summary>
internal enum StunMethod
{
    Binding = 1,
    Allocate = 3,
    Refresh = 4,
    Send = 6,
    Data = 7,
    CreatePermission = 8,
}

/// <summary>A message's class, as its bits lie in the type.</summary>
internal enum StunClass
{
    Request = 0,
    Indication = 0x10,
    Success = 0x100,
    Error = 0x110,
}

internal enum StunField
{
    Username = 0x06,
    MessageIntegrity = 0x08,
    ErrorCode = 0x09,
    Lifetime = 0x0D,
    XorPeerAddress = 0x12,
    Data = 0x13,
    Realm = 0x14,
    Nonce = 0x15,
    XorRelayedAddress = 0x16,
    RequestedAddressFamily = 0x17,
    RequestedTransport = 0x19,
    XorMappedAddress = 0x20,
}

/// <summary>Reads a STUN message in place. It never throws: what is missing or damaged reads as absent.</summary>
internal readonly ref struct StunMessage
{
    public const int HeaderBytes = 20;
    public const int FieldHeaderBytes = 4;
    public const int TransactionBytes = 12;
    public const int IntegrityBytes = 20;
    public const uint MagicCookie = 0x2112A442;

    private readonly ReadOnlySpan<byte> bytes;

    private StunMessage(ReadOnlySpan<byte> bytes) => this.bytes = bytes;

    public StunMethod Method => (StunMethod)(BinaryPrimitives.ReadUInt16BigEndian(bytes) & ~(int)StunClass.Error);

    public StunClass Class => (StunClass)(BinaryPrimitives.ReadUInt16BigEndian(bytes) & (int)StunClass.Error);

    public ReadOnlySpan<byte> Transaction => bytes.Slice(HeaderBytes - TransactionBytes, TransactionBytes);

    public int ErrorCode =>
        this[StunField.ErrorCode] is [_, _, var hundreds, var rest, ..] ? ((hundreds & 7) * 100) + rest : 0;

    public ReadOnlySpan<byte> this[StunField field] => Find(field, out _);

    public static bool TryRead(ReadOnlySpan<byte> datagram, out StunMessage message)
    {
        message = new(datagram);
        return datagram.Length >= HeaderBytes
            && datagram.Length % 4 == 0
            && datagram[0] < 0x40
            && BinaryPrimitives.ReadUInt16BigEndian(datagram[2..]) == datagram.Length - HeaderBytes
            && BinaryPrimitives.ReadUInt32BigEndian(datagram[4..]) == MagicCookie;
    }

    /// <summary>The HMAC of the part of a message that comes before its MESSAGE-INTEGRITY.</summary>
    public static byte[] Integrity(ReadOnlySpan<byte> signed, byte[] key)
    {
        var copy = signed.ToArray();
        var length = signed.Length - HeaderBytes + FieldHeaderBytes + IntegrityBytes;
        BinaryPrimitives.WriteUInt16BigEndian(copy.AsSpan(2), (ushort)length);
        var mac = new HMac(new Sha1Digest());
        var result = new byte[IntegrityBytes];
        mac.Init(new KeyParameter(key));
        mac.BlockUpdate(copy);
        mac.DoFinal(result);
        return result;
    }

    /// <summary>Masks or unmasks the value of an XOR address, with the cookie and transaction of a header.</summary>
    public static void Mask(Span<byte> value, ReadOnlySpan<byte> header)
    {
        value[2] ^= header[4];
        value[3] ^= header[5];
        for (var i = 4; i < value.Length; i++)
        {
            value[i] ^= header[i];
        }
    }

    public IPEndPoint? Address(StunField field)
    {
        var masked = this[field];
        if (masked is not ([_, 1, ..] and { Length: 8 } or [_, 2, ..] and { Length: 20 }))
        {
            return null;
        }

        Span<byte> value = stackalloc byte[masked.Length];
        masked.CopyTo(value);
        Mask(value, bytes);
        return new(new IPAddress(value[4..]), BinaryPrimitives.ReadUInt16BigEndian(value[2..]));
    }

    public bool IsSignedWith(byte[] key)
    {
        var claimed = Find(StunField.MessageIntegrity, out var start);
        return !claimed.IsEmpty && CryptographicOperations.FixedTimeEquals(claimed, Integrity(bytes[..start], key));
    }

    private ReadOnlySpan<byte> Find(StunField wanted, out int start)
    {
        start = HeaderBytes;
        while (start + FieldHeaderBytes <= bytes.Length)
        {
            var field = (StunField)BinaryPrimitives.ReadUInt16BigEndian(bytes[start..]);
            var length = BinaryPrimitives.ReadUInt16BigEndian(bytes[(start + 2)..]);
            if (start + FieldHeaderBytes + length > bytes.Length)
            {
                break;
            }

            if (field == wanted)
            {
                return bytes.Slice(start + FieldHeaderBytes, length);
            }

            // What follows the signature is not covered by it.
            if (field == StunField.MessageIntegrity)
            {
                break;
            }

            start += FieldHeaderBytes + ((length + 3) & ~3);
        }

        return [];
    }
}
