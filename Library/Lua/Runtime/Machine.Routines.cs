using System.Runtime.CompilerServices;
using Reprise.Lua.Compiler;
using Reprise.Lua.Jit;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Runtime;

/// <summary>
/// Runs compiled code, and makes its calls and returns. Each method does as the interpreter does for the same
/// instruction, and those that return a number return what a <see cref="Routine"/> does. A routine calls another
/// directly, but Lua's frames are still all in the heap: after a yield or an error the routines return, and are entered
/// again where they were.
/// </summary>
internal sealed unsafe partial class Machine
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>What only hot code calls has no use for .NET's slow first tier.</summary>
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>How deep routines may call each other, in each of the first few nested calls from C#.</summary>
    private const int MaxRoutineDepth = 48;
    private const int MaxHostDepthForRoutines = 8;

    private readonly Routine[] routines;
    private readonly int threshold;

    /// <summary>The compiled code, or null if there is to be none.</summary>
    public Routines? Jit { get; }

    private int RoutineDepth => hostDepth <= MaxHostDepthForRoutines ? MaxRoutineDepth : 0;

    [MethodImpl(Inline)]
    public int RunClosureCall(byte* h, LuaValue* callee, int position, int count, int wanted, int depth)
    {
        var caller = ((Roots*)h)->Frame;
        if (Is(callee, 0, Kind.Closure))
        {
            var prototype = (Prototype*)(h + ((Function*)Target(h, callee, 0))->Body);
            var site = Site.At(h, prototype->Code);
            var frame = caller + 1;
            var fuel = ((Roots*)h)->Fuel - prototype->Length;
            if (site->Routine != 0 && depth > 0 && prototype->IsVararg == 0 && fuel >= 0
                && frame < ((Roots*)h)->FrameLimit && callee + prototype->FrameSize < ((Roots*)h)->StackLimit)
            {
                caller->Position = position;
                ((Roots*)h)->Fuel = fuel;
                StartFrame(h, frame, callee, prototype, count, wanted);
                return routines[site->Routine](h, callee + 1, (LuaValue*)(prototype + 1), 0, depth - 1);
            }
        }

        return RunCall((Instruction*)(h + position), (LuaValue*)(h + caller->Registers), depth);
    }

    [MethodImpl(Hot)]
    public int RunCall(Instruction* pc, LuaValue* r, int depth)
    {
        var h = start;
        var callee = r + pc->A;
        Save(h, pc);
        if (pc->B != Instruction.Many)
        {
            if (Is(callee, 0, Kind.Closure))
            {
                var prototype = (Prototype*)(h + ((Function*)Target(h, callee, 0))->Body);
                var frame = ((Roots*)h)->Frame + 1;
                if (prototype->IsVararg == 0 && frame < ((Roots*)h)->FrameLimit
                    && callee + prototype->FrameSize < ((Roots*)h)->StackLimit)
                {
                    Spend(prototype->Length);
                    StartFrame(h, frame, callee, prototype, pc->B, pc->C);
                    return Nest(prototype->Code, depth);
                }
            }
            else if (IsIntrinsicCall(h, callee, pc)
                && CallIntrinsic((Intrinsic)((Function*)Target(h, callee, 0))->Body, callee + 1, pc->B) is var result
                && result != LuaValue.Unknown)
            {
                *callee = result;
                ((Roots*)h)->Top = callee + 1;
                return (int)((byte*)(pc + 1) - h);
            }

            ((Roots*)h)->Top = callee + pc->B + 1;
        }

        return RunFunction(callee, pc->C, depth);
    }

    /// <summary>A call with fixed arguments of what is likely a native function, and no intrinsic.</summary>
    [MethodImpl(Inline)]
    public int RunNativeCall(byte* h, LuaValue* callee, int position, int count, int wanted, int depth)
    {
        if (Is(callee, 0, Kind.Native) && ((Function*)Target(h, callee, 0))->Body >= (uint)Intrinsic.Next)
        {
            ((Roots*)h)->Frame->Position = position;
            ((Roots*)h)->Top = callee + count + 1;
            return RunFunction(callee, wanted, depth);
        }

        return RunCall((Instruction*)(h + position), (LuaValue*)(h + ((Roots*)h)->Frame->Registers), depth);
    }

    [MethodImpl(Hot)]
    public int RunTailCall(Instruction* pc, int depth)
    {
        Save(start, pc);
        var callee = Registers + pc->A;
        if (pc->B != Instruction.Many)
        {
            roots->Top = callee + pc->B + 1;
        }

        if (callee->Is(Kind.Native))
        {
            return RunFunction(callee, Instruction.Many, depth);
        }

        var edition = Jit!.Edition;
        TailCall((int)(roots->Top - callee) - 1);
        return Nest(Proceed(edition), depth);
    }

    /// <summary>A return of no value or of one.</summary>
    [MethodImpl(Inline)]
    public int RunShortReturn(byte* h, LuaValue* values, ulong first, int count)
    {
        var frame = ((Roots*)h)->Frame;
        if (frame->Wanted <= count && frame->Sequel == Sequel.None && frame[-1].Type == FrameType.Lua)
        {
            *(ulong*)(h + frame->Results) = first;
            ((Roots*)h)->Frame = frame - 1;
            return frame[-1].Position + Instruction.Size;
        }

        return RunReturn(values, count);
    }

    [MethodImpl(Hot)]
    public int RunReturn(LuaValue* values, int count)
    {
        var edition = Jit!.Edition;
        Leave(values, count == Instruction.Many ? (int)(roots->Top - values) : count);
        return roots->Frame->Type == FrameType.Host && roots->Allowance >= 0 ? Exit.ToHost : Proceed(edition);
    }

    [MethodImpl(Hot)]
    public int RunSlowly(Instruction* pc, int depth)
    {
        var edition = Jit!.Edition;
        Save(start, pc);
        if (pc->Op is Op.GetField or Op.GetMethod)
        {
            // Every member of userdata is read this way.
            roots->Fuel -= FuelPerCall;
            Index(Registers[pc->B], ((LuaValue*)(start + roots->Frame->Constants))[pc->C], pc->B);
        }
        else
        {
            Emulate();
        }

        return Nest(Proceed(edition), depth);
    }

    /// <summary>Lets the collector work before an instruction.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int RunCollector(Instruction* next)
    {
        Save(start, next);
        return Proceed(Jit!.Edition);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Exhaust(Instruction* pc)
    {
        Save(start, pc);
        throw OverBudget();
    }

    /// <summary>Calls a function with the values from there to the top.</summary>
    [MethodImpl(Hot)]
    private int RunFunction(LuaValue* callee, int wanted, int depth)
    {
        var heap = roots;
        var edition = Jit!.Edition;
        if (callee->Is(Kind.Native) && ((Function*)Target((byte*)heap, callee, 0))->Body != (uint)Intrinsic.Forward)
        {
            PushFrame(FrameType.Native, callee->Offset, callee, callee + 1, wanted, Sequel.None);
        }
        else
        {
            Enter((int)(heap->Top - callee) - 1, wanted);
        }

        // This is the first turn of Settle, and mostly the only one.
        if (heap->Frame->Type == FrameType.Native && heap->Allowance >= 0)
        {
            RunNative();
            if (heap->Frame->Type == FrameType.Lua && heap->Allowance >= 0 && IsHooked)
            {
                return Exit.ToHooks;
            }
        }

        return Nest(Proceed(edition), depth);
    }

    /// <summary>Runs routines from a position of the current frame, until there is none to go on in.</summary>
    [MethodImpl(Hot)]
    private int RunRoutines(int position)
    {
        var h = start;
        var depth = RoutineDepth;
        while (IsPosition(position))
        {
            var site = Site.At(h, position);
            if (site->Routine == 0)
            {
                if (++site->Heat >= threshold)
                {
                    Jit!.Request(position);
                }

                if (site->Routine == 0)
                {
                    break;
                }
            }

            position = RunRoutine(h, site, depth);
        }

        return position;
    }

    [MethodImpl(Inline)]
    private static bool IsPosition(int next) => (next & (int.MinValue | Exit.Interpreted)) == int.MinValue;

    [MethodImpl(Inline)]
    private int RunRoutine(byte* h, Site* site, int depth)
    {
        var frame = ((Roots*)h)->Frame;
        return routines[site->Routine](h, (LuaValue*)(h + frame->Registers), (LuaValue*)(h + frame->Constants),
            site->Entry, depth);
    }

    /// <summary>
    /// Runs a function that has just been called, so that its caller's routine needn't be left and entered again.
    /// </summary>
    [MethodImpl(Inline)]
    private int Nest(int next, int depth)
    {
        if (IsPosition(next) && depth > 0)
        {
            var site = Site.At(start, next);
            if (site->Entry == 0 && site->Routine != 0)
            {
                return RunRoutine(start, site, depth - 1);
            }
        }

        return next;
    }

    /// <summary>Does what the interpreter does whenever the frames may have changed.</summary>
    /// <param name="edition">The routines' edition from before anything could load code.</param>
    [MethodImpl(Inline)]
    private int Proceed(int edition)
    {
        if (roots->Frame->Type != FrameType.Lua || roots->Allowance < 0)
        {
            if (!Settle())
            {
                return Exit.ToHost;
            }

            if (IsHooked)
            {
                return Exit.ToHooks;
            }
        }

        // A routine that waits on the real stack must not mistake other code's position for its own.
        return roots->Frame->Position + (edition == Jit!.Edition ? 0 : Exit.Interpreted);
    }

    /// <summary>The interpreter that hands hot code to the JIT.</summary>
    private struct Tiered;
}
