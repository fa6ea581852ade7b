using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Options;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>
/// A table of the verbs, with a cell for each of their keys and pad buttons. Its last row puts them all back.
/// </summary>
/// <param name="file">Whose bindings: the host's, or a game's own.</param>
/// <param name="controls">Catches the next press.</param>
/// <param name="verbs">The rows.</param>
[Translatable]
internal sealed class BindingsPage(SettingsFile file, PlayerControls controls, IReadOnlyList<Verb> verbs)
    : HostPage("Controls", 25)
{
    // Someone who has only a gamepad has no Escape to give up with.
    private const int PatienceTicks = 5 * Simulation.TicksPerSecond;

    private static readonly (int X, int Width)[] Columns = [(202, 92), (296, 92), (390, 92), (490, 54), (546, 54)];

    private int column;
    private int waitingTicks;
    private string? remark;

    protected override int Count => verbs.Count + 1;

    protected override int HeaderHeight => 22;

    protected override bool IsBusy => waitingTicks > 0;

    private bool IsOnReset => Cursor == verbs.Count;

    private Device Keyboard => file.Now.Keys.Device;

    protected override bool Handle(Buttons pressed)
    {
        if (waitingTicks > 0)
        {
            Wait();
            return true;
        }

        var step = Axis(pressed, Buttons.Left, Buttons.Right);
        if (pressed.HasFlag(Buttons.Confirm) && IsOnReset)
        {
            file.Now = file.Now.With(Keyboard.Defaults).With(file.Now.Gamepad.Device.Defaults);
            Sound = "select";
            remark = "The controls are as they first were.";
        }
        else if (pressed.HasFlag(Buttons.Confirm))
        {
            controls.Caught = null;
            controls.IsCatching = true;
            waitingTicks = PatienceTicks;
            Sound = "select";
        }
        else if (pressed.HasFlag(Buttons.Menu) && !IsOnReset)
        {
            Bind(null);
        }
        else if (step != 0)
        {
            column = (column + step + Columns.Length) % Columns.Length;
            Sound = "move";
            remark = null;
        }

        return Sound is not null;
    }

    protected override void OnMove() => remark = null;

    protected override (string Remark, string Hints) Footer()
    {
        if (waitingTicks > 0)
        {
            var (bindings, verb, _) = Cell(Cursor, column);
            var seconds = (waitingTicks / Simulation.TicksPerSecond) + 1;
            var label = bindings.Device[verb].Label;
            var request = bindings.Device.IsKeyboard ? $"Press a key for {label}." : $"Press a button for {label}.";
            return (request, $"OR WAIT {seconds} S TO KEEP IT AS IT IS");
        }

        var usual = Keyboard == Device.Keyboard
            ? "The stick always moves, and the mouse wheel rewinds."
            : "The sticks are fixed, and all gamepads share their buttons.";
        var hints = IsOnReset
            ? controls.InUse.Line((Verb.Confirm, "RESET"), (Verb.Cancel, "BACK"))
            : controls.InUse.Line((Verb.Confirm, "CHANGE"), (Verb.Menu, "CLEAR"), (Verb.Cancel, "BACK"));
        return (remark ?? usual, hints);
    }

    protected override void DrawHeader(Overlay overlay, int y)
    {
        var style = overlay.Small with { Color = Palette.Grey, Align = Fixed.Half };
        overlay.Label("KEYBOARD", new(Columns[1].X + (Columns[1].Width / 2), y), 3 * Columns[1].Width, style);
        overlay.Label("GAMEPAD", new(Columns[4].X - 2, y), 2 * Columns[4].Width, style);
    }

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        var style = overlay.Small with { Color = ColorOf(row) };
        if (row == verbs.Count)
        {
            overlay.Label("Reset all controls", new(Left, y + overlay.Grow(4)), Right - Left, style);
            return;
        }

        overlay.Fit(Keyboard[verbs[row]].Label, new(Left, y + overlay.Grow(4)), Columns[0].X - Left - 4, style);
        foreach (var (index, (x, width)) in Columns.Index())
        {
            var (bindings, verb, slot) = Cell(row, index);
            var isChosen = row == Cursor && index == column;
            var name = isChosen && waitingTicks > 0 ? "?" : bindings[verb].ElementAtOrDefault(slot) ?? "";
            var fill = Palette.Plum.Faded(name.Length > 0 ? 1 : 0.35);
            var letters = overlay.Small with { Color = isChosen ? Palette.Ink : Palette.Cream, Align = Fixed.Half };
            var size = new Vec2(width, RowHeightIn(overlay) - 4);
            overlay.Canvas.Fill(new(x, y + 1), size, isChosen ? Palette.Gold : fill);
            overlay.Fit(name, new(x + (width / 2), y + overlay.Grow(4)), width, letters with { IsVerbatim = true });
            overlay.AddRow(new(x, y + 1), size, () => HoverCell(row, index));
        }
    }

    private void HoverCell(int row, int index)
    {
        Hover(row);
        if (!IsBusy)
        {
            column = index;
        }
    }

    private (Bindings Bindings, Verb Verb, int Slot) Cell(int row, int index)
    {
        if (index < Keyboard.Slots)
        {
            return (file.Now.Keys, verbs[row], index);
        }

        // Each player who shares the keyboard has a set of its verbs, and the gamepad has one set.
        var gamepad = file.Now.Gamepad;
        return (gamepad, (Verb)((int)verbs[row] % gamepad.Device.Verbs.Count), index - Keyboard.Slots);
    }

    private void Wait()
    {
        var isCaught = !controls.IsCatching;
        if (isCaught && controls.Caught is var (device, control) && Accepts(device, control))
        {
            waitingTicks = 0;
            Bind(control);
        }
        else if (isCaught || --waitingTicks == 0)
        {
            waitingTicks = 0;
            controls.IsCatching = false;
            Sound = "cancel";
            remark = "Nothing has changed.";
        }
    }

    private bool Accepts(Device caughtOn, string control)
    {
        var (bindings, verb, _) = Cell(Cursor, column);
        var fits = caughtOn.IsKeyboard == bindings.Device.IsKeyboard && bindings.Device.Find(control) is not null;
        return fits && (control != "Esc" || verb == Verb.Pause);
    }

    private void Bind(string? control)
    {
        var (bindings, verb, slot) = Cell(Cursor, column);
        var loser = bindings.VerbOf(control) ?? verb;
        var label = bindings.Device[loser].Label;
        if (bindings.With(verb, slot, control) is { } changed)
        {
            file.Now = file.Now.With(changed);
            Sound = "select";
            var left = string.Join(", ", changed[loser].DefaultIfEmpty(Tr.Text("nothing")));
            remark = loser == verb ? null : $"{label} had {control}, and now has {left}.";
        }
        else
        {
            Sound = "cancel";
            remark = bindings.Device.IsKeyboard
                ? $"{label} would be left with no key."
                : $"{label} would be left with no button.";
        }
    }
}
