using System.Globalization;
using ImGuiNET;
using Reprise.Frontend.Viewing.Gui;
using static Reprise.Frontend.Viewing.Gui.Widgets;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The buttons for moving, recording and saving.</summary>
internal sealed class Toolbar(Studio studio, ReplaySession session, GuiInput input)
{
    private const float IconWidth = 32;
    private const float GroupGap = 14;

    private Area rest;
    private string typedFrame = "";
    private bool isTypingFrame;

    private Transport Transport => session.Transport;

    public void Draw(Area area, PanelRequest request)
    {
        rest = area.Inset(8, 7);
        DrawTransport();
        DrawSpeed();
        DrawFrame(request == PanelRequest.GoToFrame);
        DrawEditing();
    }

    private Area Next(float width, float gap = 3)
    {
        var taken = rest.LeftPart(width);
        rest = rest.Without(left: width + gap);
        return taken;
    }

    private void DrawTransport()
    {
        var isRecording = session.Recorder is not null;
        if (Button(Icon.PreviousMark, Next(IconWidth), "Previous mark (P)"))
        {
            session.Navigator.GoToMark(isForward: false);
        }

        if (Button(Icon.StepBack, Next(IconWidth), isRecording ? "Back a frame (F6)" : "Back a frame (Left)"))
        {
            session.Step(-1);
        }

        DrawPlay(isReversed: true, "Play backwards (R)", !isRecording);
        DrawPlay(isReversed: false, isRecording ? "Record or pause (F5)" : "Play or pause (Space)", isEnabled: true);
        if (Button(Icon.StepForward, Next(IconWidth), isRecording ? "Record one frame (F7)" : "On a frame (Right)"))
        {
            session.Step(1);
        }

        if (Button(Icon.NextMark, Next(IconWidth, GroupGap), "Next mark (N)"))
        {
            session.Navigator.GoToMark(isForward: true);
        }
    }

    private void DrawPlay(bool isReversed, string tip, bool isEnabled)
    {
        var isPlaying = !Transport.IsPaused && Transport.IsReversed == isReversed;
        var arrow = isReversed ? Icon.Reverse : Icon.Play;
        if (Button(isPlaying ? Icon.Pause : arrow, Next(IconWidth), tip, isEnabled, isPlaying ? Theme.Accent : null))
        {
            Transport.Play(isReversed);
            Transport.IsPaused = isPlaying;
        }
    }

    private void DrawSpeed()
    {
        static string Label(double speed) => FormattableString.Invariant($"{speed}×");

        var tip = session.Recorder is null ? "Speed (Up, Down). There is sound at 1×" : "Speed (F8, F9)";
        var area = Next(58, GroupGap);
        if (Face("speed", area, tip, isEnabled: true, Theme.Raised))
        {
            ImGui.OpenPopup("speeds");
        }

        Paint.Text(area, Label(Transport.Speed), Theme.Text, align: 0.5f);
        Popup("speeds", input, () =>
        {
            foreach (var speed in Transport.Speeds)
            {
                MenuItem(Label(speed), "", () => Transport.Speed = speed, isChecked: speed == Transport.Speed);
            }
        });
    }

    private void DrawFrame(bool takesFocus)
    {
        Paint.Text(Next(44), "Frame", Theme.Dim);
        if (!isTypingFrame)
        {
            typedFrame = Transport.Frame.ToString(CultureInfo.InvariantCulture);
        }

        if (TextField("frame", Next(78, 6), "", ref typedFrame, input, takesFocus))
        {
            session.GoTo(typedFrame);
        }

        isTypingFrame = ImGui.IsItemActive();
        Tip("Go to a frame, or to a time such as 1:30 (G)");
        Paint.Text(Next(78), $"of {session.Run.Last}", Theme.Dim);
        var isMarked = session.Annotations.HasBookmark(Transport.Frame);
        if (Button(Icon.Bookmark, Next(IconWidth, GroupGap), "Bookmark (B)", color: isMarked ? Theme.Green : null))
        {
            session.ToggleBookmark(Transport.Frame);
        }
    }

    private void DrawEditing()
    {
        DrawRecord();
        var editor = session.Editor;
        if (Button(Icon.Undo, Next(IconWidth), $"Undo {editor.UndoName} (Ctrl+Z)", editor.UndoName is not null))
        {
            editor.Undo();
        }

        if (Button(
            Icon.Redo, Next(IconWidth, GroupGap), $"Redo {editor.RedoName} (Ctrl+Y)", editor.RedoName is not null))
        {
            editor.Redo();
        }

        var isEdited = session.Branches.HasUnsavedEdits;
        if (Button(
            "Save branch",
            Next(108, GroupGap),
            "Write the edited run beside the original (Ctrl+S)",
            isEdited,
            isEdited))
        {
            session.Save();
        }

        const float ToggleWidth = 84;
        rest = rest.RightPart(Math.Min(rest.Width, 2 * (ToggleWidth + 3)));
        if (rest.Width > 2 * ToggleWidth)
        {
            studio.ShowsColliders ^= Button(
                "Colliders", Next(ToggleWidth), "Show colliders (C)", isOn: studio.ShowsColliders);
            studio.ShowsMachines ^= Button(
                "Machines", Next(ToggleWidth), "Show state machines (M)", isOn: studio.ShowsMachines);
        }
    }

    private void DrawRecord()
    {
        var isRecording = session.Recorder is not null;
        var area = Next(112, GroupGap);
        var tip = isRecording ? "Stop recording. Esc stops and saves" : "Play on from this frame yourself (T)";
        var isClicked = Face("record", area, tip, isEnabled: true, isRecording ? Theme.Red : Theme.Raised);
        Icons.Draw(Icon.Record, area.LeftPart(30).Centre, isRecording ? Theme.Backdrop : Theme.Red);
        Paint.Text(
            area.Without(left: 28), isRecording ? "Recording" : "Take over", isRecording ? Theme.Backdrop : Theme.Text);
        if (isClicked && isRecording)
        {
            session.StopRecording();
        }
        else if (isClicked)
        {
            session.TakeOver();
        }
    }
}
