using System.Runtime.CompilerServices;
using Reprise.Core.State;
using Reprise.Lua.Compiler;
using Reprise.Lua.Jit;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Runtime;

/// <summary>
/// Runs Lua. Every active call is a frame in the heap, so a suspended coroutine is plain data.
/// This part makes and ends calls; nothing here runs a function, which is left to the interpreter's loop.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe partial class Machine
{
    /// <summary>What a native function returns once it has changed the frames itself.</summary>
    public const int Switched = -1;

    /// <summary>Free slots above every frame, in which a metamethod's call is set up.</summary>
    public const int Slack = 4;

    public const int MaxStack = 4_000_000;

    /// <summary>How deep C# and Lua may call each other, which is all that uses the real stack.</summary>
    private const int MaxHostDepth = 180;
    private const int MaxChain = 100;

    // A step of the budget is about what an average instruction takes. These are what other things take.
    public const int FuelPerTurn = 4;
    public const int FuelPerCall = 8;
    public const int FuelPerNative = 20;

    private readonly byte* start;
    private readonly Roots* roots;
    private readonly FlatState state;
    private readonly LuaOptions options;
    private readonly bool isCyf;
    private Native[] natives = new Native[256];
    private int hostDepth;

    public Machine(LuaState lua, FlatState state, LuaOptions options)
    {
        this.state = state;
        (Lua, this.options, isCyf) = (lua, options, options.Dialect == LuaDialect.Cyf);
        Heap = new(options.MaxMemory);
        start = Heap.Start;
        roots = Heap.Roots;
        Strings = new(Heap, options.Dialect);
        Tables = new(Heap, Strings, options.Dialect);
        Jit = Routines.For(this);
        routines = Jit?.All ?? [];
        threshold = Jit?.Threshold ?? 0;
        Code = new(Heap, Strings, options, Jit);
        Collector = new(Heap, Strings, Tables, Code);
        Names = new(Heap, Strings);
        Buffer = new(Heap);
        Members = new(this);
        Globals = Heap.Pin(Tables.NewValue());
        Main = Heap.Pin(NewCoroutine(LuaValue.Nil, Globals.Offset));
        Heap.At<Coroutine>(Main.Offset)->Status = Status.Running;
        Attach();
        SetHandling(false);
    }

    public LuaState Lua { get; }

    public Heap Heap { get; }

    public Strings Strings { get; }

    public Tables Tables { get; }

    public CodeStore Code { get; }

    public Collector Collector { get; }

    public Names Names { get; }

    public TextBuffer Buffer { get; }

    public Members Members { get; }

    public LuaValue Globals { get; }

    public LuaValue Main { get; }

    public Roots* Roots => roots;

    public bool IsRunning => hostDepth > 0;

    public long StepsLeft => roots->Fuel;

    public LuaOptions Options => options;

    /// <summary>The native functions by number. The first numbers are those of <see cref="Intrinsic"/>.</summary>
    public ReadOnlySpan<Native> Natives => natives.AsSpan(0, NativeCount);

    /// <summary>The bound classes, whose numbers count from 1.</summary>
    public List<Bindings.ClassBinding> Classes { get; } = [];

    /// <summary>The current frame's first register or argument.</summary>
    public LuaValue* Registers => (LuaValue*)(start + roots->Frame->Registers);

    private int NativeCount { get; set; } = (int)Intrinsic.None;

    private Instruction* Current => (Instruction*)(start + roots->Frame->Position);

    public uint Register(string name, LuaFunction function, Intrinsic intrinsic = Intrinsic.None, Accessor? accessor = null)
    {
        var number = intrinsic == Intrinsic.None ? NativeCount++ : (int)intrinsic;
        if (number == natives.Length)
        {
            Array.Resize(ref natives, number * 2);
        }

        natives[number] = new(name, function, accessor);
        return (uint)number;
    }

    /// <summary>Puts another version's native functions in the place of these.</summary>
    public void ReplaceNatives(ReadOnlySpan<Native> others)
    {
        natives = new Native[others.Length * 2];
        others.CopyTo(natives);
        NativeCount = others.Length;
    }

    public LuaValue NewNative(uint number, params ReadOnlySpan<LuaValue> upvalues)
    {
        var function = Heap.NewFunction(Kind.Native, number, 0, upvalues.Length);
        upvalues.CopyTo(Heap.Upvalues(function));
        return Heap.ValueOf(Kind.Native, function);
    }

    /// <summary>Takes up the main coroutine, as the heap has it.</summary>
    public void Attach() => Load(Heap.At<Coroutine>(Main.Offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(LuaValue value)
    {
        var heap = roots;
        if (heap->Top >= heap->StackLimit)
        {
            GrowStack(1);
        }

        var top = heap->Top;
        *top = value;
        heap->Top = top + 1;
    }

    /// <summary>Makes room above the top. This may move the stack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(long count)
    {
        if (count > roots->StackLimit - roots->Top)
        {
            GrowStack(count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long fuel)
    {
        if ((roots->Fuel -= fuel) < 0)
        {
            throw OverBudget();
        }
    }

    /// <summary>Calls a function from C#, runs it to its end, and stores as many results as fit. Returns how many there were.</summary>
    public int Call(LuaValue function, ReadOnlySpan<LuaValue> arguments, Span<LuaValue> results)
    {
        if (hostDepth == 0)
        {
            roots->Fuel = options.Budget;
        }
        else if (hostDepth >= MaxHostDepth + (isHandling ? 10 : 0))
        {
            throw new LuaException("stack overflow (calls between Lua and C# nest too deeply)");
        }

        var heap = roots;
        var running = heap->Running;
        var savedTop = (uint)((byte*)heap->Top - (byte*)heap) - running->Stack;
        if (heap->Frame->Type == FrameType.Lua)
        {
            heap->Top = Max(heap->Top, FrameEnd());
        }

        // The stack and the frames may move, so places in them are kept as distances.
        Reserve(arguments.Length + 1);
        var frame = PushFrame(FrameType.Host, 0, heap->Top, heap->Top, 0, Sequel.None);
        var slot = frame->Results - running->Stack;
        var caller = (uint)((byte*)(frame - 1) - (byte*)heap) - running->Frames;
        var top = heap->Top;
        *top++ = function;
        foreach (var argument in arguments)
        {
            *top++ = argument;
        }

        heap->Top = top;
        hostDepth++;
        running->HostCalls++;
        try
        {
            Run(arguments.Length);
            var values = (LuaValue*)(start + running->Stack + slot);
            var count = (int)(roots->Top - values);
            for (var i = 0; i < results.Length; i++)
            {
                results[i] = i < count ? values[i] : LuaValue.Nil;
            }

            return count;
        }
        finally
        {
            EndCall(running, caller, savedTop);
        }
    }

    public LuaValue Call(LuaValue function, params ReadOnlySpan<LuaValue> arguments)
    {
        LuaValue result = default;
        Call(function, arguments, new(ref result));
        return result;
    }

    /// <summary>Starts a call of the function that lies under the top <paramref name="count"/> values.</summary>
    public void Enter(int count, int wanted, Sequel sequel = Sequel.None)
    {
        var callee = roots->Top[-count - 1];
        if (!callee.Is(Kind.Closure))
        {
            if (!callee.Is(Kind.Native))
            {
                callee = ResolveCall(ref count, sequel);
            }

            if (callee.Is(Kind.Native) && Heap.At<Function>(callee.Offset)->Body == (uint)Intrinsic.Forward)
            {
                callee = Members.Forward(ref count);
            }

            if (callee.Is(Kind.Native))
            {
                PushFrame(FrameType.Native, callee.Offset, roots->Top - count - 1, roots->Top - count, wanted, sequel);
                return;
            }
        }

        EnterClosure(callee, count, wanted, sequel);
    }

    /// <summary>Ends the current call with the given results, which lie at or above where they go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(LuaValue* values, int count)
    {
        var heap = roots;
        var frame = heap->Frame;
        var caller = frame - 1;
        var results = (LuaValue*)((byte*)heap + frame->Results);
        nint wanted = frame->Wanted == Instruction.Many ? count : frame->Wanted;
        for (nint i = 0; i < wanted; i++)
        {
            ((ulong*)results)[i] = i < count ? values[i].Bits : LuaValue.NilBits;
        }

        heap->Frame = caller;
        heap->Top = results + wanted;
        heap->Fuel -= wanted;
        if (caller->Type != FrameType.Lua)
        {
            return;
        }

        if (frame->Sequel == Sequel.None)
        {
            caller->Position += Instruction.Size;
        }
        else
        {
            Continue(frame->Sequel, results);
        }
    }

    /// <summary>Puts a value under the top <paramref name="count"/>.</summary>
    public void Insert(int count, LuaValue value)
    {
        Reserve(1);
        var values = roots->Top++ - count;
        for (var i = count; i > 0; i--)
        {
            values[i] = values[i - 1];
        }

        *values = value;
        roots->Fuel -= count;
    }

    public void Collect()
    {
        Store();
        Collector.Collect();
        RunFinalizers();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EnterClosure(LuaValue callee, int count, int wanted, Sequel sequel)
    {
        var h = start;
        var prototype = (Prototype*)(h + ((Function*)(h + callee.Offset))->Body);
        Spend(prototype->Length + FuelPerCall);
        Reserve(prototype->FrameSize);
        var top = ((Roots*)h)->Top;
        var arguments = top - count;

        // The extra arguments of a vararg function stay where they are, under its registers.
        var registers = prototype->IsVararg != 0 ? top : arguments;
        for (var i = prototype->IsVararg != 0 ? 0 : count; i < prototype->Parameters; i++)
        {
            registers[i] = i < count ? arguments[i] : LuaValue.Nil;
        }

        var frame = PushFrame(FrameType.Lua, callee.Offset, arguments - 1, registers, wanted, sequel);
        frame->Position = prototype->Code;
        frame->Constants = (uint)((byte*)(prototype + 1) - h);
    }

    /// <summary>Goes back to where a call from C# was made, however it ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndCall(Coroutine* running, uint frame, uint top)
    {
        var heap = roots;
        if (heap->Running != running)
        {
            Abandon(running);
        }

        heap->Frame = (Frame*)((byte*)heap + running->Frames + frame);
        heap->Top = (LuaValue*)((byte*)heap + running->Stack + top);
        running->HostCalls--;
        if (--hostDepth == 0)
        {
            Rest();
        }
    }

    private static LuaValue* Max(LuaValue* a, LuaValue* b) => a > b ? a : b;

    private int SlotOf(LuaValue* slot) => (int)(slot - (LuaValue*)(start + roots->Running->Stack));

    private Prototype* PrototypeOf(Frame* frame) => (Prototype*)(start + frame->Constants) - 1;

    private LuaValue* FrameEnd() => Registers + PrototypeOf(roots->Frame)->FrameSize;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Frame* PushFrame(FrameType type, uint function, LuaValue* results, LuaValue* registers, int wanted, Sequel sequel)
    {
        var heap = roots;
        if (heap->Frame + 1 >= heap->FrameLimit)
        {
            GrowFrames();
        }

        var frame = heap->Frame + 1;
        heap->Frame = frame;
        *frame = default;
        frame->Type = type;
        frame->Function = function;
        frame->Results = (uint)((byte*)results - (byte*)heap);
        frame->Registers = (uint)((byte*)registers - (byte*)heap);
        frame->Wanted = (ushort)wanted;
        frame->Sequel = sequel;
        return frame;
    }

    /// <summary>Finishes the instruction that called a metamethod.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Continue(Sequel sequel, LuaValue* result)
    {
        var frame = roots->Frame;
        switch (sequel)
        {
            case Sequel.Store:
                Registers[Current->A] = *result;
                break;
            case Sequel.JumpIfTrue or Sequel.JumpIfFalse when result->IsTruthy == (sequel == Sequel.JumpIfTrue):
                frame->Position += Current->Wide * Instruction.Size;
                return;
            case Sequel.Concat:
                Concatenate((int)(result - Registers));
                return;
        }

        frame->Position += Instruction.Size;
    }

    /// <summary>Puts <c>__call</c> metamethods under the arguments until there is a function.</summary>
    private LuaValue ResolveCall(ref int count, Sequel sequel)
    {
        for (var hops = 0; !roots->Top[-count - 1].IsFunction; hops++, count++)
        {
            var callee = roots->Top - count - 1;
            var handler = Metamethod(*callee, Names.Call);
            if (handler.IsNil || hops == MaxChain)
            {
                var isOperand = hops == 0 && sequel == Sequel.None && roots->Frame->Type == FrameType.Lua;
                throw TypeError("call", *callee, isOperand ? (int)(callee - Registers) : -1);
            }

            Insert(count + 1, handler);
        }

        return roots->Top[-count - 1];
    }

    /// <summary>Replaces the current Lua frame with a call.</summary>
    public void TailCall(int count)
    {
        if (!(roots->Top[-count - 1].IsFunction ? roots->Top[-count - 1] : ResolveCall(ref count, Sequel.None)).Is(Kind.Closure))
        {
            Enter(count, Instruction.Many);
            return;
        }

        // Whatever can fail does so now, while the frame is still whole.
        var prototype = Heap.At<Prototype>(Heap.At<Function>(roots->Top[-count - 1].Offset)->Body);
        Spend(prototype->Length + FuelPerCall + count);
        Reserve(prototype->FrameSize);
        roots->Fuel += prototype->Length + FuelPerCall;
        var frame = roots->Frame--;
        LuaValue* target = (LuaValue*)(start + frame->Results), source = roots->Top - count - 1;
        for (var i = 0; i <= count; i++)
        {
            target[i] = source[i];
        }

        roots->Top = target + count + 1;
        var replaced = frame->TailCalls + 1;
        Enter(count, frame->Wanted, frame->Sequel);
        frame->TailCalls = ushort.CreateSaturating(replaced);
    }

    /// <summary>Runs frames until a Lua function is current, or C# is to get its results.</summary>
    public bool Settle()
    {
        while (true)
        {
            if (roots->Allowance < 0)
            {
                StepCollector();
            }

            switch (roots->Frame->Type)
            {
                case FrameType.Lua:
                    return true;
                case FrameType.Native:
                    RunNative();
                    break;
                case FrameType.Root:
                    Finish();
                    break;
                default:
                    return false;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunNative()
    {
        Spend(FuelPerNative);
        if (IsHooked)
        {
            AnnounceCall();
        }

        var heap = roots;
        var frame = heap->Frame;
        var function = (Function*)((byte*)heap + frame->Function);
        if (function->Block.Has(Traits.Bound) && frame->Position == 0)
        {
            PassBoundObject(Heap.Upvalues(function)[0]);
        }

        frame->Count = (int)(heap->Top - (LuaValue*)((byte*)heap + frame->Registers));
        frame->Skipped = 0;
        var count = natives[function->Body].Function(new(this));
        if (count != Switched)
        {
            if ((uint)count > heap->Top - Registers)
            {
                throw NotPushed(function, count);
            }

            if (IsHooked)
            {
                AnnounceReturn();
            }

            Leave(heap->Top - count, count);
        }
    }

    /// <summary>Makes a dot call of a method into a colon call.</summary>
    private void PassBoundObject(LuaValue self)
    {
        if (roots->Top == Registers || *Registers != self)
        {
            Insert((int)(roots->Top - Registers), self);
        }
    }

    private InvalidOperationException NotPushed(Function* function, int count) =>
        new($"{natives[function->Body].Name} returned {count} results, but didn't push them.");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepCollector()
    {
        Store();
        if (Collector.Step())
        {
            RunFinalizers();
        }
    }

    private void RunFinalizers()
    {
        var list = Heap.TableAt(Collector.Finalizable);
        for (var i = list->Capacity; i > 0 && list->Count == 0; i--)
        {
            var proxy = Tables.Get(list, i);
            if (proxy.Is(Kind.Table) && !Heap.TableAt(proxy)->Block.Has(Traits.Finalizable))
            {
                var items = Tables.Items(list);
                var used = (int)Math.Max(i, Tables.Length(list));
                items[(int)i..used].CopyTo(items[(int)(i - 1)..]);
                items[used - 1] = LuaValue.Nil;
                Heap.Touch(start + list->Items, (long)used * sizeof(LuaValue));
                Spend((used - i) / 8);
                if (Metamethod(proxy, Names.Gc) is { IsNil: false } finalizer)
                {
                    Call(finalizer, proxy);
                }
            }
        }
    }

    /// <summary>A native function, and the name that messages and diffs give it.</summary>
    internal readonly record struct Native(string Name, LuaFunction Function, Accessor? Accessor);
}
