using Reprise.Lua;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Cyf;

/// <summary>Gives a CYF mod's scripts their say in the held rewind.</summary>
internal static class CyfRewind
{
    public static RewindBindings For(Bridge bridge)
    {
        var lua = bridge.Lua;
        var bindings = new RewindBindings(bridge.Game, lua);
        bindings.Exempting = (thing, keepsMoving) =>
        {
            if (thing.Type != LuaType.Table)
            {
                throw new LuaException("Rollback.rewind.exempt needs a bullet, a sprite, a text or a table");
            }

            if (keepsMoving)
            {
                throw new LuaException("nothing moves by itself in this engine: move it from Rollback.rewind.onFrame");
            }

            // What a script holds is a front for one of our tables, and a bullet's place is in its sprite's.
            var back = bridge.BackOf(thing);
            bindings.ExemptFields(back.IsNil ? thing : back);
            bindings.ExemptFields(lua.Peek(back, "node"));
        };
        return bindings;
    }
}
