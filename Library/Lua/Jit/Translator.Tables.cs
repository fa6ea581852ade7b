using System.Reflection.Emit;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;
using Label = System.Reflection.Emit.Label;

namespace Reprise.Lua.Jit;

/// <summary>Variables and tables.</summary>
internal sealed unsafe partial class Translator
{
    private void TranslateVariable()
    {
        switch (current.Op)
        {
            case Op.Move:
                cache.Move(current.A, current.B);
                return;
            case Op.LoadConstant when IsNumber(current.Wide):
                Number(current.Wide);
                cache.SetNumber(current.A);
                return;
            case Op.LoadConstant:
                Constant(current.Wide);
                break;
            case Op.LoadPrimitive:
                il.Bits((ulong)(long)current.Wide);
                break;
            case Op.LoadNils:
                for (var i = 0; i < current.B; i++)
                {
                    il.Register(current.A + i).Bits(LuaValue.NilBits).StoreBits();
                    cache.Forget(current.A + i);
                }

                return;
            case Op.LoadEnvironment:
                Environment().Emit(OpCodes.Conv_U8).Bits(new LuaValue(Kind.Table, 0).Bits).Emit(OpCodes.Or);
                break;
            case Op.GetUpvalue:
                Upvalue(current.B);
                break;
            case Op.NewBox:
                Allocate(nameof(Machine.RunNewBox));
                return;
            case Op.GetUpvalueBox or Op.GetBox:
                FindBox();
                il.Get(place).LoadBits();
                break;
            default:
                var miss = il.NewLabel();
                FindBox();
                Put(miss);
                FallBack(miss, nameof(Machine.TryPutInBox));
                return;
        }

        cache.SetBits(current.A);
    }

    private void TranslateTable()
    {
        switch (current.Op)
        {
            case Op.GetGlobal:
                Environment().InHeap().Set(block);
                GetField(block, nameof(Machine.TryGetGlobal));
                break;
            case Op.SetGlobal:
                Environment().InHeap().Set(block);
                SetField(block, nameof(Machine.TrySetGlobal));
                break;
            case Op.GetField:
                GetField(cache.Table(current.B, Interpreted), nameof(Machine.TryGetField));
                break;
            case Op.SetField:
                SetField(cache.Table(current.B, Slow), nameof(Machine.TryPutField));
                break;
            case Op.GetIndex:
                GetIndex();
                break;
            case Op.SetIndex:
                SetIndex();
                break;
            case Op.GetMethod:
                cache.Move(current.A + 1, current.B);
                Try(nameof(Machine.TryGetField));
                cache.Forget(current.A);
                break;
            case Op.Length:
                Try(nameof(Machine.TryGetLength));
                cache.Forget(current.A);
                break;
            case Op.AddField:
                Try(nameof(Machine.TryAddField));
                break;
            case Op.SetItems:
                Try(nameof(Machine.TrySetItems));
                break;
            default:
                Allocate(nameof(Machine.RunNewTable));
                break;
        }
    }

    private bool IsNumber(int constant) =>
        range.Function.Constants[constant] is { Text: null, Function: 0, Value.Number: not double.NaN };

    /// <summary>Pushes a constant that is a number.</summary>
    private Assembler Number(int constant) => il.Number(range.Function.Constants[constant].Value.Number);

    /// <summary>Pushes a constant's bits. Those of a string depend on where it is in the heap.</summary>
    private Assembler Constant(int constant) => range.Function.Constants[constant] is { Text: null, Function: 0 } plain
        ? il.Bits(plain.Value.Bits)
        : il.Constants().Plus(constant * sizeof(LuaValue)).LoadBits();

    private Assembler RunningFunction() => il.Frame().Load<Frame>(nameof(Frame.Function)).InHeap();

    private Assembler Environment() => RunningFunction().Load<Function>(nameof(Function.Environment));

    private Assembler Upvalue(int upvalue) =>
        RunningFunction().Plus(sizeof(Function) + (upvalue * sizeof(LuaValue))).LoadBits();

    /// <summary>For an instruction that a helper carries out, unless it needs the slow path.</summary>
    private void Try(string helper)
    {
        HelperWithOperands().Call(helper).Jump(OpCodes.Brfalse, Slow());
        cache.DropLocals();
    }

