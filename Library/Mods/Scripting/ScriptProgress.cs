using System.Text.Json.Nodes;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Game;
using Reprise.Game.Story;
using Reprise.Lua;

namespace Reprise.Mods.Scripting;

/// <summary>What the engines share in keeping their scripts' tables as durable progress.</summary>
internal static class ScriptProgress
{
    /// <summary>Writes a table as a note. What isn't plain data is left out, with a warning that has the table's name.</summary>
    public static void Note(this LuaState lua, SaveDraft draft, string note, LuaValue table, string name)
    {
        if (table.Type == LuaType.Table)
        {
            draft.Notes[note] = new LuaJson(lua, draft.Warnings.Add).ToObject(table, name).ToJsonString();
        }
    }

    /// <summary>Makes a table hold what a note does, if the save has that note.</summary>
    public static void Fill(this LuaState lua, LuaValue table, SavedState saved, string note)
    {
        if (table.Type == LuaType.Table && Read(saved, note) is { } json)
        {
            new LuaJson(lua).Fill(table, json);
        }
    }

    /// <summary>A note's table, or null.</summary>
    public static JsonObject? Read(SavedState saved, string note) =>
        saved.Note(note) is { } text ? JsonNode.Parse(text, documentOptions: PlainData.Limits) as JsonObject : null;

    /// <summary>
    /// Makes an earlier edition's scripts give the progress that the latest's do. That changes the heap, so it is only for
    /// a state that is about to be thrown away.
    /// </summary>
    public static void Upgrade(this LuaState lua, Rpg game, string engine, params ReadOnlySpan<LuaValue> arguments)
    {
        for (var edition = game.Editions.Engine; edition < Editions.LatestEngine; edition++)
        {
            var path = $"upgrades/{engine}-{edition}.lua";
            if (BuiltInFiles.Of(Editions.LatestEngine).TryGetValue(path, out var script))
            {
                lua.Call(lua.Load(script.Value, "[reprise]/" + path), arguments);
            }
        }
    }
}
