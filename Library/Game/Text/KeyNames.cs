using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Game.Translation;

namespace Reprise.Game.Text;

/// <summary>
/// What the player presses for each button, which is drawn in place of <c>[bind:confirm]</c> and its kin. The state
/// keeps those letters, so no tick depends on the bindings.
/// </summary>
/// <param name="nameOf">
/// Gives the name of a button's key, or null to use the default key's. Its answers are remembered, so make another when
/// the bindings change.
/// </param>
public sealed partial class KeyNames(Func<Buttons, string?> nameOf)
{
    private const string Start = "[bind:";

    /// <summary>The keyboard's default keys.</summary>
    public static KeyNames Default { get; } = new(_ => null);

    internal static bool AreIn(ReadOnlySpan<char> markup) => markup.Contains(Start, StringComparison.Ordinal);

    internal string Spell(string markup, Language? language) => Binding().Replace(markup, match =>
    {
        var button = Enum.Parse<Buttons>(match.Groups[1].Value, ignoreCase: true);
        var name = nameOf(button) ?? DefaultFor(button);
        return Markup.Escape(language?.Translate(name) ?? name);
    });

    [GeneratedRegex(@"(?<!\\)\[bind:(left|right|up|down|confirm|cancel|menu|back|forward|skip|pause)\]")]
    private static partial Regex Binding();

    [Translatable]
    private static string DefaultFor(Buttons button) => button switch
    {
        Buttons.Left => "Left",
        Buttons.Right => "Right",
        Buttons.Up => "Up",
        Buttons.Down => "Down",
        Buttons.Confirm => "Z",
        Buttons.Cancel => "X",
        Buttons.Menu => "C",
        Buttons.Back => "Page Up",
        Buttons.Forward => "Page Down",
        Buttons.Skip => "Tab",
        _ => "Esc",
    };
}
