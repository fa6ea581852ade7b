using Reprise.Core;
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

    /// <summary>Whether the first inputs here are the first player's in the game.</summary>
    bool IsFirstPlayer { get; }

    /// <summary>The cues with which the latest tick asked the host for a screen, a save or an online game.</summary>
    IReadOnlyList<Cue> Requests { get; }

    void Tick(Inputs inputs);

    /// <summary>Runs in place of <see cref="Tick"/> under a screen. Only an online game goes on.</summary>
    void TickWhileCovered();

    /// <summary>Draws what the session shows over its game, such as a lobby.</summary>
    void Draw(Overlay overlay);
}
