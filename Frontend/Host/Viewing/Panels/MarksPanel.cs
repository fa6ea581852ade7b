using System.Globalization;
using ImGuiNET;
using Reprise.Frontend.Viewing.Gui;
using static Reprise.Frontend.Viewing.Gui.Widgets;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The marks and the bookmarks as a list, and the name of the current frame's bookmark.</summary>
internal sealed class MarksPanel(ReplaySession session, GuiInput input)
{
    private readonly RowList list = new("marks");

    public static string LabelOf(Mark mark) => mark.Text.Length == 0 ? mark.Kind.ToString() : mark.Text;

    public void Draw(Area area)
    {
        var frame = session.Transport.Frame;
        var marks = session.Navigator.Marks.ToList();
        var top = area.TopPart(StatePanel.FilterHeight).Inset(8, 7);
        var isMarked = session.Annotations.HasBookmark(frame);
        var before = marks.Find(mark => mark.Kind == MarkKind.Bookmark && mark.Frame == frame).Text ?? "";
        var name = before;
        TextField($"name {frame}", top.Without(right: 86), "Name this frame", ref name, input);
        session.Transport.IsPaused |= ImGui.IsItemActive();
        if (name != before)
        {
            session.Annotations.SetBookmark(frame, name);
        }

        if (Button(isMarked ? "Remove" : "Bookmark", top.RightPart(80), "B"))
        {
            session.ToggleBookmark(frame);
        }

        var body = area.Without(top: StatePanel.FilterHeight);
        list.Draw(body, marks.Count, input, (index, row, mouse) => DrawMark(marks[index], row, mouse));
        if (marks.Count == 0)
        {
            Paint.Text(body.TopPart(40), "This run has no marks.", Theme.Dim, align: 0.5f);
        }
    }

    private void DrawMark(Mark mark, Area row, RowMouse mouse)
    {
        if (mark.Frame == session.Transport.Frame)
        {
            Paint.Fill(row, Theme.Selection);
        }

        Paint.Text(row.LeftPart(64), mark.Frame.ToString(CultureInfo.InvariantCulture), Theme.Dim, align: 1);
        Icons.Draw(Icon.Record, row.Without(left: 68).LeftPart(20).Centre, Theme.OfMark(mark.Kind), 4.5f);
        Paint.Text(row.Without(left: 92, right: 6), LabelOf(mark), Theme.Text);
        if (mouse.IsClicked)
        {
            session.Transport.PauseAt(mark.Frame);
        }
    }
}
