namespace Reprise.Lua.Bindings;

/// <summary>A global table whose members are bound from C#. Scripts can reach only what is listed.</summary>
public sealed class LuaModule
{
    private readonly LuaState lua;
    private readonly ClassBinding binding;

    internal LuaModule(LuaState lua, string name, bool isUserdata)
    {
        this.lua = lua;
        binding = new(lua, name, isUserdata);
        Value = lua.Pin(binding.New(0, 0));
        lua.RawSet(lua.Globals, lua.NewString(name), Value);
    }

    /// <summary>The table, which lasts for good, and can be put in other environments.</summary>
    public LuaValue Value { get; }

    /// <summary>Adds a function.</summary>
    public LuaModule Function(string name, LuaFunction function)
    {
        if (!binding.IsUserdata)
        {
            return Constant(name, lua.Function($"{binding.Name}.{name}", function));
        }

        binding.Add(name, lua.Function($"{binding.Name}.{name}", call =>
        {
            if (call[0] == Value)
            {
                call.SkipFirst();
            }

            return function(call);
        }));
        return this;
    }

    /// <summary>Adds a value.</summary>
    public LuaModule Constant(string name, LuaValue value)
    {
        if (binding.IsUserdata)
        {
            lua.Pin(value);
            return Property(name, () => value);
        }

        lua.RawSet(Value, lua.NewString(name), value);
        return this;
    }

    /// <summary>Adds a value that C# keeps. Without a setter it is read-only.</summary>
    public LuaModule Property(string name, Func<LuaValue> get, Action<LuaValue>? set = null)
    {
        binding.Add(new(name, _ => get(), set is null ? null : (_, value) => set(value)));
        return this;
    }

    /// <summary>Adds an enum's members as constants. Each is its own name, which is how <see cref="LuaCall.Enum{T}"/> takes it.</summary>
    public LuaModule Enum<T>()
        where T : struct, Enum
    {
        Array.ForEach(EnumNames<T>.Names, name => Constant(name, lua.NewString(name)));
        return this;
    }
}
