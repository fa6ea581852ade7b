using System.Text;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Libraries;

/// <summary>The table <c>debug</c>. It can read variables but not change them, and has no hooks.</summary>
internal static unsafe class DebugLibrary
{
    public static void Define(StandardLibrary library)
    {
        library.Add("debug.traceback", Traceback);
        library.Add("debug.getinfo", GetInfo);
        library.Add("debug.getlocal", GetLocal);
        library.Add("debug.getupvalue", GetUpvalue);
        library.Add("debug.getmetatable", call => call.Return(TableAt(call.Machine.MetatableOf(call.Any(0)) is var table && table == null ? 0 : call.Machine.Heap.OffsetOf(table))));
        library.Add("debug.setmetatable", SetMetatable);
        library.Add("debug.getfenv", call => call.Return(TableAt(EnvironmentOf(call) is var link && link == null ? call.Machine.Globals.Offset : *link)));
        library.Add("debug.setfenv", SetEnvironment);
    }

    private static LuaValue TableAt(uint offset) => offset == 0 ? LuaValue.Nil : new(Kind.Table, offset);

    /// <summary>Takes the coroutine that may come before the other arguments.</summary>
    private static Coroutine* Subject(ref LuaCall call)
    {
        var first = call[0];
        if (!first.Is(Kind.Coroutine))
        {
            return call.Machine.Roots->Running;
        }

        call = call.WithoutFirst();
        return call.Machine.Heap.At<Coroutine>(first.Offset);
    }

    private static int Traceback(LuaCall call)
    {
        var machine = call.Machine;
        var coroutine = Subject(ref call);
        if (call[0].Type is not (LuaType.Nil or LuaType.String or LuaType.Number))
        {
            return call.Return(call[0]);
        }

        var trace = Backtrace.Write(machine, coroutine, Math.Max(0, call.Integer(1, coroutine == machine.Roots->Running ? 1 : 0)));
        return call[0].IsNil ? call.Return(trace) : call.Return(machine.Join(call[0], machine.Strings.Intern("\n" + trace)));
    }

    private static int GetInfo(LuaCall call)
    {
        var (machine, lua) = (call.Machine, call.Lua);
        var coroutine = Subject(ref call);
        var frame = call[0].IsFunction ? null
            : call[0].IsNumber ? Backtrace.FrameAt(machine, coroutine, call.Integer(0))
            : throw call.Error(0, "function or level expected");
        if (frame == null && !call[0].IsFunction)
        {
            return call.Return(LuaValue.Nil);
        }

        var (function, info) = (frame == null ? call[0] : Backtrace.FunctionOf(frame), lua.NewTable());
        var prototype = function.Is(Kind.Closure) ? Backtrace.PrototypeOf(machine, function.Offset) : null;
        foreach (var option in call[1].IsNil ? "flnSu"u8 : call.Bytes(1))
        {
            call.Spend(100);
            switch ((char)option)
            {
                case 'S':
                    DescribeSource(machine, prototype, info);
                    break;
                case 'l':
                    lua.Set(info, "currentline", frame == null ? -1 : Backtrace.Line(machine, frame));
                    break;
                case 'u':
                    lua.Set(info, "nups", prototype == null ? 0 : prototype->Upvalues);
                    lua.Set(info, "nparams", prototype == null ? 0 : prototype->Parameters);
                    lua.Set(info, "isvararg", prototype == null || prototype->IsVararg != 0);
                    break;
                case 'n':
                    var called = frame == null ? null : Backtrace.FunctionName(machine, frame);
                    lua.Set(info, "name", called is null ? LuaValue.Nil : lua.NewString(called.Value.Name));
                    lua.Set(info, "namewhat", lua.NewString(called?.Kind ?? ""));
                    break;
                case 'f':
                    lua.Set(info, "func", function);
                    break;
                case 'L':
                    lua.Set(info, "activelines", prototype == null ? LuaValue.Nil : ActiveLines(call, prototype));
                    break;
                default:
                    throw call.Error(1, "invalid option");
            }
        }

        return call.Return(info);
    }

