using Reprise.Game;
using Reprise.Lua;
using Reprise.Mods.Scripting;
using Reprise.Mods.Submods;

namespace Reprise.Mods.Kristal;

/// <summary>Gives a Kristal mod story rollback, persistent data, durable progress and submods.</summary>
internal static class KristalStory
{
    // A stop is the end of a tick. A cutscene therefore waits there, so that Back runs what follows the call again.
    // Saved heaps depend on what has been bound before a game starts, so this text never changes.
    private const string Checkpoint = """
        local stop, running, isYieldable = Rollback.checkpoint, coroutine.running, coroutine.isyieldable
        function Rollback.checkpoint()
            stop()
            local scene = Game.battle and Game.battle.cutscene or Game.world and Game.world.cutscene
            if scene and scene.coroutine == running() and isYieldable() then scene:wait(0) end
        end
        """;

    public static void AddTo(Rpg game, Bridge bridge)
    {
        var story = new StoryBindings(game, bridge.Lua);
        story.Attach();
        SubmodFiles.AddTo(game, bridge.Lua, bridge.Mod.Files.All);
        bridge.Lua.Set(bridge.EngineTable, "enterLabel", story.Plugins.Enter);
        bridge.Lua.Call(bridge.Lua.Load(Checkpoint, "[reprise]/rollback"));
        game.Saves.Scripts = new KristalProgress(bridge);
    }

    /// <summary>An object is partly the stage's and partly its table, so a rewind leaves both alone.</summary>
    public static RewindBindings NewRewind(Rpg game, Bridge bridge)
    {
        var bindings = new RewindBindings(game, bridge.Lua);
        bindings.Exempting = (table, keepsMoving) =>
        {
            if (table.Type != LuaType.Table)
            {
                throw new LuaException("Rollback.rewind.exempt needs an Object or a table");
            }

            bindings.ExemptFields(table);
            if (bridge.Views.Find(table) is { Exists: true } thing)
            {
                game.Rollback.Rewind.Exempt(thing, keepsMoving);
            }
        };
        return bindings;
    }
}
