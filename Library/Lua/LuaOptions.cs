namespace Reprise.Lua;

/// <summary>How a <see cref="LuaState"/> behaves. Peers and replays must agree on all but <see cref="Print"/> and <see cref="UsesJit"/>.</summary>
public sealed record LuaOptions
{
    /// <summary>The name of the heap in the flat state, and the start of its paths in a diff.</summary>
    public string Name { get; init; } = "Lua";

    /// <summary>Which Lua the scripts are written in.</summary>
    public LuaDialect Dialect { get; init; }

    /// <summary>The only files that scripts can load. By default there are none.</summary>
    public IScriptSource? Scripts { get; init; }

    /// <summary>Where <c>require</c> looks, as the first value of <c>package.path</c>.</summary>
    public string PackagePath { get; init; } = "?.lua;?/init.lua";

    /// <summary>Takes the bytes of each line that a script prints, also when a frame is resimulated. By default they are dropped.</summary>
    public Action<ReadOnlySpan<byte>>? Print { get; init; }

    /// <summary>The work that one call from C# may do, in steps of about one instruction. The default is a second's worth, roughly.</summary>
    public long Budget { get; init; } = 500_000_000;

    /// <summary>The largest heap in bytes, from 1 MiB to 1 GiB. The default is 256 MiB.</summary>
    public int MaxMemory { get; init; } = 256 << 20;

    /// <summary>How deep calls may nest in one coroutine.</summary>
    public int MaxCallDepth { get; init; } = 100_000;

    /// <summary>Whether hot functions are compiled to machine code, where .NET can. It changes only speed. The default is true.</summary>
    public bool UsesJit { get; init; } = true;

    /// <summary>For tests: code is compiled once it has run this often, and the machine waits for that.</summary>
    internal int? JitThreshold { get; init; }
}

/// <summary>The flavours of Lua.</summary>
public enum LuaDialect
{
    /// <summary>Lua 5.1 with LuaJIT's extensions.</summary>
    Standard,

    /// <summary>MoonSharp, as Create Your Frisk has it.</summary>
    Cyf,

    /// <summary>LuaJIT's own: as <see cref="Standard"/>, but vararg functions have no local <c>arg</c>.</summary>
    LuaJit,
}
