using System.Buffers.Binary;
using System.Text;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>Writes what <see cref="PacketReader"/> reads, into a buffer that is used again.</summary>
internal sealed class PacketWriter
{
    private byte[] buffer = new byte[Transports.ITransport.MaxPacketBytes];
    private int length;

    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, length);

    public PacketWriter Begin(PacketKind kind)
    {
        length = 0;
        return Byte((byte)kind);
    }

    /// <summary>Takes back all but the first bytes.</summary>
    public void Truncate(int kept) => length = kept;

    public PacketWriter Byte(int value)
    {
        Take(1)[0] = (byte)value;
        return this;
    }

    /// <summary>The low bytes of a value, least significant first.</summary>
    public PacketWriter Bits(ulong value, int bytes = sizeof(ulong))
    {
        Span<byte> all = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(all, value);
        return Raw(all[..bytes]);
    }

    /// <summary>A number that is not negative, seven bits to the byte.</summary>
    public PacketWriter Number(long value)
    {
        var rest = (ulong)value;
        for (; rest >= 0x80; rest >>= 7)
        {
            Byte((byte)rest | 0x80);
        }

        return Byte((byte)rest);
    }

    /// <summary>A frame, as its distance from another. That is nearly always one byte.</summary>
    public PacketWriter Frame(int frame, int origin)
    {
        var distance = (long)frame - origin;
        return Number((distance << 1) ^ (distance >> 63));
    }

    public PacketWriter Block(ReadOnlySpan<byte> bytes) => Number(bytes.Length).Raw(bytes);

    public PacketWriter Text(string text) => Block(Encoding.UTF8.GetBytes(text));

    public PacketWriter Raw(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Take(bytes.Length));
        return this;
    }

    private Span<byte> Take(int count)
    {
        if (length + count > buffer.Length)
        {
            Array.Resize(ref buffer, Math.Max(length + count, buffer.Length * 2));
        }

        length += count;
        return buffer.AsSpan(length - count, count);
    }
}
