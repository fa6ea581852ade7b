using System.Buffers.Binary;

namespace Reprise.Love.Data;

/// <summary>LÖVE's "lz4" format: the length in four bytes, and then one LZ4 block.</summary>
internal static class Lz4
{
    /// <summary>A block of one literal, which any decoder reads, and which is no smaller than the data.</summary>
    public static byte[] Store(ReadOnlySpan<byte> data)
    {
        List<byte> block = [.. BitConverter.GetBytes(data.Length), (byte)(Math.Min(data.Length, 15) << 4)];
        for (var rest = data.Length - 15; rest >= 0; rest -= 255)
        {
            block.Add((byte)Math.Min(rest, 255));
        }

        return [.. block, .. data];
    }

    /// <exception cref="InvalidDataException">The block is damaged, or longer than the limit.</exception>
    public static byte[] Expand(ReadOnlySpan<byte> block, int limit)
    {
        if (!BinaryPrimitives.TryReadUInt32LittleEndian(block, out var size) || size > limit)
        {
            throw new InvalidDataException();
        }

        var output = new byte[size];
        var written = 0;
        try
        {
            for (block = block[4..]; !block.IsEmpty;)
            {
                var token = block[0];
                block = block[1..];
                var literals = Length(token >> 4, ref block);
                block[..literals].CopyTo(output.AsSpan(written));
                written += literals;
                block = block[literals..];
                if (block.IsEmpty)
                {
                    break;
                }

                var distance = BinaryPrimitives.ReadUInt16LittleEndian(block);
                block = block[2..];
                for (var left = Length(token & 15, ref block) + 4; left > 0; left--, written++)
                {
                    output[written] = output[written - distance];
                }
            }
        }
        catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException)
        {
            throw new InvalidDataException(null, error);
        }

        return output[..written];
    }

    private static int Length(int length, ref ReadOnlySpan<byte> block)
    {
        for (var goesOn = length == 15; goesOn; block = block[1..])
        {
            length += block[0];
            goesOn = block[0] == 255;
        }

        return length;
    }
}
