using ZstdSharp;

namespace Reprise.Core.Files;

/// <summary>Zstandard, with the claimed size checked before anything is allocated.</summary>
internal static class Packing
{
    // A block takes at least 4 bytes and gives at most 128 KiB, which bounds what an honest file can hold.
    private const long MaxRatio = 1 << 15;

    public static byte[] Pack(ReadOnlySpan<byte> bytes, int level = Compressor.DefaultCompressionLevel)
    {
        using var compressor = new Compressor(level);
        return compressor.Wrap(bytes).ToArray();
    }

    /// <exception cref="InvalidDataException">They don't hold what they claim to.</exception>
    public static byte[] Unpack(byte[] packed, long? expected = null) => Unpack(packed, "state", SaveFile.MaxStateBytes, expected);

    /// <param name="packed">What <see cref="Pack"/> gave.</param>
    /// <param name="what">What messages call the contents.</param>
    /// <param name="limit">The most bytes that they may have.</param>
    /// <param name="expected">How many they must have, if that is known.</param>
    /// <exception cref="InvalidDataException">They don't hold what they claim to.</exception>
    public static byte[] Unpack(byte[] packed, string what, int limit, long? expected = null)
    {
        try
        {
            var length = Decompressor.GetDecompressedSize(packed);
            if (length > (ulong)(packed.Length * MaxRatio) || (long)length != (expected ?? (long)length))
            {
                throw new InvalidDataException($"it claims {expected ?? (long)length:N0} bytes of {what}, which it doesn't hold");
            }

            if (length > (ulong)limit)
            {
                throw new InvalidDataException($"it claims {length:N0} bytes of {what}, beyond the limit of {limit:N0}");
            }

            var bytes = GC.AllocateUninitializedArray<byte>((int)length);
            using var decompressor = new Decompressor();
            if (decompressor.Unwrap(packed, bytes.AsSpan()) != bytes.Length)
            {
                throw new InvalidDataException($"the bytes of its {what} are cut short");
            }

            return bytes;
        }
        catch (ZstdException error)
        {
            throw new InvalidDataException($"its {what} can't be unpacked: {error.Message}", error);
        }
    }
}
