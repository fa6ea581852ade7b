using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Libraries;

/// <summary>The list of everything that scripts get without asking, from which each environment is filled.</summary>
internal sealed unsafe class StandardLibrary
{
    private readonly List<Member> members = [];
    private readonly LuaValue stringTable;
    private readonly PackageLibrary packages;

    public StandardLibrary(Machine machine)
    {
        Machine = machine;
        stringTable = machine.Heap.Pin(machine.Tables.NewValue());
        var metatable = machine.Tables.New();
        machine.Tables.Set(metatable, machine.Tables.IndexKey, stringTable);
        machine.Roots->Metatables[(int)LuaType.String] = machine.Heap.OffsetOf(metatable);
        BaseLibrary.Define(this);
        packages = new(this);
        CoroutineLibrary.Define(this);
        StringLibrary.Define(this);
        TableLibrary.Define(this);
        MathLibrary.Define(this);
        BitLibrary.Define(this);
        Utf8Library.Define(this);
        OsLibrary.Define(this);
        DebugLibrary.Define(this);
        Resume = Hidden("resume", CoroutineLibrary.ResumeOrRaise);
        Collect = Hidden("collect", BaseLibrary.CollectGarbage);
    }

    public Machine Machine { get; }

    public bool IsCyf => Machine.Options.Dialect == LuaDialect.Cyf;

    public LuaValue Resume { get; }

    public LuaValue Collect { get; }

    /// <summary>Adds a function under a name such as <c>print</c> or <c>math.floor</c>, and returns it.</summary>
    public LuaValue Add(string name, LuaFunction function, Intrinsic intrinsic = Intrinsic.None) => Add(name, Hidden(name, function, intrinsic));

    public LuaValue Add(string name, LuaValue value)
    {
        members.Add(new(name, Machine.Heap.Pin(value), IsLocal: false));
        return value;
    }

    /// <summary>Adds a function of which each environment gets a copy that knows where it belongs.</summary>
    public void AddLocal(string name, LuaFunction function) => members.Add(new(name, Hidden(name, function), IsLocal: true));

    /// <summary>Makes a function that scripts can't reach by a name.</summary>
    public LuaValue Hidden(string name, LuaFunction function, Intrinsic intrinsic = Intrinsic.None) =>
        Machine.Heap.Pin(Machine.NewNative(Machine.Register(name, function, intrinsic)));

    public LuaValue Open(LuaValue environment)
    {
        var lua = Machine.Lua;
        var (loaded, isMain) = (lua.NewTable(), environment == Machine.Globals);
        lua.Set(environment, "_G", environment);
        lua.Set(loaded, "_G", environment);
        foreach (var (name, value, isLocal) in members)
        {
            var (dot, table) = (name.IndexOf('.', StringComparison.Ordinal), environment);
            if (dot >= 0)
            {
                var library = lua.NewString(name.AsSpan(0, dot));
                table = lua.RawGet(environment, library) is { IsNil: false } existing ? existing : name.AsSpan(0, dot) is "string" ? stringTable : lua.NewTable();
                lua.RawSet(environment, library, table);
                lua.RawSet(loaded, library, table);
            }

            if (isMain || table != stringTable)
            {
                var member = isLocal && !isMain ? Localize(value, environment) : value;
                lua.RawSet(table, lua.NewString(name.AsSpan(dot + 1)), member);
            }
        }

        packages.Open(environment, loaded);
        return environment;
    }

    /// <summary>A copy of a native function for one environment. Those of the main one go by their coroutine's globals instead.</summary>
    public LuaValue Localize(LuaValue function, LuaValue environment, params ReadOnlySpan<LuaValue> upvalues)
    {
        var copy = Machine.NewNative(Machine.Heap.At<Function>(function.Offset)->Body, upvalues);
        Machine.Heap.At<Function>(copy.Offset)->Environment = environment == Machine.Globals ? 0 : environment.Offset;
        return copy;
    }

    private sealed record Member(string Name, LuaValue Value, bool IsLocal);
}
