namespace Reprise.Lua.Compiler;

/// <summary>The expressions.</summary>
internal sealed partial class Generator
{
    private const int ItemsPerBatch = 32;
    private const int LongestRecursion = 4;

    private static bool IsMultiple(Expression expression) => expression is Invocation or Varargs;

    private static Expression Unwrap(Expression expression) => expression is Group group ? Unwrap(group.Inner) : expression;

    /// <summary>The index of a constant, if it fits in an operand.</summary>
    private int? Narrow(Constant constant) => IndexOf(constant) is <= ushort.MaxValue and var index ? index : null;

    private int? NumberOf(Expression expression) => Unwrap(expression) is Literal { Constant.Value.IsNumber: true } literal ? Narrow(literal.Constant) : null;

    /// <summary>MoonSharp's objects tell <c>a.k</c> from <c>a["k"]</c>, so there only the first is a field.</summary>
    private int? FieldOf(Lookup lookup) =>
        lookup.Key is Literal { Constant.Text: not null } key && (lookup.IsDotted || dialect != LuaDialect.Cyf) ? Narrow(key.Constant) : null;

    private int? RegisterOf(Expression expression) => Unwrap(expression) switch
    {
        Held held => held.Register,
        Variable(var local, _) when local.Owner == function && !local.IsBoxed => local.Register,
        _ => null,
    };

    private static Lookup InEnvironment(Global global) =>
        new(new Globals(global.Line), new Literal(new(LuaValue.Nil, global.Name), global.Line), IsDotted: true, global.Line);

    /// <summary>Records what the next instruction's operand is called.</summary>
    private void Name(int register, Expression expression)
    {
        switch (Unwrap(expression))
        {
            case Held held:
                Name(register, held.Origin);
                break;
            case Variable(var local, _):
                names.Add(new(code.Count, register, local.Owner == function ? "local" : "upvalue", local.Name));
                break;
            case Global global:
                names.Add(new(code.Count, register, "global", global.Name));
                break;
            case Lookup lookup:
                names.Add(new(code.Count, register, "field", (lookup.Key as Literal)?.Constant.Text ?? "?"));
                break;
        }
    }

    private int Push(Expression expression)
    {
        var register = Reserve();
        Emit(expression, register);
        return register;
    }

    private int Operand(Expression expression) => RegisterOf(expression) ?? Push(expression);

    private Held Hold(Expression expression) => new(Operand(expression), expression);

    private Held Copy(Expression expression) => new(Push(expression), expression);

    private (int Left, int Right) Operands(Expression left, Expression right)
    {
        // Lua reads a local when the operator runs, so it sees what the other operand did to it.
        if (Unwrap(left) is Variable(var local, _) && local.Owner == function)
        {
            var second = Operand(right);
            return (Operand(left), second);
        }

        return (Operand(left), Operand(right));
    }

    /// <summary>Evaluates all but the last link of a long chain in a loop, so that its length can't exhaust the stack.</summary>
    private T Shorten<T>(T chain)
        where T : Chain
    {
        var (leftmost, length) = (chain.Left, 0);
        for (; leftmost is Chain link && length < LongestRecursion; length++)
        {
            leftmost = link.Left;
        }

        if (length < LongestRecursion)
        {
            return chain;
        }

        Stack<Chain> links = [];
        for (leftmost = chain.Left; leftmost is Chain link; leftmost = link.Left)
        {
            links.Push(link);
        }

        var held = Copy(leftmost);
        foreach (var link in links)
        {
            Emit(link with { Left = held }, held.Register);
            held = held with { Origin = link };
        }

        return (T)((Chain)chain with { Left = held });
    }

    /// <summary>Pushes values, the last of which may be many, and returns their count.</summary>
    private int EmitValues(List<Expression> values)
    {
        for (var i = 0; i < values.Count; i++)
        {
            if (i == values.Count - 1 && IsMultiple(values[i]))
            {
                EmitMultiple(values[i], Instruction.Many);
                return Instruction.Many;
            }

            Push(values[i]);
        }

        return values.Count;
    }

