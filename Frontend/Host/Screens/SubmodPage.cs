using System.Text.Json;
using System.Text.Json.Nodes;
using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Game.Presentation;
using Reprise.Game.Submodding;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>One submod: who made it, what it does, its switch and its settings pane.</summary>
[Translatable]
internal sealed class SubmodPage(Submods submods, SubmodStatus status, SubmodChoices choices, PlayerControls controls)
    : HostPage("Submod", 29)
{
    private const int TextHeight = 120;
    private const int ValueWidth = 170;

    private readonly SubmodHeader header = status.Submod.Header;
    private readonly IReadOnlyList<Setting> pane = submods.PaneOf(status.Submod.Header.Name);

    protected override int Count => 1 + pane.Count;

    /// <summary>A submod's name, and its version if its header could be read.</summary>
    public static string TitleOf(SubmodHeader header) =>
        header.Author is "" ? header.Name : $"{header.Name}  {header.Version}";

    protected override int HeaderHeightIn(Overlay overlay) => overlay.Grow(34) + TextHeight + 12;

    protected override bool Handle(Buttons pressed)
    {
        var step = pressed.HasFlag(Buttons.Confirm) ? 1 : Axis(pressed, Buttons.Left, Buttons.Right);
        if (step != 0 && Cursor == 0)
        {
            choices.Switch(header.Name, !choices.IsOn(header.Name));
            Sound = "move";
        }
        else if (step != 0 && pane[Cursor - 1] is { Values: [_, ..] values } setting)
        {
            var now = values.ToList().FindIndex(value => JsonNode.DeepEquals(value, ValueOf(setting)));
            choices.Set(header.Name, setting.Key, values[(Math.Max(0, now) + step + values.Count) % values.Count]);
            Sound = "move";
        }

        return Sound is not null;
    }

    protected override (string Remark, string Hints) Footer() => (
        Cursor > 0 ? pane[Cursor - 1].Tooltip : "Submods that need this one go off with it.",
        $"{Overlay.Hint("← →", "CHANGE")}    {controls.InUse.Line((Verb.Cancel, "BACK"))}");

    protected override void DrawHeader(Overlay overlay, int y)
    {
        var fine = overlay.Fine with { IsVerbatim = true };
        var lineHeight = (14 * fine.Scale) + 3;
        var room = (TextHeight + 4) / lineHeight;
        overlay.Fit(TitleOf(header), new(Left, y), Right - Left, overlay.Main);
        var authors = string.Join(", ", header.Coauthors.Prepend(header.Author));
        (string Text, Color Color)[] paragraphs =
        [
            (header.Author is "" ? "" : $"By {authors}", Palette.Brass),
            (status.IsFaulty ? $"Skipped: {status.SkipReason}" : "", Palette.Red),
            (header.Description, Palette.Cream),
        ];
        var rows = paragraphs
            .Where(each => each.Text is not "")
            .SelectMany(each => LinesOf(each.Text).Select(line => (line, each.Color)))
            .Take(room + 1)
            .ToList();
        foreach (var (index, (line, color)) in rows.Take(room).Index())
        {
            var isCut = index == room - 1 && rows.Count > room;
            var text = Markup.Escape(isCut ? line + "…" : line);
            overlay.Canvas.Text(text, new(Left, y + overlay.Grow(34) + (index * lineHeight)), fine with { Color = color });
        }

        overlay.Canvas.Fill(new(Left, y + HeaderHeightIn(overlay) - 8), new(Right - Left, 2), Palette.Plum);

        IEnumerable<string> LinesOf(string text) => Wrapping.Lines(overlay.Canvas.TranslatePlain(text), fine, Right - Left - 16);
    }

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        var setting = row == 0 ? null : pane[row - 1];
        var style = overlay.Main with { Color = ColorOf(row) };
        var value = setting is null ? choices.IsOn(header.Name) : ValueOf(setting);
        var text = value?.GetValueKind() switch
        {
            JsonValueKind.True => "On",
            JsonValueKind.False => "Off",
            _ => $"{value}",
        };
        var labelWidth = value is null ? Right - Left : Right - Left - ValueWidth - 10;
        var labelStyle = value is null ? style with { Color = Palette.Grey } : style;
        overlay.Fit(setting?.Label ?? "Enabled", new(Left, y), labelWidth, labelStyle);
        overlay.Fit(text, new(Right, y), ValueWidth, style with { Align = 1 });
    }

    private JsonNode? ValueOf(Setting setting) => setting.ValueGiven(choices.Get(header.Name, setting.Key));
}
