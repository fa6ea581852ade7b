namespace Reprise.Lua.Compiler;

/// <summary>A local variable.</summary>
internal sealed class Local(string name, FunctionSyntax owner)
{
    public string Name { get; } = name;

    public FunctionSyntax Owner { get; } = owner;

    public bool IsCaptured { get; set; }

    public bool IsAssigned { get; set; }

    public int Register { get; set; }

    /// <summary>Closures copy a variable that never changes, and share a box for one that does.</summary>
    public bool IsBoxed => IsCaptured && IsAssigned;
}

/// <summary>A function, numbered within its chunk.</summary>
internal sealed class FunctionSyntax(FunctionSyntax? parent, int index, int line)
{
    public FunctionSyntax? Parent { get; } = parent;

    public int Index { get; } = index;

    public int Line { get; } = line;

    public int LastLine { get; set; }

    public List<Local> Parameters { get; } = [];

    public List<Local> Upvalues { get; } = [];

    public bool IsVararg { get; set; }

    public bool UsesVarargs { get; set; }

    /// <summary>The variable <c>arg</c> that Lua 5.1 gives a vararg function.</summary>
    public Local? Arguments { get; set; }

    public List<Statement> Body { get; set; } = [];
}

/// <summary>A place to jump to.</summary>
internal sealed class Label
{
    public int? At { get; set; }

    public List<int> Jumps { get; } = [];
}

internal abstract record Expression(int Line);

internal sealed record Literal(Constant Constant, int Line) : Expression(Line);

internal sealed record Varargs(int Line) : Expression(Line);

internal sealed record Variable(Local Local, int Line) : Expression(Line);

internal sealed record Global(string Name, int Line) : Expression(Line);

/// <summary>The table that the function's globals are in.</summary>
internal sealed record Globals(int Line) : Expression(Line);

internal sealed record Lambda(FunctionSyntax Function, int Line) : Expression(Line);

/// <summary>Brackets, which cut a list of values down to one.</summary>
internal sealed record Group(Expression Inner, int Line) : Expression(Line);

internal sealed record Unary(Op Op, Expression Operand, int Line) : Expression(Line);

internal sealed record Logical(bool IsAnd, List<Expression> Operands, int Line) : Expression(Line);

internal sealed record Concatenation(List<Expression> Operands, int Line) : Expression(Line);

internal sealed record Constructor(List<(Expression? Key, Expression Value)> Fields, int Line) : Expression(Line);

/// <summary>A value that is already in a register.</summary>
internal sealed record Held(int Register, Expression Origin) : Expression(Origin.Line);

/// <summary>An expression that can nest to the left without brackets, and so without limit.</summary>
internal abstract record Chain(Expression Left, int Line) : Expression(Line);

internal sealed record Arithmetic(Op Op, Expression Left, Expression Right, int Line) : Chain(Left, Line);

internal sealed record Comparison(string Operator, Expression Left, Expression Right, int Line) : Chain(Left, Line);

internal sealed record Lookup(Expression Left, Expression Key, bool IsDotted, int Line) : Chain(Left, Line);

internal sealed record Invocation(Expression Left, string? Method, List<Expression> Arguments, int Line) : Chain(Left, Line);

internal abstract record Statement(int Line);

internal sealed record Declaration(List<Local> Locals, List<Expression> Values, int Line) : Statement(Line);

internal sealed record LocalFunction(Local Local, Lambda Value, int Line) : Statement(Line);

internal sealed record Assignment(List<Expression> Targets, List<Expression> Values, int Line) : Statement(Line);

internal sealed record CallStatement(Invocation Call) : Statement(Call.Line);

internal sealed record Do(List<Statement> Body, int Line) : Statement(Line);

internal sealed record If(List<(Expression Condition, List<Statement> Body)> Branches, List<Statement>? Else, int Line) : Statement(Line);

internal sealed record While(Expression Condition, List<Statement> Body, Label Exit, int Line) : Statement(Line);

internal sealed record Repeat(List<Statement> Body, Expression Condition, Label Exit, int Line) : Statement(Line);

internal sealed record NumericFor(Local Local, List<Expression> Bounds, List<Statement> Body, Label Exit, int Line) : Statement(Line);

internal sealed record GenericFor(List<Local> Locals, List<Expression> Values, List<Statement> Body, Label Exit, int Line) : Statement(Line);

internal sealed record Return(List<Expression> Values, int Line) : Statement(Line);

internal sealed record Mark(Label Label, int Line) : Statement(Line);

/// <summary>A <c>goto</c> or a <c>break</c>.</summary>
internal sealed record Goto(int Line) : Statement(Line)
{
    public Label? Target { get; set; }
}
