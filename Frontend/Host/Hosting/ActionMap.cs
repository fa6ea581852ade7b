using Reprise.Frontend.Controls;

namespace Reprise.Frontend.Hosting;

/// <summary>One of a gamepad's sticks.</summary>
public enum PadStick
{
    /// <summary>The left one. By default the D-pad does the same.</summary>
    Left,

    /// <summary>The right one.</summary>
    Right,
}

/// <summary>Something that a player does with a key, a mouse button, a gamepad's button or a trigger.</summary>
public sealed class ButtonAction
{
    internal ButtonAction(string name, int control)
    {
        Name = name;
        Control = control;
    }

    /// <summary>What the player sees it called.</summary>
    public string Name { get; }

    internal int Control { get; }
}

/// <summary>A direction that a player gives with a stick, or with four keys.</summary>
public sealed class StickAction
{
    internal StickAction(string name, PadStick stick, int firstControl)
    {
        Name = name;
        Stick = stick;
        FirstControl = firstControl;
    }

    /// <summary>What the player sees it called.</summary>
    public string Name { get; }

    internal PadStick Stick { get; }

    /// <summary>The number of its up, which its left, down and right follow.</summary>
    internal int FirstControl { get; }
}

/// <summary>
/// A game's actions and their default bindings, which the player can change on the host's screen of controls.
/// Keys have the names that the settings file uses, such as <c>W</c>, <c>Space</c>, <c>Up</c> and <c>MouseLeft</c>.
/// A gamepad's buttons are named as on an Xbox pad: <c>A</c>, <c>LB</c>, <c>RT</c>, <c>Up</c>.
/// </summary>
public sealed class ActionMap
{
    private static readonly string[] Directions = ["up", "left", "down", "right"];
    private static readonly string[] DirectionPad = ["Up", "Left", "Down", "Right"];

    private readonly List<(string Label, string[] Pad, string[][] Keys)> controls = [];
    private readonly List<(string Name, int FirstControl, int Count)> actions = [];

    internal ActionMap()
    {
    }

    /// <summary>How many things can be bound for one player: one for a button, and four for a stick.</summary>
    internal int ControlCount => controls.Count;

    /// <summary>How many players have keys of their own.</summary>
    internal int KeySets => controls.Select(control => control.Keys.Length).Append(1).Max();

    internal IReadOnlyList<(string Name, int FirstControl, int Count)> All => actions;

    /// <summary>Adds an action that is down or up, or with a trigger anything between.</summary>
    /// <param name="name">What the player sees it called.</param>
    /// <param name="pad">Up to two of a gamepad's buttons, with a space between them.</param>
    /// <param name="keys">For each player who shares the keyboard, up to three keys, with spaces between them.</param>
    /// <exception cref="ArgumentException">A name is unknown, or is taken by another action.</exception>
    public ButtonAction AddButton(string name, string pad = "", IReadOnlyList<string>? keys = null)
    {
        Declare(name, 1);
        Add(name, Words(pad), [.. (keys ?? []).Select(Words)]);
        return new(name, controls.Count - 1);
    }

    /// <summary>Adds a direction.</summary>
    /// <param name="name">What the player sees it called.</param>
    /// <param name="stick">The stick that gives it.</param>
    /// <param name="keys">
    /// For each player who shares the keyboard, the keys for up, left, down and right, as in <c>"W A S D"</c>, or none.
    /// </param>
    /// <exception cref="ArgumentException">A name is unknown, or is taken by another action.</exception>
    public StickAction AddStick(string name, PadStick stick = PadStick.Left, IReadOnlyList<string>? keys = null)
    {
        string[][] sets = [.. (keys ?? []).Select(Words)];
        if (Array.Find(sets, set => set.Length is not (0 or 4)) is { } wrong)
        {
            throw new ArgumentException(
                $"{name} needs four keys, for up, left, down and right, and not \"{string.Join(' ', wrong)}\".",
                nameof(keys));
        }

        Declare(name, Directions.Length);
        var isDirectionPadFree = !controls.SelectMany(control => control.Pad).Intersect(DirectionPad).Any();
        foreach (var (index, direction) in Directions.Index())
        {
            string[] pad = stick == PadStick.Left && isDirectionPadFree ? [DirectionPad[index]] : [];
            Add($"{name} {direction}", pad, [.. sets.Select(set => set.Skip(index).Take(1).ToArray())]);
        }

        return new(name, stick, controls.Count - Directions.Length);
    }

    /// <summary>The keyboard, with a verb for each control of each set of keys.</summary>
    internal Device NewKeyboard()
    {
        var verbs =
            from set in Enumerable.Range(0, KeySets)
            from control in controls
            let label = KeySets == 1 ? control.Label : $"P{set + 1} {control.Label}"
            select (VerbInfo.Named(label), control.Keys.ElementAtOrDefault(set) ?? []);
        return Device.ActionKeyboard.With([.. verbs]);
    }

    /// <summary>A gamepad, with a verb for each control.</summary>
    internal Device NewGamepad() =>
        Device.ActionGamepad.With([.. controls.Select(control => (VerbInfo.Named(control.Label), control.Pad))]);

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static string[] Check(Device device, string label, string[] spellings, HashSet<string> taken)
    {
        if (spellings.Length > device.Slots)
        {
            throw new ArgumentException($"{label} may have {device.Slots} {device.Noun}s at most.");
        }

        return Array.ConvertAll(spellings, spelling =>
        {
            var name = device.Find(spelling)
                ?? throw new ArgumentException($"{label}: \"{spelling}\" is no {device.Noun} that a game can bind.");
            return taken.Add(name) ? name : throw new ArgumentException($"{label}: the {device.Noun} {name} is taken.");
        });
    }

    private void Declare(string name, int count)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (actions.Exists(action => VerbInfo.Named(action.Name).Name == VerbInfo.Named(name).Name))
        {
            throw new ArgumentException($"There is already an action called \"{name}\".", nameof(name));
        }

        actions.Add((name, controls.Count, count));
    }

    private void Add(string label, string[] pad, string[][] keys)
    {
        var takenButtons = controls.SelectMany(control => control.Pad).ToHashSet();
        var takenKeys = controls.SelectMany(control => control.Keys).SelectMany(set => set).ToHashSet();
        controls.Add((
            label,
            Check(Device.ActionGamepad, label, pad, takenButtons),
            Array.ConvertAll(keys, set => Check(Device.ActionKeyboard, label, set, takenKeys))));
    }
}
