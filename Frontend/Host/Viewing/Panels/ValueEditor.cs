using ImGuiNET;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Replays.Editing;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>
/// The popup that sets an analog field or an enum in some frames. The game follows as the slider moves.
/// </summary>
internal sealed class ValueEditor(ReplaySession session, GuiInput input)
{
    private const string Id = "value";
    private const float Width = 230;

    private InputColumn? column;
    private FrameRange range;
    private object gesture = new();
    private string typed = "";

    public void Open(InputColumn edited, FrameRange frames)
    {
        column = edited;
        range = frames;
        gesture = new();
        typed = edited.Format(edited.Read(session.Editor.Inputs.At(frames.First)));
        ImGui.OpenPopup(Id);
    }

    public void Draw() => Widgets.Popup(Id, input, () =>
    {
        var edited = column!;
        var value = edited.Read(session.Editor.Inputs.At(range.First));
        var frames = range.Count == 1 ? $"frame {range.First}" : $"frames {range.First} to {range.Last}";
        Paint.Paragraph($"{edited.Name}, {frames}", Theme.Dim, Width);
        if (edited.Kind != ColumnKind.Choice)
        {
            DrawNumber(edited, value);
            return;
        }

        foreach (var (name, choice) in edited.Choices)
        {
            Widgets.MenuItem(name, "", () => Set(choice), isChecked: choice == value);
        }
    });

    private void DrawNumber(InputColumn edited, long value)
    {
        var corner = ImGui.GetCursorScreenPos();
        var before = typed;
        var isEntered = Widgets.TextField(
            "number", new(corner.X, corner.Y, Width, 24), "", ref typed, input, ImGui.IsWindowAppearing());
        var number = string.IsNullOrWhiteSpace(typed) ? edited.Rest : edited.Parse(typed);
        if (typed != before && number is { } valid)
        {
            Set(valid);
        }
        else if (number is null && typed != edited.Format(value))
        {
            var limits = edited.Kind == ColumnKind.Fixed
                ? "a number"
                : $"a whole number from {edited.Min} to {edited.Max}";
            Paint.Paragraph($"It must be {limits}.", Theme.Red, Width);
            isEntered = false;
        }

        // A slider suits a stick or a trigger, and not a range of billions.
        var slid = (int)Math.Clamp(value, edited.Min, edited.Max);
        ImGui.SetNextItemWidth(Width);
        if (edited.Max <= byte.MaxValue
            && ImGui.SliderInt("##slider", ref slid, (int)edited.Min, (int)edited.Max, "", ImGuiSliderFlags.NoInput))
        {
            Set(slid);
            typed = edited.Format(slid);
        }

        if (isEntered)
        {
            ImGui.CloseCurrentPopup();
        }
    }

    private void Set(long value) => session.Editor.Paint(column!, range, value, gesture);
}
