using ImGuiNET;
using Reprise.Core.State;
using Reprise.Frontend.Viewing.Gui;
using static Reprise.Frontend.Viewing.Gui.Widgets;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The fields on which two runs differ at the current frame, and where they first do.</summary>
internal sealed class DifferencesPanel(Studio studio, ReplaySession session, GuiInput input)
{
    private readonly RowList list = new("differences", 40);
    private (IReadOnlyList<Difference>? All, string Filter) listed;
    private List<Difference> matches = [];
    private string filter = "";

    public void Draw(Area area)
    {
        var top = area.TopPart(StatePanel.FilterHeight).Inset(8, 7);
        if (session.Comparison is not { } comparison)
        {
            DrawOffer(area);
            return;
        }

        var first = comparison.FirstDifference;
        if (first is null)
        {
            var outcome = comparison.IsSearching
                ? "Looking for the first difference..."
                : "They agree in every frame that both have.";
            Paint.Text(
                top.Without(right: 34),
                comparison.Problem ?? outcome,
                comparison.Problem is null ? Theme.Dim : Theme.Red);
            Hotspot("problem", top.Without(right: 34));
            Tip(comparison.Problem ?? "");
        }
        else if (Button(
            $"They first differ at frame {first.Frame}",
            top.Without(right: 34),
            "Go there",
            isOn: first.Frame == session.Transport.Frame))
        {
            session.Transport.PauseAt(first.Frame);
        }

        if (Button(Icon.Close, top.RightPart(28), "Stop comparing"))
        {
            session.Compare(null);
            return;
        }

        var fields = comparison.FieldsAt(session.Transport.Frame);
        var second = top with { Y = top.Y + 30 };
        TextField("filter", second.Without(right: 130), "Filter by words", ref filter, input);
        Paint.Text(
            second.RightPart(124),
            fields.Count == 1 ? "1 differs here" : $"{fields.Count:N0} differ here",
            Theme.Dim,
            align: 1);
        if (listed != (fields, filter))
        {
            listed = (fields, filter);
            var words = filter.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            bool Matches(Difference field) =>
                words.All(word => field.Path.Contains(word, StringComparison.OrdinalIgnoreCase));

            matches = [.. fields.Where(Matches)];
        }

        list.Draw(area.Without(top: StatePanel.FilterHeight + 30), matches.Count, input, DrawDifference);
    }

    private void DrawOffer(Area area)
    {
        var inside = area.Inset(10, 10);
        ImGui.SetCursorScreenPos(inside.Without(top: 72).Min);
        Paint.Paragraph(
            "A second run is shown beside this one, at the first frame where they differ.",
            Theme.Dim,
            Math.Max(1, inside.Width));
        if (Button("Compare with the original", inside.TopPart(26), "This run as it was before the edits"))
        {
            studio.CompareWithOriginal();
        }

        if (Button("Compare with another file...", inside.Without(top: 32).TopPart(26)))
        {
            studio.Browse(Path.GetDirectoryName(Path.GetFullPath(session.Run.Source.Run.Name)));
        }
    }

    private void DrawDifference(int index, Area row, RowMouse mouse)
    {
        var field = matches[index];
        var inside = row.Inset(10, 2);
        var values = inside.Without(top: 18);
        Paint.Text(
            inside.TopPart(18), field.Path, session.IsPinned(field.Path) ? Theme.Changed : Theme.Text, keepsEnd: true);
        Paint.Text(values.LeftPart((values.Width / 2) - 6), field.First ?? "absent", Theme.Accent);
        Paint.Text(values.RightPart(values.Width / 2), field.Second ?? "absent", Theme.Orange);
        if (mouse.IsOver)
        {
            var both = $"{field.First ?? "absent"}\n{field.Second ?? "absent"}";
            ShowTip($"{field.Path}\n{both}\n\nA double click pins its graph for both runs.");
        }

        if (mouse.IsDoubleClicked)
        {
            session.TogglePin(field.Path);
        }
    }
}
