using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Jit;

/// <summary>
/// Writes a routine's IL. Each method returns the assembler, so that a line reads as one postfix expression.
/// </summary>
internal sealed class Assembler(ILGenerator generator)
{
    private const BindingFlags AnyMember =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    // A routine's parameters, after the machine that it is bound to.
    private const byte RegistersParameter = 2;
    private const byte ConstantsParameter = 3;
    private const byte EntryParameter = 4;
    private const byte DepthParameter = 5;

    public Assembler Machine() => Emit(OpCodes.Ldarg_0);

    /// <summary>The start of the heap, which is also its <see cref="Roots"/>.</summary>
    public Assembler Heap() => Emit(OpCodes.Ldarg_1);

    public Assembler Registers() => Emit(OpCodes.Ldarg_2);

    public Assembler Constants() => Emit(OpCodes.Ldarg_3);

    public Assembler Entry() => Emit(OpCodes.Ldarg_S, EntryParameter);

    public Assembler Depth() => Emit(OpCodes.Ldarg_S, DepthParameter);

    /// <summary>The address of a register.</summary>
    public Assembler Register(int register) => Registers().Plus(register * sizeof(ulong));

    public Assembler Frame() => Heap().Load<Roots>(nameof(Roots.Frame));

    /// <summary>Finds the registers and the constants again, after anything that may have moved the stack.</summary>
    public Assembler ReloadFrame()
    {
        Frame().Load<Frame>(nameof(Memory.Frame.Registers)).InHeap().Emit(OpCodes.Starg_S, RegistersParameter);
        return Frame().Load<Frame>(nameof(Memory.Frame.Constants)).InHeap().Emit(OpCodes.Starg_S, ConstantsParameter);
    }

    /// <summary>Turns an offset into an address.</summary>
    public Assembler InHeap() => Emit(OpCodes.Conv_U).Heap().Emit(OpCodes.Add);

    /// <summary>Turns a value's bits into the address of its block.</summary>
    public Assembler Block() => Emit(OpCodes.Conv_U4).InHeap();

    /// <summary>Takes a value's bits, and jumps unless it is of a kind.</summary>
    public Assembler Require(Kind kind, Label otherwise) =>
        Int(32).Emit(OpCodes.Shr_Un).Emit(OpCodes.Conv_I4).Int(-(int)kind).Jump(OpCodes.Bne_Un, otherwise);

    public Assembler Plus(int bytes) => bytes == 0 ? this : Int(bytes).Emit(OpCodes.Conv_I).Emit(OpCodes.Add);

    /// <summary>Takes an address and an index, and gives the address of that element.</summary>
    public Assembler Element(int size) =>
        Emit(OpCodes.Conv_U).Int(size).Emit(OpCodes.Conv_I).Emit(OpCodes.Mul).Emit(OpCodes.Add);

    public Assembler LoadBits() => Emit(OpCodes.Ldind_I8);

    public Assembler StoreBits() => Emit(OpCodes.Stind_I8);

    public Assembler Return() => Emit(OpCodes.Ret);

    public Assembler Int(int value)
    {
        generator.Emit(OpCodes.Ldc_I4, value);
        return this;
    }

    public Assembler Bits(ulong value)
    {
        generator.Emit(OpCodes.Ldc_I8, (long)value);
        return this;
    }

    public Assembler Number(double value)
    {
        generator.Emit(OpCodes.Ldc_R8, value);
        return this;
    }

    public Assembler Get(LocalBuilder local)
    {
        generator.Emit(OpCodes.Ldloc, local);
        return this;
    }

    public Assembler Set(LocalBuilder local)
    {
        generator.Emit(OpCodes.Stloc, local);
        return this;
    }

    /// <summary>Reads a field of the struct at an address.</summary>
    public Assembler Load<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields)] T>(string field)
    {
        generator.Emit(OpCodes.Ldfld, typeof(T).GetField(field)!);
        return this;
    }

    /// <summary>Takes an address and a value, and writes a field of the struct there.</summary>
    public Assembler Store<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields)] T>(string field)
    {
        generator.Emit(OpCodes.Stfld, typeof(T).GetField(field)!);
        return this;
    }

    /// <summary>Calls one of the machine's methods.</summary>
    public Assembler Call(string method) => Call(typeof(Machine).GetMethod(method, AnyMember)!);

    public Assembler Call(MethodInfo method)
    {
        generator.Emit(OpCodes.Call, method);
        return this;
    }

    public Assembler Jump(Label target) => Jump(OpCodes.Br, target);

    public Assembler Jump(OpCode condition, Label target)
    {
        generator.Emit(condition, target);
        return this;
    }

    public Assembler Switch(Label[] targets)
    {
        generator.Emit(OpCodes.Switch, targets);
        return this;
    }

    public Assembler Mark(Label label)
    {
        generator.MarkLabel(label);
        return this;
    }

    public Assembler Emit(OpCode code)
    {
        generator.Emit(code);
        return this;
    }

    public Label NewLabel() => generator.DefineLabel();

    public LocalBuilder NewLocal<T>() => generator.DeclareLocal(typeof(T));

    private Assembler Emit(OpCode code, byte operand)
    {
        generator.Emit(code, operand);
        return this;
    }
}
