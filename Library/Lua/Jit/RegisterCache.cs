using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Jit;

/// <summary>What is known of the registers at a point in a routine. Each field is a set of them.</summary>
/// <param name="Bits">Those whose bits are in a local.</param>
/// <param name="Doubles">Those whose bits are in a local of type double, whatever they hold.</param>
/// <param name="Tables">Those that hold a table, whose address is in a local.</param>
/// <param name="Numbers">Those that hold a number other than NaN.</param>
internal readonly record struct Known(ulong Bits, ulong Doubles, ulong Tables, ulong Numbers)
{
    public Known And(Known other) =>
        new(Bits & other.Bits, Doubles & other.Doubles, Tables & other.Tables, Numbers & other.Numbers);

    public Known Only(ulong registers) => And(new(registers, registers, registers, registers));
}

/// <summary>
/// Reads and writes Lua's registers. Every write goes to the heap, where even a dead temporary is part of the state,
/// and to a local, from which later instructions read it.
/// </summary>
internal sealed class RegisterCache(Assembler il)
{
    private const int MaxRegisters = 264;

    private static readonly MethodInfo ToBits = ((Func<double, long>)BitConverter.DoubleToInt64Bits).Method;
    private static readonly MethodInfo ToDouble = ((Func<long, double>)BitConverter.Int64BitsToDouble).Method;

    private readonly LocalBuilder?[] bits = new LocalBuilder[MaxRegisters];
    private readonly LocalBuilder?[] doubles = new LocalBuilder[MaxRegisters];
    private readonly LocalBuilder?[] tables = new LocalBuilder[MaxRegisters];

    /// <summary>What holds at the point that is being written.</summary>
    public Known Known { get; set; }

    public bool IsNumber(int register) => Has(Known.Numbers, register);

    public void NoteNumber(int register) => Known = Known with { Numbers = Known.Numbers | Flow.Bit(register) };

    public void Forget(int register) => Known = Known.Only(~Flow.Bit(register));

    /// <summary>Drops the locals before a call, across which the processor would have to save them.</summary>
    public void DropLocals() => Known = new(0, 0, 0, Known.Numbers);

    /// <summary>Pushes a register's bits.</summary>
    public Assembler Bits(int register)
    {
        if (Has(Known.Bits, register))
        {
            return il.Get(BitsOf(register));
        }

        if (Has(Known.Doubles, register))
        {
            return il.Get(DoubleOf(register)).Call(ToBits);
        }

        LoadBits(register);
        Known = Known with { Bits = Known.Bits | Flow.Bit(register) };
        return il.Get(BitsOf(register));
    }

    /// <summary>Pushes a register as a double, which is NaN if it holds no number.</summary>
    public Assembler Double(int register)
    {
        if (!Has(Known.Doubles, register))
        {
            if (Has(Known.Bits, register))
            {
                il.Get(BitsOf(register)).Call(ToDouble).Set(DoubleOf(register));
            }
            else
            {
                LoadDouble(register);
            }

            Known = Known with { Doubles = Known.Doubles | Flow.Bit(register) };
        }

        return il.Get(DoubleOf(register));
    }

    /// <summary>Jumps unless a register holds a table, and returns the local that has its address.</summary>
    public LocalBuilder Table(int register, Func<Label> otherwise)
    {
        if (!Has(Known.Tables, register))
        {
            Bits(register).Require(Kind.Table, otherwise());
            Bits(register).Block().Set(TableOf(register));
            Known = Known with { Tables = Known.Tables | Flow.Bit(register) };
        }

        return TableOf(register);
    }

    /// <summary>Pops bits into a register.</summary>
    public void SetBits(int register)
    {
        il.Set(BitsOf(register)).Register(register).Get(BitsOf(register)).StoreBits();
        Forget(register);
        Known = Known with { Bits = Known.Bits | Flow.Bit(register) };
    }

    /// <summary>Pops a number other than NaN into a register.</summary>
    public void SetNumber(int register)
    {
        il.Set(DoubleOf(register)).Register(register).Get(DoubleOf(register)).Emit(OpCodes.Stind_R8);
        Forget(register);
        Known = Known with { Doubles = Known.Doubles | Flow.Bit(register) };
        NoteNumber(register);
    }

    public void Move(int target, int source)
    {
        if (IsNumber(source))
        {
            Double(source);
            SetNumber(target);
        }
        else
        {
            Bits(source);
            SetBits(target);
        }
    }

    /// <summary>Takes an address from the stack, and writes a register's value there.</summary>
    public void StoreAtAddress(int register)
    {
        if (Has(Known.Doubles, register))
        {
            Double(register).Emit(OpCodes.Stind_R8);
        }
        else
        {
            Bits(register).StoreBits();
        }
    }

    /// <summary>Has some registers as doubles in their locals.</summary>
    public void RequireDoubles(ulong registers)
    {
        for (var rest = registers & ~Known.Doubles; rest != 0; rest &= rest - 1)
        {
            Double(BitOperations.TrailingZeroCount(rest)).Emit(OpCodes.Pop);
        }
    }

    /// <summary>Fills locals from the heap, on a path that joins one where they are known.</summary>
    public void Reload(Known known)
    {
        for (var rest = known.Bits | known.Doubles | known.Tables; rest != 0; rest &= rest - 1)
        {
            var register = BitOperations.TrailingZeroCount(rest);
            if (Has(known.Bits, register))
            {
                LoadBits(register);
            }

            if (Has(known.Doubles, register))
            {
                LoadDouble(register);
            }

            if (Has(known.Tables, register))
            {
                il.Register(register).LoadBits().Block().Set(TableOf(register));
            }
        }
    }

    private static bool Has(ulong set, int register) => (set & Flow.Bit(register)) != 0;

    private void LoadBits(int register) => il.Register(register).LoadBits().Set(BitsOf(register));

    private void LoadDouble(int register) => il.Register(register).Emit(OpCodes.Ldind_R8).Set(DoubleOf(register));

    private LocalBuilder BitsOf(int register) => bits[register] ??= il.NewLocal<ulong>();

    private LocalBuilder DoubleOf(int register) => doubles[register] ??= il.NewLocal<double>();

    private LocalBuilder TableOf(int register) => tables[register] ??= il.NewLocal<nint>();
}
