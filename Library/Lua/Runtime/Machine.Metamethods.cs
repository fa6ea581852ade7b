using System.Runtime.CompilerServices;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;
using Reprise.Lua.Numbers;

namespace Reprise.Lua.Runtime;

/// <summary>What instructions do when their fast paths don't apply: coercions, metamethods and errors.</summary>
internal sealed unsafe partial class Machine
{
    public Table* MetatableOf(LuaValue value)
    {
        var offset = value.Is(Kind.Table) ? Heap.TableAt(value)->Metatable : roots->Metatables[(int)value.Type];
        return offset == 0 ? null : (Table*)(start + offset);
    }

    public LuaValue Metamethod(LuaValue value, LuaValue name)
    {
        var metatable = MetatableOf(value);
        var entry = metatable == null ? null : Tables.Find(start, metatable, name);
        return entry == null ? LuaValue.Nil : entry->Value;
    }

    public bool TryNumber(LuaValue value, out double number)
    {
        number = value.Number;
        if (!value.Is(Kind.String))
        {
            return value.IsNumber;
        }

        roots->Fuel -= 16 + Strings.Bytes(value).Length;
        return NumberParser.TryParse(Strings.Bytes(value), out number);
    }

    /// <summary>Lua's <c>target[key]</c>, from C#.</summary>
    public LuaValue Get(LuaValue target, LuaValue key) =>
        Lookup(ref target, ref key, Op.GetField, -1, out var value) ? value : key == LuaValue.Unknown ? Call(value, target) : Call(value, target, key);

    /// <summary>Lua's <c>target[key] = value</c>, from C#.</summary>
    public void Set(LuaValue target, LuaValue key, LuaValue value)
    {
        if (Assign(ref target, ref key, value, Op.SetField, -1) is { IsNil: false } handler)
        {
            Call(handler, key == LuaValue.Unknown ? [target, value] : [target, key, value]);
        }
    }

    /// <summary>Lua's <c>a &lt; b</c>, from C#.</summary>
    public bool IsLess(LuaValue a, LuaValue b)
    {
        if (a.IsNumber && b.IsNumber)
        {
            return a.Number < b.Number;
        }

        if (a.Is(Kind.String) && b.Is(Kind.String))
        {
            return CompareStrings(a, b) < 0;
        }

        return SharedMetamethod(a, b, Names.Less) is { IsNil: false } handler ? Call(handler, a, b).IsTruthy : throw OrderError(a, b);
    }

    public LuaValue Join(LuaValue first, LuaValue second)
    {
        var from = Buffer.Length;
        AppendText(first);
        AppendText(second);
        return Strings.Intern(Buffer.Take<byte>(from));
    }

    /// <summary>Appends a string or a number to the buffer.</summary>
    public void AppendText(LuaValue value)
    {
        if (value.IsNumber)
        {
            var length = Strings.Write(value.Number, Buffer.Room(NumberFormatter.ShortLength));
            Buffer.Length += length;
        }
        else
        {
            Buffer.Append(Strings.Bytes(value));
        }
    }

    /// <summary>A table of values, with their count in <c>n</c>.</summary>
    public LuaValue Pack(ReadOnlySpan<LuaValue> values)
    {
        var table = Tables.New((uint)values.Length, 1);
        Tables.SetItems(table, 0, values);
        Tables.Set(table, Names.Count, values.Length);
        return Heap.ValueOf(Kind.Table, table);
    }

    private static bool IsText(LuaValue value) => value.IsNumber || value.Is(Kind.String);

