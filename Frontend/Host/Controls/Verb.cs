using Reprise.Core;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Controls;

/// <summary>
/// What a key or a pad button can be bound to: an index into <see cref="Device.Verbs"/>. These are the host's, each named after
/// one of the <see cref="Buttons"/> or a <see cref="Shortcut"/>, or the window's own. A game's own devices have other verbs.
/// </summary>
internal enum Verb
{
    Up,
    Down,
    Left,
    Right,
    Confirm,
    Cancel,
    Pause,
    Menu,
    Back,
    Forward,
    Skip,
    QuickSave,
    QuickLoad,
    History,
    SkipRead,
    AutoAdvance,
    Chat,
    Settings,
    Fullscreen,
    BugReport,
}

/// <summary>A request about saves, reading or chat, which is no button of the game and so is in no replay.</summary>
internal enum Shortcut
{
    QuickSave,
    QuickLoad,
    History,
    SkipRead,
    AutoAdvance,
    Chat,
}

/// <summary>What a verb is called.</summary>
/// <param name="Name">Its name in files and warnings.</param>
/// <param name="Label">Its name on the screen.</param>
/// <param name="IsEssential">Whether it must have a control.</param>
internal sealed record VerbInfo(string Name, string Label, bool IsEssential = false)
{
    /// <summary>A game's own verb, with its label in Pascal case as its name.</summary>
    public static VerbInfo Named(string label)
    {
        var words = label.Split(' ').Select(word => string.Concat(word.Where(char.IsLetterOrDigit))).Where(word => word != "");
        return new(string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..])), label);
    }
}

internal static class Verbs
{
    public static readonly Verb[] All = Enum.GetValues<Verb>();

    /// <summary>Whether only an RPG has a use for it.</summary>
    public static bool IsForStories(this Verb verb) => verb is (>= Verb.Back and <= Verb.Skip) or (>= Verb.History and <= Verb.AutoAdvance);

    /// <summary>Whether a player with nothing bound to it could not get back to the settings to mend that.</summary>
    public static bool IsEssential(this Verb verb) => verb <= Verb.Pause;

    public static Buttons Button(this Verb verb) => verb <= Verb.Skip ? Enum.Parse<Buttons>(verb.ToString()) : Buttons.None;

    public static Shortcut? AsShortcut(this Verb verb) => Enum.TryParse<Shortcut>(verb.ToString(), out var shortcut) ? shortcut : null;

    [Translatable]
    public static string Label(this Verb verb) => verb switch
    {
        Verb.Back => "Rewind",
        Verb.Forward => "Roll forward",
        Verb.Skip => "Skip scene",
        Verb.QuickSave => "Quick save",
        Verb.QuickLoad => "Quick load",
        Verb.SkipRead => "Skip read text",
        Verb.AutoAdvance => "Auto-advance",
        Verb.BugReport => "Bug report",
        Verb.Up => "Up",
        Verb.Down => "Down",
        Verb.Left => "Left",
        Verb.Right => "Right",
        Verb.Confirm => "Confirm",
        Verb.Cancel => "Cancel",
        Verb.Pause => "Pause",
        Verb.Menu => "Menu",
        Verb.History => "History",
        Verb.Chat => "Chat",
        Verb.Settings => "Settings",
        Verb.Fullscreen => "Fullscreen",
        _ => verb.ToString(),
    };
}
