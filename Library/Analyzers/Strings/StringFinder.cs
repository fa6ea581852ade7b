using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reprise.Analyzers.Strings;

/// <summary>Finds the strings of a file that a player may read.</summary>
/// <param name="takesProse">Whether any string that reads as prose counts, and not only those that are marked.</param>
internal sealed class StringFinder(bool takesProse)
{
    private const int MaxPlaceholders = 10;

    private static readonly Regex Markup = new(@"\[[a-z]+(:[^\]]*)?\]|\{[^{}]*\}");
    private static readonly Regex Identifier = new(@"^\S*(\w[./_]\w|\p{Ll}\p{Lu})\S*$");

    // The strings that these take are names, formats or messages for a developer.
    private static readonly Regex Machinery = new(
        @"(^|\.)(State\.\w+(<.*>)?|AddMachine<.*>|ToString|Contains|StartsWith|EndsWith|Equals)$|^(Console|Debug|Terminal|Trace)\.");

    public IEnumerable<(string Context, string Text, string Plural, string Comment)> In(SyntaxNode root)
    {
        foreach (var node in root.DescendantNodes().OfType<ExpressionSyntax>())
        {
            if (!IsString(node) || IsString(Outer(node)))
            {
                continue;
            }

            var values = new List<string>();
            var text = Spell(node, values);
            var words = Markup.Replace(text, "");
            var comment = string.Join(
                " ", values.Select((value, index) => $"{{{index}}} is {value}.").Prepend(Speaker(node))).Trim();
            if (values.Count > MaxPlaceholders || !words.Any(char.IsLetter))
            {
                continue;
            }

            var (mark, arguments, place) = MarkRound(node);
            if (mark == "Plural" && place == 1 && arguments.Count > 2)
            {
                yield return ("", text, Spell(arguments[2].Expression, []), "");
            }
            else if (mark == "Context" && place == 1)
            {
                yield return (Spell(arguments[0].Expression, []), text, "", comment);
            }
            else if (mark == "Text" || (mark is null && IsProse(words) && IsCollected(node)))
            {
                yield return ("", text, "", comment);
            }
        }
    }

    private static SyntaxNode? Outer(SyntaxNode node) =>
        node.Parent is ParenthesizedExpressionSyntax parentheses ? Outer(parentheses) : node.Parent;

    private static bool IsString(SyntaxNode? node) => node switch
    {
        LiteralExpressionSyntax => node.IsKind(SyntaxKind.StringLiteralExpression),
        InterpolatedStringExpressionSyntax => true,
        BinaryExpressionSyntax sum => sum.IsKind(SyntaxKind.AddExpression) && (IsPart(sum.Left) || IsPart(sum.Right)),
        _ => false,
    };

    private static bool IsPart(ExpressionSyntax node) =>
        node is ParenthesizedExpressionSyntax parentheses ? IsPart(parentheses.Expression) : IsString(node);

    // Gives the text with {0} for each part that is computed, and lists those parts.
    private static string Spell(ExpressionSyntax node, List<string> values)
    {
        switch (node)
        {
            case LiteralExpressionSyntax literal when IsString(literal):
                return literal.Token.ValueText;
            case ParenthesizedExpressionSyntax parentheses when IsPart(parentheses):
                return Spell(parentheses.Expression, values);
            case BinaryExpressionSyntax sum when IsString(sum):
                return Spell(sum.Left, values) + Spell(sum.Right, values);
            case InterpolatedStringExpressionSyntax interpolated:
                var text = new StringBuilder();
                foreach (var part in interpolated.Contents)
                {
                    text.Append(
                        part is InterpolationSyntax hole ? Placeholder(hole.Expression, values) : Unescaped(part));
                }

                return text.ToString();
            default:
                return Placeholder(node, values);
        }
    }

    private static string Unescaped(InterpolatedStringContentSyntax part) =>
        ((InterpolatedStringTextSyntax)part).TextToken.ValueText.Replace("{{", "{").Replace("}}", "}");

    private static string Placeholder(ExpressionSyntax value, List<string> values)
    {
        var code = Regex.Replace(value.ToString(), @"\s+", " ");
        values.Add(code.Length > 60 ? code.Substring(0, 60) + "…" : code);
        return $"{{{values.Count - 1}}}";
    }

    private static bool IsProse(string words) => !Identifier.IsMatch(words)
        && words.Count(char.IsLetter) > 1
        && (words.StartsWith("* ", StringComparison.Ordinal)
            || words.Any(letter => char.IsLetter(letter) && !char.IsLower(letter))
            || (words.TrimEnd().LastOrDefault() is '.' or '!' or '?' or '…'));

    // The call of Tr that a string is in, and which of its arguments that is.
    private static (string? Method, SeparatedSyntaxList<ArgumentSyntax> Arguments, int Place) MarkRound(SyntaxNode node)
    {
        foreach (var argument in node.Ancestors().OfType<ArgumentSyntax>())
        {
            if (argument.Parent?.Parent is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax member } call
                && member.Expression.GetLastToken().ValueText == "Tr")
            {
                var method = member.Name.Identifier.ValueText;
                var place = call.ArgumentList.Arguments.IndexOf(argument);
                return (method == "Plural" && place > 2 ? "Text" : method, call.ArgumentList.Arguments, place);
            }
        }

        return default;
    }

    private static string Speaker(SyntaxNode node) =>
        node.Parent?.Parent is ArgumentListSyntax
        {
            Parent: InvocationExpressionSyntax call,
            Arguments: { Count: >= 3 } arguments
        }
        && call.Expression.GetLastToken().ValueText is "Say" or "Ask"
        && arguments[0].Expression is MemberAccessExpressionSyntax or IdentifierNameSyntax
            ? $"Said by {arguments[0].GetLastToken().ValueText}."
            : "";

    private static bool IsMachinery(SyntaxNode node) => node switch
    {
        ThrowExpressionSyntax or ThrowStatementSyntax or AttributeSyntax or PatternSyntax or SwitchLabelSyntax => true,
        BracketedArgumentListSyntax { Parent: not ImplicitElementAccessSyntax } => true,
        ObjectCreationExpressionSyntax creation =>
            creation.Type.ToString().EndsWith("Exception", StringComparison.Ordinal),
        ArgumentListSyntax { Parent: InvocationExpressionSyntax call } =>
            call.Expression.Span.Length < 200 && Machinery.IsMatch(call.Expression.ToString()),
        _ => false,
    };

    private static bool IsMarked(SyntaxNode node) => node is MemberDeclarationSyntax member && member.AttributeLists
        .SelectMany(list => list.Attributes)
        .Any(attribute => attribute.Name.GetLastToken().ValueText is "Translatable" or "TranslatableAttribute");

    private bool IsCollected(SyntaxNode node) =>
        (takesProse || node.Ancestors().Any(IsMarked)) && !node.Ancestors().Any(IsMachinery);
}
