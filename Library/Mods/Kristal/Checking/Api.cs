using Reprise.Lua;

namespace Reprise.Mods.Kristal;

/// <summary>What our scripts offer a mod, read from a Lua state that has run them and nothing else.</summary>
internal sealed class Api
{
    public Api(KristalMod mod)
    {
        var bridge = new KristalGame(mod).Bridge;
        var lua = bridge.Lua;
        IEnumerable<(string Name, LuaValue Value)> Pairs(LuaValue table)
        {
            for (var key = LuaValue.Nil; table.Type == LuaType.Table && lua.Next(table, ref key, out var value);)
            {
                yield return (lua.TextOf(key), value);
            }
        }

        var standard = Pairs(lua.Globals).Select(global => global.Name).ToHashSet();
        bridge.LoadPrelude();
        Lacking = [.. Pairs(lua.Get(bridge.EngineTable, "lacking")).Select(feature => feature.Name.Split('.', ':'))
            .Select(parts => parts.Length == 1 ? (parts[0], "") : (string.Join('.', parts[..^1]), parts[^1])).Concat(Absent.All).Distinct().Order()];
        var classes = Lacking.Where(member => member.Name == "").Select(member => member.Owner).ToHashSet();
        Lacking = [.. Lacking.Where(member => member.Name == "" || !classes.Contains(member.Owner))];

        IEnumerable<(string, string)> Members(string list) => Pairs(lua.Get(bridge.EngineTable, list))
            .Select(feature => feature.Name.Split('.', ':'))
            .Select(parts => (string.Join('.', parts[..^1]), parts[^1]))
            .Order();

        Needless = [.. Members("needlessMembers")];
        Unasked = [.. Members("unaskedMembers")];
        var owners = Pairs(lua.Globals).Where(global => !standard.Contains(global.Name))
            .Concat(Pairs(lua.RawGet(lua.Globals, lua.NewString("love"))).Select(module => (Name: "love." + module.Name, module.Value)));
        Working = [.. owners.SelectMany(owner =>
        {
            IEnumerable<string> FieldsOf(LuaValue table) => table.Type == LuaType.Table ? Pairs(lua.RawGet(table, lua.NewString("__getters"))).Select(field => field.Name) : [];
            var inherited = owner.Value.Type == LuaType.Table ? FieldsOf(lua.RawGet(owner.Value, lua.NewString("__parent"))) : [];
            return Pairs(owner.Value).Where(member => member.Value.Type == LuaType.Function).Select(member => member.Name).Concat(FieldsOf(owner.Value).Except(inherited))
                .Where(name => name[0] != '_').Select(name => (owner.Name, name));
        }).Except(Lacking).Except(Needless).Except(Unasked).Order()];
    }

    /// <summary>The functions, and the fields that the engine acts on at once.</summary>
    public IReadOnlyList<(string Owner, string Name)> Working { get; }

    /// <summary>The commands that have nothing to do here, such as those that fill a cache.</summary>
    public IReadOnlyList<(string Owner, string Name)> Needless { get; }

    /// <summary>The functions that answer a script, but that only Kristal's own interface would ask.</summary>
    public IReadOnlyList<(string Owner, string Name)> Unasked { get; }

    /// <summary>The functions that only warn. A whole class has no name.</summary>
    public IReadOnlyList<(string Owner, string Name)> Lacking { get; }
}
