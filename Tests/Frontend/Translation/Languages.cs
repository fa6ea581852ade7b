using Reprise.Frontend.Controls;
using Reprise.Frontend.Options;
using Reprise.Frontend.Theatre;
using Reprise.Game.Translation;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Translation;

/// <summary>The bundled game's text 40% longer, in Spanish, or with no letters.</summary>
internal static class Languages
{
    public static StringTemplate Template { get; } = LanguageShelf.TemplateOf(new Marigold());

    private static Language Pseudo { get; } = Template.Pseudo();

    private static Language Blank { get; } = TextAudit.Blanked(Template);

    private static Language Spanish { get; } = new("es", new Marigold().Assets.Translations);

    public static Language For(string code) => code switch
    {
        "pseudo" => Pseudo,
        "blank" => Blank,
        _ => Spanish,
    };

    /// <summary>Fails on any overflow, and in the blank language on any word but the name of a key.</summary>
    public static void Check(TextAudit audit, string code, int leastTexts, params string[] otherWords)
    {
        Assert.That(audit.Seen, Has.Count.AtLeast(leastTexts));
        Assert.That(string.Join('\n', audit.Problems), Is.Empty);
        if (code == "blank")
        {
            var keys = Verbs.All.SelectMany(verb => Device.Keyboard.Defaults[verb].Concat(Device.Gamepad.Defaults[verb]));
            var words = audit.WordsSeen().Except(keys.Concat(otherWords), StringComparer.OrdinalIgnoreCase);
            var texts = words.Select(word => audit.Seen.First(text => text.Contains(word, StringComparison.Ordinal)));
            Assert.That(string.Join('\n', texts.Distinct()), Is.Empty, "These are drawn, and the template lacks them.");
        }
    }
}
