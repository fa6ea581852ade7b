using Reprise.Core.State;
using Reprise.Game;
using Reprise.Game.Story;
using Reprise.Lua;
using Reprise.Lua.Bindings;
using Reprise.Mods.Submods;

namespace Reprise.Mods.Scripting;

/// <summary>Gives a game's scripts <c>Rollback</c>, <c>Persistent</c>, <c>Saves</c> and <c>Submods</c>.</summary>
internal sealed class StoryBindings
{
    private const int SavesIndex = 2;

    private static readonly string[] Names = ["Rollback", "Persistent", "Saves", "Submods"];

    private readonly Rpg game;
    private readonly LuaState lua;
    private readonly ExemptTables exempt;
    private readonly PersistentTable persistent;
    private readonly LuaReference[] values;

    /// <summary>Binds them as globals. Saved heaps depend on the order of these steps.</summary>
    public StoryBindings(Rpg game, LuaState lua)
    {
        this.game = game;
        this.lua = lua;
        exempt = new(lua);
        persistent = new(lua);
        exempt.Add(persistent.Value);
        lua.Set(lua.Globals, "Persistent", persistent.Value);
        BindRollback(lua, game.Rollback, exempt);
        BindSaves(lua, game);
        Plugins = new(game, lua);
        values = [.. Names.Select(name => lua.Keep(lua.Get(lua.Globals, name)))];
    }

    public SubmodBindings Plugins { get; }

    /// <summary>
    /// Binds all but <c>Submods</c> to a further Lua state of a game, and gives what puts them in a script's globals.
    /// Persistent data lives elsewhere, so a table in it could only be a copy, and is refused.
    /// </summary>
    public static Func<LuaValue, LuaValue> BindGuest(Rpg game, LuaState lua)
    {
        var (exempt, persistent, access) = (new ExemptTables(lua), lua.NewTable(), lua.NewTable());
        game.Rollback.ExemptValues(exempt);
        lua.Set(access, "__index", lua.Function("Persistent.get", call => call.Return(new LuaJson(lua).ToLua(game.Persistent.Get(call.Text(1))))));
        lua.Set(access, "__newindex", lua.Function("Persistent.set", call =>
        {
            var isPlain = call[2].Type is LuaType.Nil or LuaType.Boolean or LuaType.Number or LuaType.String;
            game.Persistent.Set(call.Text(1), isPlain ? new LuaJson(lua).ToJson(call[2], "Persistent") : throw new LuaException("here, Persistent takes only booleans, numbers and strings"));
            return 0;
        }));
        lua.SetMetatable(persistent, access);
        LuaReference[] values = [lua.Keep(BindRollback(lua, game.Rollback, exempt).Value), lua.Keep(persistent), lua.Keep(BindSaves(lua, game))];
        DescribeSaves(game, lua, values[SavesIndex]);
        return environment => Install(lua, values, environment);
    }

    /// <summary>Tells the game of them, once, while it is being constructed. That holds for the bindings of every version, whose references are the same.</summary>
    public void Attach()
    {
        game.Rollback.ExemptValues(exempt);
        game.Persistent.Table = persistent;
        DescribeSaves(game, lua, values[SavesIndex]);
    }

    /// <summary>Gives the same names to scripts that have globals of their own.</summary>
    public void Install(LuaValue environment) => Install(lua, values, environment);

    private static LuaValue Install(LuaState lua, LuaReference[] values, LuaValue environment)
    {
        foreach (var (name, value) in Names.Zip(values))
        {
            lua.RawSet(environment, lua.NewString(name), lua.Get(value));
        }

        return environment;
    }

    private static LuaFunction Do(Action action) => _ =>
    {
        action();
        return 0;
    };

    private static LuaValue OrNil(int? number) => number is { } value ? value : LuaValue.Nil;

    private static LuaModule BindRollback(LuaState lua, StoryRollback rollback, ExemptTables exempt) => lua.Module("Rollback")
        .Function("checkpoint", Do(rollback.Checkpoint))
        .Function("block", Do(rollback.Block))
        .Function("fix", Do(rollback.Fix))
        .Function("isFixed", call => call.Return(rollback.IsFixed))
        .Function("canGoBack", call => call.Return(rollback.CanGoBack))
        .Function("exempt", call =>
        {
            exempt.Add(call.Checked(0, LuaType.Table));
            return call.Return(call[0]);
        })
        .Function("ask", call =>
        {
            rollback.Ask(Symbol.Of(call.Text(0)));
            return call.Return(OrNil(rollback.RecordedAnswer), rollback.LockedAnswer is not null);
        })
        .Function("lockedAnswer", call => call.Return(OrNil(rollback.LockedAnswer)))
        .Function("answer", call => call.Return(rollback.Answer(call.Integer(0))))
        .Property("count", () => rollback.Count)
        .Property("enabled", () => rollback.IsEnabled, value => rollback.IsEnabled = value.IsTruthy)
        .Property("battles", () => rollback.AllowsBattles, value => rollback.AllowsBattles = value.IsTruthy)
        .Property("fixWithoutChoice", () => rollback.LockedStyle == LockedStyle.NoChoice, value => rollback.LockedStyle = value.IsTruthy ? LockedStyle.NoChoice : LockedStyle.OneChoice);

    private static LuaValue BindSaves(LuaState lua, Rpg game) => lua.Module("Saves")
        .Function("autosave", Do(game.Saves.Autosave))
        .Function("quickSave", Do(game.Saves.QuickSave))
        .Function("showSaveScreen", Do(() => game.Flow.Request(Game.Flow.HostScreens.Save)))
        .Function("showLoadScreen", Do(() => game.Flow.Request(Game.Flow.HostScreens.Load)))
        .Property("name", () => lua.NewString(game.Saves.Name), value => game.Saves.Name = value.IsTruthy ? lua.TextOf(value) : "")
        .Property("playTime", () => game.Saves.PlayTime.TotalSeconds)
        .Constant("metadata", lua.NewTable()).Value;

    private static void DescribeSaves(Rpg game, LuaState lua, LuaReference saves) => game.Saves.Describing += metadata =>
    {
        if (lua.Peek(lua.Get(saves), "metadata") is { Type: LuaType.Table } table)
        {
            foreach (var (key, value) in new LuaJson(lua, game.Saves.Warn).ToObject(table, "Saves.metadata"))
            {
                metadata[key] = value?.DeepClone();
            }
        }
    };
}
