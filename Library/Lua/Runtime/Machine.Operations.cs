using System.Runtime.CompilerServices;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Runtime;

/// <summary>
/// What compiled code calls for the other instructions, given their registers and constants. Each does as the
/// interpreter does, and runs no script. One that tries returns false where the interpreter takes its slow path.
/// </summary>
internal sealed unsafe partial class Machine
{
    [MethodImpl(Inline)]
    public static void Touch(byte* h, void* place) => Heap.Touch(h, place);

    [MethodImpl(Inline)]
    public static int Truncate(double number) => double.ConvertToIntegerNative<int>(number);

    [MethodImpl(Inline)]
    public static double Modulo(double a, double b) => a - (Math.Floor(a / b) * b);

    [MethodImpl(Inline)]
    public static double Least(double a, double b) => b < a ? b : a;

    [MethodImpl(Inline)]
    public static double Greatest(double a, double b) => b > a ? b : a;

    [MethodImpl(Inline)]
    public static ulong Not(ulong value) => value >= LuaValue.FalseBits ? LuaValue.TrueBits : LuaValue.FalseBits;

    [MethodImpl(Inline)]
    public static bool AreEqual(ulong a, ulong b) => new LuaValue(a).RawEquals(new(b));

    /// <summary>Whether two values are different tables, of which either has a metatable.</summary>
    [MethodImpl(Inline)]
    public static bool MayAskEquality(byte* h, ulong a, ulong b) =>
        new LuaValue(a).Is(Kind.Table) && new LuaValue(b).Is(Kind.Table) && a != b
        && (((Table*)(h + (uint)a))->Metatable | ((Table*)(h + (uint)b))->Metatable) != 0;

    [MethodImpl(Inline)]
    public ulong TypeOf(ulong value) =>
        new LuaValue(value).IsNumber ? Names.Of(LuaType.Number).Bits : TypeOfObject(value);

    [MethodImpl(Hot)]
    public ulong TypeOfObject(ulong value) => TypeName(new(value)).Bits;

    [MethodImpl(Hot)]
    public void RunNewBox(Instruction* pc, LuaValue* r, LuaValue* k)
    {
        Save(start, pc);
        var box = (Box*)Heap.Allocate(Kind.Box, (uint)sizeof(Box));
        box->Value = r[pc->B];
        r[pc->A] = Heap.ValueOf(Kind.Box, box);
    }

    [MethodImpl(Hot)]
    public void RunNewTable(Instruction* pc, LuaValue* r, LuaValue* k)
    {
        Save(start, pc);
        r[pc->A] = Heap.ValueOf(Kind.Table, Tables.New(pc->B, pc->C));
    }

    [MethodImpl(Inline)]
    public void RunClosure(Instruction* pc, LuaValue* r, LuaValue* k)
    {
        Save(start, pc);
        NewClosure(r, k, pc);
    }

    [MethodImpl(Hot)]
    public bool TryPutInBox(Instruction* pc, LuaValue* r, LuaValue* k)
    {
        var box = (Box*)Target(start, pc->Op == Op.SetBox ? r : (LuaValue*)(Running(start) + 1), pc->B);
        Put(start, box, &box->Value, r[pc->A]);
        return true;
    }

    [MethodImpl(Hot)]
    public bool TryGetGlobal(Instruction* pc, LuaValue* r, LuaValue* k) =>
        TryInherit(pc, r + pc->A, new(Kind.Table, Running(start)->Environment), k[pc->C]);

    [MethodImpl(Hot)]
    public bool TrySetGlobal(Instruction* pc, LuaValue* r, LuaValue* k) =>
        TrySetField((Table*)(start + Running(start)->Environment), k[pc->C], r[pc->A], pc);

    [MethodImpl(Inline)]
    public bool TryGetField(Instruction* pc, LuaValue* r, LuaValue* k) => TryInherit(pc, r + pc->A, r[pc->B], k[pc->C]);

    [MethodImpl(Inline)]
    public bool TryPutField(Instruction* pc, LuaValue* r, LuaValue* k) =>
        TrySetField((Table*)Target(start, r, pc->B), k[pc->C], r[pc->A], pc);

