namespace Reprise.Lua.Compiler;

/// <summary>The expressions.</summary>
internal sealed partial class Parser
{
    private const int UnaryPrecedence = 7;

    private static int Precedence(Token token) => token.Kind != TokenKind.Symbol ? 0 : token.Text switch
    {
        "or" => 1,
        "and" => 2,
        "<" or ">" or "<=" or ">=" or "==" or "~=" => 3,
        ".." => 4,
        "+" or "-" => 5,
        "*" or "/" or "%" => 6,
        "^" => 8,
        _ => 0,
    };

    private static Expression Combine(string symbol, Expression left, Expression right, int line)
    {
        switch (symbol)
        {
            case "and" or "or" when left is Logical chain && chain.IsAnd == (symbol == "and"):
                chain.Operands.Add(right);
                return chain;
            case "and" or "or":
                return new Logical(symbol == "and", [left, right], line);
            case "..":
                return new Concatenation(right is Concatenation rest ? [left, .. rest.Operands] : [left, right], line);
            case "<" or ">" or "<=" or ">=" or "==" or "~=":
                return new Comparison(symbol, left, right, line);
        }

        var op = symbol switch { "+" => Op.Add, "-" => Op.Subtract, "*" => Op.Multiply, "/" => Op.Divide, "%" => Op.Modulo, _ => Op.Power };
        return (left, right) is (Literal { Constant.Value: { IsNumber: true } a }, Literal { Constant.Value: { IsNumber: true } b }) && op < Op.Modulo
            ? new Literal(new(Numbers.Operators.Apply(op, a.Number, b.Number, LuaDialect.Standard)), line)
            : new Arithmetic(op, left, right, line);
    }

    private Literal Text(string text) => new(new(LuaValue.Nil, text), lastLine);

    private List<Expression> ParseExpressions()
    {
        List<Expression> list = [ParseExpression()];
        while (Accept(","))
        {
            list.Add(ParseExpression());
        }

        return list;
    }

    private Expression ParseExpression(int above = 0)
    {
        Descend();
        var left = ParseUnary();
        while (Precedence(token) is var precedence && precedence > above)
        {
            var symbol = Advance().Text;
            var right = ParseExpression(symbol is ".." or "^" ? precedence - 1 : precedence);
            left = Combine(symbol, left, right, lastLine);
        }

        depth--;
        return left;
    }

    private Expression ParseUnary()
    {
        if (token.Kind != TokenKind.Symbol || token.Text is not ("not" or "-" or "#"))
        {
            return ParseSimple();
        }

        var op = Advance().Text switch { "not" => Op.Not, "-" => Op.Negate, _ => Op.Length };
        var operand = ParseExpression(UnaryPrecedence);
        return op == Op.Negate && operand is Literal { Constant.Value: { IsNumber: true } value }
            ? new Literal(new(-value.Number), lastLine)
            : new Unary(op, operand, lastLine);
    }

    private Expression ParseSimple()
    {
        var line = token.Line;
        switch (token.Kind, token.Text)
        {
            case (TokenKind.Number, _):
                return new Literal(new(Advance().Number), line);
            case (TokenKind.String, _):
                return Text(Advance().Text);
            case (TokenKind.Symbol, "nil"):
                Advance();
                return new Literal(new(LuaValue.Nil), line);
            case (TokenKind.Symbol, "true" or "false"):
                return new Literal(new(Advance().Is("true")), line);
            case (TokenKind.Symbol, "..."):
                function.UsesVarargs = function.IsVararg ? true : throw Error("cannot use '...' outside a vararg function");
                Advance();
                return new Varargs(line);
            case (TokenKind.Symbol, "{"):
                return ParseConstructor();
            case (TokenKind.Symbol, "function"):
                Advance();
                return ParseFunction(line);
            case (TokenKind.Symbol, "|") when isCyf:
                return ParseFunction(line, isShort: true);
            default:
                return ParseSuffixed();
        }
    }

    private Expression ParsePrimary()
    {
        var line = token.Line;
        if (token.Kind == TokenKind.Name)
        {
            return Resolve(Advance().Text, line);
        }

        var inner = Accept("(") ? ParseExpression() : throw Error("unexpected symbol");
        ExpectClosing(")", "(", line);
        return new Group(inner, line);
    }

    private Expression ParseSuffixed()
    {
        var left = ParsePrimary();
        while (true)
        {
            if (Accept("."))
            {
                left = new Lookup(left, Text(ExpectName()), IsDotted: true, lastLine);
            }
            else if (Accept("["))
            {
                var key = ParseExpression();
                Expect("]");
                left = new Lookup(left, key, IsDotted: false, lastLine);
            }
            else if (Accept(":"))
            {
                left = ParseCall(left, ExpectName());
            }
            else if (token.Is("(") || token.Is("{") || token.Kind == TokenKind.String)
            {
                left = ParseCall(left, null);
            }
            else
            {
                return left;
            }
        }
    }

    private Invocation ParseCall(Expression callee, string? method)
    {
        var line = token.Line;
        if (token.Kind == TokenKind.String || token.Is("{"))
        {
            return new(callee, method, [ParseSimple()], line);
        }

        if (token.Is("(") && line != lastLine && !isCyf)
        {
            throw Error("ambiguous syntax (function call x new statement)");
        }

        var arguments = !Accept("(") ? throw Error("function arguments expected") : token.Is(")") ? [] : ParseExpressions();
        ExpectClosing(")", "(", line);
        return new(callee, method, arguments, line);
    }

    private Constructor ParseConstructor()
    {
        var line = Advance().Line;
        List<(Expression?, Expression)> fields = [];
        while (!token.Is("}"))
        {
            Expression? key = null;
            if (Accept("["))
            {
                key = ParseExpression();
                Expect("]");
                Expect("=");
            }
            else if (token.Kind == TokenKind.Name && Peek().Is("="))
            {
                key = Text(Advance().Text);
                Advance();
            }

            fields.Add((key, ParseExpression()));
            if (!Accept(",") && !Accept(";"))
            {
                break;
            }
        }

        ExpectClosing("}", "{", line);
        return new(fields, line);
    }

    /// <summary>Reads parameters and a body. A short function is MoonSharp's <c>|a| a + 1</c>.</summary>
    private Lambda ParseFunction(int line, bool isMethod = false, bool isShort = false)
    {
        var (outer, outerScope) = (function, scope);
        function = new(outer, functions.Count, line);
        functions.Add(function);
        scope = new(null, visible.Count, null);
        if (isMethod)
        {
            function.Parameters.Add(Declare(new("self", function)));
        }

        ParseParameters(isShort ? "|" : "(", isShort ? "|" : ")");
        function.Body = isShort ? [new Return([ParseExpression()], line)] : ParseStatements();
        if (!isShort)
        {
            ExpectClosing("end", "function", line);
        }

        function.LastLine = lastLine;
        CloseScope();
        var lambda = new Lambda(function, lastLine);
        (function, scope) = (outer, outerScope);
        return lambda;
    }

    private void ParseParameters(string opening, string closing)
    {
        Expect(opening);
        if (!token.Is(closing))
        {
            do
            {
                function.IsVararg = Accept("...");
                if (!function.IsVararg)
                {
                    function.Parameters.Add(Declare(new(token.Kind == TokenKind.Name ? Advance().Text : throw Error("<name> or '...' expected"), function)));
                }
            }
            while (!function.IsVararg && Accept(",") && !(isCyf && token.Is(closing)));
        }

        Expect(closing);
        if (function.IsVararg && hasImplicitArg)
        {
            function.Arguments = Declare(new("arg", function));
        }
    }
}