    private static void DescribeSource(Machine machine, Prototype* prototype, LuaValue info)
    {
        var (lua, compiled) = (machine.Lua, prototype == null ? null : machine.Code.FunctionOf(prototype));
        lua.Set(info, "source", compiled is null ? lua.NewString("=[C]") : Backtrace.ChunkName(machine, prototype));
        lua.Set(info, "short_src", lua.NewString(compiled is null ? "[C]" : Backtrace.Title(machine, prototype)));
        lua.Set(info, "what", lua.NewString(compiled is null ? "C" : prototype->Index == 0 ? "main" : "Lua"));
        lua.Set(info, "linedefined", compiled?.Line ?? -1);
        lua.Set(info, "lastlinedefined", compiled?.LastLine ?? -1);
    }

    private static LuaValue ActiveLines(LuaCall call, Prototype* prototype)
    {
        var (lines, function) = (call.Lua.NewTable(), call.Machine.Code.FunctionOf(prototype));
        call.Spend(function.Length * 8L);
        foreach (var line in call.Machine.Code.CompiledOf(prototype).Lines.AsSpan(function.Start, function.Length))
        {
            call.Lua.Set(lines, line, true);
        }

        return lines;
    }

    private static int ReturnVariable(LuaCall call, string name, LuaValue value) =>
        call.Return(call.Lua.NewString(Encoding.Latin1.GetBytes(name)), value.Is(Kind.Box) ? call.Machine.Heap.At<Box>(value.Offset)->Value : value);

    private static int GetLocal(LuaCall call)
    {
        var coroutine = Subject(ref call);
        var frame = Backtrace.FrameAt(call.Machine, coroutine, call.Integer(0));
        if (frame == null)
        {
            throw call.Error(0, "level out of range");
        }

        var ranges = frame->Type == FrameType.Lua ? call.Machine.Code.FunctionOf(Backtrace.PrototypeOf(call.Machine, frame->Function)).Locals : [];
        var (at, wanted) = (ranges.Length == 0 ? 0 : Backtrace.InstructionOf(call.Machine, frame), call.Integer(1));
        call.Spend(ranges.Length);
        foreach (var range in ranges)
        {
            if (range.From <= at && at < range.To && --wanted == 0)
            {
                return ReturnVariable(call, range.Name, call.Machine.Heap.At<LuaValue>(frame->Registers)[range.Register]);
            }
        }

        return call.Return(LuaValue.Nil);
    }

    private static int GetUpvalue(LuaCall call)
    {
        var (function, index) = (call.Checked(0, LuaType.Function), call.Integer(1) - 1);
        var names = function.Is(Kind.Closure) ? call.Machine.Code.FunctionOf(Backtrace.PrototypeOf(call.Machine, function.Offset)).Upvalues : [];
        return (uint)index < names.Length ? ReturnVariable(call, names[index], Heap.Upvalues(call.Machine.Heap.At<Function>(function.Offset))[index]) : 0;
    }

    private static int SetMetatable(LuaCall call)
    {
        var metatable = call.Any(1).IsNil ? 0 : call.Checked(1, LuaType.Table).Offset;
        *(call[0].Is(Kind.Table) ? &call.Machine.Heap.TableAt(call[0])->Metatable : call.Machine.Roots->Metatables + (int)call[0].Type) = metatable;
        return call.Return(true);
    }

    private static uint* EnvironmentOf(LuaCall call) =>
        call[0].Is(Kind.Closure) ? &call.Machine.Heap.At<Function>(call[0].Offset)->Environment
        : call[0].Is(Kind.Coroutine) ? &call.Machine.Heap.At<Coroutine>(call[0].Offset)->Environment
        : null;

    private static int SetEnvironment(LuaCall call)
    {
        var link = EnvironmentOf(call);
        *(link == null ? throw new LuaException("'setfenv' cannot change environment of given object") : link) = call.Checked(1, LuaType.Table).Offset;
        return call.Return(call[0]);
    }
}
