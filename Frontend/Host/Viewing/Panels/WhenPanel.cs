using System.Globalization;
using ImGuiNET;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Frontend.Viewing.Scanning;
using Reprise.Replays.Searching;
using static Reprise.Frontend.Viewing.Gui.Widgets;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>"When did this change?": a field or a condition, and every frame that answers it.</summary>
internal sealed class WhenPanel(ReplaySession session, GuiInput input)
{
    private const string Examples = "Type a field to list its changes, or a condition to find where it holds. "
        + "A star stands for any part of one name or index.\n\n"
        + "Battle.Party[*].Health\nBattle.Party[0].Health < 50\nBattle.Phase == Defending";

    private readonly RowList list = new("answers", 40);
    private readonly RowList suggestionList = new("suggestions");
    private string typed = "";
    private FieldHistory? shown;
    private List<string>? suggestions;
    private int followed;

    public void Draw(Area area, bool takesFocus)
    {
        var navigator = session.Navigator;
        if (navigator.Search != shown)
        {
            shown = navigator.Search;
            typed = shown?.Query.Text ?? typed;
            suggestions = null;
        }

        var top = area.TopPart(StatePanel.FilterHeight).Inset(8, 7);
        if (TextField("query", top.Without(right: 64), "A field or a condition (W)", ref typed, input, takesFocus))
        {
            session.Ask(typed);
        }

        if (Button(Icon.Left, top.Without(right: 31).RightPart(28), "Previous (Shift+F3)", shown is not null))
        {
            navigator.GoToChange(isForward: false);
        }

        if (Button(Icon.Right, top.RightPart(28), "Next (F3)", shown is not null))
        {
            navigator.GoToChange(isForward: true);
        }

        var body = area.Without(top: StatePanel.FilterHeight);
        if (shown is null)
        {
            ImGui.SetCursorScreenPos(body.Inset(10, 6).Min);
            Paint.Paragraph(Examples, Theme.Dim, Math.Max(1, body.Width - 20));
        }
        else
        {
            DrawAnswers(body, shown);
        }
    }

    private void DrawAnswers(Area area, FieldHistory search)
    {
        var isFinished = session.Run.Scanner.HasFinished(search);
        var changes = search.Changes;
        var heading = area.TopPart(24).Inset(10, 0);
        var body = area.Without(top: 26);
        if (isFinished && !search.HasSeenField && changes.IsEmpty)
        {
            Paint.Text(heading, "No frame has such a field. These are like it:", Theme.Red);
            DrawSuggestions(body, search.Query);
            return;
        }

        var count = changes.Count == 1 ? "1 frame" : $"{changes.Count:N0} frames";
        var verb = search.Query.Condition is null ? "It changes at" : "It begins to hold at";
        Paint.Text(heading, $"{verb} {count}{(isFinished ? "" : ", so far")}.", Theme.Dim);
        if (followed != session.Transport.Frame)
        {
            followed = session.Transport.Frame;
            list.ScrollTo(Math.Max(0, FieldHistory.CountThrough(changes, followed) - 1));
        }

        list.Draw(body, changes.Count, input, (index, row, mouse) => DrawAnswer(changes[index], row, mouse));
    }

    private void DrawAnswer(FieldChange change, Area row, RowMouse mouse)
    {
        if (change.Frame == session.Transport.Frame)
        {
            Paint.Fill(row, Theme.Selection);
        }

        var inside = row.Inset(8, 2);
        Paint.Text(
            inside.LeftPart(56).TopPart(18), change.Frame.ToString(CultureInfo.InvariantCulture), Theme.Text, align: 1);
        Paint.Text(inside.Without(left: 68).TopPart(18), change.Path, Theme.Dim, keepsEnd: true);
        Paint.Text(
            inside.Without(left: 68, top: 18),
            $"{change.Before ?? "absent"}  ->  {change.After ?? "absent"}",
            Theme.Changed);
        if (mouse.IsClicked)
        {
            session.Transport.PauseAt(change.Frame);
            session.Inspector.Selected = change.Path;
        }
    }

    private void DrawSuggestions(Area area, FieldQuery query)
    {
        suggestions ??= session.Run.Scanner.Tree is { } tree ? [.. query.Suggestions(tree.Fields)] : null;
        var paths = suggestions ?? [];
        suggestionList.Draw(area, paths.Count, input, (index, row, mouse) =>
        {
            Paint.Text(row.Inset(10, 0), paths[index], Theme.Accent, keepsEnd: true);
            if (mouse.IsClicked)
            {
                session.Ask(paths[index] + query.Text[query.Path.Length..]);
            }
        });
    }
}
