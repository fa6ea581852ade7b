using System.Runtime.CompilerServices;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;
using Reprise.Lua.Numbers;

namespace Reprise.Lua.Runtime;

/// <summary>Library functions whose common case the interpreter does without a frame. Their native functions do the rest.</summary>
internal enum Intrinsic : uint
{
    Floor,
    Ceil,
    Abs,
    Sqrt,
    Sin,
    Cos,
    Min,
    Max,
    Type,
    SetMetatable,
    Next,
    NextItem,
    Forward,
    None,
}

/// <summary>The interpreter's fast paths that are too long to be inline. Each declines, having changed nothing, if it needs a script to run.</summary>
/// <remarks>They are public because ReadyToRun compiles neither the interpreter nor the private methods that only it calls.</remarks>
internal sealed unsafe partial class Machine
{
    /// <summary>Finds a field where the instruction last found it, or else anywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Entry* FindField(byte* start, Table* table, LuaValue key, Instruction* instruction)
    {
        var entries = (Entry*)(start + table->Entries);
        if (instruction->Hint < table->Count && entries[instruction->Hint].Key == key)
        {
            return entries + instruction->Hint;
        }

        var entry = Tables.Find(start, table, key);
        if (entry != null)
        {
            instruction->Hint = (ushort)(entry - entries);
        }

        return entry;
    }

    /// <summary>Reads a field through any chain of <c>__index</c> tables.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public LuaValue GetField(LuaValue target, LuaValue key, Instruction* instruction, int hops = 0)
    {
        for (; hops < MaxChain; hops++)
        {
            uint metatable;
            var isPlain = target.Is(Kind.Table);
            if (isPlain)
            {
                var table = (Table*)(start + target.Offset);
                var entry = FindField(start, table, key, instruction);
                if (entry != null && !entry->Value.IsNil)
                {
                    return entry->Value;
                }

                if (table->Block.Has(Traits.Opaque) || (table->Class != 0 && Classes[table->Class - 1].Has(key)))
                {
                    break;
                }

                metatable = table->Metatable;
                if (metatable != 0 && ((Block*)(start + metatable))->Has(Traits.Class) && key.Is(Kind.String)
                    && Members.ToRead(metatable, key) is { Way: not Way.Metamethod } member)
                {
                    Save(start, instruction);
                    return member.Read(target);
                }
            }
            else if (target.Is(Kind.String))
            {
                metatable = roots->Metatables[(int)LuaType.String];
            }
            else
            {
                break;
            }

            var index = metatable == 0 ? 0 : ((Table*)(start + metatable))->IndexEntry;
            target = index == 0 ? LuaValue.Nil : ((Entry*)(start + ((Table*)(start + metatable))->Entries))[index - 1].Value;
            if (target.IsNil)
            {
                return isPlain ? target : LuaValue.Unknown;
            }
        }

        return LuaValue.Unknown;
    }

