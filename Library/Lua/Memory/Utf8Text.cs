using System.Buffers;
using System.Text;

namespace Reprise.Lua.Memory;

/// <summary>
/// Converts between .NET text and the bytes of Lua strings. In the CYF dialect each half of a surrogate pair
/// is encoded by itself, so that strings can be cut and joined between any two UTF-16 units.
/// </summary>
internal static class Utf8Text
{
    public const int LastCodePoint = 0x10FFFF;
    public const int MostBytesPerUnit = 3;

    public static int Write(int point, Span<byte> target)
    {
        var length = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
        for (var i = length - 1; i > 0; i--, point >>= 6)
        {
            target[i] = (byte)(0x80 | (point & 0x3F));
        }

        target[0] = (byte)(length == 1 ? point : (0xFF00 >> length) | point);
        return length;
    }

    public static byte[] Encode(ReadOnlySpan<char> text, LuaDialect dialect)
    {
        var bytes = new byte[text.Length * MostBytesPerUnit];
        return bytes[..Encode(text, bytes, dialect)];
    }

    public static int Encode(ReadOnlySpan<char> text, Span<byte> target, LuaDialect dialect)
    {
        if (dialect != LuaDialect.Cyf)
        {
            return Encoding.UTF8.GetBytes(text, target);
        }

        var length = 0;
        foreach (var unit in text)
        {
            length += Write(unit, target[length..]);
        }

        return length;
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = ArrayPool<char>.Shared.Rent(bytes.Length);
        var decoded = new string(text, 0, Decode(bytes, text));
        ArrayPool<char>.Shared.Return(text);
        return decoded;
    }

    /// <summary>A byte that is not part of any UTF-8 is taken for Latin-1.</summary>
    public static int Decode(ReadOnlySpan<byte> bytes, Span<char> target)
    {
        var length = 0;
        while (System.Text.Unicode.Utf8.ToUtf16(bytes, target[length..], out var read, out var written, replaceInvalidSequences: false) is var status)
        {
            length += written;
            if (status != OperationStatus.InvalidData)
            {
                break;
            }

            bytes = bytes[read..];
            var isSurrogate = bytes is [0xED, >= 0xA0 and < 0xC0, >= 0x80 and < 0xC0, ..];
            target[length++] = (char)(isSurrogate ? 0xD000 | ((bytes[1] & 0x3F) << 6) | (bytes[2] & 0x3F) : bytes[0]);
            bytes = bytes[(isSurrogate ? 3 : 1)..];
        }

        return length;
    }

    /// <summary>Proper UTF-8, for a string of the CYF dialect.</summary>
    public static ReadOnlySpan<byte> JoinSurrogates(ReadOnlySpan<byte> bytes) => bytes.Contains((byte)0xED) ? Encoding.UTF8.GetBytes(Decode(bytes)) : bytes;

    public static int CountUnits(ReadOnlySpan<byte> bytes)
    {
        var text = ArrayPool<char>.Shared.Rent(bytes.Length);
        var count = Decode(bytes, text);
        ArrayPool<char>.Shared.Return(text);
        return count;
    }
}
