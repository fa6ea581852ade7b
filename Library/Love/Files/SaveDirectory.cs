using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Lua;

namespace Reprise.Love.Files;

/// <summary>
/// The files that a game has written. They are state, in a Lua table from each path to its bytes, or to true for
/// a folder. In JSON a text file is a string, a folder is null, and any other file is <c>{"base64": "…"}</c>.
/// </summary>
internal sealed class SaveDirectory(LuaState lua) : IKeptData
{
    public string Name => "files";

    public LuaValue Table { get; } = lua.Pin(lua.NewTable());

    public string Read(Action<string>? warn = null)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            foreach (var (path, key) in Paths())
            {
                json.WritePropertyName(path);
                WriteFile(json, lua.RawGet(Table, key));
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public void Write(string json)
    {
        List<(string Path, byte[]? Bytes)> files;
        try
        {
            files = [.. JsonElement.Parse(json).EnumerateObject().Select(file => (file.Name, ReadFile(file.Value)))];
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or FormatException or KeyNotFoundException)
        {
            throw new InputException(
                $"{Name}.json, which holds the game's own files, is damaged: {error.Message}", error);
        }

        foreach (var (_, key) in Paths())
        {
            lua.RawSet(Table, key, LuaValue.Nil);
        }

        foreach (var (path, bytes) in files)
        {
            lua.RawSet(Table, lua.NewString(path), bytes is null ? true : lua.NewString(bytes));
        }
    }

    private static byte[]? ReadFile(JsonElement file) => file.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.String => Encoding.UTF8.GetBytes(file.GetString()!),
        _ => file.GetProperty("base64").GetBytesFromBase64(),
    };

    private void WriteFile(Utf8JsonWriter json, LuaValue file)
    {
        if (file.Type != LuaType.String)
        {
            json.WriteNullValue();
        }
        else if (Utf8.IsValid(lua.BytesOf(file)))
        {
            json.WriteStringValue(lua.BytesOf(file));
        }
        else
        {
            json.WriteStartObject();
            json.WriteBase64String("base64", lua.BytesOf(file));
            json.WriteEndObject();
        }
    }

    private List<(string Path, LuaValue Key)> Paths()
    {
        List<(string Path, LuaValue Key)> paths = [];
        for (var key = LuaValue.Nil; lua.Next(Table, ref key, out _);)
        {
            paths.Add((lua.TextOf(key), key));
        }

        return [.. paths.OrderBy(each => each.Path, StringComparer.Ordinal)];
    }
}
