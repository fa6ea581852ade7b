using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Screens;

namespace Reprise.Frontend.Playing;

/// <summary>A game in play, on this machine alone or online.</summary>
internal interface IGameSession : IDisposable
{
    GameAdapter Game { get; }

    Picture Picture { get; }

    bool HasEnded { get; }

    /// <summary>Whether others are playing too, so that it can't wait.</summary>
    bool IsOnline { get; }

    /// <summary>Whether the game is being played, and is not in a lobby or over.</summary>
    bool IsUnderWay { get; }

    /// <summary>Whether the first inputs here are the first player's in the game.</summary>
    bool IsFirstPlayer { get; }

    /// <summary>The cues with which the latest tick asked the host for a screen, a save or an online game.</summary>
    IReadOnlyList<Cue> Requests { get; }

    /// <summary>
    /// Runs on each of the host's ticks. For a game with no frontend of its own, that is a tick of the game.
    /// </summary>
    void Tick(Inputs inputs);

    /// <summary>Runs in place of <see cref="Tick"/> under a screen. Only an online game goes on.</summary>
    void TickWhileCovered();

    /// <summary>
    /// Runs the ticks that are due for a game with a frontend of its own. Under a screen it has no actions.
    /// </summary>
    void Advance(TimeSpan elapsed, ActionReader? actions);

    /// <summary>Ends it, as the player has asked.</summary>
    void Quit();

    /// <summary>Draws what the session shows over its game, such as a lobby.</summary>
    void Draw(Overlay overlay);
}
