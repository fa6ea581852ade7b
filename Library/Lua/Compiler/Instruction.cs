using System.Runtime.InteropServices;

namespace Reprise.Lua.Compiler;

/// <summary>What an instruction does. A, B and C are registers unless a comment says otherwise; K is the constants.</summary>
internal enum Op : byte
{
    Move,
    LoadConstant,      // A = K[Wide]
    LoadPrimitive,     // A = nil, false or true, whose bits are Wide
    LoadNils,          // B registers from A
    LoadEnvironment,
    GetUpvalue,        // A = upvalue B, a copy of a variable that never changes
    GetUpvalueBox,
    SetUpvalueBox,
    NewBox,            // A = a box holding B
    GetBox,
    SetBox,            // box B = A
    GetGlobal,         // A = environment[K[C]]
    SetGlobal,
    GetField,          // A = B[K[C]]
    SetField,          // B[K[C]] = A
    AddField,          // The same, where the key is known to be new
    GetIndex,          // A = B[C]
    SetIndex,          // B[C] = A
    GetMethod,         // A = B[K[C]], A + 1 = B
    NewTable,          // with room for B items and C fields
    SetItems,          // A[Wide + 1 ...] = the B values after A

    // Each operator has three forms in a row: B op C, B op K[C], K[B] op C.
    Add,
    AddConstant,
    ConstantAdd,
    Subtract,
    SubtractConstant,
    ConstantSubtract,
    Multiply,
    MultiplyConstant,
    ConstantMultiply,
    Divide,
    DivideConstant,
    ConstantDivide,
    Modulo,
    ModuloConstant,
    ConstantModulo,
    Power,
    PowerConstant,
    ConstantPower,
    Negate,
    Not,
    Length,
    Concat,            // A = B .. B + 1 .. C

    Jump,              // forward by Wide
    Loop,              // back by Wide, which is what the budget is charged

    // Each test jumps by Wide when it holds, and is followed by its opposite.
    IfTrue,
    IfFalse,
    IfEqual,           // A == B
    IfNotEqual,
    IfSame,            // A has the bits of K[B]
    IfNotSame,
    IfZero,
    IfNotZero,
    IfLess,            // A < B
    IfNotLess,
    IfAtMost,
    IfNotAtMost,
    IfLessConstant,    // A < K[B]
    IfNotLessConstant,
    IfAtMostConstant,
    IfNotAtMostConstant,
    IfMoreConstant,
    IfNotMoreConstant,
    IfAtLeastConstant,
    IfNotAtLeastConstant,

    Call,              // A with B arguments, for C results
    TailCall,
    Return,            // B values from A
    ForPrepare,        // A: counter, limit, step, the visible variable
    ForLoop,
    IteratePrepare,    // A: function, state, control, position, the visible variables
    Iterate,           // for C results; always followed by IterateLoop
    IterateLoop,
    Closure,           // A = the function in K[Wide]; followed by a Capture for each upvalue
    Capture,           // register B, or upvalue B if A is 1
    Varargs,           // B of them from A
    PackVarargs,       // A = the table that Lua 5.1 calls arg
}

/// <summary>One instruction. Its operands are whole fields, so that reading one takes a single load.</summary>
[StructLayout(LayoutKind.Explicit, Size = Size)]
internal struct Instruction
{
    public const int Size = 8;

    /// <summary>As a count: as many as there are.</summary>
    public const int Many = ushort.MaxValue;

    [FieldOffset(0)]
    public Op Op;

    [FieldOffset(1)]
    public byte A;

    [FieldOffset(2)]
    public ushort B;

    [FieldOffset(4)]
    public ushort C;

    /// <summary>Where in its table the key was last found. It is not state, so it may change speed and nothing else.</summary>
    [FieldOffset(6)]
    public ushort Hint;

    /// <summary>A jump's distance from this instruction, or a large operand.</summary>
    [FieldOffset(4)]
    public int Wide;
}
