using System.Numerics;
using ImGuiNET;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Frontend.Viewing.Gui;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>The game's picture, or two side by side, and under it any error and the machines.</summary>
internal sealed class GamePanel(Studio studio, GuiInput input, GuiRenderer renderer, GraphicsDevice device, int density)
    : IDisposable
{
    private const float CaptionHeight = 26;
    private const float LineHeight = 24;
    private const float MachineWidth = 210;
    private const float ErrorHeight = 92;

    private const string RecordingHint =
        "F5 run or pause     F6 back     F7 one frame     F8 slower     F9 faster     Esc stop and save";

    private readonly PictureCache first = new(device);
    private readonly PictureCache second = new(device);

    public void Draw(Area area, ReplaySession session)
    {
        var frame = session.Transport.Frame;
        first.Update(session.Run, frame, studio.ShowsColliders);
        area = DrawError(area, session);
        area = studio.ShowsMachines ? DrawMachines(area, session) : area;
        if (session.Recorder is not null)
        {
            Paint.Text(area.BottomPart(LineHeight).Inset(6, 0), RecordingHint, Theme.Red, align: 0.5f);
            area = area.Without(bottom: LineHeight);
        }

        if (session.Comparison is not { } comparison)
        {
            DrawOwn(DrawPicture(first, area, null), session);
            return;
        }

        // They are stacked where that makes them larger.
        var isStacked = area.Height / area.Width > (float)first.Shape.Height / first.Shape.Width * 1.1f;
        var left = isStacked ? area.TopPart(MathF.Floor(area.Height / 2)) : area.LeftPart(MathF.Floor(area.Width / 2));
        var right = isStacked ? area.Without(top: left.Height) : area.Without(left: left.Width);
        var otherFrame = comparison.FrameFor(frame);
        var edited = session.Editor.UndoName is null ? "" : ", edited";
        var outside = otherFrame == frame ? "" : $", at its frame {otherFrame}";
        second.Update(comparison.Other, otherFrame, studio.ShowsColliders);
        DrawOwn(
            DrawPicture(
                first, left.Inset(4, 0), ($"{Path.GetFileName(session.Run.Source.Run.Name)}{edited}", Theme.Accent)),
            session);
        DrawPicture(second, right.Inset(4, 0), ($"{comparison.Title}{outside}", Theme.Orange));
    }

    public void Dispose()
    {
        first.Dispose();
        second.Dispose();
    }

    private static Area DrawMachines(Area area, ReplaySession session)
    {
        var machines = session.Run.Game.Machines;
        var across = Math.Max(1, (int)(area.Width / MachineWidth));
        var strip = area.BottomPart((Math.Max(1, (machines.Count + across - 1) / across) * LineHeight) + 6);
        Paint.Fill(strip, Theme.Field);
        if (machines.Count == 0)
        {
            Paint.Text(strip, "This game has no state machines.", Theme.Dim, align: 0.5f);
        }

        foreach (var (index, machine) in machines.Index())
        {
            var (row, column) = Math.DivRem(index, across);
            var cell = new Area(
                strip.X + 12 + (column * MachineWidth), strip.Y + 3 + (row * LineHeight), MachineWidth - 8, LineHeight);
            var width = Paint.Text(cell, machine.Name, Theme.Dim);
            Paint.Text(cell.Without(left: width + 8), machine.StateName, Theme.Changed);
        }

        return area.Without(bottom: strip.Height);
    }

    private Area DrawError(Area area, ReplaySession session)
    {
        var frame = session.Transport.Frame;
        var other = session.Comparison?.Other;
        var error = first.Error
            ?? (frame == session.Run.Last ? session.Run.Error : null)
            ?? (frame >= other?.Last && other.Error is { } theirs ? $"{session.Comparison!.Title}: {theirs}" : null);
        if (error is null)
        {
            return area;
        }

        var box = area.BottomPart(Math.Min(ErrorHeight, area.Height / 2));
        Paint.Fill(box, Theme.Faded(Theme.Red, 0.13f));
        Paint.Fill(box.LeftPart(3), Theme.Red);
        ImGui.SetCursorScreenPos(box.Min + new Vector2(14, 8));
        if (ImGui.BeginChild("error", Vector2.Max(Vector2.One, box.Size - new Vector2(84, 12))))
        {
            Paint.Paragraph(error, Theme.Text);
        }

        ImGui.EndChild();
        if (Widgets.Button("Copy", box.Inset(8, 8).RightPart(56).TopPart(24)))
        {
            ImGui.SetClipboardText(error);
        }

        return area.Without(bottom: box.Height);
    }

    private Area DrawPicture(PictureCache cache, Area area, (string Text, uint Color)? caption)
    {
        var room = area.Without(top: caption is null ? 0 : CaptionHeight);
        var fitted = cache.Shape.FitIn((int)(room.Width * density), (int)(room.Height * density));
        var place = new Area(
            room.X + (fitted.X / density),
            room.Y + (fitted.Y / density),
            fitted.Width / density,
            fitted.Height / density);
        if (caption is var (text, color))
        {
            Paint.Text(place with { Y = place.Y - CaptionHeight, Height = CaptionHeight }, text, color, keepsEnd: true);
        }

        Paint.Outline(place.Inset(-1, -1), Theme.Line);
        if (cache.Texture is { } texture)
        {
            var id = renderer.Bind(texture, hasHardEdges: fitted.Width % cache.Shape.Width == 0);
            ImGui.GetWindowDrawList().AddImage(id, place.Min, place.Max);
        }

        return place;
    }

    private void DrawOwn(Area place, ReplaySession session)
    {
        input.GameArea = place;
        if (session.Recorder is not null)
        {
            Paint.Outline(place.Inset(-1, -1), Theme.Red);
            return;
        }

        if (!session.Transport.HasArrived)
        {
            Paint.Fill(place, Theme.Faded(Theme.Backdrop, 0.35f));
        }

        var scale = place.Width / first.Shape.Width;
        if (Widgets.Hotspot("picture", place) && scale > 0)
        {
            session.Pick((ImGui.GetMousePos() - place.Min) / scale);
            studio.ShowsSide = true;
            studio.Tab = SideTab.State;
        }

        var (frame, objects) = session.Picked;
        var selected = session.Inspector.Selected;
        var chosen = objects.Find(found => found.Path == selected)
            ?? objects.Find(found => selected?.StartsWith($"{found.Path}.", StringComparison.Ordinal) == true);
        if (chosen is null || frame != session.Transport.Frame)
        {
            return;
        }

        using var clip = Paint.Clip(place);
        var corners = Array.ConvertAll(chosen.Outline, corner => place.Min + (corner * scale));
        if (corners is [var point])
        {
            ImGui.GetWindowDrawList().AddCircle(point, 14, Theme.Changed, 24, 2);
        }
        else
        {
            ImGui.GetWindowDrawList().AddPolyline(ref corners[0], corners.Length, Theme.Changed, ImDrawFlags.Closed, 2);
        }
    }
}
