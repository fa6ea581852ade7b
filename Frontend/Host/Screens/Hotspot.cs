using Reprise.Core;
using Reprise.Core.Numerics;

namespace Reprise.Frontend.Screens;

/// <summary>A part of the overlay that answers the mouse.</summary>
/// <param name="TopLeft">Where it starts.</param>
/// <param name="Size">Its width and height.</param>
/// <param name="OnClick">Gives the buttons that a click presses.</param>
/// <param name="OnHover">Runs when the pointer moves over it, and before a click.</param>
internal sealed record Hotspot(Vec2 TopLeft, Vec2 Size, Func<Buttons> OnClick, Action? OnHover = null)
{
    public bool Contains(Vec2 point) =>
        point - TopLeft is var (x, y) && x >= 0 && x < Size.X && y >= 0 && y < Size.Y;
}
