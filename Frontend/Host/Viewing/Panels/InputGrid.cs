using System.Globalization;
using System.Numerics;
using ImGuiNET;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Frontend.Viewing.Scanning;
using Reprise.Replays.Editing;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The input editor's cells, and what the mouse does to them.</summary>
internal sealed class InputGrid(ReplaySession session, GuiInput input)
{
    public const float HeaderHeight = 76;
    public const float RowHeight = 18;
    public const float NumbersWidth = 62;
    public const float ToggleWidth = 18;

    private const int RowsPerNotch = 3;

    private readonly ValueEditor values = new(session, input);
    private List<(InputColumn Column, float X, float Width)> columns = [];
    private Area rows;
    private int top;
    private float scrolled;
    private int? followed;
    private Drag? drag;

    private InputTrack Inputs => session.Editor.Inputs;

    private int Visible => Math.Max(1, (int)(rows.Height / RowHeight));

    public void Draw(Area area)
    {
        var shown = session.Columns.FindAll(column => column.IsShown && column.Seat == (session.Seat ?? column.Seat));
        var total = shown.Sum(WidthOf);
        var room = area.Width - NumbersWidth - Widgets.ScrollbarWidth;
        rows = area.Without(
            top: HeaderHeight, right: Widgets.ScrollbarWidth, bottom: total > room ? Widgets.ScrollbarWidth : 0);
        var across = area.BottomPart(Widgets.ScrollbarWidth).Without(left: NumbersWidth, right: Widgets.ScrollbarWidth);
        scrolled = MathF.Round((float)Widgets.Scrollbar("across", across, scrolled, room, total));
        Place(shown, area.X + NumbersWidth - scrolled);
        Scroll(area.Without(top: HeaderHeight).RightPart(Widgets.ScrollbarWidth));
        UseMouse();
        DrawHeader(area.TopPart(HeaderHeight).Without(right: Widgets.ScrollbarWidth));
        DrawRows();
        values.Draw();
        Widgets.Popup("edit", input, () => MenuBar.EditEntries(session));
    }

    /// <summary>The width that would show all the columns.</summary>
    public static float WidthFor(IEnumerable<InputColumn> columns) =>
        NumbersWidth + columns.Where(column => column.IsShown).Sum(WidthOf) + Widgets.ScrollbarWidth;

    private static float WidthOf(InputColumn column) => column.Kind switch
    {
        ColumnKind.Toggle => ToggleWidth,
        ColumnKind.Integer => column.Max > short.MaxValue ? 64 : 42,
        _ => 72,
    };

    private static void DrawToggle(InputColumn column, Area cell, uint color)
    {
        Paint.Fill(cell.Without(left: 1, top: 1), color, 2);
        var centre = cell.Centre + new Vector2(0.5f);
        var name = column.Name[(column.Name.LastIndexOfAny([':', '.']) + 1)..];
        Icon? arrow = name switch
        {
            "Left" or "LeftArrow" => Icon.Left,
            "Right" or "RightArrow" => Icon.Right,
            "Up" or "UpArrow" => Icon.Up,
            "Down" or "DownArrow" => Icon.Down,
            _ => null,
        };
        if (arrow is { } icon)
        {
            Icons.Draw(icon, centre, Theme.Backdrop, 4);
        }
        else
        {
            Paint.Text(cell.Without(left: 1, top: 1), name[..1], Theme.Backdrop, align: 0.5f);
        }
    }

    private void Place(List<InputColumn> shown, float x)
    {
        columns = [];
        foreach (var column in shown)
        {
            if (x + WidthOf(column) > rows.X + NumbersWidth && x < rows.Right)
            {
                columns.Add((column, x, WidthOf(column)));
            }

            x += WidthOf(column);
        }
    }

    private void Scroll(Area track)
    {
        // A frame that was clicked here is in sight already, and the rows mustn't move under the pointer.
        var frame = session.Transport.Frame;
        if (frame != followed && drag is null)
        {
            top = frame - (Visible / 2);
        }

        followed = frame;
        var total = Inputs.Count + Visible;
        top = Inputs.FirstFrame + (int)Widgets.Scrollbar("down", track, top - Inputs.FirstFrame, Visible, total);
    }

