using System.Numerics;
using ImGuiNET;
using Reprise.Frontend.Viewing.Gui;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The question about unsaved edits, the name for a branch, and the list of keys.</summary>
internal sealed class Dialogs(Studio studio, GuiInput input)
{
    private const float Margin = 20;
    private const float ButtonWidth = 112;

    private static readonly (string Keys, string Meaning)[] Help =
    [
        ("Space, R", "Pause; reverse"),
        ("Left, Right", "Step. Held, they scrub faster and faster"),
        ("Up, Down", "Speed"),
        ("N, P, B", "The next mark; the previous; set a bookmark"),
        ("G, 0 to 9, Home, End", "Go to a frame; a tenth of the way along; either end"),
        ("I, C, M", "Show inputs, colliders, machines"),
        ("S", "Filter the state"),
        ("W, F3, Shift+F3", "When did this change? The next change; the previous"),
        ("T", "Take over. Esc then writes the branch"),
        ("F5, F6, F7, F8, F9", "While recording: run, back, one frame, slower, faster"),
        ("Insert, Delete, Backspace", "Insert, delete or clear the selected frames"),
        ("Ctrl+Z, Ctrl+Y, Ctrl+S", "Undo; redo; save the branch"),
        ("Drag in the inputs", "Paint a button or a value. On the numbers, select"),
        ("Click the game", "Find an object in the state"),
        ("Wheel on the timeline", "Zoom. Drag with the right button to pan"),
    ];

    private string path = "";

    public void Draw(PanelRequest request)
    {
        if (request == PanelRequest.SaveAs && studio.Session is { } session)
        {
            path = session.Branches.NewPath();
        }

        Dialog("Unsaved edits", new(420, 150), studio.IsAsking && !ImGui.IsPopupOpen("Unsaved edits"), Question);
        Dialog("Save as", new(560, 150), request == PanelRequest.SaveAs, SaveAs);
        Dialog("Keys and mouse", new(660, 112 + (Help.Length * 22)), request == PanelRequest.Help, Keys);
    }

    private static Area ButtonAt(Area body, int fromRight) =>
        body.BottomPart(28).Without(right: fromRight * (ButtonWidth + 8)).RightPart(ButtonWidth);

    private static void Dialog(string title, Vector2 size, bool opens, Func<Area, bool> draw)
    {
        if (opens)
        {
            ImGui.OpenPopup(title);
        }

        var corner = Vector2.Round((ImGui.GetIO().DisplaySize - size) / 2);
        ImGui.SetNextWindowPos(corner);
        ImGui.SetNextWindowSize(size);
        if (!ImGui.BeginPopup(title, ImGuiWindowFlags.Modal | ImGuiWindowFlags.NoDecoration | ImGuiWindowFlags.NoMove))
        {
            return;
        }

        var body = new Area(corner.X, corner.Y, size.X, size.Y).Inset(Margin, Margin - 4);
        Paint.Text(body.TopPart(20), title, Theme.Accent);
        if (!draw(body.Without(top: 32)))
        {
            ImGui.CloseCurrentPopup();
        }

        ImGui.EndPopup();
    }

    private bool Question(Area body)
    {
        Paint.Text(body.TopPart(22), "The inputs have edits that are in no file.", Theme.Text);
        if (Widgets.Button("Save branch", ButtonAt(body, 2), "Enter", isOn: true))
        {
            studio.Reply(Answer.Save);
        }

        if (Widgets.Button("Discard", ButtonAt(body, 1), "D"))
        {
            studio.Reply(Answer.Discard);
        }

        if (Widgets.Button("Cancel", ButtonAt(body, 0), "Esc"))
        {
            studio.Reply(Answer.Cancel);
        }

        return studio.IsAsking;
    }

    private bool SaveAs(Area body)
    {
        var isEntered = Widgets.TextField("path", body.TopPart(28), "", ref path, input, ImGui.IsWindowAppearing());
        var hasName = !string.IsNullOrWhiteSpace(path);
        if ((Widgets.Button("Save", ButtonAt(body, 1), isEnabled: hasName, isOn: true) || isEntered) && hasName)
        {
            var name = path.Trim();
            studio.Session?.Branches.Write(
                name.EndsWith(".replay", StringComparison.OrdinalIgnoreCase) ? name : $"{name}.replay");
            return false;
        }

        Widgets.CloseOnEscape(input);
        return !Widgets.Button("Cancel", ButtonAt(body, 0));
    }

    private bool Keys(Area body)
    {
        foreach (var (index, (keys, meaning)) in Help.Index())
        {
            var row = body.Without(top: index * 22).TopPart(22);
            Paint.Text(row.LeftPart(200), keys, Theme.Changed);
            Paint.Text(row.Without(left: 200), meaning, Theme.Text);
        }

        Widgets.CloseOnEscape(input);
        return !Widgets.Button("Close", ButtonAt(body, 0));
    }
}
