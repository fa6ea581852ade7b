using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using ImGuiNET;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Frontend.Viewing.Scanning;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>
/// The whole run from left to right: its marks, the search's answers, and a graph for each pinned field.
/// </summary>
internal sealed class TimelinePanel(ReplaySession session, GuiInput input)
{
    public const float LabelsWidth = 276;
    public const float RightMargin = 14;

    private const float NumbersHeight = 22;
    private const float RangeWidth = 100;
    private const float SnapDistance = 4;
    private const double FewestFrames = 30;

    private readonly ConditionalWeakTable<FieldHistory, Graph> graphs = [];
    private readonly ConditionalWeakTable<Pin, Dictionary<string, int>> levels = [];
    private Area track;
    private double from;
    private double? zoomedSpan;
    private int followed;

    private int First => session.Run.Inputs.FirstFrame;

    private double Whole => Math.Max(1, session.Run.Inputs.LastFrame - First);

    private double Span => Math.Min(zoomedSpan ?? Whole, Whole);

    public void Draw(Area area)
    {
        var labels = area.LeftPart(Math.Min(LabelsWidth, area.Width / 4));
        track = area.Without(left: labels.Width, right: RightMargin);
        if (track.Width < 1)
        {
            return;
        }

        var marks = session.Navigator.Marks.ToList();
        var pointed = UseMouse(marks);
        var lane = track.TopPart(StudioLayout.RulerHeight).Without(top: NumbersHeight, bottom: 8);
        DrawClock(labels.TopPart(StudioLayout.RulerHeight).Inset(10, 8), marks);
        var height = MathF.Floor((area.Height - StudioLayout.RulerHeight) / Math.Max(1, session.Pins.Count));
        foreach (var (index, pin) in session.Pins.ToList().Index())
        {
            var row = area.Without(top: StudioLayout.RulerHeight + (index * height)).TopPart(height);
            DrawPinLabel(pin, row.LeftPart(labels.Width).Inset(10, 2), pointed ?? session.Transport.Frame);
            DrawGraphs(pin, row.Without(left: labels.Width, right: RightMargin, bottom: 5));
        }

        using var clip = Paint.Clip(track.Inset(-6, 0));
        DrawRuler(lane);
        DrawMarks(lane, marks);
        if (pointed is { } frame)
        {
            Paint.Fill(new(XOf(frame), lane.Y, 1, track.Bottom - lane.Y), Theme.Faded(Theme.Text, 0.35f));
        }

        var x = XOf(session.Transport.Frame);
        var color = session.Recorder is null ? Theme.Text : Theme.Red;
        Paint.Fill(new(x, lane.Y - 2, 1, track.Bottom - lane.Y), color);
        Icons.Draw(Icon.Down, new(x + 0.5f, lane.Y - 3), color, 5.5f);
    }

    private float XOf(double frame) =>
        MathF.Round((float)Math.Clamp(track.X + ((frame - from) / Span * track.Width), -1e4, 1e5));

    private double FrameAt(float x) => from + ((x - track.X) / track.Width * Span);

    private Area Between(Area lane, double first, double last) =>
        lane with { X = XOf(first), Width = Math.Max(0, XOf(last) - XOf(first)) };

