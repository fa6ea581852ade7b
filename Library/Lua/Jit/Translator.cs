using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;
using Label = System.Reflection.Emit.Label;

namespace Reprise.Lua.Jit;

/// <summary>
/// Turns a range of instructions into IL. Each gets the interpreter's fast path inline, and out of line a call of the
/// machine for the rest. Which paths save the position, spend steps and let the collector work must be as in the
/// interpreter, to the byte. This part has the jumps and the exits.
/// </summary>
[RequiresDynamicCode("It compiles IL.")]
internal sealed unsafe partial class Translator
{
    private readonly Flow flow;
    private readonly CodeRange range;
    private readonly LuaDialect dialect;
    private readonly DynamicMethod method;
    private readonly Assembler il;
    private readonly RegisterCache cache;

    /// <summary>The label of each instruction, and of each loop's head once its carried numbers are loaded.</summary>
    private readonly Label[] labels;
    private readonly Label[] turns;

    /// <summary>What holds on every jump to an instruction so far. Null if there is none.</summary>
    private readonly Known?[] incoming;

    /// <summary>Rare paths, which are written after all the others.</summary>
    private readonly Queue<Action> deferred = [];

    // Locals that no instruction leaves anything in for the next.
    private readonly LocalBuilder number;
    private readonly LocalBuilder bits;
    private readonly LocalBuilder integer;
    private readonly LocalBuilder block;
    private readonly LocalBuilder place;

    private int index;
    private Instruction current;
    private bool isReachable;
    private Label? slowPath;

    public Translator(Flow flow, LuaDialect dialect)
    {
        this.flow = flow;
        this.dialect = dialect;
        range = flow.Range;
        Type[] parameters =
            [typeof(Machine), typeof(byte*), typeof(LuaValue*), typeof(LuaValue*), typeof(int), typeof(int)];

        // A method with an owner would be compiled at its first call, in the middle of a tick.
        method = new($"Lua line {range.Chunk.Lines[range.First]}", typeof(int), parameters,
            restrictedSkipVisibility: true);
        method.InitLocals = false;
        il = new(method.GetILGenerator());
        cache = new(il);
        labels = NewLabels();
        turns = NewLabels();
        incoming = new Known?[range.Length];
        number = il.NewLocal<double>();
        bits = il.NewLocal<ulong>();
        integer = il.NewLocal<int>();
        block = il.NewLocal<nint>();
        place = il.NewLocal<nint>();
    }

    private int Position => range.PositionOf(index);

    public Routine Translate(Machine machine)
    {
        il.Entry().Jump(OpCodes.Brfalse, labels[0]);
        il.Entry().Switch(Array.ConvertAll(flow.Entries, entry => labels[entry]));
        for (index = 0; index < range.Length; index++)
        {
            Arrive();
            if (isReachable)
            {
                current = range[index];
                slowPath = null;
                TranslateInstruction();
            }
        }

        if (isReachable)
        {
            GoTo(range.Length);
        }

        while (deferred.TryDequeue(out var write))
        {
            write();
        }

        // This is where .NET compiles it.
        return method.CreateDelegate<Routine>(machine);
    }

    private Label[] NewLabels() => Array.ConvertAll(new Label[range.Length], _ => il.NewLabel());

    /// <summary>Joins the paths that lead to the current instruction.</summary>
    private void Arrive()
    {
        il.Mark(labels[index]);
        if (flow.IsEntry(index))
        {
            isReachable = true;
            cache.Known = default;
            cache.RequireDoubles(flow.CarriedAt(index));
            il.Mark(turns[index]);
        }
        else if (incoming[index] is { } known)
        {
            cache.Known = isReachable ? cache.Known.And(known) : known;
            isReachable = true;
        }

        cache.Known = cache.Known.Only(flow.LiveAt(index));
    }