    /// <summary>Carries out the current instruction, or starts the call that will.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Emulate()
    {
        var (op, a, b, c) = (Current->Op, Current->A, Current->B, Current->C);
        LuaValue* r = Registers, k = (LuaValue*)(start + roots->Frame->Constants);
        var environment = new LuaValue(Kind.Table, Heap.At<Function>(roots->Frame->Function)->Environment);
        roots->Fuel -= op is >= Op.Power and <= Op.ConstantPower ? FuelPerNative * 2 : FuelPerCall;
        switch (op)
        {
            case Op.GetGlobal:
                Index(environment, k[c], -1);
                break;
            case Op.GetField or Op.GetMethod:
                Index(r[b], k[c], b);
                break;
            case Op.GetIndex:
                Index(r[b], r[c], b);
                break;
            case Op.SetGlobal:
                NewIndex(environment, k[c], r[a], -1);
                break;
            case Op.SetField or Op.AddField:
                NewIndex(r[b], k[c], r[a], b);
                break;
            case Op.SetIndex:
                NewIndex(r[b], r[c], r[a], b);
                break;
            case >= Op.Add and <= Op.ConstantPower:
                var form = (op - Op.Add) % 3;
                Calculate(op - (byte)form, form == 2 ? k[b] : r[b], form == 1 ? k[c] : r[c], form == 2 ? -1 : b, form == 1 ? -1 : c);
                break;
            case Op.Negate:
                Calculate(op, r[b], r[b], b, b);
                break;
            case Op.Length:
                Measure(r[b], b);
                break;
            case Op.Concat:
                Concatenate(c);
                break;
            case Op.IfEqual or Op.IfNotEqual:
                var handler = SharedMetamethod(r[a], r[b], Names.Equal);
                Branch(op == Op.IfEqual, false, handler, r[a], r[b]);
                break;
            case >= Op.IfLess and <= Op.IfNotAtLeastConstant:
                var (test, isPositive) = (op - (byte)((op - Op.IfLess) % 2), (op - Op.IfLess) % 2 == 0);
                var (left, right) = test >= Op.IfMoreConstant ? (k[b], r[a]) : (r[a], test >= Op.IfLessConstant ? k[b] : r[b]);
                Compare(left, right, test is Op.IfLess or Op.IfLessConstant or Op.IfMoreConstant, isPositive);
                break;
            case Op.ForPrepare:
                PrepareLoop(r + a);
                break;
            case Op.Iterate:
                (r[a + 4], r[a + 5], r[a + 6]) = (r[a], r[a + 1], r[a + 2]);
                roots->Top = r + a + 7;
                Enter(2, c);
                break;
            case Op.Varargs or Op.PackVarargs:
                Unpack(op, a, b);
                break;
            default:
                throw Corrupt();
        }
    }

    private void Advance() => roots->Frame->Position += Instruction.Size;

    private void Complete(LuaValue result)
    {
        Registers[Current->A] = result;
        Advance();
    }

    private void CallMetamethod(Sequel sequel, LuaValue handler, params ReadOnlySpan<LuaValue> arguments)
    {
        var slots = FrameEnd();
        *slots = handler;
        for (var i = 0; i < arguments.Length; i++)
        {
            slots[i + 1] = arguments[i];
        }

        roots->Top = slots + arguments.Length + 1;
        Enter(arguments.Length, sequel == Sequel.None ? 0 : 1, sequel);
    }

    private void Index(LuaValue target, LuaValue key, int register)
    {
        if (Lookup(ref target, ref key, Current->Op, register, out var value))
        {
            Complete(value);
        }
        else
        {
            CallMetamethod(Sequel.Store, value, key == LuaValue.Unknown ? [target] : [target, key]);
        }
    }

    private void NewIndex(LuaValue target, LuaValue key, LuaValue value, int register)
    {
        if (Assign(ref target, ref key, value, Current->Op, register) is { IsNil: false } handler)
        {
            CallMetamethod(Sequel.None, handler, key == LuaValue.Unknown ? [target, value] : [target, key, value]);
        }
        else
        {
            Advance();
        }
    }

    /// <summary>
    /// Follows <c>__index</c>. If it leads to a function, returns false, with that function and the object to pass it.
    /// A field's own getter takes no key, so then the key becomes <see cref="LuaValue.Unknown"/>.
    /// </summary>
    private bool Lookup(ref LuaValue target, ref LuaValue key, Op op, int register, out LuaValue value)
    {
        for (var hops = 0; hops < MaxChain; hops++, register = -1, roots->Fuel--)
        {
            var table = target.Is(Kind.Table) ? Heap.TableAt(target) : null;
            value = table == null ? LuaValue.Nil : Tables.Get(table, key);
            if (!value.IsNil || (table != null && table->Class != 0 && Classes[table->Class - 1].TryGet(target, key, op, out value)))
            {
                return true;
            }

            if (table != null && Members.Dispatches(table, key) && Members.ToRead(table->Metatable, key) is { Way: not Way.Metamethod } member)
            {
                value = member.Read(target);
                (value, key) = value == LuaValue.Unknown ? (member.Value, value) : (value, key);
                return key != LuaValue.Unknown;
            }

            value = Metamethod(target, Tables.IndexKey);
            if (value.IsNil)
            {
                return table != null && !table->Block.Has(Traits.Opaque) ? true
                    : throw (table != null && table->Class != 0 ? Classes[table->Class - 1].NoMember(key) : TypeError("index", target, register));
            }

            if (value.IsFunction)
            {
                return false;
            }

            target = value;
        }

        throw new LuaException("loop in gettable");
    }