    /// <summary>Pushes exactly <paramref name="count"/> values.</summary>
    private void EmitValues(List<Expression> values, int count)
    {
        var end = free + count;
        for (var i = 0; i < values.Count; i++)
        {
            if (i == values.Count - 1 && IsMultiple(values[i]))
            {
                EmitMultiple(values[i], Math.Max(0, end - free));
            }
            else
            {
                Push(values[i]);
            }
        }

        if (end - free is > 0 and var missing)
        {
            Add(Op.LoadNils, Reserve(missing), missing);
        }

        free = end;
    }

    private void EmitMultiple(Expression expression, int count)
    {
        if (expression is Invocation call)
        {
            EmitCall(call, count);
        }
        else
        {
            Add(Op.Varargs, Reserve(), count);
            free--;
        }

        Reserve(count == Instruction.Many ? 0 : count);
    }

    /// <summary>Makes a call whose results start at the first free register.</summary>
    private void EmitCall(Invocation call, int results, Op op = Op.Call)
    {
        var first = free;
        call = Shorten(call);
        if (call.Method is null)
        {
            free = first;
            Push(call.Left);
        }
        else
        {
            EmitMethod(call.Left, call.Method, first, call.Line);
        }

        var count = EmitValues(call.Arguments);
        if (call.Method is null)
        {
            Name(first, call.Left);
        }
        else
        {
            names.Add(new(code.Count, first, "method", call.Method));
        }

        line = call.Line;
        Add(op, first, count == Instruction.Many ? count : free - first - 1, results);
        free = first;
    }

    private void EmitMethod(Expression receiver, string method, int first, int at)
    {
        var self = Hold(receiver);
        var key = new Literal(new(LuaValue.Nil, method), at);
        free = first;
        Reserve(2);
        line = at;
        if (Narrow(key.Constant) is { } name)
        {
            Name(self.Register, receiver);
            Add(Op.GetMethod, first, self.Register, name);
        }
        else
        {
            Add(Op.Move, first + 1, self.Register);
            Emit(new Lookup(self with { Register = first + 1 }, key, IsDotted: true, at), first);
        }
    }

    /// <summary>Evaluates into a register, which may be a variable that the expression reads.</summary>
    private void Emit(Expression expression, int target)
    {
        var before = free;
        var isScratch = target == free - 1 && target >= variables;
        expression = Unwrap(expression);
        line = expression.Line;
        switch (expression)
        {
            case var _ when RegisterOf(expression) is { } source:
                if (source != target)
                {
                    Add(Op.Move, target, source);
                }

                break;
            case Invocation or Constructor or Logical when !isScratch:
                Add(Op.Move, target, Push(expression));
                break;
            case Literal { Constant: { Text: null, Value: { IsNumber: false } primitive } }:
                Add(Op.LoadPrimitive, target, 0, (int)primitive.Bits);
                break;
            case Literal literal:
                Add(Op.LoadConstant, target, 0, IndexOf(literal.Constant));
                break;
            case Varargs:
                Add(Op.Varargs, target, 1);
                break;
            case Variable(var local, _) when local.Owner == function:
                Add(Op.GetBox, target, local.Register);
                break;
            case Variable(var local, _):
                Add(local.IsBoxed ? Op.GetUpvalueBox : Op.GetUpvalue, target, function.Upvalues.IndexOf(local));
                break;
            case Global global when Narrow(new(LuaValue.Nil, global.Name)) is { } name:
                Add(Op.GetGlobal, target, 0, name);
                break;
            case Global global:
                Emit(InEnvironment(global), target);
                break;
            case Globals:
                Add(Op.LoadEnvironment, target);
                break;
            case Lambda lambda:
                EmitClosure(lambda.Function, target);
                break;
            case Invocation call:
                free = target;
                EmitCall(call, 1);
                break;
            case Constructor constructor:
                EmitConstructor(constructor, target);
                break;
            case Logical logical:
                EmitLogical(logical, target);
                break;
            case Comparison comparison:
                EmitBoolean(comparison, target);
                break;
            default:
                // The first operand can be worked out in the target, which halves the registers that nesting takes.
                free = isScratch && expression is not Chain { Left: Held } ? target : free;
                EmitOperation(expression, target);
                break;
        }

        free = before;
    }