    private void UseMouse()
    {
        Widgets.Hotspot("cells", rows);
        var mouse = ImGui.GetMousePos();
        var isHovered = ImGui.IsItemHovered();
        if (isHovered && input.HasShift)
        {
            scrolled -= input.Wheel * 2 * ToggleWidth;
        }
        else if (isHovered || drag is not null)
        {
            // Dragging past either end scrolls.
            var pull = drag is null ? 0 : (mouse.Y > rows.Bottom ? 1 : 0) - (mouse.Y < rows.Y ? 1 : 0);
            top = Math.Clamp(top + pull - (input.Wheel * RowsPerNotch), Inputs.FirstFrame, Inputs.LastFrame);
        }

        var frame = top + (int)Math.Clamp((mouse.Y - rows.Y) / RowHeight, 0, Visible);
        if (isHovered && ImGui.IsMouseClicked(ImGuiMouseButton.Left))
        {
            Begin(frame, ColumnAt(mouse.X));
        }
        else if (isHovered && ImGui.IsMouseClicked(ImGuiMouseButton.Right))
        {
            session.Selection = session.Selection?.Contains(frame) == true ? session.Selection : new(frame, frame);
            ImGui.OpenPopup("edit");
        }

        if (drag is not null)
        {
            Continue(drag, frame);
        }
    }

    private InputColumn? ColumnAt(float x) =>
        x < rows.X + NumbersWidth ? null : columns.Find(each => x >= each.X && x < each.X + each.Width).Column;

    private void Begin(int frame, InputColumn? column)
    {
        session.Transport.IsPaused = true;
        if (column is not null)
        {
            var value = column.Read(Inputs.At(frame));
            drag = new(frame, column, column.Kind == ColumnKind.Toggle ? 1 - value : value);
        }
        else if (input.HasShift)
        {
            drag = new(session.Target.First > frame ? session.Target.Last : session.Target.First, null, 0);
        }
        else
        {
            session.Transport.Seek(frame);
            followed = session.Transport.Frame;
            drag = new(frame, null, 0);
        }
    }

    private void Continue(Drag dragged, int frame)
    {
        var range = FrameRange.Between(dragged.From, frame);
        dragged.HasMoved |= range.Count > 1;
        if (dragged.Column is not { } column)
        {
            session.Selection = range.Count > 1 || frame != session.Transport.Frame ? range : null;
        }
        else if (frame != dragged.To && (column.Kind == ColumnKind.Toggle || dragged.HasMoved))
        {
            session.Editor.Paint(column, range, dragged.Value, gesture: dragged);
        }

        dragged.To = frame;
        if (ImGui.IsMouseDown(ImGuiMouseButton.Left))
        {
            return;
        }

        drag = null;
        if (dragged is { Column.Kind: not ColumnKind.Toggle, HasMoved: false })
        {
            values.Open(dragged.Column, session.Selection?.Contains(frame) == true ? session.Selection.Value : range);
        }
    }

    private void DrawHeader(Area header)
    {
        const float SeatHeight = 16;
        var hasSeats = session.Run.Game.Players > 1;
        Paint.Fill(header.BottomPart(1), Theme.Hover);
        Paint.Text(header.BottomPart(24).LeftPart(NumbersWidth - 8), "Frame", Theme.Dim, align: 1);
        var names = header.Without(left: NumbersWidth);
        Widgets.Hotspot("names", names);
        if (ImGui.IsItemHovered() && ColumnAt(ImGui.GetMousePos().X) is { } pointed)
        {
            Widgets.ShowTip(hasSeats ? $"Player {pointed.Seat + 1}: {pointed.Name}" : pointed.Name);
        }

        using var clip = Paint.Clip(names);
        int? seat = null;
        foreach (var (column, x, width) in columns)
        {
            var cell = new Area(x, header.Y, width, header.Height);
            var isHeld = session.Recorder is { } recorder && column.Read(recorder.Pending) != column.Rest;
            var name = column.Name.Replace("Key:", "", StringComparison.Ordinal)
                .Replace("Arrow", " key", StringComparison.Ordinal);
            Paint.UprightText(
                cell.Without(top: hasSeats ? SeatHeight : 0, bottom: 5), name, isHeld ? Theme.Red : Theme.Dim);
            if (hasSeats && column.Seat != seat)
            {
                var label = new Area(Math.Max(x, names.X) + 3, header.Y, 40, SeatHeight);
                Paint.Text(label, $"P{column.Seat + 1}", Theme.OfSeat(column.Seat, session.Run.Game.Players));
            }

            seat = column.Seat;
        }
    }

