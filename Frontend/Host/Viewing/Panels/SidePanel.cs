using ImGuiNET;
using Reprise.Frontend.Viewing.Gui;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The tabs to the right of the game.</summary>
internal sealed class SidePanel(Studio studio, ReplaySession session, GuiInput input)
{
    public const float TabsHeight = 34;

    private readonly StatePanel state = new(session, input);
    private readonly WhenPanel when = new(session, input);
    private readonly MarksPanel marks = new(session, input);
    private readonly DifferencesPanel differences = new(studio, session, input);

    public void Draw(Area area, PanelRequest request)
    {
        DrawTabs(area.TopPart(TabsHeight));
        var body = area.Without(top: TabsHeight);
        switch (studio.Tab)
        {
            case SideTab.State:
                state.Draw(body, request == PanelRequest.Filter);
                break;
            case SideTab.When:
                when.Draw(body, request == PanelRequest.When);
                break;
            case SideTab.Marks:
                marks.Draw(body);
                break;
            default:
                differences.Draw(body);
                break;
        }
    }

    private void DrawTabs(Area area)
    {
        string[] labels = ["State", "When", "Marks", "Compare"];
        var width = MathF.Floor(area.Width / labels.Length);
        Paint.Fill(area.BottomPart(1), Theme.Line);
        foreach (var (index, label) in labels.Index())
        {
            var tab = area.Without(left: index * width).LeftPart(width);
            studio.Tab = Widgets.Hotspot(label, tab) ? (SideTab)index : studio.Tab;
            var isChosen = studio.Tab == (SideTab)index;
            Paint.Text(tab, label, isChosen || ImGui.IsItemHovered() ? Theme.Text : Theme.Dim, align: 0.5f);
            if (isChosen)
            {
                Paint.Fill(tab.BottomPart(2), Theme.Accent);
            }
        }
    }
}
