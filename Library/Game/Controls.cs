using Reprise.Core;

namespace Reprise.Game;

/// <summary>This tick's buttons, from every player at once.</summary>
public sealed class Controls
{
    private Buttons held;
    private Buttons untaken;

    internal Controls()
    {
    }

    /// <summary>−1, 0 or 1, from Left and Right.</summary>
    public int Across => (IsHeld(Buttons.Right) ? 1 : 0) - (IsHeld(Buttons.Left) ? 1 : 0);

    /// <summary>−1, 0 or 1, from Up and Down.</summary>
    public int Down => (IsHeld(Buttons.Down) ? 1 : 0) - (IsHeld(Buttons.Up) ? 1 : 0);

    /// <summary>Whether any of some buttons is down.</summary>
    public bool IsHeld(Buttons buttons) => (held & buttons) != 0;

    /// <summary>Whether any of some buttons went down on this tick. It uses the press up, so that one press can't both close a line and choose in the menu behind it.</summary>
    public bool Take(Buttons buttons)
    {
        var pressed = (untaken & buttons) != 0;
        untaken &= ~buttons;
        return pressed;
    }

    internal void Read(Simulation game)
    {
        held = untaken = Buttons.None;
        for (var player = 0; player < game.Players; player++)
        {
            held |= game.Held(player);
            untaken |= game.Pressed(player);
        }
    }
}
