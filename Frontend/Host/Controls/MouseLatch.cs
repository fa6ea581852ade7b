using Reprise.Core.Numerics;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Platform;
using Reprise.Game.Presentation;

namespace Reprise.Frontend.Controls;

internal enum MouseAction
{
    Move,
    LeftClick,
    RightClick,
}

/// <summary>Something done with the mouse, at a point of the 640 by 480 screen that menus are drawn on.</summary>
internal readonly record struct MouseEvent(MouseAction Action, Vec2 Point);

/// <summary>Carries the mouse's moves and clicks to the menus, one to a tick and in order.</summary>
internal sealed class MouseLatch
{
    private const int LeftButton = 1;
    private const int RightButton = 3;

    // Nobody takes them in the replay viewer.
    private const int MostClicks = 4;

    private readonly Queue<MouseEvent> clicks = [];
    private (int X, int Y)? pointer;
    private bool hasMoved;

    public (int Width, int Height) WindowSize { get; set; } = (DrawList.Width, DrawList.Height);

    public void Handle(DeviceEvent happened)
    {
        if (happened.Type == DeviceEventType.MouseMoved)
        {
            // A window that opens under a resting pointer is told of it too, and that must not move a cursor.
            hasMoved |= pointer is not null && pointer != happened.Pointer;
            pointer = happened.Pointer;
        }
        else if (happened is { Type: DeviceEventType.MouseDown, MouseButton: LeftButton or RightButton })
        {
            var action = happened.MouseButton == LeftButton ? MouseAction.LeftClick : MouseAction.RightClick;
            if (clicks.Count < MostClicks && OnScreen() is { } point)
            {
                clicks.Enqueue(new(action, point));
            }
        }
    }

    public MouseEvent? Take()
    {
        if (clicks.TryDequeue(out var click))
        {
            return click;
        }

        var point = hasMoved ? OnScreen() : null;
        hasMoved = false;
        return point is null ? null : new(MouseAction.Move, point.Value);
    }

    private Vec2? OnScreen()
    {
        var place = ScreenShape.OfDrawList.FitIn(WindowSize.Width, WindowSize.Height);
        if (pointer is not var (x, y) || place.Width <= 0 || place.Height <= 0)
        {
            return null;
        }

        return new((x - place.X) * DrawList.Width / place.Width, (y - place.Y) * DrawList.Height / place.Height);
    }
}
