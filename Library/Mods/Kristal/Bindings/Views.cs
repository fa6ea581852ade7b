using Reprise.Game.Staging;
using Reprise.Lua;

namespace Reprise.Mods.Kristal;

/// <summary>
/// Pairs each scripted object with its Lua table. A table is kept alive by its parent's or by a script,
/// and the object by the table, so a bullet that a script still holds can be read after its removal.
/// </summary>
internal sealed class Views
{
    private readonly LuaState lua;
    private readonly Stage stage;
    private readonly LuaReference tables;
    private readonly LuaValue node;
    private readonly LuaValue parentClass;
    private readonly LuaValue held;

    public Views(LuaState lua, Stage stage)
    {
        (this.lua, this.stage) = (lua, stage);
        (node, parentClass, held) = (lua.Key("__node"), lua.Key("__parent"), lua.Key("__held"));
        var (all, weakness) = (lua.NewTable(), lua.NewTable());
        lua.Set(weakness, "__mode", lua.NewString("v"));
        lua.SetMetatable(all, weakness);
        tables = lua.Keep(all);
    }

    /// <summary>An object's table, or nil if it is the engine's own.</summary>
    public LuaValue this[StageObject self] => self.Exists && self.Node.Is(NodeFlags.Overridden) ? lua.RawGet(lua.Get(tables), self.Handle.Index + 1) : LuaValue.Nil;

    /// <exception cref="LuaException">It is no object's table.</exception>
    public StageObject this[LuaValue table] => Find(table) is { Exists: true } self ? self : throw new LuaException($"an Object was expected, and this is {lua.TextOf(table)}");

    public StageObject Find(LuaValue table) => stage[table.Type == LuaType.Table ? Arguments.Unpack(lua.RawGet(table, node)) : default];

    public void Pair(LuaValue table, StageObject self)
    {
        self.Node.Set(NodeFlags.Overridden | NodeFlags.Kept, true);
        lua.RawSet(table, node, Arguments.Pack(self.Handle));
        lua.RawSet(lua.Get(tables), self.Handle.Index + 1, table);
    }

    /// <summary>A method or a plain field of a table or of its classes, found without running any script.</summary>
    public LuaValue Member(LuaValue table, LuaValue key)
    {
        var (found, owner) = (lua.RawGet(table, key), lua.GetMetatable(table));
        for (var depth = 0; found.IsNil && owner.Type == LuaType.Table && depth < Stage.MaxDepth; depth++)
        {
            (found, owner) = (lua.RawGet(owner, key), lua.RawGet(owner, parentClass));
        }

        return found;
    }

    public void Hold(StageObject parent, LuaValue child, bool isHeld)
    {
        if (this[parent] is not { IsNil: false } owner || child.IsNil)
        {
            return;
        }

        if (lua.RawGet(owner, held).Type != LuaType.Table)
        {
            lua.RawSet(owner, held, lua.NewTable());
        }

        lua.RawSet(lua.RawGet(owner, held), child, isHeld ? true : LuaValue.Nil);
    }

    /// <summary>Lets go of the objects whose tables have been collected.</summary>
    public void ReleaseCollected()
    {
        foreach (var handle in stage.Tree.Nodes)
        {
            if (stage[handle] is var self && self.Node.Is(NodeFlags.Overridden) && this[self].IsNil && self != stage.Root)
            {
                self.Node.Set(NodeFlags.Overridden, false);
                self.IsKept = false;
            }
        }
    }
}
