using System.Text;

namespace Reprise.Lua.Compiler;

/// <summary>Turns a script file, however an editor saved it, into the bytes that the lexer reads.</summary>
internal static class SourceText
{
    /// <summary>UTF-16 and UTF-32 become UTF-8. Other bytes stay as they are, because Lua strings are bytes.</summary>
    public static byte[] FromFile(ReadOnlySpan<byte> bytes)
    {
        var wide = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        if (wide is not null)
        {
            bytes = Encoding.UTF8.GetBytes(wide.GetString(bytes));
        }

        while (bytes.StartsWith(Encoding.UTF8.Preamble))
        {
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        }

        if (bytes.StartsWith((byte)'#'))
        {
            var end = bytes.IndexOfAny("\r\n"u8);
            bytes = end < 0 ? [] : bytes[end..];
        }

        // DOS tools end a text file with Ctrl-Z.
        return bytes.TrimEnd((byte)0x1A).ToArray();
    }
}