    /// <summary>Sets <see cref="place"/> to the value in the instruction's box.</summary>
    private void FindBox()
    {
        if (current.Op is Op.GetBox or Op.SetBox)
        {
            cache.Bits(current.B);
        }
        else
        {
            Upvalue(current.B);
        }

        il.Set(bits).Get(bits).Require(Kind.Box, Interpreted());
        il.Get(bits).Block().Plus(Block.HeaderSize).Set(place);
    }

    /// <summary>Writes register A to <see cref="place"/>, unless the collector would have to be told.</summary>
    private void Put(Label miss)
    {
        if (!cache.IsNumber(current.A))
        {
            il.Heap().Load<Roots>(nameof(Roots.Phase)).Int((int)Phase.Marking).Jump(OpCodes.Beq, miss);
        }

        il.Get(place);
        cache.StoreAtAddress(current.A);
        il.Heap().Get(place).Call(nameof(Machine.Touch));
    }

    /// <summary>
    /// Sets <see cref="place"/> to the value of the field, and <see cref="bits"/> to that, if the hint is right.
    /// </summary>
    private void FindField(LocalBuilder table, Label miss)
    {
        il.Heap().Plus(Position).Load<Instruction>(nameof(Instruction.Hint)).Set(integer);
        il.Get(integer).Get(table).Load<Table>(nameof(Table.Count)).Jump(OpCodes.Bge_Un, miss);
        il.Get(table).Load<Table>(nameof(Table.Entries)).InHeap().Get(integer).Element(sizeof(Entry)).Set(place);
        il.Get(place).LoadBits();
        Constant(current.C).Jump(OpCodes.Bne_Un, miss);
        il.Get(place).Plus(sizeof(LuaValue)).Set(place);
        LoadUnlessNil(miss);
    }

    private void LoadUnlessNil(Label miss) =>
        il.Get(place).LoadBits().Set(bits).Get(bits).Bits(LuaValue.NilBits).Jump(OpCodes.Beq, miss);

    private void GetField(LocalBuilder table, string helper)
    {
        var miss = il.NewLabel();
        FindField(table, miss);
        il.Get(bits);
        cache.SetBits(current.A);
        FallBack(miss, helper);
    }

    private void SetField(LocalBuilder table, string helper)
    {
        var miss = il.NewLabel();
        FindField(table, miss);
        il.Get(table).Load<Block>(nameof(Block.Traits)).Int((int)Traits.Class).Emit(OpCodes.And)
            .Jump(OpCodes.Brtrue, miss);
        Put(miss);
        FallBack(miss, helper);
    }

    /// <summary>
    /// Takes a key as a double, and sets <see cref="place"/> to its item if the table has room for that.
    /// </summary>
    private void FindItem(LocalBuilder table, Label miss)
    {
        il.Set(number).Get(number).Call(nameof(Machine.Truncate)).Set(integer);
        il.Get(integer).Emit(OpCodes.Conv_R8).Get(number).Jump(OpCodes.Bne_Un, miss);
        il.Get(integer).Int(1).Emit(OpCodes.Sub).Set(integer);
        il.Get(integer).Get(table).Load<Table>(nameof(Table.Capacity)).Jump(OpCodes.Bge_Un, miss);
        il.Get(table).Load<Table>(nameof(Table.Items)).InHeap().Get(integer).Element(sizeof(LuaValue)).Set(place);
    }

    private void GetIndex()
    {
        var miss = il.NewLabel();
        var table = cache.Table(current.B, Slow);
        cache.Double(current.C);
        FindItem(table, miss);
        LoadUnlessNil(miss);
        il.Get(bits);
        cache.SetBits(current.A);
        FallBack(miss, nameof(Machine.TryGetIndex));
    }

    private void SetIndex()
    {
        var miss = il.NewLabel();
        var open = il.NewLabel();
        var table = cache.Table(current.B, Slow);
        cache.Double(current.C);
        FindItem(table, miss);
        il.Get(table).Load<Table>(nameof(Table.Metatable)).Jump(OpCodes.Brfalse, open);
        LoadUnlessNil(miss);
        il.Mark(open);
        Put(miss);
        FallBack(miss, nameof(Machine.TrySetIndex));
    }
}
