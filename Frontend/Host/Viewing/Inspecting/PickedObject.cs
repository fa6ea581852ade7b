using System.Numerics;

namespace Reprise.Frontend.Viewing.Inspecting;

/// <summary>Something in the picture.</summary>
/// <param name="Path">Where its fields are.</param>
/// <param name="Label">What it is.</param>
/// <param name="Outline">Its four corners in the picture's pixels, or one point.</param>
internal sealed record PickedObject(string Path, string Label, Vector2[] Outline)
{
    /// <summary>By how many pixels a click may miss.</summary>
    public const int Slack = 3;

    public float Area => Vector2.Distance(Outline[0], Outline[1]) * Vector2.Distance(Outline[0], Outline[3]);

    public static Vector2[] Box(Vector2 corner, Vector2 size) =>
        [corner, corner + (size * Vector2.UnitX), corner + size, corner + (size * Vector2.UnitY)];

    public bool Covers(Vector2 point)
    {
        bool IsAlong(Vector2 side)
        {
            var length = side.Length();
            var distance = Vector2.Dot(point - Outline[0], side) / length;
            return distance >= -Slack && distance <= length + Slack;
        }

        return IsAlong(Outline[1] - Outline[0]) && IsAlong(Outline[3] - Outline[0]);
    }
}
