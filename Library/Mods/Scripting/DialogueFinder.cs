using System.Text.RegularExpressions;
using Reprise.Core.Coverage;

namespace Reprise.Mods.Scripting;

/// <summary>Finds the strings in a script that are meant to be said: narration, and sentences that it gives to a text box or a bubble.</summary>
internal static partial class DialogueFinder
{
    private static readonly HashSet<string> Speakers = new(StringComparer.OrdinalIgnoreCase)
    {
        "text", "battlerText", "textChoicer", "showText", "battleText", "dialogue", "dialogue_override", "check", "low_health_text",
        "BattleDialog", "BattleDialogue", "randomdialogue", "currentdialogue", "comments", "encountertext",
    };

    public static IEnumerable<(int Line, string Text)> In(string source)
    {
        // For each open bracket, whether what is in it goes to a speaker.
        var brackets = new Stack<bool>();
        var name = "";
        var line = 1;
        var counted = 0;
        foreach (var token in Token().Matches(source).Where(token => !token.Value.StartsWith("--", StringComparison.Ordinal)))
        {
            var isSpoken = Speakers.Contains(name) || (name == "" && brackets.TryPeek(out var outer) && outer);
            name = token.Groups["name"].Value;
            if (token.Value is "(" or "{")
            {
                brackets.Push(isSpoken);
            }
            else if (token.Value is ")" or "}")
            {
                brackets.TryPop(out _);
            }
            else if (token.Groups["text"] is { Success: true } literal)
            {
                line += source.AsSpan(counted..token.Index).Count('\n');
                counted = token.Index;
                var text = token.Value[0] == '[' ? literal.Value : Unescape(literal.Value);
                if (IsDialogue(text, isSpoken))
                {
                    yield return (line, text);
                }
            }
        }
    }

    private static string Unescape(string literal) => Escape().Replace(literal, escape => escape.Value[1] is '"' or '\'' or '\\' ? escape.Value[1..] : " ");

    // A face or an actor's name goes to a speaker too, but is no sentence. What a format fills in can't be recognised.
    private static bool IsDialogue(string text, bool isSpoken)
    {
        var words = Command().Replace(text, "").Trim();
        var isSentence = words.Contains(' ', StringComparison.Ordinal) || words is [.., '.' or '!' or '?'];
        return (words.StartsWith("* ", StringComparison.Ordinal) || (isSpoken && isSentence))
            && CoverageLog.LettersOf(text).Length > 0
            && !Format().IsMatch(text);
    }

    [GeneratedRegex("""--\[(=*)\[(?s:.*?)(?:\]\1\]|\z)|--.*|\[(=*)\[(?<text>(?s:.*?))(?:\]\2\]|\z)|"(?<text>(?>\\(?s:.)|[^"\\\n])*)"|'(?<text>(?>\\(?s:.)|[^'\\\n])*)'|(?<name>\w+)|[(){},]|\.\.""")]
    private static partial Regex Token();

    [GeneratedRegex(@"\\(\d{1,3}|x\w\w|u\{\w+\}|(?s:.))")]
    private static partial Regex Escape();

    [GeneratedRegex(@"\[[^\[\]]*\]")]
    private static partial Regex Command();

    [GeneratedRegex(@"%[\d.]*[sdif]")]
    private static partial Regex Format();
}
