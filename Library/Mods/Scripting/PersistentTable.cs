using System.Text.Json.Nodes;
using Reprise.Game.Story;
using Reprise.Lua;

namespace Reprise.Mods.Scripting;

/// <summary>The table <c>Persistent</c>, which also holds what C# makes persistent.</summary>
internal sealed class PersistentTable(LuaState lua) : IPlainTable
{
    private const string Name = "Persistent";

    private readonly LuaReference table = lua.Keep(lua.NewTable());

    public LuaValue Value => lua.Get(table);

    public IEnumerable<string> Names => Pairs().Select(pair => pair.Name);

    // Making a string of the name would change the heap.
    public JsonNode? Get(string name) => Pairs().Where(pair => pair.Name == name).Select(pair => new LuaJson(lua).ToJson(pair.Value, Name)).FirstOrDefault();

    public void Set(string name, JsonNode? value) => lua.RawSet(Value, lua.NewString(name), new LuaJson(lua).ToLua(value));

    public string Read(Action<string>? warn) => new LuaJson(lua, warn).ToObject(Value, Name).ToJsonString();

    public void Write(JsonObject values) => new LuaJson(lua).Fill(Value, values);

    private IEnumerable<(string Name, LuaValue Value)> Pairs()
    {
        for (var key = LuaValue.Nil; lua.Next(Value, ref key, out var value);)
        {
            if (key.Type == LuaType.String)
            {
                yield return (lua.TextOf(key), value);
            }
        }
    }
}
