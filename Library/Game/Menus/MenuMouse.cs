using Reprise.Core;
using Reprise.Core.Numerics;

namespace Reprise.Game.Menus;

/// <summary>
/// Lets a mouse work every <see cref="Menu"/> of a game. It is the host's, and presses the arrows and Confirm for the
/// player, so replays and peers see only buttons.
/// </summary>
public sealed class MenuMouse
{
    // More than any menu needs. Online, another player may be steering the other way.
    private const int MostSteps = 32;

    private (Menu Menu, int Index)? goal;
    private bool confirms;
    private int steps;
    private int lastCursor;
    private int waitingTicks;
    private Buttons given;

    /// <summary>How many ticks a press may take to reach the game, as it does online. The default is 0.</summary>
    public int InputDelay { get; set; }

    /// <summary>Takes the cursor to the item under a point of the screen, if there is one.</summary>
    public void Move(Rpg game, Vec2 point)
    {
        if (!confirms && game.MenuLayout.At(point) is { IsArrow: false } area)
        {
            Aim(game, area);
        }
    }

    /// <summary>Chooses the item under a point. With no menu open, a click is Confirm.</summary>
    public void Click(Rpg game, Vec2 point)
    {
        if (game.MenuLayout.At(point) is { } area)
        {
            Aim(game, area);
            confirms = !area.IsArrow;
        }
        else if (game.MenuLayout.Active is null)
        {
            goal = null;
            confirms = true;
        }
    }

    /// <summary>Call it before each tick, and give the game what it returns. The player's own buttons win.</summary>
    public Buttons Assist(Rpg game, Buttons held)
    {
        if (goal is var (menu, _) && (held != Buttons.None || menu != game.MenuLayout.Active || steps > MostSteps))
        {
            goal = null;
            confirms = false;
        }

        // A button must come up before it can be pressed again.
        given = given == Buttons.None ? NextPress() : Buttons.None;
        return held | given;
    }

    private void Aim(Rpg game, MenuArea area)
    {
        goal = (game.MenuLayout.Active!, area.Index);
        steps = 0;
    }

    private Buttons NextPress()
    {
        if (goal is var (menu, index))
        {
            var isLastPressOnItsWay = waitingTicks > 0 && menu.Cursor == lastCursor;
            waitingTicks = isLastPressOnItsWay ? waitingTicks - 1 : 0;
            if (isLastPressOnItsWay)
            {
                return Buttons.None;
            }

            if (menu.Cursor != index)
            {
                steps++;
                lastCursor = menu.Cursor;
                waitingTicks = InputDelay;
                return menu.ArrowTowards(index);
            }
        }

        var press = confirms ? Buttons.Confirm : Buttons.None;
        goal = null;
        confirms = false;
        return press;
    }
}
