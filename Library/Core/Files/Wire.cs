namespace Reprise.Core.Files;

/// <summary>Walks protobuf's wire format without allocating, because protobuf-net believes the lengths that it reads.</summary>
internal static class Wire
{
    // Far more than any real message has, and few enough that decoding them all takes little memory.
    private const int MaxFields = 100_000;

    /// <summary>Whether every field of a message, and of those nested in it, ends inside the bytes.</summary>
    public static bool FitsInside(ReadOnlySpan<byte> bytes, Type message)
    {
        var fields = MessageField.Of(message);
        for (var count = 0; !bytes.IsEmpty; count++)
        {
            if (count == MaxFields || Varint(ref bytes) is not { } tag)
            {
                return false;
            }

            ulong? length = (tag & 7) switch
            {
                0 => Varint(ref bytes) is null ? null : 0,
                1 => 8,
                2 => Varint(ref bytes),
                5 => 4,
                _ => null,
            };
            if (length is null || length > (ulong)bytes.Length)
            {
                return false;
            }

            var field = Array.Find(fields, each => (ulong)each.Tag == tag >> 3);
            if (field is { IsMessage: true } && !FitsInside(bytes[..(int)length], field.ItemType))
            {
                return false;
            }

            bytes = bytes[(int)length..];
        }

        return true;
    }

    private static ulong? Varint(ref ReadOnlySpan<byte> bytes)
    {
        var value = 0UL;
        for (var i = 0; i < Math.Min(bytes.Length, 10); i++)
        {
            value |= (ulong)(bytes[i] & 0x7F) << (7 * i);
            if (bytes[i] < 0x80)
            {
                bytes = bytes[(i + 1)..];
                return value;
            }
        }

        return null;
    }
}
