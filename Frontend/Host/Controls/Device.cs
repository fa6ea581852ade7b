using Reprise.Core;

namespace Reprise.Frontend.Controls;

/// <summary>The keyboard or a gamepad: what its controls are called, and what they do until the player says otherwise.</summary>
internal sealed class Device
{
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);

    private Device(
        bool isKeyboard, IEnumerable<(string Spelling, string Name)> names, IReadOnlyList<(VerbInfo Verb, string[] Controls)> defaults)
    {
        IsKeyboard = isKeyboard;
        foreach (var (spelling, name) in names)
        {
            spellings[spelling] = name;
            spellings[name] = name;
        }

        Verbs = [.. defaults.Select(each => each.Verb)];
        Defaults = new(this, [.. defaults.Select(each => each.Controls)]);
    }

    private Device(bool isKeyboard, IEnumerable<(string Spelling, string Name)> names, Dictionary<Verb, string> defaults)
        : this(isKeyboard, names, [.. Controls.Verbs.All.Select(verb => (
            new VerbInfo(verb.ToString(), verb.Label(), verb.IsEssential()),
            defaults.GetValueOrDefault(verb, "").Split(' ', StringSplitOptions.RemoveEmptyEntries)))])
    {
    }

    public static Device Keyboard { get; } = new(
        isKeyboard: true,
        [.. Enum.GetValues<DeskKey>().Where(key => NameOf(key) is not null).Select(key => (key.ToString(), NameOf(key)!)), ("Control", "Ctrl"), ("LeftCtrl", "Ctrl"), ("RightCtrl", "Ctrl")],
        new Dictionary<Verb, string>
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
            [Verb.Chat] = "T F2",
            [Verb.Settings] = "F1",
            [Verb.Fullscreen] = "F11 F4",
            [Verb.BugReport] = "F12",
        });

    public static Device Gamepad { get; } = new(
        isKeyboard: false,
        [.. Enum.GetNames<PadButton>().Select(name => (name, name)), ("Select", "View"), ("Back", "View"), ("L1", "LB"), ("R1", "RB"), ("L2", "LT"), ("R2", "RT"), ("L3", "LS"), ("R3", "RS")],
        new Dictionary<Verb, string>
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

    /// <summary>The keys and mouse buttons that a game's own actions may have. Escape opens the host's menu.</summary>
    public static Device ActionKeyboard { get; } = new(
        isKeyboard: true,
        Keyboard.Names.Where(each => each.Name != "Esc").Concat(MouseButtons.Select(button => ($"{button}", $"{button}"))),
        Array.Empty<(VerbInfo, string[])>());

    /// <summary>The gamepad's buttons that a game's own actions may have. Start opens the host's menu.</summary>
    public static Device ActionGamepad { get; } = new(
        isKeyboard: false,
        Gamepad.Names.Where(each => each.Name != nameof(PadButton.Start)),
        Array.Empty<(VerbInfo, string[])>());

    public bool IsKeyboard { get; }

    /// <summary>What messages call one of its controls.</summary>
    public string Noun => IsKeyboard ? "key" : "gamepad button";

    /// <summary>How many of its controls one verb may have.</summary>
    public int Slots => IsKeyboard ? 3 : 2;

    /// <summary>What its controls can be bound to.</summary>
    public IReadOnlyList<VerbInfo> Verbs { get; }

    public IEnumerable<Verb> AllVerbs => Enumerable.Range(0, Verbs.Count).Select(index => (Verb)index);

    public Bindings Defaults { get; }

    private static DeskKey[] MouseButtons => [DeskKey.MouseLeft, DeskKey.MouseMiddle, DeskKey.MouseRight];

    private IEnumerable<(string Spelling, string Name)> Names => spellings.Select(each => (each.Key, each.Value));

    public VerbInfo this[Verb verb] => Verbs[(int)verb];

    public static string? NameOrMouseButton(DeskKey key) => MouseButtons.Contains(key) ? key.ToString() : NameOf(key);

    /// <summary>A device with the same controls, and other verbs.</summary>
    public Device With(IReadOnlyList<(VerbInfo Verb, string[] Controls)> defaults) => new(IsKeyboard, Names, defaults);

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