    /// <summary>Whether a key that the table lacks can be added without asking anyone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsOpen(byte* start, Table* table) =>
        table->Class == 0 && !table->Block.Has(Traits.Opaque) && (table->Metatable == 0 || !((Table*)(start + table->Metatable))->Block.Has(Traits.NewIndex));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TrySetField(Table* table, LuaValue key, LuaValue value, Instruction* instruction)
    {
        var entry = FindField(start, table, key, instruction);
        if ((entry == null || entry->Value.IsNil) && !IsOpen(start, table))
        {
            if (!Members.Dispatches(table, key))
            {
                return false;
            }

            ref readonly var member = ref Members.ToWrite(table->Metatable, key);
            if (member.Way != Way.Plain)
            {
                Save(start, instruction);
                return member.TryWrite(Heap.ValueOf(Kind.Table, table), value);
            }
        }

        if (entry != null)
        {
            Tables.Overwrite(table, entry, value);
        }
        else if (!value.IsNil)
        {
            // Not before now: whether the interpreter comes here at all depends on a hint, which must leave no trace.
            Save(start, instruction);
            Tables.Add(table, key, value);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public LuaValue GetIndex(Table* table, LuaValue key)
    {
        var value = Tables.Get(table, key);
        return !value.IsNil || (table->Metatable == 0 && IsOpen(start, table)) ? value : LuaValue.Unknown;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public LuaValue NewTable(Instruction* instruction) => Heap.ValueOf(Kind.Table, Tables.New(instruction->B, instruction->C));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void SetItems(LuaValue* table, Instruction* instruction)
    {
        var count = instruction->B == Instruction.Many ? (int)(roots->Top - table) - 1 : instruction->B;
        Tables.SetItems(Heap.TableAt(*table), (uint)instruction->Wide, new(table + 1, count));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public LuaValue NewBox(LuaValue value)
    {
        var box = (Box*)Heap.Allocate(Kind.Box, (uint)sizeof(Box));
        box->Value = value;
        return Heap.ValueOf(Kind.Box, box);
    }

    /// <summary>Makes a closure, and returns the instruction after its captures.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Instruction* NewClosure(LuaValue* registers, LuaValue* constants, Instruction* instruction)
    {
        var body = constants[instruction->Wide].IsNil ? Code.Nested((Prototype*)constants - 1, instruction->Wide) : constants[instruction->Wide];
        var parent = (Function*)(start + roots->Frame->Function);
        var count = ((Prototype*)(start + body.Offset))->Upvalues;
        var closure = Heap.NewFunction(Kind.Closure, body.Offset, parent->Environment, count);

        // The register is written first, since a local function captures itself.
        registers[instruction++->A] = Heap.ValueOf(Kind.Closure, closure);
        for (var i = 0; i < count; i++, instruction++)
        {
            ((LuaValue*)(closure + 1))[i] = (instruction->A == 0 ? registers : (LuaValue*)(parent + 1))[instruction->B];
        }

        return instruction;
    }

    /// <summary>The length of a table or string, if no metamethod can have a say.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public LuaValue Length(LuaValue value) =>
        value.Is(Kind.Table) && !IsOpaque(value) && !(isCyf && Heap.TableAt(value)->Metatable != 0) ? Tables.Length(Heap.TableAt(value))
        : value.Is(Kind.String) ? Strings.Length(value) : LuaValue.Unknown;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public LuaValue CallIntrinsic(Intrinsic intrinsic, LuaValue* arguments, int count)
    {
        if (count == 1 && intrinsic == Intrinsic.Type)
        {
            return TypeName(*arguments);
        }

        var x = arguments->Number;
        roots->Fuel -= intrinsic is Intrinsic.Sin or Intrinsic.Cos ? FuelPerNative : 0;
        if (count == 1 && arguments->IsNumber)
        {
            return intrinsic switch
            {
                Intrinsic.Floor => Math.Floor(x),
                Intrinsic.Ceil => Math.Ceiling(x),
                Intrinsic.Abs => Math.Abs(x),
                Intrinsic.Sqrt => Math.Sqrt(x),
                Intrinsic.Sin => Trigonometry.Sin(x),
                Intrinsic.Cos => Trigonometry.Cos(x),
                _ => LuaValue.Unknown,
            };
        }

        if (count == 2 && intrinsic is Intrinsic.Min or Intrinsic.Max && arguments->IsNumber && arguments[1].IsNumber)
        {
            return (intrinsic == Intrinsic.Min ? arguments[1].Number < x : arguments[1].Number > x) ? arguments[1] : arguments[0];
        }

        return count == 2 && intrinsic == Intrinsic.SetMetatable && TrySetMetatable(arguments) ? *arguments : LuaValue.Unknown;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TrySetMetatable(LuaValue* arguments)
    {
        if (arguments->Is(Kind.Table) && arguments[1].Is(Kind.Table)
            && Heap.TableAt(*arguments)->Metatable == 0 && !IsOpaque(*arguments) && !IsOpaque(arguments[1]))
        {
            Tables.SetMetatable(Heap.TableAt(*arguments), arguments[1]);
            return true;
        }

        return false;
    }

    /// <summary>Gives a loop over <c>pairs</c> the position 0, and one over <c>ipairs</c> true. Any other gets nil, and calls its iterator.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void PrepareIteration(LuaValue* loop)
    {
        var iterator = loop[0].Is(Kind.Native) && loop[1].Is(Kind.Table) && !IsOpaque(loop[1]) ? (Intrinsic)Heap.At<Function>(loop[0].Offset)->Body : Intrinsic.None;
        loop[3] = iterator == Intrinsic.Next && loop[2].IsNil ? new LuaValue(0UL) : iterator == Intrinsic.NextItem && loop[2].IsNumber ? true : LuaValue.Nil;
    }
}
