using System.Text;
using System.Text.RegularExpressions;
using Reprise.Game.Content;
using Reprise.Game.Text;

namespace Reprise.Mods.Kristal;

/// <summary>Finds the letters in a mod's scripts that none of its fonts has.</summary>
internal static partial class LetterCheck
{
    private const int MaxFiles = 10;

    /// <summary>A line for each of the first few scripts that have any in a string.</summary>
    /// <param name="assets">The fonts.</param>
    /// <param name="sources">The scripts, without their comments.</param>
    public static IEnumerable<string> Run(Assets assets, IEnumerable<(string Path, string Text)> sources) =>
        sources.Select(source => Check(assets, source.Path, source.Text)).OfType<string>().Take(MaxFiles);

    [GeneratedRegex("""
        "(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'
        """, RegexOptions.NonBacktracking)]
    private static partial Regex Quoted();

    private static string? Check(Assets assets, string path, string text)
    {
        var missing = (
            from quoted in Quoted().Matches(text)
            where !Ascii.IsValid(quoted.ValueSpan)
            from letter in Accents.Compose(quoted.Value).EnumerateRunes()
            where !letter.IsAscii && MissingLetters.HasInk(letter) && !assets.Fonts.Any(font => font.Has(letter))
            select (Letter: letter, quoted.Index)).DistinctBy(use => use.Letter).ToList();
        if (missing.Count == 0)
        {
            return null;
        }

        var line = text.AsSpan(0, missing[0].Index).Count('\n') + 1;
        return $"{path}:{line}: no font has the letters {MissingLetters.Describe([.. missing.Select(use => use.Letter)])}";
    }
}