    private void EmitOperation(Expression expression, int target)
    {
        switch (expression)
        {
            case Unary(var op, var operand, var at):
                var source = Operand(operand);
                Name(source, operand);
                line = at;
                Add(op, target, source);
                break;
            case Concatenation(var operands, var at):
                operands.ConvertAll(Copy).ForEach(held => Name(held.Register, held));
                line = at;
                Add(Op.Concat, target, free - operands.Count, free - 1);
                break;
            case Arithmetic arithmetic:
                EmitArithmetic(Shorten(arithmetic), target);
                break;
            case Lookup lookup:
                lookup = Shorten(lookup);
                var field = FieldOf(lookup);
                var (table, key) = field is null ? Operands(lookup.Left, lookup.Key) : (Operand(lookup.Left), field.Value);
                Name(table, lookup.Left);
                line = lookup.Line;
                Add(field is null ? Op.GetIndex : Op.GetField, target, table, key);
                break;
        }
    }

    private void EmitArithmetic(Arithmetic arithmetic, int target)
    {
        var (op, left, right, at) = arithmetic;
        int b, c;
        if (NumberOf(right) is { } second)
        {
            (op, b, c) = (op + 1, Operand(left), second);
            Name(b, left);
        }
        else if (NumberOf(left) is { } first)
        {
            (op, b, c) = (op + 2, first, Operand(right));
            Name(c, right);
        }
        else
        {
            (b, c) = Operands(left, right);
            Name(b, left);
            Name(c, right);
        }

        line = at;
        Add(op, target, b, c);
    }

    private void EmitClosure(FunctionSyntax nested, int target)
    {
        Add(Op.Closure, target, 0, IndexOf(new(LuaValue.Nil, Function: nested.Index)));
        foreach (var local in nested.Upvalues)
        {
            var isOurs = local.Owner == function;
            Add(Op.Capture, isOurs ? 0 : 1, isOurs ? local.Register : function.Upvalues.IndexOf(local));
        }
    }

    private void EmitConstructor(Constructor constructor, int table)
    {
        var fields = constructor.Fields;
        var keys = fields.Where(field => field.Key is not null).Select(field => (field.Key as Literal)?.Constant.Text).ToList();
        var areDistinct = !keys.Contains(null) && keys.Distinct().Count() == keys.Count;
        var endsInMany = fields is [.., (null, var last)] && IsMultiple(last);
        var items = fields.Count - keys.Count - (endsInMany ? 1 : 0);

        // MoonSharp lists keyed fields first, and the array part is always listed first, so there it can't be used for both.
        var arrayRoom = dialect == LuaDialect.Cyf && keys.Count > 0 ? 0 : items;
        var batch = dialect == LuaDialect.Cyf && keys.Count > 0 ? Math.Max(ItemsPerBatch, (MaxRegisters - free) / 2) : ItemsPerBatch;
        Add(Op.NewTable, table, Math.Min(arrayRoom, ushort.MaxValue), Math.Min(keys.Count, ushort.MaxValue));
        var stored = 0;
        for (var i = 0; i < fields.Count; i++)
        {
            var (key, value) = fields[i];
            var before = free;
            if (key is not null)
            {
                var name = key is Literal { Constant.Text: not null } literal ? Narrow(literal.Constant) : null;
                var slot = name ?? Operand(key);
                Add(name is null ? Op.SetIndex : areDistinct ? Op.AddField : Op.SetField, Operand(value), table, slot);
                free = before;
            }
            else if (endsInMany && i == fields.Count - 1)
            {
                EmitMultiple(value, Instruction.Many);
                Add(Op.SetItems, table, Instruction.Many, stored);
                return;
            }
            else if (Push(value) - table == batch)
            {
                Add(Op.SetItems, table, batch, stored);
                (stored, free) = (stored + batch, table + 1);
            }
        }

        if (free > table + 1)
        {
            Add(Op.SetItems, table, free - table - 1, stored);
        }
    }

