using System.Numerics;

namespace Reprise.Frontend.Viewing.Gui;

/// <summary>A rectangle of the window, in the panels' units.</summary>
internal readonly record struct Area(float X, float Y, float Width, float Height)
{
    public float Right => X + Width;

    public float Bottom => Y + Height;

    public Vector2 Min => new(X, Y);

    public Vector2 Max => new(Right, Bottom);

    public Vector2 Size => new(Width, Height);

    public Vector2 Centre => Min + (Size / 2);

    public bool Contains(Vector2 point) => point.X >= X && point.X < Right && point.Y >= Y && point.Y < Bottom;

    public Area Inset(float across, float down) => new(X + across, Y + down, Width - (2 * across), Height - (2 * down));

    public Area TopPart(float height) => this with { Height = height };

    public Area BottomPart(float height) => this with { Y = Bottom - height, Height = height };

    public Area LeftPart(float width) => this with { Width = width };

    public Area RightPart(float width) => this with { X = Right - width, Width = width };

    /// <summary>What is left when some is taken from its sides.</summary>
    public Area Without(float left = 0, float top = 0, float right = 0, float bottom = 0) =>
        new(X + left, Y + top, Math.Max(0, Width - left - right), Math.Max(0, Height - top - bottom));
}
