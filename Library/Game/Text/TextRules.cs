using System.Text;
using Reprise.Core;
using Reprise.Game.Content;

namespace Reprise.Game.Text;

/// <summary>A paired tag of a game's own. It may read the state, and runs each time that a text with it is shown.</summary>
/// <param name="argument">What follows the tag's name and an equals sign, or null.</param>
/// <param name="contents">All that stands between the tag and its end, waits included.</param>
/// <returns>What takes their place, which may have more tags in it.</returns>
public delegate IEnumerable<TextPart> TextTag(string? argument, IReadOnlyList<TextPart> contents);

/// <summary>A game's own tags and functions for its texts. They are content, so set them up in its constructor.</summary>
public sealed class TextRules
{
    private readonly Rpg game;
    private readonly Registry<TextTag> tags = new("text tag");
    private readonly Registry<Action<Label, IReadOnlyList<string>>> functions = new("text function");

    internal TextRules(Rpg game) => this.game = game;

    /// <summary>Whether texts may also have Ren'Py's tags, such as <c>{b}bold{/b}</c>. Otherwise braces show as they are.</summary>
    public bool UsesPairedTags { get; set; }

    /// <summary>Tells a script of a letter, after <c>[listen:N]</c>, and says whether that has seen to its sound.</summary>
    internal Func<int, Rune, bool>? OnLetter { get; set; }

    /// <summary>Adds a paired tag, which may replace a built-in one, and turns paired tags on.</summary>
    public void AddTag(string name, TextTag tag)
    {
        game.Declare(tags, name, tag);
        UsesPairedTags = true;
    }

    /// <summary>Adds what <c>[func:NAME,ARGUMENT…]</c> calls when it is typed. <c>[emote:ARGUMENT]</c> calls the one named <c>emote</c>.</summary>
    public void AddFunction(string name, Action<Label, IReadOnlyList<string>> function) => game.Declare(functions, name, function);

    /// <summary>Spells a text's paired tags as commands, with a warning for any that is wrong. Labels and menus do this for themselves, and a canvas doesn't.</summary>
    /// <exception cref="SimulationException">A custom tag never stops expanding.</exception>
    public ReadOnlySpan<char> Expand(ReadOnlySpan<char> markup) => UsesPairedTags && markup.Contains('{') ? ExpandTags(markup.ToString()) : markup;

    /// <summary>Expands a translation's tags. Nobody else runs them, so they may leave no trace in the state.</summary>
    internal string ExpandForDrawing(string markup)
    {
        if (!UsesPairedTags || !markup.Contains('{', StringComparison.Ordinal))
        {
            return markup;
        }

        var random = game.Random;
        try
        {
            return PairedTags.Expand(markup, name => tags.Find(name), (_, _) => { }, game.Editions.Engine);
        }
        catch (SimulationException)
        {
            // A translator's mistake mustn't stop a game that the others play on.
            return markup;
        }
        finally
        {
            game.Random = random;
        }
    }

    // Apart from Expand, so that a text with no tags doesn't pay for the closure.
    private string ExpandTags(string text) =>
        PairedTags.Expand(text, name => tags.Find(name), (_, fault) => game.Emit(new(CueKind.Warning, $"{game.Content.Name}: {fault}, in {PairedTags.Quote(text)}")), game.Editions.Engine);

    internal void Call(Label label, string arguments)
    {
        var parts = arguments.Split(',', StringSplitOptions.TrimEntries);
        functions[parts[0]](label, parts[1..]);
    }
}