    private void TranslateInstruction()
    {
        switch (current.Op)
        {
            case <= Op.SetBox:
                TranslateVariable();
                break;
            case <= Op.SetItems or Op.Length:
                TranslateTable();
                break;
            case <= Op.Not:
                TranslateArithmetic();
                break;
            case Op.Jump:
                GoTo(index + current.Wide);
                break;
            case Op.Loop:
                Loop(index);
                break;
            case >= Op.IfTrue and <= Op.IfNotAtLeastConstant:
                TranslateTest();
                break;
            case Op.Call:
                TranslateCall();
                break;
            case Op.TailCall:
                Helper().Depth().Call(nameof(Machine.RunTailCall));
                GoOnAfterCall();
                break;
            case Op.Return:
                TranslateReturn();
                break;
            case >= Op.ForPrepare and <= Op.IterateLoop:
                TranslateLoop();
                break;
            case Op.Closure:
                Allocate(nameof(Machine.RunClosure));
                break;
            default:
                Emulate();
                break;
        }
    }

    /// <summary>The label for a jump forward from here. A jump out of the range leaves the routine.</summary>
    private Label Target(int target)
    {
        if (!range.Contains(target))
        {
            return Defer(() => il.Int(range.PositionOf(target)).Return());
        }

        incoming[target] = incoming[target]?.And(cache.Known) ?? cache.Known;
        return labels[target];
    }

    private void GoTo(int target)
    {
        il.Jump(Target(target));
        isReachable = false;
    }

    private Label Defer(Action write)
    {
        var label = il.NewLabel();
        var at = index;
        deferred.Enqueue(() =>
        {
            index = at;
            current = range[at];
            il.Mark(label);
            write();
        });
        return label;
    }

    /// <summary>Pushes the machine and the current instruction, which most helpers take first.</summary>
    private Assembler Helper() => il.Machine().Heap().Plus(Position);

    /// <summary>Pushes what a helper takes that carries out an instruction.</summary>
    private Assembler HelperWithOperands() => Helper().Registers().Constants();

    /// <summary>
    /// A path that leaves the current instruction, of which nothing has been done, to the interpreter.
    /// </summary>
    private Label Interpreted() => Defer(() => il.Int(Position + Exit.Interpreted).Return());

    /// <summary>A path that does as the interpreter does when its fast paths don't apply.</summary>
    private Label Slow() => slowPath ??= Defer(() =>
    {
        Helper().Depth().Call(nameof(Machine.RunSlowly));
        if (flow.IsEntry(index + 1))
        {
            LeaveUnlessNext();
            il.Jump(labels[index + 1]);
        }
        else
        {
            il.Return();
        }
    });

    /// <summary>For an instruction that has no fast path.</summary>
    private void Emulate()
    {
        Helper().Depth().Call(nameof(Machine.RunSlowly));
        GoOnAfterCall();
    }

    /// <summary>
    /// Takes a position. It is the next instruction's unless there was a yield, an error or code to interpret.
    /// </summary>
    private void LeaveUnlessNext()
    {
        var leave = Defer(() => il.Get(integer).Return());
        il.Set(integer).Get(integer).Int(Position + Instruction.Size).Jump(OpCodes.Bne_Un, leave);
        il.ReloadFrame();
    }

    private void GoOnAfterCall()
    {
        LeaveUnlessNext();
        cache.Known = default;
    }

    /// <summary>
    /// Marks the end of a fast path, and gives it a path on which a helper tries the whole instruction.
    /// </summary>
    private void FallBack(Label miss, string helper)
    {
        var done = il.NewLabel();
        var slow = Slow();
        var known = cache.Known.Only(flow.LiveAt(index + 1));
        var position = Position;
        cache.Known = known;
        il.Mark(done);
        deferred.Enqueue(() =>
        {
            il.Mark(miss).Machine().Heap().Plus(position).Registers().Constants().Call(helper)
                .Jump(OpCodes.Brfalse, slow);
            cache.Reload(known);
            il.Jump(done);
        });
    }

    /// <summary>Has a helper make an object, and lets the collector work if that is due.</summary>
    private void Allocate(string helper)
    {
        var next = flow.After(index);
        var collect = Defer(() =>
            il.Machine().Heap().Plus(range.PositionOf(next)).Call(nameof(Machine.RunCollector)).Return());
        HelperWithOperands().Call(helper);
        il.Heap().Load<Roots>(nameof(Roots.Allowance)).Int(0).Jump(OpCodes.Blt, collect);
        cache.Known = default;
        GoTo(next);
    }
}
