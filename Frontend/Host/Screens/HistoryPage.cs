using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Game.Dialogue;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>The lines that have been said, open at the latest.</summary>
[Translatable]
internal sealed class HistoryPage : HostPage
{
    private readonly List<(string Text, Color Color)> rows = [];
    private readonly PlayerControls controls;

    public HistoryPage(IReadOnlyList<PastLine> lines, Overlay overlay, PlayerControls controls)
        : base("History", 29)
    {
        this.controls = controls;
        var speaker = "";
        foreach (var line in lines)
        {
            if (line.Speaker != speaker)
            {
                speaker = line.Speaker;
                Add(speaker is "" ? " " : speaker, Palette.Brass);
            }

            Add(line.Text, Palette.Cream);
            if (line.Answer is { } answer)
            {
                Add($"> {overlay.Canvas.TranslatePlain(answer)}", Palette.Green);
            }
        }

        if (rows.Count == 0)
        {
            Add("Nothing has been said yet.", Palette.Grey);
        }

        Select(rows.Count - 1);

        void Add(string text, Color color)
        {
            if (text is not "")
            {
                var wrapped = Wrapping.Lines(overlay.Canvas.TranslatePlain(text), overlay.Main, Right - Left);
                rows.AddRange(wrapped.Select(row => (row, color)));
            }
        }
    }

    public IEnumerable<string> Rows => rows.Select(row => row.Text);

    protected override int Count => rows.Count;

    protected override bool Handle(Buttons pressed) => false;

    protected override (string Remark, string Hints) Footer() =>
        ("", $"{Overlay.Hint("↑ ↓", "SCROLL")}    {controls.InUse.Line((Verb.Cancel, "BACK"))}");

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        var (text, color) = rows[row];
        overlay.Canvas.Text(Markup.Escape(text), new(Left, y), overlay.Main with { Color = color, IsVerbatim = true });
    }
}
