using Reprise.Game;
using Reprise.Game.Submodding;
using Reprise.Lua;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Submods;

/// <summary>The table <c>Submods</c>. A script's plugin is a kept table of its function and its arguments.</summary>
internal sealed class SubmodBindings
{
    // This part is Lua so that a plugin which a cutscene runs can wait, and so say a line.
    // Saved heaps depend on what has been bound before a game starts, so this text never changes.
    private const string Runner = """
        local Submods, pluginsOf, isPlugged, complain, note = ...
        local pcall, unpack, tostring = pcall, unpack or table.unpack, tostring
        local function call(plugin) plugin.fn(unpack(plugin.args, 1, plugin.args.n or #plugin.args)) end
        local function run(key)
            local plugins = pluginsOf(key)
            for i = 1, #plugins do
                local plugin = plugins[i]
                if plugin.native then plugin.native(key, plugin.name)
                elseif not isPlugged(key, plugin.fn) then
                elseif plugin.handles then
                    local ok, problem = pcall(call, plugin)
                    if not ok then complain(key, tostring(problem)) end
                else call(plugin) end
            end
        end
        Submods.run = run
        return call, function(label) note(label) run(label) end
        """;

    private readonly LuaState lua;
    private readonly Plugins plugins;
    private readonly LuaValue runNative;
    private readonly LuaReference enter;

    public SubmodBindings(Rpg game, LuaState lua)
    {
        (this.lua, plugins) = (lua, game.Submods.Plugins);
        var module = lua.Module("Submods")
            .Function("isInstalled", call => call.Return(game.Submods.IsInstalled(
                call.Text(0), call[1].IsNil ? null : SubmodHeader.ParseVersion(call.Text(1)) ?? throw call.Error(1, "a version such as \"1.2.0\" expected"))))
            .Function("setting", call => call.Return(new LuaJson(lua).ToLua(game.Submods.ValueOf(call.Text(0), call.Text(1)))))
            .Function("register", Register)
            .Function("unregister", Unregister)
            .Function("getArgs", call => call.Return(Find(call) is { Index: > 0 } found ? lua.Get(lua.Get(found), "args") : LuaValue.Nil))
            .Function("setArgs", SetArgs)
            .Property("current_label", () => plugins.CurrentLabel is { } label ? lua.NewString(label) : LuaValue.Nil)
            .Property("last_label", () => plugins.LastLabel is { } label ? lua.NewString(label) : LuaValue.Nil)
            .Constant("JUMP_CALL_PRIORITY", 999);
        runNative = Do("Submods.runNative", call =>
        {
            var (key, name) = (call.Text(0), call.Text(1));
            plugins.Of(key).Where(entry => entry.Script == 0 && $"{entry.Function.Hash}" == name).ToList().ForEach(entry => plugins.Run(key, entry));
        });
        LuaValue[] helpers =
        [
            module.Value, lua.Function("Submods.pluginsOf", PluginsOf), lua.Function("Submods.isPlugged", call => call.Return(Find(call).Index > 0)),
            Do("Submods.complain", call => plugins.Complain(call.Text(0), call.Text(1))), Do("Submods.note", call => plugins.AnnounceAlone(call.Text(0))),
        ];
        Span<LuaValue> results = stackalloc LuaValue[2];
        lua.CallInto(results, lua.Load(Runner, "[reprise]/submods"), helpers);
        (var caller, enter) = (lua.Keep(results[0]), lua.Keep(results[1]));
        plugins.RunScript = script => lua.Call(lua.Get(caller), lua.Get(new LuaReference(script)));
    }

    /// <summary>A function that starts a label from inside a coroutine, where its plugins may wait.</summary>
    public LuaValue Enter => lua.Get(enter);

    private LuaValue Do(string name, Action<LuaCall> action) => lua.Function(name, call =>
    {
        action(call);
        return 0;
    });

    private LuaReference Find(LuaCall call)
    {
        var function = call[1];
        return plugins.Of(call.Text(0)).Select(entry => new LuaReference(entry.Script)).FirstOrDefault(kept => kept.Index > 0 && lua.Get(lua.Get(kept), "fn") == function);
    }

    private int Register(LuaCall call)
    {
        var (key, function, options) = (call.Text(0), call.Checked(1, LuaType.Function), call[2].IsNil ? lua.NewTable() : call.Checked(2, LuaType.Table));
        var (args, priority, handles) = (lua.Get(options, "args"), lua.Get(options, "priority"), lua.Get(options, "handle_errors") != false);
        if (args.Type is not (LuaType.Nil or LuaType.Table) || priority.Type is not (LuaType.Nil or LuaType.Number))
        {
            throw call.Error(2, "args must be a list, and priority a number");
        }

        if (Find(call).Index > 0)
        {
            return call.Return(false);
        }

        var plugin = lua.NewTable();
        lua.Set(plugin, "fn", function);
        lua.Set(plugin, "args", args.IsNil ? lua.NewTable() : args);
        lua.Set(plugin, "handles", handles);
        return call.Return(plugins.Add(key, default, lua.Keep(plugin).Index, priority.IsNil ? 0 : (int)priority.Number, handles));
    }

    private int Unregister(LuaCall call)
    {
        var found = Find(call);
        var wasThere = found.Index > 0 && plugins.Remove(call.Text(0), default, found.Index);
        lua.Release(found);
        return call.Return(wasThere);
    }

    private int SetArgs(LuaCall call)
    {
        var (found, args) = (Find(call), call[2].IsNil ? lua.NewTable() : call.Checked(2, LuaType.Table));
        if (found.Index > 0)
        {
            lua.Set(lua.Get(found), "args", args);
        }

        return call.Return(found.Index > 0);
    }

    private int PluginsOf(LuaCall call)
    {
        var list = lua.NewTable();
        foreach (var (index, entry) in plugins.Of(call.Text(0)).Index())
        {
            var plugin = entry.Script > 0 ? lua.Get(new LuaReference(entry.Script)) : lua.NewTable();
            if (entry.Script == 0)
            {
                lua.Set(plugin, "native", runNative);
                lua.Set(plugin, "name", lua.NewString($"{entry.Function.Hash}"));
            }

            lua.RawSet(list, index + 1, plugin);
        }

        return call.Return(list);
    }
}