    /// <summary>Seeks, zooms and pans, and gives the frame under the pointer.</summary>
    private int? UseMouse(List<Mark> marks)
    {
        Widgets.Hotspot("track", track.Inset(-6, 0));
        var mouse = ImGui.GetMousePos();
        var isHovered = ImGui.IsItemHovered();
        var isActive = ImGui.IsItemActive();
        if (isHovered && input.Wheel != 0)
        {
            var anchor = FrameAt(mouse.X);
            var span = Math.Max(FewestFrames, Span * Math.Pow(0.75, input.Wheel));
            zoomedSpan = span < Whole ? span : null;
            from += anchor - FrameAt(mouse.X);
        }

        var isSeeking = isActive && ImGui.IsMouseDown(ImGuiMouseButton.Left);
        if (isActive && !isSeeking)
        {
            from -= ImGui.GetIO().MouseDelta.X / track.Width * Span;
        }
        else if (!isActive && followed != session.Transport.Frame
            && Math.Abs(session.Transport.Frame - from - (Span / 2)) > Span / 2)
        {
            from = session.Transport.Frame - (Span / 4);
        }

        from = Math.Clamp(from, First, First + Whole - Span);
        followed = session.Transport.Frame;
        if (!isHovered && !isActive)
        {
            return null;
        }

        // A mark draws the pointer to itself, since a pixel may be many frames wide.
        var near = marks.Where(mark => Math.Abs(XOf(mark.Frame) - mouse.X) <= SnapDistance)
            .OrderBy(mark => Math.Abs(XOf(mark.Frame) - mouse.X));
        var snapped = ImGui.IsMouseDragging(ImGuiMouseButton.Left) ? null : near.Cast<Mark?>().FirstOrDefault();
        var frame = snapped?.Frame ?? (int)Math.Clamp(Math.Round(FrameAt(mouse.X)), First, First + Whole);
        if (isSeeking)
        {
            session.Transport.PauseAt(frame);
        }
        else if (!isActive)
        {
            var label = snapped is { } mark ? $"\n{MarksPanel.LabelOf(mark)}" : "";
            Widgets.ShowTip($"Frame {frame}   {FrameText.TimeOf(frame, session.Run.Game.TickRate)}{label}");
        }

        return frame;
    }

    private void DrawClock(Area area, List<Mark> marks)
    {
        var rate = session.Run.Game.TickRate;
        var width = Paint.Text(area.TopPart(22), FrameText.TimeOf(session.Transport.Frame, rate), Theme.Text);
        Paint.Text(
            area.TopPart(22).Without(left: width + 6), $"/ {FrameText.TimeOf(session.Run.Last, rate)}", Theme.Dim);
        var legend = area.BottomPart(22);
        foreach (var kind in marks.Select(mark => mark.Kind).Distinct().Order())
        {
            if (Paint.WidthOf(kind.ToString()) + 12 > legend.Width)
            {
                break;
            }

            Icons.Draw(Icon.Record, legend.LeftPart(8).Centre, Theme.OfMark(kind), 4);
            legend = legend.Without(left: Paint.Text(legend.Without(left: 12), kind.ToString(), Theme.Dim) + 22);
        }
    }

    private void DrawRuler(Area lane)
    {
        const float LabelRoom = 80;
        var run = session.Run;
        Paint.Fill(lane, Theme.Field, 3);
        Paint.Fill(Between(lane, First, Math.Min(run.Scanner.Marks.Through, run.Last)), Theme.Raised, 3);
        Paint.Fill(Between(lane.BottomPart(2), First, run.Playhead.PlayedThrough), Theme.Faded(Theme.Green, 0.55f));
        if (session.Editor.UneditedThrough < run.Inputs.LastFrame)
        {
            Paint.Fill(
                Between(lane, session.Editor.UneditedThrough, run.Inputs.LastFrame), Theme.Faded(Theme.Accent, 0.16f));
        }

        if (session.Selection is { } selected)
        {
            Paint.Fill(Between(lane, selected.First, selected.Last + 1), Theme.Faded(Theme.Accent, 0.45f));
        }

        var least = Math.Max(1, Span * LabelRoom / track.Width);
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * Array.Find([1, 2, 5, 10], factor => power * factor >= least);
        for (var frame = Math.Ceiling(from / step) * step; frame <= from + Span; frame += step)
        {
            var x = XOf(frame);
            Paint.Fill(new(x, track.Y + 8, 1, NumbersHeight - 8), Theme.Faint);
            var room = new Area(x + 4, track.Y + 3, LabelRoom, 16);
            var label = frame.ToString("F0", CultureInfo.InvariantCulture);
            Paint.Text(room, room.X + Paint.WidthOf(label) < track.Right ? label : "", Theme.Dim);
        }
    }

