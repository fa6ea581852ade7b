namespace Reprise.Lua.Compiler;

/// <summary>Reads tokens into a syntax tree whose names and labels are resolved. This part has the statements and scopes.</summary>
internal sealed partial class Parser(Lexer lexer, LuaDialect dialect)
{
    private const int MaxDepth = 200;

    private readonly bool isCyf = dialect == LuaDialect.Cyf;
    private readonly bool hasImplicitArg = dialect == LuaDialect.Standard;
    private readonly List<FunctionSyntax> functions = [];
    private readonly List<Local> visible = [];
    private FunctionSyntax function = new(null, 0, 0) { IsVararg = true };
    private Scope scope = new(null, 0, null);
    private Local? environment;
    private Token token;
    private Token? ahead;
    private int lastLine = 1;
    private int depth;

    private int MaxLocals => isCyf ? 240 : 200;

    private int MaxUpvalues => isCyf ? 255 : 60;

    private bool AtBlockEnd => token.Kind == TokenKind.End || (token.Kind == TokenKind.Symbol && token.Text is "end" or "else" or "elseif" or "until");

    /// <summary>The chunk's functions, each after the one that it is written in.</summary>
    public List<FunctionSyntax> ParseChunk()
    {
        functions.Add(function);
        token = lexer.Next();

        // As in Lua 5.2, a global is a field of the variable _ENV. Only a chunk that mentions it pays for that.
        environment = isCyf && lexer.MentionsEnvironment ? Declare(new("_ENV", function)) : null;
        function.Body = ParseStatements();
        if (environment is not null)
        {
            function.Body.Insert(0, new Declaration([environment], [new Globals(1)], 1));
        }

        if (token.Kind != TokenKind.End)
        {
            throw Error("'<eof>' expected");
        }

        function.LastLine = lastLine;
        CloseScope();
        return functions;
    }

    private SyntaxException Error(string problem) => new(token.Line, $"{problem} near '{lexer.Quote(token)}'");

    private SyntaxException Limit(FunctionSyntax owner, int limit, string what) =>
        new(token.Line, $"{(owner.Parent is null ? "main function" : $"function at line {owner.Line}")} has more than {limit} {what}");

    private Token Advance()
    {
        var passed = token;
        lastLine = token.Line;
        token = ahead ?? lexer.Next();
        ahead = null;
        return passed;
    }

    private Token Peek() => ahead ??= lexer.Next();

    private bool Accept(string symbol)
    {
        var found = token.Is(symbol);
        if (found)
        {
            Advance();
        }

        return found;
    }

    private void Expect(string symbol)
    {
        if (!Accept(symbol))
        {
            throw Error($"'{symbol}' expected");
        }
    }

    private void ExpectClosing(string symbol, string opening, int line)
    {
        if (!token.Is(symbol) && line != token.Line)
        {
            throw Error($"'{symbol}' expected (to close '{opening}' at line {line})");
        }

        Expect(symbol);
    }

    private string ExpectName() => token.Kind == TokenKind.Name ? Advance().Text : throw Error("'<name>' expected");

    private void Descend()
    {
        if (++depth > MaxDepth)
        {
            throw new SyntaxException(token.Line, "chunk has too many syntax levels");
        }
    }

    private Local Declare(Local local)
    {
        visible.Add(local);
        return visible.Count > MaxLocals && visible[^(MaxLocals + 1)].Owner == function ? throw Limit(function, MaxLocals, "local variables") : local;
    }

    private List<Local> ParseLocals()
    {
        List<Local> locals = [];
        do
        {
            locals.Add(new(ExpectName(), function));
        }
        while (Accept(","));
        return locals;
    }

