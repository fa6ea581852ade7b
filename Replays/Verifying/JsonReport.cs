using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reprise.Core.Files;

namespace Reprise.Replays.Verifying;

/// <summary>Writes verdicts as a JSON array.</summary>
internal static class JsonReport
{
    private static readonly JsonSerializerOptions Options = new() { WriteIndented = true };

    /// <summary>Writes the file whole, or not at all.</summary>
    /// <exception cref="FileFaultException">The file can't be written.</exception>
    public static void Write(string path, IEnumerable<Verdict> verdicts)
    {
        var report = new JsonArray([.. verdicts.Select(ToJson)]);
        Disk.Write(path, Encoding.UTF8.GetBytes(report.ToJsonString(Options)));
    }

    private static JsonObject ToJson(Verdict verdict) => new()
    {
        ["path"] = verdict.Path,
        ["result"] = verdict.Kind.ToString(),
        ["reason"] = verdict.Reason,
        ["frame"] = verdict.Frame,
        ["assists"] = new JsonArray([.. verdict.Assists.Select(name => (JsonNode)name)]),
        ["seconds"] = verdict.Duration.TotalSeconds,
    };
}
