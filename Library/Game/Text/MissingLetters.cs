using System.Text;
using Reprise.Core;

namespace Reprise.Game.Text;

/// <summary>
/// Warns of letters that no font has, once for each. What it has warned of is not state, as no tick can depend on it.
/// </summary>
internal sealed class MissingLetters(Rpg game)
{
    // A script that has no font at all would otherwise give a warning for every line.
    private const int MaxWarnings = 5;
    private const int MaxShown = 12;

    private readonly HashSet<Rune> known = [];
    private int warnings;

    /// <summary>Whether a letter would leave a mark, if a font had it.</summary>
    public static bool HasInk(Rune letter) => !LineBreaks.IsSpace(letter) && !Rune.IsControl(letter);

    /// <summary>
    /// Some letters for a message, with the first one's code point, since a terminal may lack them too.
    /// </summary>
    public static string Describe(IReadOnlyList<Rune> letters) =>
        $"\"{string.Concat(letters.Take(MaxShown))}{(letters.Count > MaxShown ? "…" : "")}\" (U+{letters[0].Value:X4})";

    /// <summary>Looks through a text that is about to be shown.</summary>
    public void Check(ReadOnlySpan<char> markup, in TextStyle style)
    {
        if (warnings == MaxWarnings || Ascii.IsValid(markup))
        {
            return;
        }

        List<Rune>? missing = null;
        for (var layout = new Layout(markup, style); layout.MoveNext();)
        {
            if (layout.Frames is null && HasInk(layout.Letter) && !layout.Look.Font.Has(layout.Letter)
                && known.Add(layout.Letter))
            {
                missing ??= [];
                missing.Add(layout.Letter);
            }
        }

        if (missing is not null)
        {
            var problem = AnyFontHas(missing) ? "the font in use lacks" : "no font has";
            Warn($"{problem} the letters {Describe(missing)}. Add a TrueType font that has them to the fonts folder");
        }
    }

    /// <summary>Warns of a letter that one font lacks, where no other stands in.</summary>
    public void Note(Rune letter, string font)
    {
        if (warnings < MaxWarnings && HasInk(letter) && known.Add(letter))
        {
            Warn($"the font \"{font}\" lacks the letter {Describe([letter])}, which is left out");
        }
    }

    private bool AnyFontHas(List<Rune> letters) => game.Assets.Fonts.Any(font => letters.Exists(font.Has));

    private void Warn(string message)
    {
        warnings++;
        game.Emit(new(CueKind.Warning,
            warnings == MaxWarnings ? $"{message}. Further letters are not reported" : message));
    }
}