    private void EmitLogical(Logical logical, int target)
    {
        var end = new Label();
        for (var i = 0; i < logical.Operands.Count - 1; i++)
        {
            if (!logical.IsAnd && Unwrap(logical.Operands[i]) is Logical { IsAnd: true } guarded)
            {
                // In "a and b or c" a false a is never the result, so it is only tested.
                var next = new Label();
                guarded.Operands[..^1].ForEach(guard => EmitTest(guard, false, next));
                Emit(guarded.Operands[^1], target);
                AddJump(Op.IfTrue, end, target);
                Place(next);
                continue;
            }

            Emit(logical.Operands[i], target);
            AddJump(logical.IsAnd ? Op.IfFalse : Op.IfTrue, end, target);
        }

        Emit(logical.Operands[^1], target);
        Place(end);
    }

    private void EmitBoolean(Comparison comparison, int target)
    {
        var (holds, end) = (new Label(), new Label());
        EmitTest(comparison, true, holds);
        Add(Op.LoadPrimitive, target, 0, unchecked((int)LuaValue.FalseBits));
        AddJump(Op.Jump, end);
        Place(holds);
        Add(Op.LoadPrimitive, target, 0, unchecked((int)LuaValue.TrueBits));
        Place(end);
    }

    /// <summary>Jumps forward if the condition's truth is <paramref name="when"/>.</summary>
    private void EmitTest(Expression condition, bool when, Label target)
    {
        var before = free;
        switch (Unwrap(condition))
        {
            case Literal(var constant, _):
                if ((constant.Text is not null || constant.Value.IsTruthy) == when)
                {
                    AddJump(Op.Jump, target);
                }

                break;
            case Unary(Op.Not, var operand, _):
                EmitTest(operand, !when, target);
                break;
            case Logical(var isAnd, var operands, _):
                var past = new Label();
                for (var i = 0; i < operands.Count - 1; i++)
                {
                    EmitTest(operands[i], !isAnd, isAnd == when ? past : target);
                }

                EmitTest(operands[^1], when, target);
                Place(past);
                break;
            case Comparison comparison:
                var (op, a, b) = Compare(Shorten(comparison));
                line = comparison.Line;
                AddJump(when == (comparison.Operator != "~=") ? op : op + 1, target, a, b);
                break;
            default:
                AddJump(when ? Op.IfTrue : Op.IfFalse, target, Operand(condition));
                break;
        }

        free = before;
    }

    private (Op Op, int A, int B) Compare(Comparison comparison)
    {
        var (symbol, left, right, _) = comparison;
        if (symbol is "==" or "~=")
        {
            (left, right) = left is Literal ? (right, left) : (left, right);
            if (right is Literal { Constant.Value: { IsNumber: true, Number: 0 } })
            {
                return (Op.IfZero, Operand(left), 0);
            }

            if (right is Literal(var constant, _) && !(constant.Value.IsNumber && double.IsNaN(constant.Value.Number)) && Narrow(constant) is { } index)
            {
                return (Op.IfSame, Operand(left), index);
            }

            var (one, other) = Operands(left, right);
            return (Op.IfEqual, one, other);
        }

        var (isLess, isStrict) = (symbol[0] == '<', symbol.Length == 1);
        Op WithConstant(bool less) => less ? (isStrict ? Op.IfLessConstant : Op.IfAtMostConstant) : (isStrict ? Op.IfMoreConstant : Op.IfAtLeastConstant);
        if (NumberOf(right) is { } second)
        {
            return (WithConstant(isLess), Operand(left), second);
        }

        if (NumberOf(left) is { } first)
        {
            return (WithConstant(!isLess), Operand(right), first);
        }

        var (a, b) = Operands(left, right);
        return (isStrict ? Op.IfLess : Op.IfAtMost, isLess ? a : b, isLess ? b : a);
    }
}
