using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Netplay;
using Reprise.Game;
using Reprise.Game.Menus;

namespace Reprise.Frontend.Playing;

/// <summary>Turns the mouse into presses of buttons, for the host's screens and for an RPG's own menus.</summary>
internal sealed class MouseAssistant(GameHost host)
{
    private readonly MenuMouse menus = new();
    private Buttons clicked;

    /// <summary>The game whose menus take the mouse now. One that reads the mouse keeps it while it is played.</summary>
    private Rpg? Listener
    {
        get
        {
            var game = host.Session.Game;
            var keepsMouse = game.Simulation.ReadsDesk && game.Phase == GamePhase.Playing;
            return host.Screens.IsOpen || !host.Session.IsUnderWay || keepsMouse ? null : game.Simulation as Rpg;
        }
    }

    public Inputs Assist(Inputs raw)
    {
        // A button must come up between two clicks.
        var mouse = clicked == Buttons.None ? host.Options.Controls.TakeMouse() : null;
        clicked = mouse is null ? Buttons.None : Handle(mouse.Value);
        var held = raw.Player1 | clicked;
        if (Listener is { } game)
        {
            menus.InputDelay = (host.Session as OnlineSession)?.InputDelay ?? 0;
            held = menus.Assist(game, held);
        }

        return raw.With(0, held);
    }

    private Buttons Handle(MouseEvent mouse)
    {
        var game = Listener;
        if (mouse.Action == MouseAction.RightClick)
        {
            return host.Screens.IsOpen || game is not null ? Buttons.Cancel : Buttons.None;
        }

        var isClick = mouse.Action == MouseAction.LeftClick;
        if (host.Overlay.HotspotAt(mouse.Point) is { } spot)
        {
            spot.OnHover?.Invoke();
            return isClick ? spot.OnClick() : Buttons.None;
        }

        if (game is not null && isClick)
        {
            menus.Click(game, mouse.Point);
        }
        else if (game is not null)
        {
            menus.Move(game, mouse.Point);
        }

        return Buttons.None;
    }
}
