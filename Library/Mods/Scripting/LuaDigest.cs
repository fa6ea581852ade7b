using System.IO.Hashing;
using Reprise.Core.State;
using Reprise.Lua;

namespace Reprise.Mods.Scripting;

/// <summary>Adds a mod's data to an outcome digest, by key and value. It runs no script, and changes no state.</summary>
internal sealed class LuaDigest(LuaState lua)
{
    private const int MaxDepth = 8;

    // Tables that hold each other could otherwise take for ever. Which are left out past this doesn't vary between runs.
    private const int MaxTables = 10_000;

    private int tablesLeft = MaxTables;

    /// <summary>Adds some of a table's own fields.</summary>
    public void AddFields(ref Digest digest, LuaValue table, params ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            digest.Add(Symbol.Of(name), Of(lua.Peek(table, name)));
        }
    }

    /// <summary>A number that stands for a value: 0 for nil, a table's contents, or an object's id and flags.</summary>
    public long Of(LuaValue value, int depth = 0) => value.Type switch
    {
        LuaType.Nil => 0,
        LuaType.Boolean => value.IsTruthy ? 1 : 2,

        // Adding zero makes the two zeros one.
        LuaType.Number => ~BitConverter.DoubleToInt64Bits(value.Number + 0.0),
        LuaType.String => (long)XxHash3.HashToUInt64(lua.BytesOf(value)),
        LuaType.Table when depth < MaxDepth && tablesLeft-- > 0 => OfTable(value, depth + 1),
        _ => 3,
    };

    private long OfTable(LuaValue table, int depth)
    {
        var digest = default(Digest);
        if (lua.GetMetatable(table) is { IsNil: false } type)
        {
            var id = lua.Peek(table, "id") is { IsNil: false } own ? own : lua.Peek(type, "id");
            digest.Add("id", Of(id, depth));
            digest.Add("flags", Of(lua.Peek(table, "flags"), depth));
            return (long)digest.Value;
        }

        for (var key = LuaValue.Nil; lua.Next(table, ref key, out var value);)
        {
            var pair = default(Digest);
            pair.Add("key", Of(key, MaxDepth));
            pair.Add("value", Of(value, depth));
            digest.Add("pair", pair);
        }

        return (long)digest.Value;
    }
}