    private Expression Resolve(string name, int line)
    {
        var index = visible.Count - 1;
        while (index >= 0 && visible[index].Name != name)
        {
            index--;
        }

        if (index < 0)
        {
            return environment is null ? new Global(name, line) : new Lookup(Resolve(environment.Name, line), Text(name), IsDotted: true, line);
        }

        var local = visible[index];
        for (var user = function; user != local.Owner && !user.Upvalues.Contains(local); user = user.Parent!)
        {
            local.IsCaptured = true;
            user.Upvalues.Add(user.Upvalues.Count < MaxUpvalues ? local : throw Limit(user, MaxUpvalues, "upvalues"));
        }

        return new Variable(local, line);
    }

    private void OpenScope(Label? exit = null) => scope = new(scope, visible.Count, exit ?? scope.Exit);

    private void CloseScope()
    {
        foreach (var (jump, name, locals) in scope.Gotos)
        {
            if (scope.Labels.TryGetValue(name, out var found))
            {
                jump.Target = found.Locals <= locals
                    ? found.Label
                    : throw new SyntaxException(jump.Line, $"<goto {name}> jumps into the scope of local '{visible[locals].Name}'");
            }
            else
            {
                (scope.Parent ?? throw new SyntaxException(jump.Line, $"undefined label '{name}'")).Gotos.Add((jump, name, scope.Start));
            }
        }

        visible.RemoveRange(scope.Start, visible.Count - scope.Start);
        scope = scope.Parent ?? scope;
    }

    private List<Statement> ParseBlock(Label? exit = null, List<Local>? locals = null)
    {
        OpenScope(exit);
        locals?.ForEach(local => Declare(local));
        var body = ParseStatements();
        CloseScope();
        return body;
    }

    private List<Statement> ParseStatements()
    {
        Descend();
        List<Statement> body = [];
        while (!AtBlockEnd && body is not [.., Return])
        {
            if (token.Is("::"))
            {
                ParseLabels(body);
            }
            else if (!isCyf || !token.Is(";"))
            {
                body.Add(ParseStatement());
            }

            Accept(";");
        }

        depth--;
        return body;
    }

    private void ParseLabels(List<Statement> body)
    {
        List<(string Name, int Line)> names = [];
        while (Accept("::"))
        {
            names.Add((ExpectName(), lastLine));
            Expect("::");
            Accept(";");
        }

        // A label that ends its block is outside the scope of the block's locals, which is what makes "goto continue" legal.
        var locals = AtBlockEnd && !token.Is("until") ? scope.Start : visible.Count;
        foreach (var (name, line) in names)
        {
            var label = new Label();
            body.Add(scope.Labels.TryAdd(name, (label, locals)) ? new Mark(label, line) : throw new SyntaxException(line, $"duplicate label '{name}'"));
        }
    }

    private Statement ParseStatement()
    {
        var line = token.Line;
        if (token is { Kind: TokenKind.Name, Text: "goto" } && Peek().Kind == TokenKind.Name)
        {
            Advance();
            var jump = new Goto(line);
            scope.Gotos.Add((jump, ExpectName(), visible.Count));
            return jump;
        }

        Func<Parser, int, Statement>? parse = token.Kind != TokenKind.Symbol ? null : token.Text switch
        {
            "if" => static (parser, line) => parser.ParseIf(line),
            "while" => static (parser, line) => parser.ParseWhile(line),
            "do" => static (parser, line) => parser.ParseDo(line),
            "for" => static (parser, line) => parser.ParseFor(line),
            "repeat" => static (parser, line) => parser.ParseRepeat(line),
            "function" => static (parser, line) => parser.ParseFunctionStatement(line),
            "local" => static (parser, line) => parser.ParseLocal(line),
            "return" => static (parser, line) => new Return(parser.AtBlockEnd || parser.token.Is(";") ? [] : parser.ParseExpressions(), line),
            "break" => static (parser, line) => new Goto(line) { Target = parser.scope.Exit ?? throw parser.Error("no loop to break") },
            _ => null,
        };
        if (parse is null)
        {
            return ParseAssignmentOrCall();
        }

        Advance();
        return parse(this, line);
    }

