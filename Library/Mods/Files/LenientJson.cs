using System.Text.Json;
using Reprise.Core.Files;
using Reprise.Game.Content;

namespace Reprise.Mods.Files;

/// <summary>Reads JSON as people write it, with comments and trailing commas.</summary>
internal static class LenientJson
{
    private static readonly JsonDocumentOptions Options = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = 100 };

    /// <exception cref="FileFaultException">The file doesn't hold one JSON object.</exception>
    public static JsonElement ReadObject(AssetFile file, Func<string, string>? amend = null)
    {
        try
        {
            // Later editions give it uniform text, which reads the same either way.
            var text = TextFile.DecodeAsFirstEdition(file.Read());
            var root = JsonElement.Parse(amend?.Invoke(text) ?? text, Options);
            return root.ValueKind == JsonValueKind.Object ? root : throw new FileFaultException(file.Location, FileFault.Damaged, "must hold one object, between { and }");
        }
        catch (JsonException error)
        {
            var reason = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
            throw new FileFaultException(file.Location, FileFault.Damaged, $"is not valid JSON at line {error.LineNumber + 1}: {reason}", error);
        }
    }

    public static string? Text(this JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    public static double? Number(this JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Number ? value.GetDouble() : null;

    public static IEnumerable<string> Texts(this JsonElement json, string name) => json.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Array
        ? value.EnumerateArray().Where(item => item.ValueKind == JsonValueKind.String).Select(item => item.GetString()!)
        : [];
}
