using System.Runtime.CompilerServices;
using Reprise.Lua.Compiler;
using Reprise.Lua.Jit;
using Reprise.Lua.Memory;
using Reprise.Lua.Numbers;

namespace Reprise.Lua.Runtime;

/// <summary>The interpreter's loop. It is one long method with few variables, so that they all stay in processor registers.</summary>
internal sealed unsafe partial class Machine
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Number(LuaValue* values, nuint index) => ((double*)values)[index];

    /// <summary>Tests a value's kind where it lies, which takes one instruction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Is(LuaValue* values, nuint index, Kind kind) => ((int*)(values + index))[1] == -(int)kind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* Target(byte* h, LuaValue* values, nuint index) => h + *(uint*)(values + index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Function* Running(byte* h) => (Function*)(h + ((Roots*)h)->Frame->Function);

    /// <summary>Must come before anything that can fail, call or collect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Save(byte* h, Instruction* pc) => ((Roots*)h)->Frame->Position = (int)((byte*)pc - h);

    /// <summary>Stores a value, and does <see cref="Heap.Wrote"/> from what is at hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(byte* h, void* owner, LuaValue* slot, LuaValue value)
    {
        *slot = value;
        Heap.Touch(h, slot);
        if (((Roots*)h)->Phase == Phase.Marking && !value.IsNumber)
        {
            Heap.Protect((Block*)owner, value);
        }
    }

    /// <summary>Makes the frame of a call whose arguments are in place, and for which there is room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StartFrame(byte* h, Frame* frame, LuaValue* callee, Prototype* prototype, int count, int wanted)
    {
        for (nuint i = (uint)count; i < prototype->Parameters; i++)
        {
            ((ulong*)callee)[i + 1] = LuaValue.NilBits;
        }

        ((Roots*)h)->Frame = frame;
        frame->Function = *(uint*)callee;
        frame->Registers = (uint)((byte*)(callee + 1) - h);
        frame->Constants = (uint)((byte*)(prototype + 1) - h);
        frame->Results = (uint)((byte*)callee - h);

        // This also clears the fields that follow.
        *(ulong*)&frame->Wanted = (uint)wanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsIntrinsicCall(byte* h, LuaValue* callee, Instruction* pc) =>
        Is(callee, 0, Kind.Native) && ((Function*)Target(h, callee, 0))->Body < (uint)Intrinsic.Next && pc->C is <= 1 or Instruction.Many;

    /// <summary>Notes for the JIT what an instruction calls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Profile<TMode>(Instruction* pc, Callees callee)
    {
        if (typeof(TMode) == typeof(Tiered))
        {
            Site.Of(pc)->Callees |= callee;
        }
    }

    /// <summary>Runs the interpreter that is called for, and says whether another must take over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool InterpretAny()
    {
        if (IsHooked)
        {
            return Interpret<Hooked>();
        }

        if (coverage is not null)
        {
            return Interpret<Counted>();
        }

        if (!RuntimeFeature.IsDynamicCodeSupported || Jit is null || state.AvoidsCompiledCode)
        {
            return Interpret<Plain>();
        }

        // Most hot calls from C# never need the interpreter.
        var frame = roots->Frame;
        if (frame->Type != FrameType.Lua || roots->Allowance < 0 || Site.At(start, frame->Position)->Routine == 0)
        {
            return Interpret<Tiered>();
        }

        var next = RunRoutine(start, Site.At(start, frame->Position), RoutineDepth);
        next = IsPosition(next) ? RunRoutines(next) : next;
        return next >= 0 ? next == Exit.ToHooks : Interpret<Tiered>(next);
    }

    /// <summary>
    /// Every value that is not a number is a NaN. So arithmetic needs no type checks: it looks at its result, and leaves
    /// a NaN to the slow path. Likewise two values are numbers if a comparison or its opposite holds.
    /// </summary>
    /// <param name="next">Where a routine has left off, if one has.</param>
    /// <returns>False when C# is to get its results; true when the other mode must take over.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Interpret<TMode>(int next = 0)
        where TMode : struct
    {
        var h = start;
        Instruction* pc;
        LuaValue* r;
        LuaValue* k;
        if (typeof(TMode) == typeof(Tiered) && next != 0)
        {
            goto LeftOff;
        }

    Reload:
        if (((Roots*)h)->Frame->Type != FrameType.Lua || ((Roots*)h)->Allowance < 0)
        {
            if (!Settle())
            {
                return false;
            }

            if (IsHooked != (typeof(TMode) == typeof(Hooked)))
            {
                return true;
            }
        }

        pc = (Instruction*)(h + ((Roots*)h)->Frame->Position);
        r = (LuaValue*)(h + ((Roots*)h)->Frame->Registers);
        k = (LuaValue*)(h + ((Roots*)h)->Frame->Constants);

    Arrived:
        if (typeof(TMode) != typeof(Tiered) || (Site.Of(pc)->Routine == 0 && ++Site.Of(pc)->Heat < threshold))
        {
            goto Dispatch;
        }

        next = RunRoutines((int)((byte*)pc - h));
        if (next >= 0)
        {
            return next == Exit.ToHooks;
        }

    LeftOff:
        pc = (Instruction*)(h + (next & ~Exit.Interpreted));
        if ((next & Exit.Interpreted) != 0 && pc->Op == Op.Call)
        {
            Jit!.NoteLeftOut(next & ~Exit.Interpreted);
        }

        r = (LuaValue*)(h + ((Roots*)h)->Frame->Registers);
        k = (LuaValue*)(h + ((Roots*)h)->Frame->Constants);

    Dispatch:
        while (true)
        {
            if ((typeof(TMode) == typeof(Counted) || typeof(TMode) == typeof(Hooked)) && coverage is not null)
            {
                Count(pc);
            }

            if (typeof(TMode) == typeof(Hooked))
            {
                Save(h, pc);
                Trace();
                r = Registers;
            }

            double number;
            switch (pc->Op)
            {
                case Op.Move:
                    r[pc->A] = r[pc->B];
                    pc++;
                    continue;
                case Op.LoadConstant:
                    r[pc->A] = k[pc->Wide];
                    pc++;
                    continue;
                case Op.LoadPrimitive:
                    ((long*)r)[pc->A] = pc->Wide;
                    break;
                case Op.LoadNils:
                    for (var i = 0; i < pc->B; i++)
                    {
                        ((ulong*)r)[pc->A + i] = LuaValue.NilBits;
                    }

                    break;
                case Op.LoadEnvironment:
                    r[pc->A] = new(Kind.Table, Running(h)->Environment);
                    break;
                case Op.GetUpvalue:
                    r[pc->A] = ((LuaValue*)(Running(h) + 1))[pc->B];
                    pc++;
                    continue;
                case Op.GetUpvalueBox:
                    {
                        var upvalues = (LuaValue*)(Running(h) + 1);
                        if (!Is(upvalues, pc->B, Kind.Box))
                        {
                            goto Slow;
                        }

                        r[pc->A] = ((Box*)Target(h, upvalues, pc->B))->Value;
                        break;
                    }

                case Op.SetUpvalueBox:
                    {
                        var upvalues = (LuaValue*)(Running(h) + 1);
                        if (!Is(upvalues, pc->B, Kind.Box))
                        {
                            goto Slow;
                        }

                        var box = (Box*)Target(h, upvalues, pc->B);
                        Put(h, box, &box->Value, r[pc->A]);
                        break;
                    }

                case Op.NewBox:
                    {
                        Save(h, pc);
                        var box = NewBox(r[pc->B]);
                        r[pc++->A] = box;
                        goto Allocated;
                    }

                case Op.GetBox when Is(r, pc->B, Kind.Box):
                    r[pc->A] = ((Box*)Target(h, r, pc->B))->Value;
                    break;
                case Op.SetBox when Is(r, pc->B, Kind.Box):
                    Put(h, Target(h, r, pc->B), &((Box*)Target(h, r, pc->B))->Value, r[pc->A]);
                    break;
                case Op.GetGlobal:
                    {
                        var table = (Table*)(h + Running(h)->Environment);
                        var entry = (Entry*)(h + table->Entries) + pc->Hint;
                        if (pc->Hint < table->Count && entry->Key.Bits == k[pc->C].Bits && entry->Value.Bits != LuaValue.NilBits)
                        {
                            r[pc++->A] = entry->Value;
                            continue;
                        }

                        var value = GetField(new(Kind.Table, Running(h)->Environment), k[pc->C], pc);
                        if (value == LuaValue.Unknown)
                        {
                            goto Slow;
                        }

                        r[pc->A] = value;
                        break;
                    }

                case Op.SetGlobal:
                    if (!TrySetField((Table*)(h + Running(h)->Environment), k[pc->C], r[pc->A], pc))
                    {
                        goto Slow;
                    }

                    break;
                case Op.GetMethod:
                    r[pc->A + 1] = r[pc->B];
                    goto Inherited;
                case Op.GetField:
                    if (Is(r, pc->B, Kind.Table))
                    {
                        var table = (Table*)Target(h, r, pc->B);
                        var entry = (Entry*)(h + table->Entries) + pc->Hint;
                        if (pc->Hint < table->Count && entry->Key.Bits == k[pc->C].Bits && entry->Value.Bits != LuaValue.NilBits)
                        {
                            r[pc++->A] = entry->Value;
                            continue;
                        }
                    }

                Inherited:
                    {
                        var value = GetField(r[pc->B], k[pc->C], pc);
                        if (value == LuaValue.Unknown)
                        {
                            goto Slow;
                        }

                        r[pc++->A] = value;
                        continue;
                    }

                case Op.SetField when Is(r, pc->B, Kind.Table):
                    {
                        var table = (Table*)Target(h, r, pc->B);
                        var entry = (Entry*)(h + table->Entries) + pc->Hint;
                        if (pc->Hint < table->Count && entry->Key.Bits == k[pc->C].Bits && entry->Value.Bits != LuaValue.NilBits && !table->Block.Has(Traits.Class))
                        {
                            Put(h, table, &entry->Value, r[pc++->A]);
                            continue;
                        }

                        if (!TrySetField(table, k[pc->C], r[pc->A], pc))
                        {
                            goto Slow;
                        }

                        break;
                    }

                case Op.AddField when Is(r, pc->B, Kind.Table):
                    if (!r[pc->A].IsNil)
                    {
                        Save(h, pc);
                        Tables.Add((Table*)Target(h, r, pc->B), k[pc->C], r[pc->A]);
                    }

                    break;
                case Op.GetIndex when Is(r, pc->B, Kind.Table):
                    {
                        var table = (Table*)Target(h, r, pc->B);
                        var item = Tables.ItemIndex(Number(r, pc->C));
                        if (item < table->Capacity && ((ulong*)(h + table->Items))[item] != LuaValue.NilBits)
                        {
                            r[pc++->A] = ((LuaValue*)(h + table->Items))[item];
                            continue;
                        }

                        var value = GetIndex(table, r[pc->C]);
                        if (value == LuaValue.Unknown)
                        {
                            goto Slow;
                        }

                        r[pc->A] = value;
                        break;
                    }

                case Op.SetIndex when Is(r, pc->B, Kind.Table):
                    {
                        var table = (Table*)Target(h, r, pc->B);
                        var item = Tables.ItemIndex(Number(r, pc->C));
                        if (item < table->Capacity && (table->Metatable == 0 || ((ulong*)(h + table->Items))[item] != LuaValue.NilBits))
                        {
                            Put(h, table, (LuaValue*)(h + table->Items) + item, r[pc++->A]);
                            continue;
                        }

                        if (!IsOpen(h, table))
                        {
                            goto Slow;
                        }

                        Save(h, pc);
                        Tables.Set(table, r[pc->C], r[pc->A]);
                        break;
                    }

                case Op.NewTable:
                    {
                        Save(h, pc);
                        var table = NewTable(pc);
                        r[pc++->A] = table;
                        goto Allocated;
                    }

                case Op.SetItems when Is(r, pc->A, Kind.Table):
                    Save(h, pc);
                    SetItems(r + pc->A, pc);
                    break;
                case Op.Add:
                    number = Number(r, pc->B) + Number(r, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.AddConstant:
                    number = Number(r, pc->B) + Number(k, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.ConstantAdd:
                    number = Number(k, pc->B) + Number(r, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.Subtract:
                    number = Number(r, pc->B) - Number(r, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.SubtractConstant:
                    number = Number(r, pc->B) - Number(k, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.ConstantSubtract:
                    number = Number(k, pc->B) - Number(r, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.Multiply:
                    number = Number(r, pc->B) * Number(r, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.MultiplyConstant:
                    number = Number(r, pc->B) * Number(k, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.ConstantMultiply:
                    number = Number(k, pc->B) * Number(r, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.Divide:
                    number = Number(r, pc->B) / Number(r, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.DivideConstant:
                    number = Number(r, pc->B) / Number(k, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.ConstantDivide:
                    number = Number(k, pc->B) / Number(r, pc->C);
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.Modulo when !isCyf:
                    number = Number(r, pc->B) - (Math.Floor(Number(r, pc->B) / Number(r, pc->C)) * Number(r, pc->C));
                    goto Calculated;
                case Op.ModuloConstant when !isCyf:
                    number = Number(r, pc->B) - (Math.Floor(Number(r, pc->B) / Number(k, pc->C)) * Number(k, pc->C));
                    goto Calculated;
                case Op.PowerConstant when Number(k, pc->C) == 2:
                    number = Number(r, pc->B) * Number(r, pc->B);
                    goto Calculated;
                case Op.Negate:
                    number = -Number(r, pc->B);
                Calculated:
                    if (double.IsNaN(number))
                    {
                        goto Slow;
                    }

                    ((double*)r)[pc++->A] = number;
                    continue;
                case Op.Not:
                    r[pc->A] = !r[pc->B].IsTruthy;
                    break;
                case Op.Length:
                    {
                        var length = Length(r[pc->B]);
                        if (length == LuaValue.Unknown)
                        {
                            goto Slow;
                        }

                        r[pc->A] = length;
                        break;
                    }

                case Op.Jump:
                    pc += pc->Wide;
                    continue;
                case Op.Loop:
                    // Each turn costs the length of the loop, so the budget is checked nowhere else but at calls.
                    if ((((Roots*)h)->Fuel += pc->Wide - FuelPerTurn) < 0)
                    {
                        goto Exhausted;
                    }

                    pc += pc->Wide;
                    goto Arrived;
                case Op.IfTrue:
                    if (r[pc->A].Bits < LuaValue.FalseBits)
                    {
                        goto case Op.Jump;
                    }

                    break;
                case Op.IfFalse:
                    if (r[pc->A].Bits >= LuaValue.FalseBits)
                    {
                        goto case Op.Jump;
                    }

                    break;
                case Op.IfEqual or Op.IfNotEqual:
                    {
                        var isEqual = r[pc->A].RawEquals(r[pc->B]);
                        if (!isEqual && Is(r, pc->A, Kind.Table) && Is(r, pc->B, Kind.Table)
                            && (((Table*)Target(h, r, pc->A))->Metatable | ((Table*)Target(h, r, pc->B))->Metatable) != 0)
                        {
                            goto Slow;
                        }

                        if (isEqual == (pc->Op == Op.IfEqual))
                        {
                            goto case Op.Jump;
                        }

                        break;
                    }

                case Op.IfSame:
                    if (r[pc->A].Bits == k[pc->B].Bits)
                    {
                        goto case Op.Jump;
                    }

                    break;
                case Op.IfNotSame:
                    if (r[pc->A].Bits != k[pc->B].Bits)
                    {
                        goto case Op.Jump;
                    }

                    break;
                case Op.IfZero:
                    if (r[pc->A].Bits << 1 == 0)
                    {
                        goto case Op.Jump;
                    }

                    break;
                case Op.IfNotZero:
                    if (r[pc->A].Bits << 1 != 0)
                    {
                        goto case Op.Jump;
                    }

                    break;
                case Op.IfLess:
                    if (Number(r, pc->A) < Number(r, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) >= Number(r, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfNotLess:
                    if (Number(r, pc->A) >= Number(r, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) < Number(r, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfAtMost:
                    if (Number(r, pc->A) <= Number(r, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) > Number(r, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfNotAtMost:
                    if (Number(r, pc->A) > Number(r, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) <= Number(r, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfLessConstant:
                    if (Number(r, pc->A) < Number(k, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) >= Number(k, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfNotLessConstant:
                    if (Number(r, pc->A) >= Number(k, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) < Number(k, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfAtMostConstant:
                    if (Number(r, pc->A) <= Number(k, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) > Number(k, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfNotAtMostConstant:
                    if (Number(r, pc->A) > Number(k, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) <= Number(k, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfMoreConstant:
                    if (Number(r, pc->A) > Number(k, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) <= Number(k, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfNotMoreConstant:
                    if (Number(r, pc->A) <= Number(k, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) > Number(k, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfAtLeastConstant:
                    if (Number(r, pc->A) >= Number(k, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) < Number(k, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.IfNotAtLeastConstant:
                    if (Number(r, pc->A) < Number(k, pc->B))
                    {
                        goto case Op.Jump;
                    }

                    if (Number(r, pc->A) >= Number(k, pc->B))
                    {
                        break;
                    }

                    goto Slow;
                case Op.Call:
                    {
                        Save(h, pc);
                        var callee = r + pc->A;
                        if (pc->B != Instruction.Many)
                        {
                            if (typeof(TMode) != typeof(Hooked) && Is(callee, 0, Kind.Closure))
                            {
                                var prototype = (Prototype*)(h + ((Function*)Target(h, callee, 0))->Body);
                                var frame = ((Roots*)h)->Frame + 1;
                                if (prototype->IsVararg == 0 && frame < ((Roots*)h)->FrameLimit && callee + prototype->FrameSize < ((Roots*)h)->StackLimit)
                                {
                                    if ((((Roots*)h)->Fuel -= prototype->Length) < 0)
                                    {
                                        goto Exhausted;
                                    }

                                    Profile<TMode>(pc, Callees.Closure);
                                    StartFrame(h, frame, callee, prototype, pc->B, pc->C);
                                    r = callee + 1;
                                    k = (LuaValue*)(prototype + 1);
                                    pc = (Instruction*)(h + prototype->Code);
                                    goto Arrived;
                                }
                            }
                            else if (typeof(TMode) != typeof(Hooked) && IsIntrinsicCall(h, callee, pc))
                            {
                                if (typeof(TMode) == typeof(Tiered))
                                {
                                    Site.Of(pc)->Intrinsic = (byte)((Function*)Target(h, callee, 0))->Body;
                                }

                                var result = CallIntrinsic((Intrinsic)((Function*)Target(h, callee, 0))->Body, callee + 1, pc->B);
                                if (result != LuaValue.Unknown)
                                {
                                    Profile<TMode>(pc, Callees.Intrinsic);
                                    r[pc->A] = result;
                                    ((Roots*)h)->Top = r + pc++->A + 1;
                                    continue;
                                }
                            }

                            ((Roots*)h)->Top = r + pc->A + pc->B + 1;
                        }

                        Profile<TMode>(pc, Callees.Other);
                        Enter((int)(((Roots*)h)->Top - (r + pc->A)) - 1, pc->C);
                        goto Reload;
                    }

                case Op.TailCall:
                    Save(h, pc);
                    if (pc->B != Instruction.Many)
                    {
                        ((Roots*)h)->Top = r + pc->A + pc->B + 1;
                    }

                    TailCall((int)(((Roots*)h)->Top - (r + pc->A)) - 1);
                    goto Reload;
                case Op.Return:
                    {
                        var frame = ((Roots*)h)->Frame;
                        if (pc->B <= 1 && frame->Wanted <= pc->B && frame->Sequel == Sequel.None && frame[-1].Type == FrameType.Lua)
                        {
                            *(LuaValue*)(h + frame->Results) = r[pc->A];
                            ((Roots*)h)->Frame = --frame;
                            pc = (Instruction*)(h + frame->Position) + 1;
                            r = (LuaValue*)(h + frame->Registers);
                            k = (LuaValue*)(h + frame->Constants);
                            goto Arrived;
                        }

                        Leave(r + pc->A, pc->B == Instruction.Many ? (int)(((Roots*)h)->Top - (r + pc->A)) : pc->B);
                        goto Reload;
                    }

                case Op.ForPrepare when Number(r + pc->A, 2) > 0 && Number(r + pc->A, 0) <= Number(r + pc->A, 1):
                    r[pc->A + 3] = r[pc->A];
                    break;
                case Op.ForLoop:
                    {
                        var loop = (double*)r + pc->A;
                        number = loop[0] + loop[2];
                        if ((loop[2] > 0 && number <= loop[1]) || (loop[2] <= 0 && number >= loop[1]))
                        {
                            loop[0] = loop[3] = number;
                            goto case Op.Loop;
                        }

                        break;
                    }

                case Op.IteratePrepare:
                    PrepareIteration(r + pc->A);
                    goto case Op.Jump;
                case Op.Iterate when pc->C <= 2 && !r[pc->A + 3].IsNil && Is(r + pc->A, 1, Kind.Table):
                    {
                        var loop = r + pc->A;
                        var table = (Table*)Target(h, loop, 1);
                        if (loop[3].Bits == LuaValue.TrueBits)
                        {
                            number = Number(loop, 2) + 1;
                            var item = Tables.ItemIndex(number);
                            if (item >= table->Capacity)
                            {
                                goto Slow;
                            }

                            loop[5] = ((LuaValue*)(h + table->Items))[item];
                            ((double*)loop)[2] = ((double*)loop)[4] = number;
                            if (loop[5].IsNil)
                            {
                                pc += 2;
                                continue;
                            }
                        }
                        else
                        {
                            // The position is kept as a whole number's bits, which read as a tiny double.
                            ulong position = Tables.Next(table, loop[3].Offset, (Entry*)(loop + 4));
                            ((ulong*)r)[pc->A + 3] = position;
                            if (position == 0)
                            {
                                pc += 2;
                                continue;
                            }
                        }

                        pc++;
                        goto case Op.Loop;
                    }

                case Op.IterateLoop:
                    if (r[pc->A + 4].IsNil)
                    {
                        break;
                    }

                    r[pc->A + 2] = r[pc->A + 4];
                    goto case Op.Loop;
                case Op.Closure:
                    Save(h, pc);
                    pc = NewClosure(r, k, pc);
                Allocated:
                    if (((Roots*)h)->Allowance >= 0)
                    {
                        continue;
                    }

                    Save(h, pc);
                    goto Reload;
                default:
                    goto Slow;
            }

            pc++;
        }

    Slow:
        Save(h, pc);
        Emulate();
        goto Reload;

    Exhausted:
        Save(h, pc);
        throw OverBudget();
    }
}
