using System.IO.Hashing;
using System.Text;
using Reprise.Core.Files;
using Reprise.Game.Content;

namespace Reprise.Mods.Files;

/// <summary>Gives a mod's text one form, so that how an editor saved it reaches neither the content hash nor the state.</summary>
internal static class TextContent
{
    private const int MaxNamed = 10;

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
    public static string FirstEditionText(AssetFile file) =>
        TextFile.DecodeAsFirstEdition(file.Read()).ReplaceLineEndings("\n");

    /// <summary>A warning for each text that isn't Unicode. Nothing in a file says which code page it is in.</summary>
    public static IEnumerable<string> LegacyWarnings(IEnumerable<AssetFile> texts)
    {
        var warnings = texts.Select(LegacyWarning).OfType<string>().ToList();
        return warnings.Count <= MaxNamed
            ? warnings
            : [.. warnings.Take(MaxNamed), $"{warnings.Count - MaxNamed} more files are not UTF-8"];
    }

    private static string? LegacyWarning(AssetFile file)
    {
        try
        {
            var bytes = file.Read();
            return TextFile.FirstLegacyLine(bytes) is { } line
                ? $"{file.Location}:{line}: is not UTF-8, and is read as {TextFile.LegacyCodePage(bytes)}. "
                    + "If its letters look wrong, save it as UTF-8"
                : null;
        }
        catch (FileFaultException)
        {
            // Whatever needs the file says why it can't be read.
            return null;
        }
    }

    private static byte[] Uniform(byte[] bytes) =>
        Encoding.UTF8.GetBytes(
            TextFile.Decode(bytes).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));
}
