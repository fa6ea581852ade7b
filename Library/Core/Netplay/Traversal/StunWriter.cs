using System.Buffers.Binary;
using System.Net;
using System.Security.Cryptography;

namespace Reprise.Core.Netplay.Traversal;

/// <summary>Writes what <see cref="StunMessage"/> reads, into a buffer that is used again.</summary>
internal sealed class StunWriter
{
    private readonly byte[] buffer = new byte[4096];
    private int length;

    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, length);

    /// <summary>Starts a message. Unless it answers a transaction, it gets a random one.</summary>
    public StunWriter Begin(StunMethod method, StunClass kind, ReadOnlySpan<byte> transaction = default)
    {
        BinaryPrimitives.WriteUInt32BigEndian(buffer, (uint)((int)method | (int)kind) << 16);
        BinaryPrimitives.WriteUInt32BigEndian(buffer.AsSpan(4), StunMessage.MagicCookie);
        var place = buffer.AsSpan(8, StunMessage.TransactionBytes);
        RandomNumberGenerator.Fill(place);
        transaction.CopyTo(place);
        length = StunMessage.HeaderBytes;
        return this;
    }

    public StunWriter Add(StunField field, ReadOnlySpan<byte> value)
    {
        var place = buffer.AsSpan(length, StunMessage.FieldHeaderBytes + ((value.Length + 3) & ~3));
        place.Clear();
        BinaryPrimitives.WriteUInt16BigEndian(place, (ushort)field);
        BinaryPrimitives.WriteUInt16BigEndian(place[2..], (ushort)value.Length);
        value.CopyTo(place[StunMessage.FieldHeaderBytes..]);
        length += place.Length;
        BinaryPrimitives.WriteUInt16BigEndian(buffer.AsSpan(2), (ushort)(length - StunMessage.HeaderBytes));
        return this;
    }

    public StunWriter Add(StunField field, IPEndPoint address)
    {
        Span<byte> value = stackalloc byte[20];
        address.Address.TryWriteBytes(value[4..], out var addressBytes);
        value = value[..(4 + addressBytes)];
        value[1] = (byte)(addressBytes == 4 ? 1 : 2);
        BinaryPrimitives.WriteUInt16BigEndian(value[2..], (ushort)address.Port);
        StunMessage.Mask(value, buffer);
        return Add(field, value);
    }

    public StunWriter Sign(byte[] key) => Add(StunField.MessageIntegrity, StunMessage.Integrity(Written, key));
}
