using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Reprise.Lua;

namespace Reprise.Mods.Scripting;

/// <summary>
/// Plain Lua data as JSON, and back without loss. A key that is no text goes in brackets, as <c>"[3]"</c> or <c>"[true]"</c>,
/// and what JSON has no value for is an object with the one key <c>"[]"</c>.
/// </summary>
/// <param name="lua">Whose values they are.</param>
/// <param name="warn">Is told of what isn't plain data, which is left out.</param>
internal sealed class LuaJson(LuaState lua, Action<string>? warn = null)
{
    private const int MaxDepth = 200;
    private const int MaxValues = 2_000_000;
    private const string Boxed = "[]";

    private readonly List<LuaValue> above = [];
    private int count;

    /// <summary>The pairs of a table, in the order of their keys. This changes no state.</summary>
    public JsonObject ToObject(LuaValue table, string path)
    {
        List<KeyValuePair<string, JsonNode?>> pairs = [];
        above.Add(table);
        for (var key = LuaValue.Nil; lua.Next(table, ref key, out var value) && count <= MaxValues;)
        {
            if (key.Type is LuaType.Table or LuaType.Function or LuaType.Coroutine)
            {
                LeaveOut($"A key of {path}", "is not plain data");
            }
            else if (NameOf(key) is var name && ToJson(value, name.StartsWith('[') ? path + name : $"{path}.{name}") is { } json)
            {
                pairs.Add(new(name, json));
            }
        }

        above.RemoveAt(above.Count - 1);
        return new(pairs.OrderBy(pair => pair.Key, StringComparer.Ordinal));
    }

    /// <summary>This changes no state.</summary>
    public JsonNode? ToJson(LuaValue value, string path) => value.Type switch
    {
        _ when ++count > MaxValues => LeaveOut(path, $"is past the limit of {MaxValues:N0} values"),
        LuaType.Nil => null,
        LuaType.Boolean => value.IsTruthy,
        LuaType.Number when double.IsFinite(value.Number) => value.Number,
        LuaType.String when Utf8.IsValid(lua.BytesOf(value)) => Encoding.UTF8.GetString(lua.BytesOf(value)),
        LuaType.Number or LuaType.String => new JsonObject { [Boxed] = NameOf(value) },
        LuaType.Table when above.Contains(value) => LeaveOut(path, "contains itself"),
        LuaType.Table when above.Count >= MaxDepth => LeaveOut(path, $"is more than {MaxDepth} tables deep"),
        LuaType.Table => AsList(ToObject(value, path)),
        _ => LeaveOut(path, "is not plain data"),
    };

    public LuaValue ToLua(JsonNode? json) => json switch
    {
        null => LuaValue.Nil,
        JsonObject { Count: 1 } box when box[Boxed] is { } name => KeyOf(name.ToString()),
        JsonObject or JsonArray => Fill(lua.NewTable(), json),
        _ => json.GetValueKind() switch
        {
            JsonValueKind.Number => double.Parse(json.ToJsonString(), CultureInfo.InvariantCulture),
            JsonValueKind.String => lua.NewString(json.ToString()),
            var kind => kind == JsonValueKind.True,
        },
    };

    /// <summary>Makes a table hold just what an object or an array does. The tables inside it stay the same tables, since scripts may hold them.</summary>
    public LuaValue Fill(LuaValue table, JsonNode json)
    {
        List<(LuaValue Key, JsonNode? Value)> pairs = json is JsonArray list
            ? [.. list.Select((item, index) => ((LuaValue)(index + 1), item))]
            : [.. json.AsObject().Select(pair => (KeyOf(pair.Key), pair.Value)).Where(pair => !pair.Item1.IsNumber || !double.IsNaN(pair.Item1.Number))];
        var (kept, gone) = (pairs.Select(pair => pair.Key).ToHashSet(), new List<LuaValue>());
        above.Add(table);
        for (var key = LuaValue.Nil; lua.Next(table, ref key, out _);)
        {
            gone.AddRange(kept.Contains(key) ? [] : [key]);
        }

        gone.ForEach(key => lua.RawSet(table, key, LuaValue.Nil));
        foreach (var (key, value) in pairs)
        {
            var isReused = lua.RawGet(table, key) is { Type: LuaType.Table } old && !above.Contains(old) && value is JsonArray or JsonObject && (value as JsonObject)?.ContainsKey(Boxed) != true;
            lua.RawSet(table, key, isReused ? Fill(lua.RawGet(table, key), value!) : ToLua(value));
        }

        above.RemoveAt(above.Count - 1);
        return table;
    }

    private static JsonNode AsList(JsonObject pairs) => pairs.Count > 0 && Enumerable.Range(1, pairs.Count).All(index => pairs.ContainsKey($"[{index}]"))
        ? new JsonArray([.. Enumerable.Range(1, pairs.Count).Select(index => Detached(pairs, $"[{index}]"))])
        : pairs;

    private static JsonNode? Detached(JsonObject pairs, string key)
    {
        var value = pairs[key];
        pairs[key] = null;
        return value;
    }

    private string NameOf(LuaValue key) => key.Type switch
    {
        LuaType.String when !Utf8.IsValid(lua.BytesOf(key)) => $"[#{Convert.ToBase64String(lua.BytesOf(key))}]",
        LuaType.String => Encoding.UTF8.GetString(lua.BytesOf(key)) is var text && text.StartsWith('[') ? "[" + text : text,
        LuaType.Number => string.Create(CultureInfo.InvariantCulture, $"[{key.Number:R}]"),
        _ => key.IsTruthy ? "[true]" : "[false]",
    };

    private LuaValue KeyOf(string name) => name switch
    {
        ['[', '[', ..] => lua.NewString(name.AsSpan(1)),
        "[true]" or "[false]" => name == "[true]",
        ['[', '#', .. var bytes, ']'] when Base64.IsValid(bytes) => lua.NewString(Convert.FromBase64String(bytes)),
        ['[', .. var digits, ']'] when double.TryParse(digits, CultureInfo.InvariantCulture, out var number) => number,
        _ => lua.NewString(name),
    };

    private JsonNode? LeaveOut(string path, string reason)
    {
        warn?.Invoke($"{path} {reason}, and is left out");
        return null;
    }
}
