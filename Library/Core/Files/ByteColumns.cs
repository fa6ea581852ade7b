using ZstdSharp;

namespace Reprise.Core.Files;

/// <summary>
/// Packs rows of inputs. A stick moves a little from tick to tick, and a button not at all, so the changes of each
/// byte are put side by side and then compressed.
/// </summary>
internal static class ByteColumns
{
    public static byte[] Pack(ReadOnlySpan<byte> rows, int width)
    {
        var count = rows.Length / width;
        var columns = new byte[rows.Length];
        for (var column = 0; column < width; column++)
        {
            byte before = 0;
            for (var row = 0; row < count; row++)
            {
                var value = rows[(row * width) + column];
                columns[(column * count) + row] = (byte)(value - before);
                before = value;
            }
        }

        return Packing.Pack(columns);
    }

    /// <summary>Fills the rows, and says whether the packed bytes held exactly that many.</summary>
    public static bool TryUnpack(ReadOnlySpan<byte> packed, Span<byte> rows, int width)
    {
        var count = rows.Length / width;
        var columns = new byte[rows.Length];
        if (!TryDecompress(packed, columns))
        {
            return false;
        }

        for (var column = 0; column < width; column++)
        {
            byte value = 0;
            for (var row = 0; row < count; row++)
            {
                value += columns[(column * count) + row];
                rows[(row * width) + column] = value;
            }
        }

        return true;
    }

    private static bool TryDecompress(ReadOnlySpan<byte> packed, Span<byte> bytes)
    {
        try
        {
            using var decompressor = new Decompressor();
            return decompressor.Unwrap(packed, bytes) == bytes.Length;
        }
        catch (ZstdException)
        {
            return false;
        }
    }
}
