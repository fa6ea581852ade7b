using ImGuiNET;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Replays.Editing;
using static Reprise.Frontend.Viewing.Gui.Widgets;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The input editor: a row for each frame, and a column for each button or field.</summary>
internal sealed class InputPanel(ReplaySession session, GuiInput input)
{
    public const float TitleHeight = 34;

    private readonly InputGrid grid = new(session, input);
    private string columnFilter = "";

    public void Draw(Area area)
    {
        var title = area.TopPart(TitleHeight).Inset(8, 5);
        Paint.Text(title, "Inputs", Theme.Text);
        if (Button("Columns", title.RightPart(78), "Choose the buttons and keys that are shown"))
        {
            ImGui.OpenPopup("columns");
        }

        var players = session.Run.Game.Players;
        var seat = session.Seat is { } chosen ? $"Player {chosen + 1}" : "All players";
        var place = title.Without(right: 82).RightPart(94);
        if (players > 1
            && Button(
                seat, place, "With one player chosen, taking over records that one alone", session.Recorder is null))
        {
            ImGui.OpenPopup("seats");
        }

        Popup("seats", input, () => ListSeats(players));
        Popup("columns", input, ListColumns);
        grid.Draw(area.Without(top: TitleHeight));
    }

    private void ListSeats(int players)
    {
        MenuItem("All players", "", () => session.Seat = null, isChecked: session.Seat is null);
        foreach (var seat in Enumerable.Range(0, players))
        {
            MenuItem($"Player {seat + 1}", "", () => session.Seat = seat, isChecked: session.Seat == seat);
        }
    }

    private void ListColumns()
    {
        var corner = ImGui.GetCursorScreenPos();
        TextField(
            "filter",
            new(corner.X, corner.Y, 220, 24),
            "Find a column",
            ref columnFilter,
            input,
            ImGui.IsWindowAppearing());
        ImGui.BeginChild("list", new(220, 320));
        var matches = session.Columns.Where(
            column => column.Name.Contains(columnFilter.Trim(), StringComparison.OrdinalIgnoreCase));
        foreach (IEnumerable<InputColumn> twins in matches.GroupBy(column => column.Name))
        {
            var isShown = twins.Any(column => column.IsShown);
            if (ImGui.Checkbox(twins.First().Name, ref isShown))
            {
                twins.ToList().ForEach(column => column.IsShown = isShown);
            }
        }

        ImGui.EndChild();
    }
}
