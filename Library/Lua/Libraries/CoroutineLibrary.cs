using Reprise.Lua.Memory;

namespace Reprise.Lua.Libraries;

/// <summary>The table <c>coroutine</c>.</summary>
internal static unsafe class CoroutineLibrary
{
    public static void Define(StandardLibrary library)
    {
        var wrapped = library.Machine.Register("wrapped coroutine", call => ResumeOrRaise(call, call.Upvalue(0, LuaType.Coroutine), call.Count));
        library.Add("coroutine.create", call => call.Return(Create(call)));
        library.Add("coroutine.wrap", call => call.Return(call.Machine.NewNative(wrapped, Create(call))));
        library.Add("coroutine.resume", Resume);
        library.Add("coroutine.yield", call => call.Machine.Yield(call.Count, 0));
        library.Add("coroutine.isyieldable", call => call.Return(call.Machine.CanYield));
        library.Add("coroutine.running", Running);
        library.Add("coroutine.status", call => call.Return(call.Machine.Heap.At<Coroutine>(Argument(call).Offset)->Status switch
        {
            Status.Suspended => "suspended"u8,
            Status.Running => "running"u8,
            Status.Normal => "normal"u8,
            _ => "dead"u8,
        }));
    }

    public static int ResumeOrRaise(LuaCall call) => ResumeOrRaise(call, Argument(call), call.Count - 1);

    private static int ResumeOrRaise(LuaCall call, LuaValue value, int arguments)
    {
        var coroutine = call.Machine.Heap.At<Coroutine>(value.Offset);
        return call.Machine.Obstacle(coroutine) is { } obstacle ? throw new LuaException(obstacle) : call.Machine.Resume(coroutine, arguments, Guard.Wrap);
    }

    private static LuaValue Argument(LuaCall call) => call[0].Is(Kind.Coroutine) ? call[0] : throw call.Error(0, "coroutine expected");

    private static LuaValue Create(LuaCall call) =>
        call.Machine.NewCoroutine(call[0].IsFunction ? call[0] : throw call.Error(0, "Lua function expected"), call.Machine.Roots->Running->Environment);

    private static int Resume(LuaCall call)
    {
        var coroutine = call.Machine.Heap.At<Coroutine>(Argument(call).Offset);
        return call.Machine.Obstacle(coroutine) is { } obstacle
            ? call.Return(false, call.Lua.NewString(obstacle))
            : call.Machine.Resume(coroutine, call.Count - 1, Guard.Resume);
    }

    private static int Running(LuaCall call)
    {
        var running = call.Machine.Heap.ValueOf(Kind.Coroutine, call.Machine.Roots->Running);
        var isMain = running == call.Machine.Main;
        return call.Machine.Options.Dialect == LuaDialect.Cyf ? call.Return(running, isMain) : call.Return(isMain ? LuaValue.Nil : running);
    }
}
