using System.Buffers.Binary;
using System.IO.Hashing;

namespace Reprise.Love.Data;

/// <summary>
/// Compresses with DEFLATE's fixed codes. The runtime's own output differs between versions and processors, and
/// these bytes become state.
/// </summary>
internal sealed class Deflate
{
    private const int Window = 32 << 10;
    private const int LongestMatch = 257;

    private readonly List<byte> output = [];
    private uint pending;
    private int pendingBits;

    public static byte[] ToZlib(ReadOnlySpan<byte> data)
    {
        uint low = 1, high = 0;
        foreach (var value in data)
        {
            low = (low + value) % 65521;
            high = (high + low) % 65521;
        }

        return [0x78, 0x01, .. Compress(data), (byte)(high >> 8), (byte)high, (byte)(low >> 8), (byte)low];
    }

    public static byte[] ToGzip(ReadOnlySpan<byte> data) =>
    [
        0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3,
        .. Compress(data),
        .. Crc32.Hash(data),
        .. BitConverter.GetBytes(data.Length),
    ];

    public static byte[] Compress(ReadOnlySpan<byte> data)
    {
        var writer = new Deflate();
        var lastSeen = new int[1 << 14];
        writer.Write(0b011, 3);
        for (var at = 0; at < data.Length;)
        {
            var length = 0;
            var distance = 0;
            if (BinaryPrimitives.TryReadUInt32LittleEndian(data[at..], out var four))
            {
                ref var seen = ref lastSeen[(four * 2654435761) >> 18];
                distance = at - seen;
                seen = at;
                var ahead = data[at..Math.Min(data.Length, at + LongestMatch)];
                length = distance is > 0 and <= Window ? ahead.CommonPrefixLength(data[(at - distance)..]) : 0;
            }

            if (length < 4)
            {
                writer.WriteSymbol(data[at]);
                at++;
            }
            else
            {
                writer.WriteMatch(length, distance);
                at += length;
            }
        }

        writer.WriteSymbol(256);
        writer.Write(0, 7);
        return [.. writer.output];
    }

    private void WriteMatch(int length, int distance)
    {
        var lengthBits = Math.Max(0, int.Log2(length - 3) - 2);
        WriteSymbol(257 + (4 * lengthBits) + ((length - 3) >> lengthBits));
        Write((length - 3) & ((1 << lengthBits) - 1), lengthBits);
        var distanceBits = Math.Max(0, int.Log2(distance - 1) - 1);
        WriteCode((2 * distanceBits) + ((distance - 1) >> distanceBits), 5);
        Write((distance - 1) & ((1 << distanceBits) - 1), distanceBits);
    }

    private void WriteSymbol(int symbol)
    {
        var (code, bits) = symbol switch
        {
            < 144 => (0x30 + symbol, 8),
            < 256 => (0x190 + symbol - 144, 9),
            < 280 => (symbol - 256, 7),
            _ => (0xC0 + symbol - 280, 8),
        };
        WriteCode(code, bits);
    }

    // Huffman codes go out from their highest bit.
    private void WriteCode(int code, int bits)
    {
        for (var bit = bits - 1; bit >= 0; bit--)
        {
            Write((code >> bit) & 1, 1);
        }
    }

    private void Write(int value, int bits)
    {
        pending |= (uint)value << pendingBits;
        for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8)
        {
            output.Add((byte)pending);
            pending >>= 8;
        }
    }
}
