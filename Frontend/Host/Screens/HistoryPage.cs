using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Game.Dialogue;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>The lines that have been said, open at the latest.</summary>
internal sealed class HistoryPage : HostPage
{
    private const int Leap = 3;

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
                Add($"> {answer}", Palette.Green);
            }
        }

        if (rows.Count == 0)
        {
            Add("Nothing has been said yet.", Palette.Grey);
        }

        Update(Buttons.Up);

        void Add(string text, Color color)
        {
            if (text is not "")
            {
                rows.AddRange(Wrapping.Lines(text, overlay.Main, Right - Left).Select(row => (row, color)));
            }
        }
    }

    public IEnumerable<string> Rows => rows.Select(row => row.Text);

    protected override int Count => rows.Count;

    // The wheel scrolls too.
    protected override bool Handle(Buttons pressed)
    {
        var way = Axis(pressed, Buttons.Back, Buttons.Forward);
        for (var i = 0; i < Leap && way != 0 && Cursor + way >= 0 && Cursor + way < Count; i++)
        {
            Update(way < 0 ? Buttons.Up : Buttons.Down);
        }

        return way != 0;
    }

    protected override (string Remark, string Hints) Footer() =>
        ("", $"{Overlay.Hint("↑ ↓", "SCROLL")}    {controls.InUse.Line((Verb.Cancel, "BACK"))}");

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        var (text, color) = rows[row];
        overlay.Canvas.Text(Markup.Escape(text), new(Left, y), overlay.Main with { Color = color });
    }
}
