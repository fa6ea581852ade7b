using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Options;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>A table of the verbs, with a cell for each of their keys and pad buttons. Its last row puts them all back.</summary>
internal sealed class BindingsPage(SettingsFile file, PlayerControls controls) : HostPage("Controls", 25)
{
    // Someone who has only a gamepad has no Escape to give up with.
    private const int PatienceTicks = 5 * Simulation.TicksPerSecond;

    private static readonly (int X, int Width)[] Columns = [(202, 92), (296, 92), (390, 92), (490, 54), (546, 54)];

    private int column;
    private int waitingTicks;
    private string? remark;

    protected override int Count => Verbs.All.Length + 1;

    protected override int HeaderHeight => 22;

    private bool IsOnReset => Cursor == Verbs.All.Length;

    private Verb Verb => (Verb)Cursor;

    protected override bool Handle(Buttons pressed)
    {
        if (waitingTicks > 0)
        {
            Wait();
            return true;
        }

        if (pressed.HasFlag(Buttons.Confirm) && IsOnReset)
        {
            file.Now = file.Now.With(Device.Keyboard.Defaults).With(Device.Gamepad.Defaults);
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
        else if (Axis(pressed, Buttons.Left, Buttons.Right) is not 0 and var step)
        {
            column = (column + step + Columns.Length) % Columns.Length;
            Sound = "move";
            remark = null;
        }

        return Sound is not null;
    }

    protected override void OnMove() => remark = null;

    protected override (string Remark, string Hints) Footer() => waitingTicks > 0
        ? ($"Press a {Cell(column).Bindings.Device.Noun} for {Verb.Label()}.", $"OR WAIT {(waitingTicks / Simulation.TicksPerSecond) + 1} S TO KEEP IT AS IT IS")
        : (remark ?? "The stick always moves, and the mouse wheel rewinds.",
            controls.InUse.Line(IsOnReset ? [(Verb.Confirm, "RESET"), (Verb.Cancel, "BACK")] : [(Verb.Confirm, "CHANGE"), (Verb.Menu, "CLEAR"), (Verb.Cancel, "BACK")]));

    protected override void DrawHeader(Overlay overlay, int y)
    {
        var style = overlay.Small with { Color = Palette.Grey, Align = Fixed.Half };
        overlay.Canvas.Text("KEYBOARD", new(Columns[1].X + (Columns[1].Width / 2), y), style);
        overlay.Canvas.Text("GAMEPAD", new(Columns[4].X - 2, y), style);
    }

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        var label = row < Verbs.All.Length ? ((Verb)row).Label() : "Reset all controls";
        overlay.Canvas.Text(label, new(Left, y + 4), overlay.Small with { Color = row == Cursor ? Palette.Gold : Palette.Cream });
        for (var index = 0; index < Columns.Length && row < Verbs.All.Length; index++)
        {
            var ((x, width), (bindings, slot), isChosen) = (Columns[index], Cell(index), row == Cursor && index == column);
            var name = isChosen && waitingTicks > 0 ? "?" : bindings[(Verb)row].ElementAtOrDefault(slot) ?? "";
            overlay.Canvas.Fill(new(x, y + 1), new(width, 21), isChosen ? Palette.Gold : Palette.Plum.Faded(name.Length > 0 ? 1 : 0.35));
            overlay.Fit(name, new(x + (width / 2), y + 4), width + 2, overlay.Small with { Color = isChosen ? Palette.Ink : Palette.Cream, Align = Fixed.Half });
        }
    }

    private (Bindings Bindings, int Slot) Cell(int index) => index < Device.Keyboard.Slots ? (file.Now.Keys, index) : (file.Now.Gamepad, index - Device.Keyboard.Slots);

    private void Wait()
    {
        var isCaught = !controls.IsCatching;
        if (isCaught && controls.Caught is var (device, control) && device == Cell(column).Bindings.Device && (control != "Esc" || Verb == Verb.Pause))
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

    private void Bind(string? control)
    {
        var (bindings, slot) = Cell(column);
        var loser = bindings.VerbOf(control) ?? Verb;
        if (bindings.With(Verb, slot, control) is { } changed)
        {
            file.Now = file.Now.With(changed);
            Sound = "select";
            remark = loser == Verb ? null : $"{loser.Label()} had {control}, and now has {string.Join(", ", changed[loser].DefaultIfEmpty("nothing"))}.";
        }
        else
        {
            Sound = "cancel";
            remark = $"{loser.Label()} would be left with no {bindings.Device.Noun}.";
        }
    }
}
