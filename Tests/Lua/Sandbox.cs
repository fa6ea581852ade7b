using System.Text;
using Reprise.Core.State;
using Reprise.Lua;

namespace Reprise.Tests.Lua;

/// <summary>A Lua state with files in memory, which keeps what its scripts print.</summary>
internal sealed class Sandbox : IScriptSource, IDisposable
{
    public Sandbox(LuaOptions? options = null, params (string Path, string Text)[] files)
    {
        Files = files.ToDictionary(file => file.Path, file => Encoding.UTF8.GetBytes(file.Text));
        Lua = new(State, (options ?? new()) with { Scripts = options?.Scripts ?? this, Print = line => Lines.Add(Encoding.UTF8.GetString(line)) });
    }

    public FlatState State { get; } = new();

    public LuaState Lua { get; }

    public Dictionary<string, byte[]> Files { get; }

    public List<string> Lines { get; } = [];

    public static string Output(string source, LuaOptions? options = null)
    {
        using var sandbox = new Sandbox(options);
        return sandbox.Run(source);
    }

    public static LuaException Error(string source, LuaOptions? options = null) => Assert.Throws<LuaException>(() => Output(source, options))!;

    /// <summary>Runs a script as a.lua, and returns what it printed, with spaces for tabs.</summary>
    public string Run(string source)
    {
        Lines.Clear();
        Lua.Call(Lua.Load(source, "a.lua"));
        return string.Join('\n', Lines).Replace('\t', ' ');
    }

    /// <summary>Takes bytes as a save file's are taken.</summary>
    public void Adopt(ReadOnlySpan<byte> heap)
    {
        State.Regions[0].Validate(heap);
        State.Regions[0].Restore(heap);
    }

    public byte[]? Read(string path) => Files.GetValueOrDefault(path);

    public void Dispose() => Lua.Dispose();
}