    [MethodImpl(Hot)]
    public bool TryAddField(Instruction* pc, LuaValue* r, LuaValue* k)
    {
        if (!Is(r, pc->B, Kind.Table))
        {
            return false;
        }

        if (!r[pc->A].IsNil)
        {
            Save(start, pc);
            Tables.Add((Table*)Target(start, r, pc->B), k[pc->C], r[pc->A]);
        }

        return true;
    }

    [MethodImpl(Hot)]
    public bool TryGetIndex(Instruction* pc, LuaValue* r, LuaValue* k) =>
        TryStore(r + pc->A, GetIndex((Table*)Target(start, r, pc->B), r[pc->C]));

    [MethodImpl(Hot)]
    public bool TrySetIndex(Instruction* pc, LuaValue* r, LuaValue* k)
    {
        var table = (Table*)Target(start, r, pc->B);
        var item = Tables.ItemIndex(Number(r, pc->C));
        var items = (LuaValue*)(start + table->Items);
        if (item < table->Capacity && (table->Metatable == 0 || !items[item].IsNil))
        {
            Put(start, table, items + item, r[pc->A]);
            return true;
        }

        if (!IsOpen(start, table))
        {
            return false;
        }

        Save(start, pc);
        Tables.Set(table, r[pc->C], r[pc->A]);
        return true;
    }

    [MethodImpl(Hot)]
    public bool TrySetItems(Instruction* pc, LuaValue* r, LuaValue* k)
    {
        if (!Is(r, pc->A, Kind.Table))
        {
            return false;
        }

        Save(start, pc);
        SetItems(r + pc->A, pc);
        return true;
    }

    [MethodImpl(Hot)]
    public bool TryGetLength(Instruction* pc, LuaValue* r, LuaValue* k) => TryStore(r + pc->A, Length(r[pc->B]));

    /// <summary>Moves a loop over <c>pairs</c> on, and says whether there was another pair.</summary>
    [MethodImpl(Hot)]
    public bool NextPair(Table* table, LuaValue* loop)
    {
        ulong position = Tables.Next(table, loop[3].Offset, (Entry*)(loop + 4));
        loop[3] = new(position);
        return position != 0;
    }

    /// <summary>
    /// As much of <see cref="GetField"/> as plain tables need, which takes so few variables that none is saved.
    /// </summary>
    [MethodImpl(Hot)]
    private bool TryInherit(Instruction* pc, LuaValue* result, LuaValue target, LuaValue key)
    {
        var h = start;
        var hops = 0;
        for (; hops < MaxChain && target.Is(Kind.Table); hops++)
        {
            var table = (Table*)(h + target.Offset);
            var entry = FindField(h, table, key, pc);
            if (entry != null && !entry->Value.IsNil)
            {
                *result = entry->Value;
                return true;
            }

            if (table->Block.Has(Traits.Opaque))
            {
                return false;
            }

            if (table->Class != 0)
            {
                break;
            }

            var metatable = (Table*)(h + table->Metatable);
            if (metatable != h && metatable->Block.Has(Traits.Class))
            {
                return TryGetMember(pc, result, target, key, hops);
            }

            target = metatable == h || metatable->IndexEntry == 0
                ? LuaValue.Nil
                : ((Entry*)(h + metatable->Entries))[metatable->IndexEntry - 1].Value;
            if (target.IsNil)
            {
                *result = target;
                return true;
            }
        }

        return TryGetAnyhow(pc, result, target, key, hops);
    }

    /// <summary>Reads a key that an instance of a declared class lacks.</summary>
    [MethodImpl(Hot)]
    private bool TryGetMember(Instruction* pc, LuaValue* result, LuaValue target, LuaValue key, int hops)
    {
        ref readonly var member = ref Members.ToRead(Heap.TableAt(target)->Metatable, key);
        if (member.Way == Way.Metamethod)
        {
            return TryGetAnyhow(pc, result, target, key, hops);
        }

        Save(start, pc);
        return TryStore(result, member.Read(target));
    }

    [MethodImpl(Hot)]
    private bool TryGetAnyhow(Instruction* pc, LuaValue* result, LuaValue target, LuaValue key, int hops) =>
        TryStore(result, GetField(target, key, pc, hops));

    [MethodImpl(Inline)]
    private static bool TryStore(LuaValue* register, LuaValue value)
    {
        if (value == LuaValue.Unknown)
        {
            return false;
        }

        *register = value;
        return true;
    }
}