    /// <summary>Follows <c>__newindex</c>, and stores the value; or returns the function that is to, with the key as <see cref="Lookup"/> leaves it.</summary>
    private LuaValue Assign(ref LuaValue target, ref LuaValue key, LuaValue value, Op op, int register)
    {
        for (var hops = 0; hops < MaxChain; hops++, register = -1, roots->Fuel--)
        {
            var table = target.Is(Kind.Table) ? Heap.TableAt(target) : null;
            var isPresent = table != null && !Tables.Get(table, key).IsNil;
            if (!isPresent && table != null && table->Class != 0 && Classes[table->Class - 1].TrySet(target, key, value, op))
            {
                return LuaValue.Nil;
            }

            var member = !isPresent && table != null && Members.Dispatches(table, key) ? Members.ToWrite(table->Metatable, key) : default;
            if (member.Way == Way.Function)
            {
                key = LuaValue.Unknown;
                return member.TryWrite(target, value) ? LuaValue.Nil : member.Value;
            }

            var handler = isPresent || member.Way == Way.Plain ? LuaValue.Nil : Metamethod(target, Tables.NewIndexKey);
            if (handler.IsNil && table != null && !table->Block.Has(Traits.Opaque))
            {
                Tables.Set(table, key, value);
                return LuaValue.Nil;
            }

            if (handler.IsFunction)
            {
                return handler;
            }

            target = !handler.IsNil ? handler
                : throw (table != null && table->Class != 0 ? Classes[table->Class - 1].NoMember(key) : TypeError("index", target, register));
        }

        throw new LuaException("loop in settable");
    }

    private LuaValue EitherMetamethod(LuaValue a, LuaValue b, LuaValue name) => Metamethod(a, name) is { IsNil: false } first ? first : Metamethod(b, name);

    private LuaValue SharedMetamethod(LuaValue a, LuaValue b, LuaValue name) => isCyf ? EitherMetamethod(a, b, name)
        : TypeName(a) == TypeName(b) && Metamethod(a, name) is var handler && handler == Metamethod(b, name) ? handler : LuaValue.Nil;

    private void Calculate(Op op, LuaValue a, LuaValue b, int first, int second)
    {
        var isNumber = TryNumber(a, out var x);
        if (isNumber && TryNumber(b, out var y))
        {
            Complete(Operators.Apply(op, x, y, options.Dialect));
        }
        else if (EitherMetamethod(a, b, Names.Of(op)) is { IsNil: false } handler)
        {
            CallMetamethod(Sequel.Store, handler, a, b);
        }
        else
        {
            throw TypeError("perform arithmetic on", isNumber ? b : a, isNumber ? second : first);
        }
    }

    private void Measure(LuaValue value, int register)
    {
        // Lua 5.1 never asks a table's metatable for its length; MoonSharp does.
        var isPlain = value.Is(Kind.Table) && !IsOpaque(value);
        if (value.Is(Kind.String))
        {
            Complete(Strings.Length(value));
        }
        else if ((isCyf || !isPlain) && Metamethod(value, Names.Length) is { IsNil: false } handler)
        {
            CallMetamethod(Sequel.Store, handler, value, LuaValue.Nil);
        }
        else
        {
            Complete(isPlain ? Tables.Length(Heap.TableAt(value)) : throw TypeError("get length of", value, register));
        }
    }

