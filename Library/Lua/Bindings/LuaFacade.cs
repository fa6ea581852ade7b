using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Bindings;

/// <summary>
/// Userdata whose members are written in Lua. Scripts get the face, which behaves as MoonSharp's objects do,
/// and each member gets the table behind it. Bind it at start-up.
/// </summary>
internal sealed class LuaFacade
{
    private readonly LuaState lua;
    private readonly ClassBinding binding;
    private readonly LuaValue backKey;
    private readonly LuaValue metatable;
    private readonly Members members;
    private uint backHint;

    /// <summary>Makes a class with no members.</summary>
    /// <param name="lua">The state.</param>
    /// <param name="name">What messages call its objects.</param>
    /// <param name="backKey">The key under which a face holds its table: a table that scripts can't reach.</param>
    /// <param name="metatable">The faces' metatable. Its <c>__index</c> and <c>__newindex</c> serve brackets only.</param>
    public LuaFacade(LuaState lua, string name, LuaValue backKey, LuaValue metatable)
    {
        this.lua = lua;
        members = lua.Machine.Members;
        binding = new(lua, name, isUserdata: true);
        this.backKey = lua.Pin(backKey);
        this.metatable = lua.Pin(metatable);
    }

    /// <summary>Makes a face for a table.</summary>
    public LuaValue Wrap(LuaValue back)
    {
        var face = binding.New(0, 0);
        lua.RawSet(face, backKey, back);
        lua.SetMetatable(face, metatable);
        return face;
    }

    /// <summary>Adds a method: a function of the table and the arguments.</summary>
    public void Method(string name, LuaValue function)
    {
        lua.Pin(function);
        binding.Add(name, lua.Function($"{binding.Name}.{name}", call => call.Step > 0 ? call.Count - call.Step : Forward(call, function)));
    }

    /// <summary>Adds a member that a function of the table gives, and that another, unless it is nil, sets.</summary>
    public void Property(string name, LuaValue get, LuaValue set)
    {
        lua.Pin(get);
        lua.Pin(set);
        binding.Add(new(name, face => lua.Machine.Call(get, BackOf(face)), set.IsNil ? null : (face, value) => lua.Call(set, BackOf(face), value)));
    }

    private LuaValue BackOf(LuaValue face) => members.Peek(face, backKey, ref backHint);

    /// <summary>Calls a method's function with the table in place of the face.</summary>
    private int Forward(LuaCall call, LuaValue function)
    {
        var back = call[0].Is(Kind.Table) ? BackOf(call[0]) : LuaValue.Nil;
        if (back.IsNil)
        {
            throw call.Expected(0, binding.Name);
        }

        var count = call.Count;
        call.Machine.Push(function);
        call.Machine.Push(back);
        for (var i = 1; i < count; i++)
        {
            call.Machine.Push(call[i]);
        }

        return call.CallPushed(count, count);
    }
}
