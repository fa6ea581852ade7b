using System.Globalization;
using System.Text;

namespace Reprise.Core.Netplay.Chat;

/// <summary>Makes what a player typed safe to show on one line of a terminal or a screen.</summary>
internal static class PlainText
{
    // More marks than any script puts on a letter would climb over the lines around it.
    private const int MaxMarks = 4;

    /// <summary>
    /// Turns line breaks into spaces and control codes into question marks, trims, and cuts to a length.
    /// </summary>
    public static string Clean(string text, int maxLength)
    {
        var clean = new StringBuilder();
        var length = 0;
        var marks = 0;
        foreach (var rune in text.AsSpan().Trim().EnumerateRunes())
        {
            var category = Rune.GetUnicodeCategory(rune);
            marks = category is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark ? marks + 1 : 0;
            if (marks > MaxMarks || (category == UnicodeCategory.Format && !IsJoiner(rune)))
            {
                continue;
            }

            if (++length > maxLength)
            {
                break;
            }

            clean.Append(Shown(rune));
        }

        return clean.ToString().Trim();
    }

    // Persian and emoji need these two. The other format characters are invisible, or reverse the text that follows.
    private static bool IsJoiner(Rune rune) => rune.Value is 0x200C or 0x200D;

    private static string Shown(Rune rune)
    {
        if (Rune.IsWhiteSpace(rune))
        {
            return " ";
        }

        return Rune.IsControl(rune) ? "?" : rune.ToString();
    }
}
