using System.ComponentModel;
using Reprise.Core;

namespace Reprise.Game;

/// <summary>This tick's buttons, from one player or from them all.</summary>
public sealed class Controls
{
    private readonly Seats seats;
    private readonly Range players;

    internal Controls(Seats seats, Range players) => (this.seats, this.players) = (seats, players);

    /// <summary>−1, 0 or 1, from Left and Right.</summary>
    public int Horizontal => (IsHeld(Buttons.Right) ? 1 : 0) - (IsHeld(Buttons.Left) ? 1 : 0);

    /// <summary>−1, 0 or 1, from Up and Down.</summary>
    public int Vertical => (IsHeld(Buttons.Down) ? 1 : 0) - (IsHeld(Buttons.Up) ? 1 : 0);

    /// <summary>The earlier name of <see cref="Horizontal"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public int Across => Horizontal;

    /// <summary>The earlier name of <see cref="Vertical"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public int Down => Vertical;

    /// <summary>Whether any of some buttons is down.</summary>
    public bool IsHeld(Buttons buttons) => Any(seats.Held, buttons);

    /// <summary>Whether any of some buttons went down on this tick, and nothing has consumed the press.</summary>
    public bool IsPressed(Buttons buttons) => Any(seats.Untaken, buttons);

    /// <summary>As <see cref="IsPressed"/>, but it uses the press up, so that one press can't both close a line and choose in the menu behind it.</summary>
    public bool Consume(Buttons buttons)
    {
        var pressed = IsPressed(buttons);
        foreach (ref var untaken in seats.Untaken.AsSpan(players))
        {
            untaken &= ~buttons;
        }

        return pressed;
    }

    /// <summary>The earlier name of <see cref="Consume"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool Take(Buttons buttons) => Consume(buttons);

    private bool Any(Buttons[] all, Buttons buttons)
    {
        foreach (var each in all.AsSpan(players))
        {
            if ((each & buttons) != 0)
            {
                return true;
            }
        }

        return false;
    }
}
