using System.Buffers;
using System.IO.Hashing;
using System.Text;
using Reprise.Core.Files;
using Reprise.Game.Content;

namespace Reprise.Mods.Files;

/// <summary>Gives a mod's text one form, so that how an editor saved it reaches neither the content hash nor the state.</summary>
internal static class TextContent
{
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>A file as UTF-8 with no byte-order mark, and with line feeds alone. It is read once.</summary>
    public static AssetFile Uniform(AssetFile file) => ReadOnce(file with { Read = () => Uniform(file.Read()) });

    /// <summary>A file that keeps the bytes which it first gave, though it may be edited while the game runs.</summary>
    public static AssetFile ReadOnce(AssetFile file)
    {
        var bytes = new Lazy<byte[]>(file.Read);
        return file with { Read = () => bytes.Value };
    }

    /// <summary>The hash that the first edition took of a text.</summary>
    public static ulong FirstEditionHash(AssetFile file) => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(FirstEditionText(file)));

    /// <summary>A text as the first edition read it.</summary>
    public static string FirstEditionText(AssetFile file) => TextFile.Decode(file.Read()).ReplaceLineEndings("\n");

    private static byte[] Uniform(byte[] bytes)
    {
        var isWide = bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [not 0, 0, ..] or [0, not 0, ..] or [0, 0, 0xFE, 0xFF, ..];
        var text = isWide ? TextFile.Decode(bytes) : DecodeNarrow(bytes).TrimStart('\uFEFF');
        return Encoding.UTF8.GetBytes(text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));
    }

    // What isn't UTF-8 is taken as Windows-1252 byte by byte, so that one stray byte doesn't garble the rest.
    private static string DecodeNarrow(ReadOnlySpan<byte> bytes)
    {
        var letters = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            var status = System.Text.Unicode.Utf8.ToUtf16(bytes, letters.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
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
