using ImGuiNET;

namespace Reprise.Frontend.Viewing.Gui;

/// <summary>What the mouse does on a row.</summary>
internal readonly record struct RowMouse(bool IsOver, bool IsClicked, bool IsDoubleClicked, bool WantsMenu);

/// <summary>A scrolling list that draws only the rows that show, however many it has.</summary>
internal sealed class RowList(string id, float rowHeight = RowList.UsualHeight)
{
    public const float UsualHeight = 21;

    private const int RowsPerNotch = 3;

    private int top;
    private int visible = 1;

    /// <summary>Scrolls so that a row shows, near the top if it didn't.</summary>
    public void ScrollTo(int row)
    {
        if (row == top + visible)
        {
            top++;
        }
        else if (row < top || row > top + visible)
        {
            top = row == top - 1 ? row : row - (visible / 4);
        }
    }

    public void Draw(Area area, int count, GuiInput input, Action<int, Area, RowMouse> drawRow)
    {
        visible = Math.Max(1, (int)(area.Height / rowHeight));
        var body = area.Without(right: count > visible ? Widgets.ScrollbarWidth : 0);
        top = (int)Widgets.Scrollbar($"{id} bar", area.RightPart(Widgets.ScrollbarWidth), top, visible, count);
        Widgets.Hotspot(id, body);
        var isHovered = ImGui.IsItemHovered();
        top = Math.Clamp(top - (isHovered ? input.Wheel * RowsPerNotch : 0), 0, Math.Max(0, count - visible));
        using var clip = Paint.Clip(body);
        for (var index = top; index < Math.Min(count, top + visible + 1); index++)
        {
            var row = new Area(body.X, body.Y + ((index - top) * rowHeight), body.Width, rowHeight);
            var isOver = isHovered && row.Contains(ImGui.GetMousePos());
            if (isOver)
            {
                Paint.Fill(row, Theme.Line);
            }

            drawRow(index, row, new(
                isOver,
                isOver && ImGui.IsMouseClicked(ImGuiMouseButton.Left),
                isOver && ImGui.IsMouseDoubleClicked(ImGuiMouseButton.Left),
                isOver && ImGui.IsMouseClicked(ImGuiMouseButton.Right)));
        }
    }
}
