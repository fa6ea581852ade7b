using Reprise.Core.Numerics;
using Reprise.Game.Presentation;

namespace Reprise.Game.Menus;

/// <summary>
/// Where the latest picture has the items of the menu that takes the buttons. It is no part of the state.
/// </summary>
internal sealed class MenuLayout
{
    private readonly List<MenuArea> areas = [];

    /// <summary>The menu that took the buttons of the latest tick, if one did.</summary>
    public Menu? Active { get; set; }

    public void Clear()
    {
        Active = null;
        areas.Clear();
    }

    /// <summary>Notes where an item is drawn, or an arrow that turns to the item's page.</summary>
    public void Add(Canvas canvas, Menu menu, int index, Vec2 topLeft, Vec2 size, bool isArrow = false)
    {
        if (canvas.IsRecording && menu == Active && menu.Phase == MenuPhase.Open)
        {
            areas.Add(new(canvas.Transform.Apply(topLeft), canvas.Transform.Apply(topLeft + size), index, isArrow));
        }
    }

    /// <summary>What is drawn last at a point of the screen.</summary>
    public MenuArea? At(Vec2 point)
    {
        for (var i = areas.Count - 1; i >= 0; i--)
        {
            if (areas[i].Contains(point))
            {
                return areas[i];
            }
        }

        return null;
    }
}

internal readonly record struct MenuArea(Vec2 TopLeft, Vec2 BottomRight, int Index, bool IsArrow)
{
    public bool Contains(Vec2 point) =>
        point.X >= TopLeft.X && point.X < BottomRight.X && point.Y >= TopLeft.Y && point.Y < BottomRight.Y;
}
