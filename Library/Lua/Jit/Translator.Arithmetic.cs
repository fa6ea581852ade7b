using System.Reflection.Emit;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;
using Label = System.Reflection.Emit.Label;

namespace Reprise.Lua.Jit;

/// <summary>Operators, tests and loops. As in the interpreter, a value that is no number shows as a NaN.</summary>
internal sealed unsafe partial class Translator
{
    private void TranslateArithmetic()
    {
        switch (current.Op)
        {
            case <= Op.ConstantDivide:
                var form = (current.Op - Op.Add) % 3;
                Operand(current.B, isConstant: form == 2);
                Operand(current.C, isConstant: form == 1);
                il.Emit((current.Op - (byte)form) switch
                {
                    Op.Add => OpCodes.Add,
                    Op.Subtract => OpCodes.Sub,
                    Op.Multiply => OpCodes.Mul,
                    _ => OpCodes.Div,
                });
                break;
            case Op.Modulo or Op.ModuloConstant when dialect != LuaDialect.Cyf:
                cache.Double(current.B);
                Operand(current.C, isConstant: current.Op == Op.ModuloConstant);
                il.Call(nameof(Machine.Modulo));
                break;
            case Op.PowerConstant when range.Function.Constants[current.C].Value.Number == 2:
                cache.Double(current.B).Emit(OpCodes.Dup).Emit(OpCodes.Mul);
                break;
            case Op.Negate:
                cache.Double(current.B).Emit(OpCodes.Neg);
                break;
            case Op.Not:
                cache.Bits(current.B).Call(nameof(Machine.Not));
                cache.SetBits(current.A);
                return;
            default:
                Emulate();
                return;
        }

        il.Set(number).Get(number).Get(number).Jump(OpCodes.Bne_Un, Slow());
        il.Get(number);
        cache.SetNumber(current.A);
    }

    private Assembler Operand(int operand, bool isConstant) => isConstant ? Number(operand) : cache.Double(operand);

    private void TranslateTest()
    {
        var target = index + current.Wide;
        var isPositive = (current.Op - Op.IfTrue) % 2 == 0;
        var whenEqual = isPositive ? OpCodes.Beq : OpCodes.Bne_Un;
        switch (current.Op)
        {
            case Op.IfTrue or Op.IfFalse:
                cache.Bits(current.A).Bits(LuaValue.FalseBits)
                    .Jump(isPositive ? OpCodes.Blt_Un : OpCodes.Bge_Un, Target(target));
                break;
            case Op.IfEqual or Op.IfNotEqual when cache.IsNumber(current.A) || cache.IsNumber(current.B):
                cache.Double(current.A);
                cache.Double(current.B).Jump(whenEqual, Target(target));
                break;
            case Op.IfEqual or Op.IfNotEqual:
                il.Heap();
                cache.Bits(current.A);
                cache.Bits(current.B).Call(nameof(Machine.MayAskEquality)).Jump(OpCodes.Brtrue, Slow());
                cache.Bits(current.A);
                cache.Bits(current.B).Call(nameof(Machine.AreEqual))
                    .Jump(isPositive ? OpCodes.Brtrue : OpCodes.Brfalse, Target(target));
                break;
            case Op.IfSame or Op.IfNotSame:
                cache.Bits(current.A);
                Constant(current.B).Jump(whenEqual, Target(target));
                break;
            case Op.IfZero or Op.IfNotZero:
                cache.Double(current.A).Number(0).Jump(whenEqual, Target(target));
                break;
            default:
                TranslateOrder(target, isPositive);
                break;
        }
    }

    private void TranslateOrder(int target, bool isPositive)
    {
        // Each of these jumps only if both operands are numbers.
        var (holds, fails) = (current.Op - (byte)(isPositive ? 0 : 1)) switch
        {
            Op.IfLess or Op.IfLessConstant => (OpCodes.Blt, OpCodes.Bge),
            Op.IfAtMost or Op.IfAtMostConstant => (OpCodes.Ble, OpCodes.Bgt),
            Op.IfMoreConstant => (OpCodes.Bgt, OpCodes.Ble),
            _ => (OpCodes.Bge, OpCodes.Blt),
        };
        var isConstant = current.Op >= Op.IfLessConstant;
        if (isConstant && !IsNumber(current.B))
        {
            Emulate();
            return;
        }

        RequireNumber(current.A, Slow);
        if (!isConstant)
        {
            RequireNumber(current.B, Slow);
        }

        cache.Double(current.A);
        Operand(current.B, isConstant).Jump(isPositive ? holds : fails, Target(target));
    }