    private void DrawMarks(Area lane, List<Mark> marks)
    {
        foreach (var (x, kind) in marks.Select(mark => (XOf(mark.Frame), mark.Kind)).Distinct())
        {
            if (kind == MarkKind.Bookmark)
            {
                Icons.Draw(Icon.Bookmark, new(x, lane.Y + 7), Theme.OfMark(kind), 7);
            }
            else
            {
                Paint.Fill(new(x - 1, lane.Y + 3, 3, 17), Theme.OfMark(kind), 1);
            }
        }

        if (session.Comparison?.FirstDifference is { } difference)
        {
            Paint.Fill(new(XOf(difference.Frame) - 1, lane.Y, 3, lane.Height), Theme.Changed);
        }

        // There may be an answer on every frame, so this goes by pixels.
        var search = session.Navigator.Search;
        for (var frame = search?.After((int)from - 1); frame <= from + Span;)
        {
            var x = XOf(frame.Value);
            Paint.Fill(new(x - 1, lane.Bottom - 10, 2, 7), Theme.Changed);
            frame = search!.After(Math.Max(frame.Value, (int)FrameAt(x + 1)));
        }
    }

    private void DrawPinLabel(Pin pin, Area area, int frame)
    {
        var isTall = area.Height >= 36;
        var name = area.Without(right: 22).TopPart(isTall ? 20 : area.Height);
        var values = isTall ? area.Without(top: 19, right: 22).TopPart(20) : name.RightPart(70);
        Paint.Text(isTall ? name : name.Without(right: 76), pin.Path, Theme.Dim, keepsEnd: true);
        values = values.Without(right: isTall && levels.GetOrCreateValue(pin).Count == 0 ? RangeWidth - 22 : 0);
        var share = values.LeftPart(pin.InOther is null ? values.Width : values.Width / 2);
        var width = Paint.Text(share, pin.History.ValueAt(frame) ?? "absent", Theme.Accent);
        if (pin.InOther is { } other)
        {
            Paint.Text(values.Without(left: width + 14), other.ValueAt(frame) ?? "absent", Theme.Orange);
        }

        if (Widgets.Hotspot($"show {pin.Path}", area.Without(right: 22)))
        {
            session.Reveal(pin.Path);
        }

        Widgets.Tip(pin.Path);
        var close = area.RightPart(18).TopPart(20);
        if (Widgets.Hotspot($"unpin {pin.Path}", close))
        {
            session.TogglePin(pin.Path);
        }

        Icons.Draw(Icon.Close, close.Centre, ImGui.IsItemHovered() ? Theme.Text : Theme.Faint, 5);
    }

    private void DrawGraphs(Pin pin, Area area)
    {
        Paint.Fill(area, Theme.Field, 3);
        var names = levels.GetOrCreateValue(pin);
        var shown = new[] { pin.InOther, pin.History }.OfType<FieldHistory>()
            .Select(history => graphs.GetValue(history, _ => new(history)))
            .ToList();
        shown.ForEach(graph => graph.Measure(from, from + Span, (int)area.Width, names));
        var low = shown.Select(graph => graph.Low).Aggregate(double.MinNumber);
        var high = shown.Select(graph => graph.High).Aggregate(double.MaxNumber);
        foreach (var graph in shown)
        {
            DrawGraph(
                graph,
                area.Inset(0, 4),
                new((float)low, (float)high),
                graph == shown[^1] ? Theme.Accent : Theme.Orange);
        }

        if (names.Count == 0 && high > low && area.Height > 30)
        {
            var beside = new Area(area.X - RangeWidth - 10, area.Y + 21, RangeWidth, 20);
            Paint.Text(beside, FormattableString.Invariant($"{low:0.#} to {high:0.#}"), Theme.Faint, align: 1);
        }
    }

    private static void DrawGraph(Graph graph, Area area, Vector2 limits, uint color)
    {
        float YOf(double value)
        {
            var share = limits.Y > limits.X ? (value - limits.X) / (limits.Y - limits.X) : 0.5;
            return MathF.Round(area.Bottom - (area.Height * (float)Math.Clamp(share, 0, 1)));
        }

        // Columns that are alike are drawn as one.
        for (var start = 0; start < graph.Columns.Length;)
        {
            var column = graph.Columns[start];
            var width = graph.Columns.AsSpan(start).IndexOfAnyExcept(column) is > 0 and var run
                ? run
                : graph.Columns.Length - start;
            if (!double.IsNaN(column.Low))
            {
                var line = new Area(
                    area.X + start, YOf(column.High) - 1, width, YOf(column.Low) - YOf(column.High) + 2);
                Paint.Fill(line with { Height = area.Bottom + 4 - line.Y }, Theme.Faded(color, 0.12f));
                Paint.Fill(line, color);
            }

            start += width;
        }
    }
}
