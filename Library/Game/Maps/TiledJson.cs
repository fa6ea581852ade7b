using System.Globalization;
using System.Text.Json;
using System.Xml;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Maps;

/// <summary>Tiled's files as JSON, and their values in each of the spellings that its versions and its exports have.</summary>
internal static class TiledJson
{
    public const int MaxDepth = 100;

    private static readonly JsonDocumentOptions Options = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth };

    /// <summary>
    /// Reads a map, a tileset or a template, in JSON or in XML, as an edition of the rules decodes its text.
    /// </summary>
    /// <exception cref="FileFaultException">It is not well formed.</exception>
    public static JsonElement Read(AssetFile file, int edition)
    {
        try
        {
            var text = edition == 1 ? TextFile.DecodeAsFirstEdition(file.Read()) : TextFile.Decode(file.Read());
            var isXml = file.HasExtension(".tmx") || file.HasExtension(".tsx") || file.HasExtension(".tx");
            return isXml ? TiledXml.Parse(text) : JsonElement.Parse(text, Options);
        }
        catch (Exception error) when (error is JsonException or XmlException)
        {
            var line = error is JsonException json ? json.LineNumber + 1 : Math.Max(1, ((XmlException)error).LineNumber);
            throw new FileFaultException(file.Location, FileFault.Damaged, $"can't be read at line {line}: {error.Message.Split(" Line")[0].TrimEnd('.')}", error);
        }
    }

    public static JsonElement Field(this JsonElement json, string name) => json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) ? value : default;

    public static IEnumerable<JsonElement> Items(this JsonElement json, string name) => json.Field(name) is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray() : [];

    public static string Word(this JsonElement json, string name) => json.Field(name) is { ValueKind: JsonValueKind.String } text ? text.GetString()! : "";

    public static bool Is(this JsonElement json, string name, bool otherwise = false) =>
        json.Field(name).ValueKind switch { JsonValueKind.True => true, JsonValueKind.False => false, _ => otherwise };

    /// <exception cref="InvalidDataException">It is there, and is no number.</exception>
    public static double Real(this JsonElement json, string name, double otherwise = 0) => json.Field(name) switch
    {
        { ValueKind: JsonValueKind.Number } number => number.GetDouble(),
        { ValueKind: JsonValueKind.Undefined or JsonValueKind.Null } => otherwise,
        var other => throw new InvalidDataException($"\"{name}\" must be a number, and is {other.ValueKind.ToString().ToLowerInvariant()}"),
    };

    public static int Whole(this JsonElement json, string name, int otherwise = 0) => (int)Math.Clamp(json.Real(name, otherwise), -(1 << 30), 1 << 30);

    public static Vec2 Pair(this JsonElement json, string x, string y, double otherwise = 0) => new(json.Real(x, otherwise), json.Real(y, otherwise));

    public static Properties Properties(this JsonElement json) => new(json.Field("properties") is { ValueKind: JsonValueKind.Object } named
        ? named.EnumerateObject().Select(property => (property.Name, property.Value))
        : json.Items("properties").Select(property => (property.Word("name"), property.Field("value"))));

    public static Color? Colour(this JsonElement json, string name)
    {
        if (json.Items(name).Select(level => level.ValueKind == JsonValueKind.Number ? (byte)level.GetDouble() : (byte)0).ToArray() is [var r, var g, var b, .. var a])
        {
            return new(r, g, b, a.FirstOrDefault(byte.MaxValue));
        }

        var hex = json.Word(name).TrimStart('#');
        return uint.TryParse(hex, NumberStyles.HexNumber, null, out var argb) ? Color.Hex((int)argb) with { A = hex.Length > 6 ? (byte)(argb >> 24) : byte.MaxValue } : null;
    }
}
