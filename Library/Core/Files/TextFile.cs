using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Reprise.Core.Files;

/// <summary>Decodes text however an editor saved it.</summary>
public static class TextFile
{
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>
    /// Reads UTF-8, UTF-16 or UTF-32 with a byte-order mark, and UTF-8 or UTF-16 without one.
    /// A text that is plainly Cyrillic, Greek, Japanese, Chinese or Korean is read in its legacy code page. In any
    /// other, a byte that isn't UTF-8 is read as Windows-1252, and leaves the rest as it is.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (WideEncodingOf(bytes)?.GetString(bytes) ?? DecodeNarrow(bytes)).TrimStart('\uFEFF');

    /// <summary>
    /// Decodes as the first edition of the rules did, where one byte that isn't UTF-8 made the whole file Latin-1.
    /// </summary>
    internal static string DecodeAsFirstEdition(ReadOnlySpan<byte> bytes)
    {
        var isUtf8 = bytes is [0xEF, 0xBB, 0xBF, ..] || Utf8.IsValid(bytes);
        return (WideEncodingOf(bytes) ?? (isUtf8 ? Encoding.UTF8 : Encoding.Latin1)).GetString(bytes)
            .TrimStart('\uFEFF');
    }

    /// <summary>
    /// The first line, from 1, with a byte that isn't Unicode and whose code page can only be guessed, or null.
    /// </summary>
    internal static int? FirstLegacyLine(ReadOnlySpan<byte> bytes)
    {
        if (WideEncodingOf(bytes) is not null || Utf8.IsValid(bytes))
        {
            return null;
        }

        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        return Encoding.UTF8.GetString(bytes[..valid]).ReplaceLineEndings("\n").Count('\n') + 1;
    }

    /// <summary>The name of the code page in which <see cref="Decode"/> reads what isn't Unicode.</summary>
    internal static string LegacyCodePage(ReadOnlySpan<byte> bytes) =>
        CodePageGuess.Decode(bytes)?.CodePage ?? "Windows-1252";

    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static string DecodeNarrow(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        if (CodePageGuess.Decode(bytes) is { } guess)
        {
            return guess.Text;
        }

        var letters = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(bytes, letters.AsSpan(length), out var read, out var written,
                replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
            {
                return new(letters, 0, length);
            }

            length += Western.GetChars(bytes.Slice(read, 1), letters.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }
    }
}
