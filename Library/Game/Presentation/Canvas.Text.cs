using Reprise.Core.Numerics;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Presentation;

// What a text becomes on its way to the screen.
public sealed partial class Canvas
{
    private const int MostSpelled = 64;

    private readonly Dictionary<string, string> spelled = new(StringComparer.Ordinal);
    private (Language? Language, KeyNames? Keys) spelledFor;

    /// <summary>The language that text is drawn in, or null. Only what is drawn may depend on it.</summary>
    public Language? Language { get; set; }

    /// <summary>What <c>[bind:confirm]</c> and its kin are drawn as.</summary>
    public KeyNames KeyNames { get; set; } = KeyNames.Default;

    /// <summary>Expands the paired tags in a translation.</summary>
    internal TextRules? TextRules { get; set; }

    /// <summary>Collects each text that is drawn, if it is set.</summary>
    internal List<DrawnText>? DrawnTexts { get; set; }

    /// <summary>The scale of dialogue and menus.</summary>
    internal int TextScale => UsesLargeText ? 3 : 2;

    /// <summary>Gives a text as it would be drawn: translated, and with the names of keys.</summary>
    public string Translate(string markup) => Rewrite(markup) ?? markup;

    /// <summary>The same for a text that has no markup, such as a line of the history. The result has none.</summary>
    public string TranslatePlain(string text) => Rewrite(text) is { } translation ? Prose.Of(translation) : text;

    /// <summary>
    /// The size that a text would be drawn at, translated and fitted. The state must never depend on it.
    /// </summary>
    public Vec2 Measure(ReadOnlySpan<char> markup, in TextStyle style) =>
        Fitting.Of(style.IsVerbatim ? markup : Translate(markup), style).Size;

    internal ReadOnlySpan<char> Translate(ReadOnlySpan<char> markup) => Rewrite(markup) is { } text ? text : markup;

    /// <summary>Gives what is drawn in a text's place, or null if it is drawn as it is.</summary>
    internal string? Rewrite(ReadOnlySpan<char> markup)
    {
        var text = Language?.Find(markup);
        if (text is not null && TextRules is not null)
        {
            text = TextRules.ExpandForDrawing(text);
        }

        return KeyNames.AreIn(text ?? markup) ? Spell(text ?? markup) : text;
    }

    // A text is drawn on every tick, and a steady tick must make no garbage.
    private string Spell(ReadOnlySpan<char> markup)
    {
        if (spelledFor != (Language, KeyNames) || spelled.Count == MostSpelled)
        {
            spelledFor = (Language, KeyNames);
            spelled.Clear();
        }

        if (!spelled.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(markup, out var text))
        {
            var written = markup.ToString();
            text = KeyNames.Spell(written, Language);
            spelled[written] = text;
        }

        return text;
    }
}
