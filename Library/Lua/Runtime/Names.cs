using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Runtime;

/// <summary>The strings that the machine itself uses.</summary>
internal sealed class Names(Heap heap, Strings strings)
{
    private readonly LuaValue[] arithmetic = Pin(heap, strings, "__add", "__sub", "__mul", "__div", "__mod", "__pow", "__unm");
    private readonly LuaValue[] types = Pin(heap, strings, "nil", "boolean", "number", "string", "table", "function", "thread");

    public LuaValue Userdata { get; } = heap.Pin(strings.Intern("userdata"u8));

    public LuaValue Call { get; } = heap.Pin(strings.Intern("__call"u8));

    public LuaValue Concat { get; } = heap.Pin(strings.Intern("__concat"u8));

    public LuaValue Length { get; } = heap.Pin(strings.Intern("__len"u8));

    public LuaValue Equal { get; } = heap.Pin(strings.Intern("__eq"u8));

    public LuaValue Less { get; } = heap.Pin(strings.Intern("__lt"u8));

    public LuaValue AtMost { get; } = heap.Pin(strings.Intern("__le"u8));

    public LuaValue Gc { get; } = heap.Pin(strings.Intern("__gc"u8));

    public LuaValue Metatable { get; } = heap.Pin(strings.Intern("__metatable"u8));

    public LuaValue Display { get; } = heap.Pin(strings.Intern("__tostring"u8));

    public LuaValue Count { get; } = heap.Pin(strings.Intern("n"u8));

    public LuaValue OutOfMemory { get; } = heap.Pin(strings.Intern("not enough memory"u8));

    public LuaValue Of(Op op) => arithmetic[(op - Op.Add) / 3];

    public LuaValue Of(LuaType type) => types[(int)type];

    private static LuaValue[] Pin(Heap heap, Strings strings, params string[] names) => Array.ConvertAll(names, name => heap.Pin(strings.Intern(name)));
}
