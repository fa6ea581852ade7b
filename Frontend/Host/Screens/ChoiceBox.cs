using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>A box with a short list of things to choose from, under any message.</summary>
internal abstract class ChoiceBox : HostScreen
{
    private const int RowHeight = 34;
    private const int MostWidth = Overlay.TextWidth - 40;

    private readonly List<(string Label, Action Choose)> rows = [];
    private readonly RowCursor cursor = new();

    public IEnumerable<string> Labels => rows.Select(row => row.Label);

    public abstract string Title { get; }

    /// <summary>Plain text over the choices.</summary>
    public virtual string Message => "";

    protected abstract string Hints { get; }

    public override void Update(Buttons pressed)
    {
        var step = Axis(pressed, Buttons.Up | Buttons.Back, Buttons.Down | Buttons.Forward);
        Sound = null;
        if ((pressed & Leave) != 0)
        {
            Sound = "cancel";
            IsClosed = true;
        }
        else if (pressed.HasFlag(Buttons.Confirm))
        {
            Sound = "select";
            rows[cursor.Row].Choose();
        }
        else if (step != 0)
        {
            Sound = "move";
            cursor.Step(step, rows.Count);
        }
    }

    public override void Draw(Overlay overlay)
    {
        var canvas = overlay.Canvas;
        var rowHeight = overlay.Grow(RowHeight - 2) + 2;
        var room = Math.Min(rows.Count, Overlay.MostBodyHeight / rowHeight);
        var listHeight = room * rowHeight;
        var messageRoom = new Vec2(Overlay.TextWidth, Math.Max(1, Overlay.MostBodyHeight - listHeight - 12));
        var messageStyle = overlay.Main with { Width = Overlay.TextWidth, Align = Fixed.Half, Fit = messageRoom };
        var message = Markup.Escape(Message);
        var messageHeight = message is "" ? 0 : canvas.Measure(message, messageStyle).Y.Round() + 12;
        var top = overlay.Box(Title, Palette.Gold, messageHeight + listHeight, Hints);
        canvas.Text(message, new(Overlay.Middle, top), messageStyle);
        top += messageHeight;

        var style = overlay.Main with { Fit = new(MostWidth, 0) };
        var left = Overlay.Middle + 12 - (rows.Max(row => canvas.Measure(row.Label, style).X) / 2).Round();
        var (first, end) = cursor.Show(rows.Count, room);
        foreach (var row in Enumerable.Range(first, end - first))
        {
            var y = top + ((row - first) * rowHeight);
            var color = row == cursor.Row ? Palette.Gold : Palette.Cream;
            canvas.Text(rows[row].Label, new(left, y), style with { Color = color });
            overlay.AddRow(new(Overlay.BoxLeft + 20, y), new(Overlay.BoxWidth - 40, rowHeight), () => cursor.Row = row);
        }

        overlay.Cursor(new(left - 28, top + ((cursor.Row - first) * rowHeight) + overlay.Grow(14) - 8));
        overlay.ScrollBar(new(Overlay.BoxLeft + Overlay.BoxWidth - 24, top), listHeight, first, room, rows.Count);
    }

    protected void Add(string label, Action choose) => rows.Add((label, choose));
}
