using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Game.Staging;
using Reprise.Lua;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Mods.Kristal;

/// <summary>
/// Pairs each scripted object with its Lua table. A table is kept alive by its parent's or by a script,
/// and the object by the table, so a bullet that a script still holds can be read after its removal.
/// </summary>
internal sealed class Views
{
    // Objects are looked over for collected tables a stretch at a time, so that no tick frees them all.
    private const int Stretch = 64;
    private const int Rota = 32;

    private readonly LuaState lua;
    private readonly Members members;
    private readonly Stage stage;
    private readonly LuaValue tables;
    private readonly LuaValue node;
    private readonly LuaValue parentClass;
    private readonly LuaValue held;
    private readonly List<StageObject> listed = [];
    private uint nodeHint;
    private uint memberHint;

    public Views(LuaState lua, Stage stage)
    {
        (this.lua, members, this.stage) = (lua, lua.Machine.Members, stage);
        (node, parentClass, held) = (lua.Key("__node"), lua.Key("__parent"), lua.Key("__held"));
        var weakness = lua.NewTable();
        lua.Set(weakness, "__mode", lua.NewString("v"));
        lua.SetMetatable(tables = lua.Pin(lua.NewTable()), weakness);
        lua.Machine.Tables.Overridden = Reconsider;
    }

    /// <summary>An object's table, or nil if it is the engine's own.</summary>
    public LuaValue this[StageObject self] => self.Exists && self.Node.Is(NodeFlags.Overridden) ? Of(self) : LuaValue.Nil;

    /// <exception cref="LuaException">It is no object's table.</exception>
    public StageObject this[LuaValue table] => Find(table) is { Exists: true } self ? self : throw NoObject(table);

    /// <summary>The table of an object that is known to be scripted, or nil if it has been collected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LuaValue Of(StageObject self) => members.Item(tables, self.Handle.Index + 1) is var table && table.Is(Kind.Table) ? table : LuaValue.Nil;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StageObject Find(LuaValue table) => stage[table.Is(Kind.Table) ? Arguments.Unpack(members.Peek(table, node, ref nodeHint)) : default];

    /// <summary>The objects of a list of tables. The span is good until the next call.</summary>
    public ReadOnlySpan<StageObject> All(LuaValue list)
    {
        listed.Clear();
        while (list.Is(Kind.Table) && members.Item(list, listed.Count + 1) is { IsNil: false } table)
        {
            listed.Add(this[table]);
        }

        return CollectionsMarshal.AsSpan(listed);
    }

    public void Prefetch(ReadOnlySpan<int> slots)
    {
        Span<LuaValue> found = stackalloc LuaValue[slots.Length];
        var count = 0;
        foreach (var slot in slots)
        {
            count += (found[count] = members.Item(tables, slot + 1)).Is(Kind.Table) ? 1 : 0;
        }

        members.Prefetch(found[..count]);
    }

    public void Pair(LuaValue table, StageObject self)
    {
        self.Node.Set(NodeFlags.Overridden | NodeFlags.Kept, true);
        lua.RawSet(table, node, Arguments.Pack(self.Handle));
        lua.RawSet(tables, self.Handle.Index + 1, table);
        members.Adopt(table);
        stage.DispatchCache.Forget(self.Handle);
    }

    /// <summary>A method or a plain field of a table or of its classes, found without running any script.</summary>
    public LuaValue Member(LuaValue table, LuaValue key)
    {
        if (table.Is(Kind.Table) && key.Is(Kind.String) && members.Peek(table, key, ref memberHint).IsNil && members.Inherited(table, key) is var inherited && inherited != LuaValue.Unknown)
        {
            return inherited;
        }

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

    /// <summary>Lets go of some of the objects whose tables have been collected. Call it on each tick.</summary>
    public void ReleaseCollected()
    {
        var nodes = stage.Tree.Nodes;
        var rota = Math.Min(Rota, 1 + (nodes.Slots.Count / Stretch / 2));
        for (var first = stage.Game.Frame % rota * Stretch; first < nodes.Slots.Count; first += rota * Stretch)
        {
            for (var slot = first; slot < first + Stretch; slot++)
            {
                if (members.Item(tables, slot + 1).IsNil && stage[nodes.HandleAt(slot)] is { Exists: true } self && self.Node.Is(NodeFlags.Overridden) && self != stage.Root)
                {
                    self.Node.Set(NodeFlags.Overridden, false);
                    self.IsKept = false;
                }
            }
        }
    }

    private LuaException NoObject(LuaValue table) => new($"an Object was expected, and this is {lua.TextOf(table)}");

    /// <summary>A table may have other methods than before; or any table may, if this is nil.</summary>
    private void Reconsider(LuaValue table)
    {
        if (Find(table) is { Exists: true } self && this[self] == table)
        {
            stage.DispatchCache.Forget(self.Handle);
        }
        else
        {
            stage.DispatchCache.ForgetAll();
        }
    }
}
