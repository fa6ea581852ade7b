using Reprise.Core;

namespace Reprise.Frontend.Controls;

/// <summary>The keyboard or a gamepad: what its controls are called, and what they do until the player says otherwise.</summary>
internal sealed class Device
{
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);

    private Device(string noun, int slots, IEnumerable<(string Spelling, string Name)> names, Dictionary<Verb, string> defaults)
    {
        Noun = noun;
        Slots = slots;
        foreach (var (spelling, name) in names)
        {
            spellings[spelling] = spellings[name] = name;
        }

        Defaults = new(this, [.. Verbs.All.Select(verb => defaults.GetValueOrDefault(verb, "").Split(' ', StringSplitOptions.RemoveEmptyEntries))]);
    }

    public static Device Keyboard { get; } = new(
        "key",
        3,
        [.. Enum.GetValues<DeskKey>().Where(key => NameOf(key) is not null).Select(key => (key.ToString(), NameOf(key)!)), ("Control", "Ctrl"), ("LeftCtrl", "Ctrl"), ("RightCtrl", "Ctrl")],
        new()
        {
            [Verb.Up] = "Up W",
            [Verb.Down] = "Down S",
            [Verb.Left] = "Left A",
            [Verb.Right] = "Right D",
            [Verb.Confirm] = "Z Enter Space",
            [Verb.Cancel] = "X Shift Backspace",
            [Verb.Pause] = "Esc",
            [Verb.Menu] = "C Ctrl",
            [Verb.Back] = "PageUp",
            [Verb.Forward] = "PageDown",
            [Verb.Skip] = "Tab",
            [Verb.QuickSave] = "F5",
            [Verb.QuickLoad] = "F9",
            [Verb.History] = "H",
            [Verb.SkipRead] = "K",
            [Verb.AutoAdvance] = "L",
            [Verb.Settings] = "F1",
            [Verb.Fullscreen] = "F11 F4",
            [Verb.BugReport] = "F12",
        });

    public static Device Gamepad { get; } = new(
        "gamepad button",
        2,
        [.. Enum.GetNames<PadButton>().Select(name => (name, name)), ("Select", "View"), ("Back", "View"), ("L1", "LB"), ("R1", "RB"), ("L2", "LT"), ("R2", "RT"), ("L3", "LS"), ("R3", "RS")],
        new()
        {
            [Verb.Up] = "Up",
            [Verb.Down] = "Down",
            [Verb.Left] = "Left",
            [Verb.Right] = "Right",
            [Verb.Confirm] = "A",
            [Verb.Cancel] = "B X",
            [Verb.Pause] = "Start",
            [Verb.Menu] = "Y",
            [Verb.Back] = "LB",
            [Verb.Forward] = "RB",
            [Verb.Skip] = "View",
        });

    /// <summary>What messages call one of its controls.</summary>
    public string Noun { get; }

    /// <summary>How many of its controls one verb may have.</summary>
    public int Slots { get; }

    public Bindings Defaults { get; }

    /// <summary>A key's name, which its twin across the keyboard shares. The keys that belong to the desktop have none.</summary>
    public static string? NameOf(DeskKey key) => key switch
    {
        < DeskKey.A or DeskKey.LeftAlt or DeskKey.RightAlt or DeskKey.LeftCommand or DeskKey.RightCommand => null,
        DeskKey.Return or DeskKey.KeypadEnter => "Enter",
        DeskKey.Escape => "Esc",
        DeskKey.LeftShift or DeskKey.RightShift => "Shift",
        DeskKey.LeftControl or DeskKey.RightControl => "Ctrl",
        _ => key.ToString().Replace("Arrow", "", StringComparison.Ordinal).Replace("Digit", "", StringComparison.Ordinal).Replace("Keypad", "Num", StringComparison.Ordinal),
    };

    /// <summary>The control that someone means by a name that they typed, or null.</summary>
    public string? Find(string spelling) => spellings.GetValueOrDefault(string.Concat(spelling.Where(char.IsLetterOrDigit)));
}
