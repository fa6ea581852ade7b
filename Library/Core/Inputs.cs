using System.ComponentModel;
using Reprise.Core.Input;

namespace Reprise.Core;

/// <summary>What every player holds down during one tick.</summary>
/// <param name="Player1">The first player's buttons.</param>
/// <param name="Player2">The second player's buttons.</param>
/// <param name="Player3">The third player's buttons.</param>
/// <param name="Player4">The fourth player's buttons.</param>
public readonly record struct Inputs(Buttons Player1, Buttons Player2 = default, Buttons Player3 = default, Buttons Player4 = default)
{
    /// <summary>
    /// The most players that a game of buttons can have. A <see cref="Simulation{TInput}"/> can have sixteen.
    /// </summary>
    public const int MaxPlayers = 4;

    /// <summary>The first player's keyboard and mouse. Only a game that asks for them gets them, and only its replays hold them.</summary>
    public KeyboardMouseState KeyboardMouse
    {
        get => Desk;
        init => Desk = value;
    }

    /// <summary>The first name of <see cref="KeyboardMouse"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Desk Desk { get; init; }

    /// <summary>A player's buttons. Players count from 0.</summary>
    public Buttons this[int player] => player switch
    {
        0 => Player1,
        1 => Player2,
        2 => Player3,
        3 => Player4,
        _ => throw new ArgumentOutOfRangeException(nameof(player)),
    };

    /// <summary>The inputs of a game with one player.</summary>
    public static implicit operator Inputs(Buttons buttons) => new(buttons);

    /// <summary>These inputs with one player's buttons replaced.</summary>
    public Inputs With(int player, Buttons buttons) => player switch
    {
        0 => this with { Player1 = buttons },
        1 => this with { Player2 = buttons },
        2 => this with { Player3 = buttons },
        3 => this with { Player4 = buttons },
        _ => throw new ArgumentOutOfRangeException(nameof(player)),
    };

    internal Inputs Take(int players) => new(Player1, players > 1 ? Player2 : 0, players > 2 ? Player3 : 0, players > 3 ? Player4 : 0);
}