    /// <summary>Jumps unless a register holds a number other than NaN.</summary>
    private void RequireNumber(int register, Func<Label> otherwise)
    {
        if (!cache.IsNumber(register))
        {
            cache.Double(register);
            cache.Double(register).Jump(OpCodes.Bne_Un, otherwise());
            cache.NoteNumber(register);
        }
    }

    private void TranslateLoop()
    {
        var a = current.A;
        switch (current.Op)
        {
            case Op.ForPrepare:
                cache.Double(a + 2).Number(0).Jump(OpCodes.Ble_Un, Slow());
                cache.Double(a);
                cache.Double(a + 1).Jump(OpCodes.Bgt_Un, Slow());
                cache.Double(a);
                cache.SetNumber(a + 3);
                break;
            case Op.ForLoop:
                TranslateForLoop();
                break;
            case Op.IteratePrepare:
                il.Machine().Register(a).Call(nameof(Machine.PrepareIteration));
                cache.Known = default;
                GoTo(index + current.Wide);
                break;
            case Op.Iterate when current.C <= 2:
                TranslateIterate();
                break;
            case Op.Iterate:
                Emulate();
                break;
            default:
                cache.Bits(a + 4).Bits(LuaValue.NilBits).Jump(OpCodes.Beq, Target(index + 1));
                cache.Move(a + 2, a + 4);
                Loop(index);
                break;
        }
    }

    private void TranslateForLoop()
    {
        var a = current.A;
        var turn = il.NewLabel();
        var downward = il.NewLabel();
        cache.Double(a);
        cache.Double(a + 2).Emit(OpCodes.Add).Set(number);
        cache.RequireDoubles(Flow.Bit(a + 1));
        var exit = Target(index + 1);
        cache.Double(a + 2).Number(0).Jump(OpCodes.Ble_Un, downward);
        il.Get(number);
        cache.Double(a + 1).Jump(OpCodes.Ble, turn).Jump(exit);

        // A step that is NaN makes the counter one, which fails this too.
        il.Mark(downward).Get(number);
        cache.Double(a + 1).Jump(OpCodes.Blt_Un, exit);
        il.Mark(turn).Get(number);
        cache.SetNumber(a);
        il.Get(number);
        cache.SetNumber(a + 3);
        Loop(index);
    }

    /// <summary>A turn of <c>ipairs</c> or <c>pairs</c>, which stands for the next instruction too.</summary>
    private void TranslateIterate()
    {
        var a = current.A;
        var keyed = il.NewLabel();
        var table = cache.Table(a + 1, Slow);
        var known = cache.Known;
        cache.Bits(a + 3).Bits(LuaValue.TrueBits).Jump(OpCodes.Bne_Un, keyed);
        cache.Double(a + 2).Number(1).Emit(OpCodes.Add);
        FindItem(table, Slow());
        il.Get(place).LoadBits();
        cache.SetBits(a + 5);
        il.Get(number);
        cache.SetNumber(a + 2);
        il.Get(number);
        cache.SetNumber(a + 4);
        cache.Bits(a + 5).Bits(LuaValue.NilBits).Jump(OpCodes.Beq, Target(index + 2));
        Loop(index + 1);

        il.Mark(keyed);
        cache.Known = known;
        cache.Bits(a + 3).Bits(LuaValue.NilBits).Jump(OpCodes.Beq, Slow());
        il.Machine().Get(table).Register(a).Call(nameof(Machine.NextPair));
        cache.Known = default;
        il.Jump(OpCodes.Brfalse, Target(index + 2));
        Loop(index + 1);
    }

    /// <summary>Charges a turn, and jumps back as an instruction says.</summary>
    private void Loop(int from)
    {
        var distance = range[from].Wide;
        var exhausted =
            Defer(() => il.Machine().Heap().Plus(range.PositionOf(from)).Call(nameof(Machine.Exhaust)).Return());
        il.Heap().Load<Roots>(nameof(Roots.Fuel)).Bits((ulong)(long)(distance - Machine.FuelPerTurn)).Emit(OpCodes.Add)
            .Set(bits);
        il.Heap().Get(bits).Store<Roots>(nameof(Roots.Fuel));
        il.Get(bits).Bits(0).Jump(OpCodes.Blt, exhausted);
        var head = from + distance;
        if (flow.IsEntry(head))
        {
            cache.RequireDoubles(flow.CarriedAt(head));
            il.Jump(turns[head]);
        }
        else
        {
            il.Int(range.PositionOf(head)).Return();
        }

        isReachable = false;
    }
}
