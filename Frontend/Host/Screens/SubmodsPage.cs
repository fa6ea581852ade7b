using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Game.Presentation;
using Reprise.Game.Submodding;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>
/// The submods, each with its switch. What the player changes here and on their own pages takes effect as this closes.
/// </summary>
/// <param name="submods">The game's.</param>
/// <param name="controls">Whose buttons the hints name.</param>
/// <param name="apply">Takes the new choices.</param>
[Translatable]
internal sealed class SubmodsPage(Submods submods, PlayerControls controls, Action<string> apply)
    : HostPage("Submods", 56)
{
    private const int SwitchWidth = 110;

    private readonly IReadOnlyList<SubmodStatus> statuses = submods.Statuses;
    private readonly SubmodChoices choices = submods.Choices();

    protected override int Count => Math.Max(1, statuses.Count);

    protected override bool Handle(Buttons pressed)
    {
        if ((pressed & Leave) != 0 && choices.ToString() != submods.Choices().ToString())
        {
            apply(choices.ToString());
        }
        else if (statuses.Count > 0 && pressed.HasFlag(Buttons.Confirm))
        {
            Next = new SubmodPage(submods, statuses[Cursor], choices, controls);
            Sound = "select";
        }
        else if (statuses.Count > 0 && Axis(pressed, Buttons.Left, Buttons.Right) != 0)
        {
            var name = statuses[Cursor].Submod.Header.Name;
            choices.Switch(name, !choices.IsOn(name));
            Sound = "move";
        }

        return Sound is not null;
    }

    protected override (string Remark, string Hints) Footer()
    {
        var hasSwitched = !choices.SwitchedOff.SequenceEqual(submods.Choices().SwitchedOff);
        var remark = hasSwitched ? "As you leave, the game starts up again from your progress." : "";
        var hints = controls.InUse.Line((Verb.Confirm, "DETAILS"), (Verb.Cancel, "DONE"));
        return (remark, $"{Overlay.Hint("← →", "SWITCH")}    {hints}");
    }

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        if (statuses.ElementAtOrDefault(row) is not { Submod.Header: var header } status)
        {
            overlay.Label("There are no submods.", new(Left, y), Right - Left, overlay.Main with { Color = Palette.Grey });
            return;
        }

        var isOn = choices.IsOn(header.Name);
        var style = overlay.Main with { Color = ColorOf(row) };
        var details = status.IsFaulty ? $"Skipped: {status.SkipReason}" : $"By {header.Author}. {header.Description}";
        var fine = overlay.Fine with { Color = status.IsFaulty ? Palette.Red : Palette.Grey };
        var switchStyle = style with { Align = 1, Color = isOn ? style.Color : Palette.Grey };
        overlay.Fit(SubmodPage.TitleOf(header), new(Left, y), Right - Left - SwitchWidth - 8, style);
        overlay.Label(isOn ? "On" : "Off", new(Right, y), SwitchWidth, switchStyle);
        overlay.Add(new(new(Right - SwitchWidth, y), new(SwitchWidth, overlay.Grow(28)), () => Buttons.Right, () => Hover(row)));
        overlay.Fit(details, new(Left, y + overlay.Grow(28) + 4), Right - Left, fine);
    }
}
