using ImGuiNET;
using Reprise.Frontend.Viewing.Gui;
using static Reprise.Frontend.Viewing.Gui.Widgets;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The menus, which also teach the keys.</summary>
internal sealed class MenuBar(Studio studio, StudioKeys keys, GuiInput input)
{
    /// <summary>The entries that edit the selected frames.</summary>
    public static void EditEntries(ReplaySession session)
    {
        var editor = session.Editor;
        var target = session.Target;
        var frames = target.Count == 1 ? "a frame" : $"{target.Count} frames";
        MenuItem($"Insert {frames}", "Insert", () => editor.Insert(target));
        MenuItem($"Delete {frames}", "Delete", session.DeleteTarget);
        MenuItem("Clear", "Backspace", () => editor.Clear(target));
        MenuItem("Duplicate", "Ctrl+D", () => editor.Duplicate(target));
        ImGui.Separator();
        MenuItem("Cut", "Ctrl+X", session.CutTarget);
        MenuItem("Copy", "Ctrl+C", () => editor.Copy(target));
        MenuItem("Paste over", "Ctrl+V", () => editor.Paste(target.First, inserts: false), editor.CanPaste);
        MenuItem("Paste before", "Ctrl+Shift+V", () => editor.Paste(target.First, inserts: true), editor.CanPaste);
        ImGui.Separator();
        MenuItem($"End the run at frame {target.First}", "", () => editor.Truncate(target.First));
    }

    public void Draw()
    {
        if (!ImGui.BeginMainMenuBar())
        {
            return;
        }

        var session = studio.IsBrowsing ? null : studio.Session;
        Menu("File", isEnabled: true, () => File(session));
        Menu("Edit", session is not null, () => Edit(session!));
        Menu("Go", session is not null, () => Go(session!));
        Menu("View", session is not null, View);
        Menu("Help", isEnabled: true, () => MenuItem("Keys and mouse", "F1", () => keys.Request = PanelRequest.Help));
        ImGui.EndMainMenuBar();
    }

    private static void Edit(ReplaySession session)
    {
        var editor = session.Editor;
        MenuItem($"Undo {editor.UndoName}", "Ctrl+Z", editor.Undo, editor.UndoName is not null);
        MenuItem($"Redo {editor.RedoName}", "Ctrl+Y", editor.Redo, editor.RedoName is not null);
        ImGui.Separator();
        EditEntries(session);
        ImGui.Separator();
        MenuItem("Take over", "T", session.TakeOver, session.Recorder is null);
        MenuItem(
            "Recording keeps later inputs",
            "",
            () => session.KeepsLaterInputs = !session.KeepsLaterInputs,
            isChecked: session.KeepsLaterInputs);
    }

    private void Menu(string label, bool isEnabled, Action entries)
    {
        if (ImGui.BeginMenu(label, isEnabled))
        {
            entries();
            CloseOnEscape(input);
            ImGui.EndMenu();
        }
    }

    private void File(ReplaySession? session)
    {
        var isOpen = session is not null;
        MenuItem("Open or compare...", "Ctrl+O", () => studio.Browse(studio.Browser.Folder));
        MenuItem("Compare with the original", "", studio.CompareWithOriginal, isOpen);
        MenuItem("Stop comparing", "", () => session!.Compare(null), session?.Comparison is not null);
        ImGui.Separator();
        MenuItem("Save the branch", "Ctrl+S", () => session!.Save(), isOpen);
        MenuItem("Save as...", "Ctrl+Shift+S", () => keys.Request = PanelRequest.SaveAs, isOpen);
        ImGui.Separator();
        MenuItem("Quit", "Esc", studio.Close);
    }

    private void Go(ReplaySession session)
    {
        var navigator = session.Navigator;
        var transport = session.Transport;
        MenuItem("To a frame...", "G", () => keys.Request = PanelRequest.GoToFrame);
        MenuItem("To the start", "Home", () => transport.PauseAt(session.Run.First));
        MenuItem("To the end", "End", () => transport.PauseAt(session.Run.Last));
        ImGui.Separator();
        MenuItem("Previous mark", "P", () => navigator.GoToMark(isForward: false));
        MenuItem("Next mark", "N", () => navigator.GoToMark(isForward: true));
        MenuItem(
            "Previous change", "Shift+F3", () => navigator.GoToChange(isForward: false), navigator.Search is not null);
        MenuItem("Next change", "F3", () => navigator.GoToChange(isForward: true), navigator.Search is not null);
        ImGui.Separator();
        var isMarked = session.Annotations.HasBookmark(transport.Frame);
        MenuItem("Bookmark", "B", () => session.ToggleBookmark(transport.Frame), isChecked: isMarked);
    }

    private void View()
    {
        MenuItem("Inputs", "I", () => studio.ShowsInputs = !studio.ShowsInputs, isChecked: studio.ShowsInputs);
        MenuItem("Inspector", "S", () => studio.ShowsSide = !studio.ShowsSide, isChecked: studio.ShowsSide);
        MenuItem(
            "Colliders", "C", () => studio.ShowsColliders = !studio.ShowsColliders, isChecked: studio.ShowsColliders);
        MenuItem("Machines", "M", () => studio.ShowsMachines = !studio.ShowsMachines, isChecked: studio.ShowsMachines);
        ImGui.Separator();
        MenuItem("Full screen", "F11", () => keys.Request = PanelRequest.Fullscreen);
    }
}
