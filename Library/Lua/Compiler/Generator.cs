using System.Runtime.InteropServices;

namespace Reprise.Lua.Compiler;

/// <summary>Turns one function's tree into instructions. This part has the registers, jumps and statements.</summary>
internal sealed partial class Generator(FunctionSyntax function, LuaDialect dialect, List<Instruction> code, List<int> lines)
{
    private const int MaxRegisters = 255;

    private readonly List<Constant> constants = [];
    private readonly Dictionary<Constant, int> constantIndexes = [];
    private readonly List<OperandName> names = [];
    private readonly List<LocalRange> ranges = [];
    private readonly Stack<int> openRanges = [];

    // Registers below `variables` have names; those from there up to `free` are temporaries in use.
    private int variables;
    private int free;
    private int frameSize;
    private int line = function.Line;

    public CompiledFunction Generate()
    {
        var start = code.Count;
        Reserve(function.Parameters.Count);
        Activate(function.Parameters, 0);
        if (function.Arguments is { } arguments)
        {
            Add(function.UsesVarargs ? Op.LoadNils : Op.PackVarargs, Reserve(), 1);
            Activate([arguments], free - 1);
        }

        EmitStatements(function.Body);
        line = function.LastLine;
        Add(Op.Return, 0, 0);
        Release(0);
        return new(
            start,
            code.Count - start,
            frameSize,
            function.Parameters.Count,
            function.IsVararg,
            function.Line,
            function.Parent is null ? 0 : function.LastLine,
            [.. function.Upvalues.Select(local => local.Name)],
            [.. constants],
            [.. names],
            [.. ranges]);
    }

    private void Add(Op op, int a, int b = 0, int c = 0)
    {
        code.Add(new() { Op = op, A = (byte)a, B = (ushort)b, Wide = c });
        lines.Add(line);
    }

    private void AddJump(Op op, Label target, int a = 0, int b = 0)
    {
        if (target.At is { } at)
        {
            Add(op == Op.Jump ? Op.Loop : op, a, b, at - code.Count);
        }
        else
        {
            target.Jumps.Add(code.Count);
            Add(op, a, b);
        }
    }

    private Label Place(Label label)
    {
        label.At = code.Count;
        foreach (var jump in label.Jumps)
        {
            CollectionsMarshal.AsSpan(code)[jump].Wide = code.Count - jump;
        }

        return label;
    }

    private int IndexOf(Constant constant)
    {
        if (constantIndexes.TryAdd(constant, constants.Count))
        {
            constants.Add(constant);
        }

        return constantIndexes[constant];
    }

    private int Reserve(int count = 1)
    {
        free += count;
        frameSize = free <= MaxRegisters ? Math.Max(frameSize, free) : throw new SyntaxException(line, "function or expression too complex");
        return free - count;
    }

    /// <summary>Gives names to the registers from <paramref name="first"/>, which hold their values.</summary>
    private void Activate(List<Local> locals, int first)
    {
        foreach (var local in locals)
        {
            local.Register = first++;
            if (local.IsBoxed)
            {
                Add(Op.NewBox, local.Register, local.Register);
            }

            openRanges.Push(ranges.Count);
            ranges.Add(new(local.Name, local.Register, code.Count, 0));
        }

        variables = first;
    }

    private void Release(int first)
    {
        while (openRanges.TryPeek(out var range) && ranges[range].Register >= first)
        {
            ranges[range] = ranges[openRanges.Pop()] with { To = code.Count };
        }

        free = variables = first;
    }

    private void EmitBlock(List<Statement> body)
    {
        var first = free;
        EmitStatements(body);
        Release(first);
    }

    private void EmitStatements(List<Statement> body)
    {
        foreach (var statement in body)
        {
            line = statement.Line;
            EmitStatement(statement);
            free = variables;
        }
    }

    private void EmitStatement(Statement statement)
    {
        switch (statement)
        {
            case Declaration declaration:
                EmitValues(declaration.Values, declaration.Locals.Count);
                Activate(declaration.Locals, variables);
                break;
            case LocalFunction(var local, var value, _):
                EmitLocalFunction(local, value);
                break;
            case Assignment([var target], [var value], var at):
                EmitAssignment(target, value, at);
                break;
            case Assignment assignment:
                EmitAssignments(assignment);
                break;
            case CallStatement(var call):
                EmitCall(call, 0);
                break;
            case Do block:
                EmitBlock(block.Body);
                break;
            case If choice:
                EmitIf(choice);
                break;
            case While loop:
                EmitWhile(loop);
                break;
            case Repeat loop:
                EmitRepeat(loop);
                break;
            case NumericFor loop:
                EmitFor(loop);
                break;
            case GenericFor loop:
                EmitFor(loop);
                break;
            case Return result:
                EmitReturn(result.Values);
                break;
            case Mark mark:
                Place(mark.Label);
                break;
            case Goto jump:
                AddJump(Op.Jump, jump.Target!);
                break;
        }
    }