    private If ParseIf(int line)
    {
        List<(Expression, List<Statement>)> branches = [];
        do
        {
            var condition = ParseExpression();
            Expect("then");
            branches.Add((condition, ParseBlock()));
        }
        while (Accept("elseif"));
        var otherwise = Accept("else") ? ParseBlock() : null;
        ExpectClosing("end", "if", line);
        return new(branches, otherwise, line);
    }

    private Do ParseDo(int line)
    {
        var body = ParseBlock();
        ExpectClosing("end", "do", line);
        return new(body, line);
    }

    private List<Statement> ParseLoopBody(string keyword, int line, Label exit, List<Local>? locals = null)
    {
        Expect("do");
        var body = ParseBlock(exit, locals);
        ExpectClosing("end", keyword, line);
        return body;
    }

    private While ParseWhile(int line)
    {
        var exit = new Label();
        return new(ParseExpression(), ParseLoopBody("while", line, exit), exit, line);
    }

    private Repeat ParseRepeat(int line)
    {
        var exit = new Label();
        OpenScope(exit);
        var body = ParseStatements();
        ExpectClosing("until", "repeat", line);
        var condition = ParseExpression();
        CloseScope();
        return new(body, condition, exit, line);
    }

    private Statement ParseFor(int line)
    {
        var (locals, exit) = (ParseLocals(), new Label());
        if (locals.Count == 1 && Accept("="))
        {
            List<Expression> bounds = [ParseExpression()];
            Expect(",");
            bounds.Add(ParseExpression());
            bounds.Add(Accept(",") ? ParseExpression() : new Literal(new(1), line));
            return new NumericFor(locals[0], bounds, ParseLoopBody("for", line, exit, locals), exit, line);
        }

        if (!Accept("in"))
        {
            throw Error(locals.Count == 1 ? "'=' or 'in' expected" : "'in' expected");
        }

        var valuesLine = token.Line;
        return new GenericFor(locals, ParseExpressions(), ParseLoopBody("for", line, exit, locals), exit, valuesLine);
    }

    private Assignment ParseFunctionStatement(int line)
    {
        var target = Resolve(ExpectName(), line);
        var isMethod = false;
        while (!isMethod && (token.Is(".") || token.Is(":")))
        {
            isMethod = Advance().Is(":");
            target = new Lookup(target, Text(ExpectName()), IsDotted: true, line);
        }

        return new([Assignable(target)], [ParseFunction(line, isMethod)], line);
    }

    private Statement ParseLocal(int line)
    {
        if (Accept("function"))
        {
            return new LocalFunction(Declare(new(ExpectName(), function)), ParseFunction(line), line);
        }

        var locals = ParseLocals();
        var values = Accept("=") ? ParseExpressions() : [];
        locals.ForEach(local => Declare(local));
        return new Declaration(locals, values, line);
    }

    private Statement ParseAssignmentOrCall()
    {
        var first = ParseSuffixed();
        if (first is Invocation call)
        {
            return new CallStatement(call);
        }

        List<Expression> targets = [Assignable(first)];
        while (Accept(","))
        {
            targets.Add(Assignable(ParseSuffixed()));
        }

        Expect("=");
        return new Assignment(targets, ParseExpressions(), lastLine);
    }

    private Expression Assignable(Expression target)
    {
        if (target is Variable variable)
        {
            variable.Local.IsAssigned = true;
        }

        return target is Variable or Global or Lookup ? target : throw Error("syntax error");
    }

    /// <summary>A block, whose own locals start at <paramref name="Start"/> in the visible ones.</summary>
    private sealed record Scope(Scope? Parent, int Start, Label? Exit)
    {
        public Dictionary<string, (Label Label, int Locals)> Labels { get; } = [];

        public List<(Goto Jump, string Name, int Locals)> Gotos { get; } = [];
    }
}
