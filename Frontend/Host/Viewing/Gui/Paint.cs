using System.Numerics;
using ImGuiNET;
using Reprise.Replays.Text;

namespace Reprise.Frontend.Viewing.Gui;

/// <summary>
/// Draws into the current panel. A game's text goes through here, and never into a label or a format, where ImGui
/// would read <c>##</c> and <c>%</c> as its own.
/// </summary>
internal static class Paint
{
    private const int MostLetters = 400;
    private const string Ellipsis = "...";

    public static void Fill(Area area, uint color, float rounding = 0) =>
        ImGui.GetWindowDrawList().AddRectFilled(area.Min, area.Max, color, rounding);

    public static void Outline(Area area, uint color, float rounding = 0) =>
        ImGui.GetWindowDrawList().AddRect(area.Min, area.Max, color, rounding);

    public static float WidthOf(string text) => text.Length == 0 ? 0 : ImGui.CalcTextSize(text).X;

    /// <summary>Draws one line in the middle of an area's height, cut to fit, and gives its width.</summary>
    /// <param name="area">Where.</param>
    /// <param name="text">The text.</param>
    /// <param name="color">Its colour.</param>
    /// <param name="align">0 for the left, 0.5 for the middle and 1 for the right.</param>
    /// <param name="keepsEnd">Whether it loses its start if it is too long, as a path should.</param>
    public static float Text(Area area, string text, uint color, float align = 0, bool keepsEnd = false)
    {
        var line = Fit(text, area.Width, keepsEnd);
        var width = WidthOf(line);
        if (width > 0)
        {
            var at = new Vector2(area.X + ((area.Width - width) * align), area.Centre.Y - (ImGui.GetFontSize() / 2));
            ImGui.GetWindowDrawList().AddText(Vector2.Round(at), color, line);
        }

        return width;
    }

    /// <summary>Draws a line upwards from the bottom of an area, as over a narrow column.</summary>
    public static void UprightText(Area area, string text, uint color)
    {
        var list = ImGui.GetWindowDrawList();
        var first = list.VtxBuffer.Size;

        // It is drawn level first, where ImGui won't clip it, and then turned.
        var level = new Area(list.GetClipRectMin().X, MathF.Round(area.Centre.Y) - 10, area.Height, 20);
        Text(level, text, color, keepsEnd: true);
        for (var index = first; index < list.VtxBuffer.Size; index++)
        {
            ref var corner = ref list.VtxBuffer[index].pos;
            corner = new(MathF.Round(area.Centre.X) + corner.Y - level.Centre.Y, area.Bottom - (corner.X - level.X));
        }
    }

    /// <summary>Lays out a text of any length as an item, wrapped at a width, or at the panel's edge.</summary>
    public static void Paragraph(string text, uint color, float width = 0)
    {
        const int MostInAll = 4000;
        var lines = text[..Math.Min(text.Length, MostInAll)].ReplaceLineEndings("\n").Split('\n');
        ImGui.PushStyleColor(ImGuiCol.Text, color);
        ImGui.PushTextWrapPos(width == 0 ? 0 : ImGui.GetCursorPosX() + width);
        ImGui.TextUnformatted(string.Join('\n', lines.Select(OneLine.Of)));
        ImGui.PopTextWrapPos();
        ImGui.PopStyleColor();
    }

    /// <summary>Keeps all that is drawn until the result is disposed inside an area.</summary>
    public static ClipScope Clip(Area area)
    {
        ImGui.GetWindowDrawList().PushClipRect(area.Min, area.Max, true);
        return default;
    }

    private static string Fit(string text, float width, bool keepsEnd)
    {
        static string Part(string whole, int length, bool isEnd) => isEnd ? whole[^length..] : whole[..length];

        var line = OneLine.Of(Part(text, Math.Min(text.Length, MostLetters), keepsEnd));
        var whole = WidthOf(line);
        if (whole <= width)
        {
            return line;
        }

        for (var kept = Math.Min(line.Length - 1, (int)(line.Length * width / whole) + 2); kept > 0; kept--)
        {
            var cut = keepsEnd ? Ellipsis + Part(line, kept, true) : Part(line, kept, false) + Ellipsis;
            if (WidthOf(cut) <= width)
            {
                return cut;
            }
        }

        return "";
    }

    internal readonly struct ClipScope : IDisposable
    {
        public void Dispose() => ImGui.GetWindowDrawList().PopClipRect();
    }
}