    private void EmitLocalFunction(Local local, Lambda value)
    {
        var register = Reserve();
        if (local.IsBoxed)
        {
            Add(Op.LoadNils, register, 1);
        }

        Activate([local], register);
        EmitAssignment(new Variable(local, line), value, line);
    }

    private void EmitAssignment(Expression target, Expression value, int at)
    {
        if (RegisterOf(target) is { } register)
        {
            Emit(value, register);
            return;
        }

        if (target is Lookup lookup)
        {
            target = lookup with { Left = Hold(lookup.Left), Key = FieldOf(lookup) is null ? Hold(lookup.Key) : lookup.Key };
        }

        Store(target, Operand(value), at);
    }

    private void EmitAssignments(Assignment assignment)
    {
        // Tables and keys are copied first, since the assignment may change the variables that they came from.
        var targets = assignment.Targets.ConvertAll(target => target is Lookup lookup
            ? lookup with { Left = Copy(lookup.Left), Key = FieldOf(lookup) is null ? Copy(lookup.Key) : lookup.Key }
            : target);
        var first = free;
        EmitValues(assignment.Values, targets.Count);
        for (var i = targets.Count - 1; i >= 0; i--)
        {
            Store(targets[i], first + i, assignment.Line);
        }
    }

    private void Store(Expression target, int value, int at)
    {
        line = at;
        switch (target)
        {
            case Variable(var local, _) when local.Owner != function:
                Add(Op.SetUpvalueBox, value, function.Upvalues.IndexOf(local));
                break;
            case Variable(var local, _) when local.IsBoxed:
                Add(Op.SetBox, value, local.Register);
                break;
            case Variable(var local, _):
                Add(Op.Move, local.Register, value);
                break;
            case Global global when Narrow(new(LuaValue.Nil, global.Name)) is { } name:
                Add(Op.SetGlobal, value, 0, name);
                break;
            case Global global:
                Store(InEnvironment(global), value, at);
                break;
            case Lookup lookup:
                var (table, field) = (Operand(lookup.Left), FieldOf(lookup));
                var key = field ?? Operand(lookup.Key);
                Name(table, lookup.Left);
                Add(field is null ? Op.SetIndex : Op.SetField, value, table, key);
                break;
        }
    }

    private void EmitIf(If choice)
    {
        var end = new Label();
        for (var i = 0; i < choice.Branches.Count; i++)
        {
            var (condition, body) = choice.Branches[i];
            var next = new Label();
            EmitTest(condition, false, next);
            EmitBlock(body);
            if (choice.Else is not null || i < choice.Branches.Count - 1)
            {
                AddJump(Op.Jump, end);
            }

            Place(next);
        }

        EmitBlock(choice.Else ?? []);
        Place(end);
    }

    private void EmitWhile(While loop)
    {
        var top = Place(new());
        EmitTest(loop.Condition, false, loop.Exit);
        EmitBlock(loop.Body);
        AddJump(Op.Jump, top);
        Place(loop.Exit);
    }

    private void EmitRepeat(Repeat loop)
    {
        var (first, top) = (free, Place(new()));
        EmitStatements(loop.Body);
        EmitTest(loop.Condition, true, loop.Exit);
        AddJump(Op.Jump, top);
        Release(first);
        Place(loop.Exit);
    }

    private void EmitFor(NumericFor loop)
    {
        var first = free;
        loop.Bounds.ForEach(bound => Push(bound));
        line = loop.Line;
        AddJump(Op.ForPrepare, loop.Exit, first);
        var top = Place(new());
        Activate([loop.Local], Reserve());
        EmitStatements(loop.Body);
        line = loop.Line;
        AddJump(Op.ForLoop, top, first);
        Release(first);
        Place(loop.Exit);
    }

    private void EmitFor(GenericFor loop)
    {
        var (first, step) = (free, new Label());
        EmitValues(loop.Values, 3);
        Reserve();
        AddJump(Op.IteratePrepare, step, first);
        var top = Place(new());
        Activate(loop.Locals, Reserve(loop.Locals.Count));
        EmitStatements(loop.Body);

        // The iterator is called where the variables are, with its two arguments.
        Release(first + 4);
        Reserve(3);
        Place(step);
        line = loop.Line;
        Add(Op.Iterate, first, 0, loop.Locals.Count);
        AddJump(Op.IterateLoop, top, first);
        Release(first);
        Place(loop.Exit);
    }

    private void EmitReturn(List<Expression> values)
    {
        var first = free;
        switch (values)
        {
            case [Invocation call]:
                // A native function is called as usual, so that its errors can name this line; the return is for its results.
                EmitCall(call, Instruction.Many, Op.TailCall);
                Add(Op.Return, first, Instruction.Many);
                break;
            case [not Varargs and var value]:
                Add(Op.Return, Operand(value), 1);
                break;
            default:
                Add(Op.Return, first, EmitValues(values));
                break;
        }
    }
}
