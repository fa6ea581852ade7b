using Reprise.Core.State;
using Reprise.Lua;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Kristal;

/// <summary>What a mod's scripts add to the outcome digest: the flags, the money, the inventory and the party.</summary>
internal static class KristalOutcome
{
    public static void AddTo(ref Digest digest, LuaState lua)
    {
        var values = new LuaDigest(lua);
        var game = lua.Peek(lua.Globals, "Game");
        var own = default(Digest);
        values.AddFields(ref own, game, "money", "lw_money", "xp", "party");
        AddEach(ref own, "storage", lua, lua.Peek(lua.Peek(game, "inventory"), "storages"), storage => ItemsOf(storage, lua, values));

        // Those who were never in the party are made only when a script asks for them.
        AddEach(ref own, "member", lua, lua.Peek(game, "party"), member => FiguresOf(member, values));
        values.AddFields(ref own, game, "flags");
        digest.Add("Kristal.Game", own);
    }

    private static void AddEach(ref Digest digest, Symbol name, LuaState lua, LuaValue table, Func<LuaValue, Digest> contentsOf)
    {
        for (var key = LuaValue.Nil; table.Type == LuaType.Table && lua.Next(table, ref key, out var value);)
        {
            var entry = value.Type == LuaType.Table ? contentsOf(value) : default;
            if (entry.Value != 0)
            {
                entry.Add(Symbol.Of(lua.TextOf(key)), 1);
                digest.Add(name, entry);
            }
        }
    }

    private static Digest ItemsOf(LuaValue storage, LuaState lua, LuaDigest values)
    {
        var items = default(Digest);
        for (var key = LuaValue.Nil; lua.Next(storage, ref key, out var item);)
        {
            if (key.IsNumber)
            {
                items.Add(Symbol.Of(lua.TextOf(key)), values.Of(item));
            }
        }

        return items;
    }

    private static Digest FiguresOf(LuaValue member, LuaDigest values)
    {
        var figures = default(Digest);
        values.AddFields(ref figures, member, "level", "health", "stats", "spells", "equipped", "lw_lv", "lw_exp", "lw_health", "lw_stats");
        return figures;
    }
}
