using System.Text.Json.Nodes;

namespace Reprise.Core.Files;

/// <summary>A three-way merge of JSON objects, key by key.</summary>
internal static class JsonMerge
{
    private static readonly System.Text.Json.JsonDocumentOptions Limits = new() { MaxDepth = 256 };

    /// <summary>Another writer's text, with the changes that we have made since the text that we both began from. Where both changed a value, ours wins.</summary>
    public static string Apply(string before, string ours, string theirs) => Merge(Parse(before), Parse(ours), Parse(theirs)).ToJsonString();

    private static JsonObject Parse(string json) => JsonNode.Parse(json, documentOptions: Limits)!.AsObject();

    private static JsonObject Merge(JsonObject before, JsonObject ours, JsonObject theirs)
    {
        var merged = new JsonObject();
        foreach (var key in ours.Concat(theirs).Select(pair => pair.Key).Distinct().Order(StringComparer.Ordinal))
        {
            var chosen = JsonNode.DeepEquals(before[key], ours[key]) ? theirs[key] : ours[key];
            if (ours[key] is JsonObject ourPart && theirs[key] is JsonObject theirPart)
            {
                merged[key] = Merge(before[key] as JsonObject ?? [], ourPart, theirPart);
            }
            else if (chosen is not null)
            {
                merged[key] = chosen.DeepClone();
            }
        }

        return merged;
    }
}
