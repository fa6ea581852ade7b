using System.Numerics;
using ImGuiNET;

namespace Reprise.Frontend.Viewing.Gui;

internal enum Icon
{
    Play,
    Reverse,
    Pause,
    StepBack,
    StepForward,
    PreviousMark,
    NextMark,
    Left,
    Right,
    Up,
    Down,
    Record,
    Bookmark,
    Graph,
    Close,
    Undo,
    Redo,
    Folder,
}

/// <summary>Draws icons from shapes, so that they need no font.</summary>
internal static class Icons
{
    public static void Draw(Icon icon, Vector2 centre, uint color, float size = 6)
    {
        var list = ImGui.GetWindowDrawList();
        var isMirrored = icon is Icon.Reverse or Icon.StepBack or Icon.PreviousMark or Icon.Left or Icon.Undo;
        Vector2 At(float x, float y) => centre + (new Vector2(isMirrored ? -x : x, y) * size);

        void Box(float left, float top, float right, float bottom) => list.AddRectFilled(
            Vector2.Min(At(left, top), At(right, bottom)), Vector2.Max(At(left, top), At(right, bottom)), color);

        // Smooth edges need the corners clockwise.
        void Triangle(Vector2 a, Vector2 b, Vector2 c) =>
            list.AddTriangleFilled(a, isMirrored ? c : b, isMirrored ? b : c, color);

        void Stroke(params Vector2[] points) =>
            list.AddPolyline(ref points[0], points.Length, color, ImDrawFlags.None, 1.6f);

        switch (icon)
        {
            case Icon.Play or Icon.Reverse or Icon.Left or Icon.Right:
                Triangle(At(-0.7f, -1), At(1, 0), At(-0.7f, 1));
                break;
            case Icon.Up:
                Triangle(At(0, -1), At(1, 0.7f), At(-1, 0.7f));
                break;
            case Icon.Down:
                Triangle(At(0, 1), At(-1, -0.7f), At(1, -0.7f));
                break;
            case Icon.Pause:
                Box(-0.83f, -1, -0.17f, 1);
                Box(0.17f, -1, 0.83f, 1);
                break;
            case Icon.StepBack or Icon.StepForward:
                Box(-1, -0.83f, -0.67f, 0.83f);
                Triangle(At(-0.2f, -0.83f), At(1.1f, 0), At(-0.2f, 0.83f));
                break;
            case Icon.PreviousMark or Icon.NextMark:
                Triangle(At(-1.3f, -0.83f), At(-0.1f, 0), At(-1.3f, 0.83f));
                Triangle(At(-0.2f, -0.83f), At(1, 0), At(-0.2f, 0.83f));
                Box(1, -0.83f, 1.33f, 0.83f);
                break;
            case Icon.Record:
                list.AddCircleFilled(centre, size * 0.85f, color);
                break;
            case Icon.Bookmark:
                Box(-0.67f, -1, 0.67f, 0.33f);
                Triangle(At(-0.67f, 0.2f), At(0.1f, 0.3f), At(-0.67f, 1.1f));
                Triangle(At(0.67f, 0.2f), At(0.67f, 1.1f), At(-0.1f, 0.3f));
                break;
            case Icon.Graph:
                Stroke(At(-1.1f, 0.8f), At(-0.4f, -0.4f), At(0.3f, 0.4f), At(1.1f, -0.9f));
                break;
            case Icon.Close:
                Stroke(At(-0.7f, -0.7f), At(0.7f, 0.7f));
                Stroke(At(0.7f, -0.7f), At(-0.7f, 0.7f));
                break;
            case Icon.Undo or Icon.Redo:
                Stroke(At(0.4f, -0.4f), At(-0.4f, -0.4f), At(-0.9f, -0.1f), At(-1, 0.4f), At(-0.7f, 0.9f), At(0, 1));
                Triangle(At(0.3f, -1.1f), At(1.3f, -0.4f), At(0.3f, 0.3f));
                break;
            case Icon.Folder:
                Box(-1.17f, -0.83f, -0.17f, 0);
                Box(-1.17f, -0.5f, 1.17f, 0.83f);
                break;
        }
    }
}
