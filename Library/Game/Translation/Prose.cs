using System.Text;
using Reprise.Game.Text;

namespace Reprise.Game.Translation;

/// <summary>Tells the words of a text from its markup.</summary>
internal static class Prose
{
    /// <summary>Whether it has any letter of a word, and so anything to translate.</summary>
    public static bool HasLetters(ReadOnlySpan<char> markup)
    {
        while (!markup.IsEmpty)
        {
            var token = Markup.Next(markup);
            if (token.Command == Command.Letter && Rune.IsLetter(token.Letter))
            {
                return true;
            }

            markup = markup[token.Length..];
        }

        return false;
    }

    /// <summary>The text without its commands and paired tags.</summary>
    public static string Of(ReadOnlySpan<char> markup) => string.Concat(
        TextPart.Parse(markup, (_, _) => { }).Where(part => part.Kind == TextPartKind.Text).Select(part => part.Value));

    /// <summary>
    /// Whether it has a word that starts in lower case, as a sentence does and a name or a key doesn't.
    /// </summary>
    public static bool HasCommonWords(string markup) =>
        Of(markup).Split(' ', '\n').Any(word => word.Length > 1 && char.IsLower(word[0]));
}
