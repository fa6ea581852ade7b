using System.Numerics;
using ImGuiNET;
using Reprise.Core.Input;

namespace Reprise.Frontend.Viewing.Gui;

/// <summary>Controls that are placed by area, so that the layout is the same in any font.</summary>
internal static class Widgets
{
    public const float ScrollbarWidth = 11;

    private const uint MostTyped = 1024;

    private const ImGuiWindowFlags Fixed = ImGuiWindowFlags.NoDecoration | ImGuiWindowFlags.NoMove
        | ImGuiWindowFlags.NoSavedSettings | ImGuiWindowFlags.NoBringToFrontOnFocus | ImGuiWindowFlags.NoScrollWithMouse
        | ImGuiWindowFlags.NoFocusOnAppearing;

    /// <summary>Draws a panel that fills an area, if there is any room.</summary>
    public static void Panel(string id, Area area, uint color, Action draw)
    {
        if (area.Width < 1 || area.Height < 1)
        {
            return;
        }

        ImGui.SetNextWindowPos(area.Min);
        ImGui.SetNextWindowSize(area.Size);
        ImGui.PushStyleColor(ImGuiCol.WindowBg, color);
        ImGui.PushStyleVar(ImGuiStyleVar.WindowPadding, Vector2.Zero);
        ImGui.Begin(id, Fixed);
        ImGui.PopStyleVar();
        ImGui.PopStyleColor();
        draw();
        ImGui.End();
    }

    /// <summary>
    /// Makes an area the latest item, which takes every mouse button, and says whether it was clicked.
    /// </summary>
    public static bool Hotspot(string id, Area area)
    {
        const ImGuiButtonFlags AnyButton =
            ImGuiButtonFlags.MouseButtonLeft | ImGuiButtonFlags.MouseButtonRight | ImGuiButtonFlags.MouseButtonMiddle;
        ImGui.SetCursorScreenPos(area.Min);
        var isReleased = ImGui.InvisibleButton(id, Vector2.Max(area.Size, Vector2.One), AnyButton);
        return isReleased && ImGui.IsMouseReleased(ImGuiMouseButton.Left);
    }

    public static bool Button(string label, Area area, string tip = "", bool isEnabled = true, bool isOn = false)
    {
        var isClicked = Face(label, area, tip, isEnabled, isOn ? Theme.Selection : Theme.Raised);
        Paint.Text(area.Inset(3, 0), label, isEnabled ? Theme.Text : Theme.Faint, align: 0.5f);
        return isClicked;
    }

    /// <summary>A button with an icon, which its tip tells from others.</summary>
    public static bool Button(Icon icon, Area area, string tip, bool isEnabled = true, uint? color = null)
    {
        var isClicked = Face($"{icon}{area.X}{area.Y}", area, tip, isEnabled, Theme.Raised);
        Icons.Draw(icon, Vector2.Round(area.Centre), isEnabled ? color ?? Theme.Text : Theme.Faint);
        return isClicked;
    }

    /// <summary>Draws a button with nothing on it, and says whether it was clicked.</summary>
    public static bool Face(string id, Area area, string tip, bool isEnabled, uint color)
    {
        var isClicked = Hotspot(id, area);
        var isLit = isEnabled && ImGui.IsItemHovered() && color == Theme.Raised;
        Paint.Fill(area, isLit ? Theme.Hover : Theme.Faded(color, isEnabled ? 1 : 0.4f), 4);
        Tip(tip);
        return isClicked && isEnabled;
    }

    /// <summary>
    /// A line of text to type in. It says whether Enter was pressed. Escape leaves it, and keeps the text.
    /// </summary>
    public static bool TextField(
        string id, Area area, string hint, ref string text, GuiInput input, bool takesFocus = false)
    {
        ImGui.SetCursorScreenPos(area.Min);
        ImGui.SetNextItemWidth(Math.Max(1, area.Width));
        if (takesFocus)
        {
            ImGui.SetKeyboardFocusHere();
        }

        var typed = text;
        ImGui.PushStyleVar(ImGuiStyleVar.FramePadding, new Vector2(8, (area.Height - ImGui.GetFontSize()) / 2));
        ImGui.InputTextWithHint($"##{id}", hint, ref typed, MostTyped, ImGuiInputTextFlags.AutoSelectAll);
        ImGui.PopStyleVar();
        Paint.Outline(area, ImGui.IsItemActive() ? Theme.Accent : Theme.Raised, 4);
        text = input.Pressed == Key.Escape ? text : typed;
        return ImGui.IsItemDeactivated() && (input.Pressed is Key.Return or Key.KeypadEnter);
    }

    /// <summary>Explains the latest item while the pointer is on it.</summary>
    public static void Tip(string text)
    {
        if (text.Length > 0 && ImGui.IsItemHovered() && !ImGui.IsItemActive())
        {
            ShowTip(text);
        }
    }

    public static void ShowTip(string text)
    {
        ImGui.BeginTooltip();
        Paint.Paragraph(text, Theme.Text, 520);
        ImGui.EndTooltip();
    }

    /// <summary>Draws a popup if it is open. Escape closes it.</summary>
    public static void Popup(string id, GuiInput input, Action draw)
    {
        if (ImGui.BeginPopup(id))
        {
            draw();
            CloseOnEscape(input);
            ImGui.EndPopup();
        }
    }

    public static void CloseOnEscape(GuiInput input)
    {
        if (input.Pressed == Key.Escape)
        {
            ImGui.CloseCurrentPopup();
        }
    }

    /// <summary>A menu's entry, which runs an action when it is chosen.</summary>
    public static void MenuItem(string label, string key, Action action, bool isEnabled = true, bool isChecked = false)
    {
        if (ImGui.MenuItem(label, key, isChecked, isEnabled))
        {
            action();
        }
    }

    /// <summary>
    /// A scrollbar along an area's longer side. It gives the new position, from 0 to the total less what shows.
    /// </summary>
    public static double Scrollbar(string id, Area track, double position, double visible, double total)
    {
        const float ShortestThumb = 28;
        var range = total - visible;
        if (range <= 0)
        {
            return 0;
        }

        var isUpright = track.Height > track.Width;
        var length = isUpright ? track.Height : track.Width;
        var thumb = Math.Min(length - 1, Math.Max(ShortestThumb, (float)(length * visible / total)));
        Hotspot(id, track);
        if (ImGui.IsItemActive())
        {
            var along = ImGui.GetMousePos() - track.Min;
            position = ((isUpright ? along.Y : along.X) - (thumb / 2)) / (length - thumb) * range;
        }

        position = Math.Clamp(position, 0, range);
        var start = (float)(position / range * (length - thumb));
        var shown = isUpright ? track.Without(top: start).TopPart(thumb) : track.Without(left: start).LeftPart(thumb);
        Paint.Fill(shown.Inset(2, 2), ImGui.IsItemHovered() || ImGui.IsItemActive() ? Theme.Faint : Theme.Hover, 4);
        return position;
    }
}
