using System.Text;
using System.Text.RegularExpressions;
using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Game.Translation;
using Reprise.Lua;
using Reprise.Lua.Compiler;

namespace Reprise.Mods.Scripting;

/// <summary>
/// Finds the strings of a Lua file that read as prose. What <c>..</c> joins to one becomes a placeholder.
/// </summary>
internal sealed partial class LuaStrings(StringTemplate template, string path)
{
    private const int MaxPlaceholders = 10;

    // What these are given is for a developer, or is a name.
    private static readonly string[] Machinery =
    [
        "error", "assert", "print", "log", "warn", "require", "Class", "getFlag", "setFlag", "addFlag", "setState",
        "find", "match", "gmatch", "gsub",
    ];

    /// <summary>Adds the strings of all the Lua files among some.</summary>
    public static void AddTo(StringTemplate template, IEnumerable<AssetFile> files)
    {
        var scripts = files.Where(file => file.Path.EndsWith(".lua", StringComparison.OrdinalIgnoreCase));
        foreach (var file in scripts.OrderBy(file => file.Path, StringComparer.Ordinal))
        {
            try
            {
                var source = Encoding.UTF8.GetBytes(TextFile.Decode(file.Read()));
                var functions = new Parser(new Lexer(source, LuaDialect.LuaJit), LuaDialect.LuaJit).ParseChunk();
                new LuaStrings(template, file.Path).Visit(functions[0].Body);
            }
            catch (SyntaxException error)
            {
                template.Warn($"{file.Location}: line {error.Line}: {error.Message}. Its text is left out");
            }
        }
    }

    private static string? TextOf(Expression expression) => expression is Literal { Constant.Text: { } bytes }
        ? Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(bytes))
        : null;

    private static string? NameOf(Invocation call) => call.Method ?? call.Left switch
    {
        Global global => global.Name,
        Lookup lookup => TextOf(lookup.Key),
        _ => null,
    };

    private static bool IsProse(string text)
    {
        var words = Markup().Replace(text, "");
        var hasCapital = words.Any(letter => char.IsLetter(letter) && !char.IsLower(letter));
        var isSentence = words.StartsWith("* ", StringComparison.Ordinal) || words.TrimEnd() is [.., '.' or '!' or '?'];
        return words.Count(char.IsLetter) > 1 && !Identifier().IsMatch(words) && (hasCapital || isSentence);
    }

    [GeneratedRegex(@"\[[a-z]+(:[^\]]*)?\]|\{[^{}]*\}")]
    private static partial Regex Markup();

    [GeneratedRegex(@"^\S*(\w[./_]\w|\p{Ll}\p{Lu})\S*$")]
    private static partial Regex Identifier();

    private void Visit(IEnumerable<Statement> statements)
    {
        foreach (var statement in statements)
        {
            Visit(statement);
        }
    }

    private void Visit(Statement statement)
    {
        switch (statement)
        {
            case Declaration declaration:
                declaration.Values.ForEach(Visit);
                break;
            case Assignment assignment:
                assignment.Values.ForEach(Visit);
                break;
            case Return result:
                result.Values.ForEach(Visit);
                break;
            case LocalFunction function:
                Visit(function.Value);
                break;
            case CallStatement call:
                Visit(call.Call);
                break;
            case If choice:
                foreach (var (condition, body) in choice.Branches)
                {
                    Visit(condition);
                    Visit(body);
                }

                Visit(choice.Else ?? []);
                break;
            case GenericFor loop:
                loop.Values.ForEach(Visit);
                Visit(loop.Body);
                break;
            default:
                Visit(statement switch
                {
                    Do block => block.Body,
                    While loop => loop.Body,
                    Repeat loop => loop.Body,
                    NumericFor loop => loop.Body,
                    _ => [],
                });
                break;
        }
    }

    private void Visit(Expression expression)
    {
        // A chain nests to the left without limit. Its keys, and the strings that it compares, are never shown.
        for (; expression is Chain chain; expression = chain.Left)
        {
            if (chain is Invocation call && !Machinery.Contains(NameOf(call)))
            {
                call.Arguments.ForEach(Visit);
            }

            if (chain is Comparison { Left: Literal })
            {
                return;
            }
        }

        switch (expression)
        {
            case Literal when TextOf(expression) is { } text:
                Add(text, expression.Line);
                break;
            case Concatenation joined:
                VisitJoined(joined);
                break;
            case Lambda lambda:
                Visit(lambda.Function.Body);
                break;
            case Lua.Compiler.Group group:
                Visit(group.Inner);
                break;
            case Logical logical:
                logical.Operands.ForEach(Visit);
                break;
            case Constructor table:
                table.Fields.ForEach(field => Visit(field.Value));
                break;
        }
    }

    private void VisitJoined(Concatenation joined)
    {
        var text = new StringBuilder();
        var placeholders = 0;
        foreach (var operand in joined.Operands)
        {
            if (TextOf(operand) is { } part)
            {
                text.Append(part);
            }
            else
            {
                text.Append('{').Append(placeholders++).Append('}');
                Visit(operand);
            }
        }

        if (placeholders <= MaxPlaceholders)
        {
            Add(text.ToString(), joined.Line);
        }
    }

    private void Add(string text, int line)
    {
        if (IsProse(text))
        {
            template.Add(text, $"{path}:{line}");
        }
    }
}
