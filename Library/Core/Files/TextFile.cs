using System.Text;
using System.Text.Unicode;

namespace Reprise.Core.Files;

/// <summary>Decodes text however an editor saved it.</summary>
public static class TextFile
{
    /// <summary>Reads UTF-8, UTF-16 or UTF-32 with a byte-order mark, UTF-8 or UTF-16 without one, and anything else as Latin-1.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1,
        };
        return encoding.GetString(bytes).TrimStart('\uFEFF');
    }
}
