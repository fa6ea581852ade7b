using System.Text;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Runtime;

/// <summary>Reads lines and names out of call frames.</summary>
internal static unsafe class Backtrace
{
    private const int FirstLevels = 12;
    private const int LastLevels = 10;

    public static Prototype* PrototypeOf(Machine machine, uint closure) => machine.Heap.At<Prototype>(machine.Heap.At<Function>(closure)->Body);

    public static LuaValue FunctionOf(Frame* frame) => new(frame->Type == FrameType.Lua ? Kind.Closure : Kind.Native, frame->Function);

    public static LuaValue ChunkName(Machine machine, Prototype* prototype) => new(Kind.String, machine.Heap.At<Chunk>(prototype->Chunk)->Name);

    public static string Title(Machine machine, Prototype* prototype) => CodeStore.Title(machine.Strings.Bytes(ChunkName(machine, prototype)));

    /// <summary>Which of its chunk's instructions a Lua frame is at.</summary>
    public static int InstructionOf(Machine machine, Frame* frame) =>
        (frame->Position - machine.Heap.At<Chunk>(PrototypeOf(machine, frame->Function)->Chunk)->Code) / Instruction.Size;

    public static int Line(Machine machine, Frame* frame) =>
        frame->Type == FrameType.Lua ? machine.Code.CompiledOf(PrototypeOf(machine, frame->Function)).Lines[InstructionOf(machine, frame)] : -1;

    /// <summary>The start of an error message, such as <c>a.lua:12: </c>. It is empty for a native function.</summary>
    public static string Place(Machine machine, Frame* frame)
    {
        var from = machine.Buffer.Length;
        AppendPlace(machine, frame);
        return Utf8Text.Decode(machine.Buffer.Take<byte>(from));
    }

    public static void AppendPlace(Machine machine, Frame* frame)
    {
        if (frame != null && frame->Type == FrameType.Lua)
        {
            Span<byte> title = stackalloc byte[CodeStore.LongestTitle];
            machine.Buffer.Append<byte>(title[..CodeStore.WriteTitle(machine.Strings.Bytes(ChunkName(machine, PrototypeOf(machine, frame->Function))), title)]);
            machine.Buffer.Append(":"u8);
            machine.AppendText(Line(machine, frame));
            machine.Buffer.Append(": "u8);
        }
    }

    public static (string Kind, string Name)? OperandName(Machine machine, Frame* frame, int register)
    {
        var (at, names) = (InstructionOf(machine, frame), machine.Code.FunctionOf(PrototypeOf(machine, frame->Function)).Names);
        machine.Roots->Fuel -= names.Length;
        foreach (var name in names)
        {
            if (name.At == at && name.Register == register)
            {
                return (name.Kind, Utf8Text.Decode(Encoding.Latin1.GetBytes(name.Name)));
            }
        }

        return null;
    }

    /// <summary>What a frame's caller called it.</summary>
    public static (string Kind, string Name)? FunctionName(Machine machine, Frame* frame)
    {
        var caller = frame - 1;
        if (frame->Type == FrameType.Root || frame->TailCalls != 0 || caller->Type != FrameType.Lua)
        {
            return null;
        }

        var call = (Instruction*)(machine.Heap.Start + caller->Position);
        return call->Op is Op.Call or Op.TailCall ? OperandName(machine, caller, call->A) : call->Op == Op.Iterate ? ("local", "(for generator)") : null;
    }

    /// <summary>A coroutine's call at a level, where 0 is the innermost; or null. A call that a tail call replaced is given as the root frame.</summary>
    public static Frame* FrameAt(Machine machine, Coroutine* coroutine, int level)
    {
        machine.Store();
        for (var frame = machine.Heap.At<Frame>(coroutine->Frame); frame->Type != FrameType.Root && level >= 0; frame--, machine.Roots->Fuel--)
        {
            if (frame->Type != FrameType.Host && level <= frame->TailCalls)
            {
                return level == 0 ? frame : machine.Heap.At<Frame>(coroutine->Frames);
            }

            level -= frame->Type == FrameType.Host ? 0 : 1 + frame->TailCalls;
        }

        return null;
    }

    public static string Write(Machine machine, Coroutine* coroutine, int level, bool throughResumers = false)
    {
        machine.Store();
        List<nint> frames = [];
        for (; coroutine != null; coroutine = throughResumers && coroutine->Resumer != 0 ? machine.Heap.At<Coroutine>(coroutine->Resumer) : null)
        {
            for (var frame = machine.Heap.At<Frame>(coroutine->Frame); frame->Type != FrameType.Root; frame--)
            {
                if (frame->Type != FrameType.Host)
                {
                    frames.Add((nint)frame);
                    frames.AddRange(Enumerable.Repeat((nint)0, Math.Min((int)frame->TailCalls, LastLevels)));
                }
            }
        }

        machine.Roots->Fuel -= (frames.Count * 8L) + (Math.Min(frames.Count, FirstLevels + LastLevels) * 200);
        frames.RemoveRange(0, Math.Min(level, frames.Count));
        var text = new StringBuilder("stack traceback:");
        for (var i = 0; i < frames.Count; i++)
        {
            if (i == FirstLevels && frames.Count > FirstLevels + LastLevels)
            {
                text.Append("\n\t...");
                i = frames.Count - LastLevels;
            }

            var frame = (Frame*)frames[i];
            text.Append("\n\t").Append(frame == null ? "(tail call): ?" : (frame->Type == FrameType.Lua ? Place(machine, frame) : "[C]: ") + Describe(machine, frame));
        }

        return text.ToString();
    }

    private static string Describe(Machine machine, Frame* frame)
    {
        if (FunctionName(machine, frame) is { } called)
        {
            return $"in function '{called.Name}'";
        }

        if (frame->Type == FrameType.Native)
        {
            return $"in function '{machine.Natives[(int)machine.Heap.At<Function>(frame->Function)->Body].Name}'";
        }

        var prototype = PrototypeOf(machine, frame->Function);
        return prototype->Index == 0 ? "in main chunk" : $"in function <{Title(machine, prototype)}:{machine.Code.FunctionOf(prototype).Line}>";
    }
}
