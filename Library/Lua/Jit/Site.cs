using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Jit;

/// <summary>What a call instruction has called.</summary>
[Flags]
internal enum Callees : byte
{
    None = 0,

    /// <summary>A Lua function whose arguments are fixed.</summary>
    Closure = 1,

    /// <summary>An intrinsic that needed no frame.</summary>
    Intrinsic = 2,
    Other = 4,
}

/// <summary>The JIT's record of one instruction. It is not state, so it may change speed and nothing else.</summary>
[StructLayout(LayoutKind.Sequential, Size = Instruction.Size)]
internal unsafe struct Site
{
    /// <summary>The number of the routine that can be entered here, or 0.</summary>
    public ushort Routine;

    /// <summary>Which of that routine's entries this is.</summary>
    public ushort Entry;

    /// <summary>How often a call, a return or a loop has come here and found no routine.</summary>
    public ushort Heat;

    public Callees Callees;

    /// <summary>The intrinsic that was last called.</summary>
    public byte Intrinsic;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Site* Of(Instruction* instruction) => (Site*)((byte*)instruction - Heap.MaxCodeBytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Site* At(byte* start, int position) => (Site*)(start + position - Heap.MaxCodeBytes);
}