    private void DrawRows()
    {
        using var clip = Paint.Clip(rows);
        var marks = session.Navigator.Marks.Where(mark => mark.Frame >= top && mark.Frame <= top + Visible)
            .ToLookup(mark => mark.Frame);
        for (var frame = top; frame <= top + Visible; frame++)
        {
            var row = new Area(rows.X, rows.Y + ((frame - top) * RowHeight), rows.Width, RowHeight);
            DrawBackground(frame, row);
            foreach (var mark in marks[frame])
            {
                Paint.Fill(row.LeftPart(4).Inset(0, 1), Theme.OfMark(mark.Kind));
            }
        }

        using var cells = Paint.Clip(rows.Without(left: NumbersWidth));
        int? seat = null;
        foreach (var (column, x, width) in columns)
        {
            Paint.Fill(new(x, rows.Y, 1, rows.Height), column.Seat != seat ? Theme.Faint : Theme.Line);
            seat = column.Seat;
        }

        for (var frame = top; frame <= top + Visible; frame++)
        {
            DrawCells(frame, rows.Y + ((frame - top) * RowHeight));
        }
    }

    private void DrawBackground(int frame, Area row)
    {
        var isCurrent = frame == session.Transport.Frame;
        var isReached = frame < session.Run.Last;
        var cursor = session.Recorder is null ? Theme.Accent : Theme.Red;
        if (session.Selection?.Contains(frame) == true)
        {
            Paint.Fill(row, Theme.Selection);
        }
        else if (!isReached)
        {
            Paint.Fill(row, Theme.Field);
        }

        if (isCurrent)
        {
            Paint.Fill(row, Theme.Faded(cursor, 0.22f));
        }

        Paint.Fill(row.TopPart(1), isCurrent ? cursor : Theme.Faded(Theme.Line, frame % 10 == 0 ? 1 : 0.45f));
        var isAnswer = session.Navigator.Search is { Changes: var changes }
            && FieldHistory.CountThrough(changes, frame) > FieldHistory.CountThrough(changes, frame - 1);
        var plain = isReached ? Theme.Dim : Theme.Faint;
        var color = isAnswer ? Theme.Changed : plain;
        Paint.Text(
            row.LeftPart(NumbersWidth - 6),
            frame.ToString(CultureInfo.InvariantCulture),
            isCurrent ? Theme.Text : color,
            align: 1);
    }

    private void DrawCells(int frame, float y)
    {
        var isPending = session.Recorder is not null && frame == session.Transport.Frame;
        var held = isPending ? session.Recorder!.Pending : Inputs.At(frame);
        var other = session.Comparison?.Other.Inputs;
        var isCompared = other is not null && frame >= other.FirstFrame;
        foreach (var (column, x, width) in columns)
        {
            var cell = new Area(x, y, width, RowHeight);
            var value = column.Read(held);
            var color = isPending ? Theme.Red : Theme.OfSeat(column.Seat, session.Run.Game.Players);
            if (column.Kind == ColumnKind.Toggle && value != 0)
            {
                DrawToggle(column, cell, frame < session.Run.Last || isPending ? color : Theme.Faint);
            }
            else if (column.Kind != ColumnKind.Toggle && value != column.Rest)
            {
                Paint.Text(cell.Inset(3, 0), column.Format(value), color, align: 1);
            }

            if (isCompared && column.Read(other!.At(frame)) != value)
            {
                Paint.Outline(cell with { Width = width + 1, Height = RowHeight + 1 }, Theme.Changed);
            }
        }
    }

    /// <summary>A drag that paints a value in a column, or with no column selects frames.</summary>
    private sealed class Drag(int from, InputColumn? column, long value)
    {
        public int From => from;

        public InputColumn? Column => column;

        public long Value => value;

        public int? To { get; set; }

        public bool HasMoved { get; set; }
    }
}