    /// <summary>Joins the current instruction's operands, from the right, starting at register <paramref name="last"/>.</summary>
    private void Concatenate(int last)
    {
        var r = Registers;
        for (int first = Current->B; last > first;)
        {
            var (a, b) = (r[last - 1], r[last]);
            if (!IsText(a) || !IsText(b))
            {
                // The call is made where the operands were, so that the place of its result says how far the work has come.
                var handler = EitherMetamethod(a, b, Names.Concat);
                var culprit = IsText(a) ? last : last - 1;
                (r[last - 1], r[last], r[last + 1]) = (handler.IsNil ? throw TypeError("concatenate", r[culprit], culprit) : handler, a, b);
                roots->Top = r + last + 2;
                Enter(2, 1, Sequel.Concat);
                return;
            }

            var (from, length) = (last + 1, 0L);
            while (from > first && IsText(r[from - 1]))
            {
                length += r[--from].IsNumber ? 0 : Strings.Bytes(r[from]).Length;
            }

            if (length > int.MaxValue)
            {
                throw new LuaException("string length overflow");
            }

            var buffered = Buffer.Length;
            for (var i = from; i <= last; i++)
            {
                AppendText(r[i]);
            }

            r[last = from] = Strings.Intern(Buffer.Take<byte>(buffered));
        }

        Spend(0);
        Complete(r[last]);
    }

    private int CompareStrings(LuaValue a, LuaValue b)
    {
        Spend(Math.Min(Strings.Bytes(a).Length, Strings.Bytes(b).Length) / 32);
        return Strings.Bytes(a).SequenceCompareTo(Strings.Bytes(b));
    }

    private LuaException OrderError(LuaValue a, LuaValue b) => new(TypeName(a) == TypeName(b)
        ? $"attempt to compare two {Strings.Text(TypeName(a))} values"
        : $"attempt to compare {Strings.Text(TypeName(a))} with {Strings.Text(TypeName(b))}");

    private void Compare(LuaValue a, LuaValue b, bool isStrict, bool jumpsIf)
    {
        if (a.IsNumber && b.IsNumber)
        {
            Branch(jumpsIf, isStrict ? a.Number < b.Number : a.Number <= b.Number, LuaValue.Nil, a, b);
        }
        else if (a.Is(Kind.String) && b.Is(Kind.String))
        {
            Branch(jumpsIf, CompareStrings(a, b) < (isStrict ? 0 : 1), LuaValue.Nil, a, b);
        }
        else if (SharedMetamethod(a, b, isStrict ? Names.Less : Names.AtMost) is { IsNil: false } handler)
        {
            Branch(jumpsIf, false, handler, a, b);
        }
        else
        {
            Branch(!jumpsIf, false, !isStrict && SharedMetamethod(b, a, Names.Less) is { IsNil: false } less ? less : throw OrderError(a, b), b, a);
        }
    }

    /// <summary>Jumps on what a metamethod answers or, without one, on <paramref name="holds"/>.</summary>
    private void Branch(bool jumpsIf, bool holds, LuaValue handler, LuaValue a, LuaValue b)
    {
        if (handler.IsNil)
        {
            roots->Frame->Position += (holds == jumpsIf ? Current->Wide : 1) * Instruction.Size;
        }
        else
        {
            CallMetamethod(jumpsIf ? Sequel.JumpIfTrue : Sequel.JumpIfFalse, handler, a, b);
        }
    }

    private void PrepareLoop(LuaValue* loop)
    {
        for (var i = 0; i < 3; i++)
        {
            loop[i] = TryNumber(loop[i], out var number) ? number : throw new LuaException($"'for' {(i == 0 ? "initial value" : i == 1 ? "limit" : "step")} must be a number");
        }

        loop[3] = loop[0];
        Branch(false, loop[2].Number > 0 ? loop[0].Number <= loop[1].Number : loop[0].Number >= loop[1].Number, LuaValue.Nil, default, default);
    }

    private void Unpack(Op op, int target, int wanted)
    {
        var frame = roots->Frame;
        var count = Math.Max(0, (int)((frame->Registers - frame->Results) / sizeof(LuaValue)) - 1 - PrototypeOf(frame)->Parameters);
        Spend(count);
        if (op == Op.PackVarargs)
        {
            Complete(Pack(new(Registers - count, count)));
            return;
        }

        wanted = wanted == Instruction.Many ? count : wanted;
        roots->Top = Registers + target;
        Reserve(wanted);
        var values = Registers - count;
        for (var i = 0; i < wanted; i++)
        {
            *roots->Top++ = i < count ? values[i] : LuaValue.Nil;
        }

        Advance();
    }
}
