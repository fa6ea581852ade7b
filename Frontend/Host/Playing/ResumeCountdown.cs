using Reprise.Frontend.Screens;
using Reprise.Game;
using Reprise.Game.Battles;

namespace Reprise.Frontend.Playing;

/// <summary>Counts the player in when a game that was loaded, or left waiting, goes on in the middle of a wave.</summary>
internal sealed class ResumeCountdown(LocalSession session, GameHost host)
{
    private Countdown? shown;

    /// <summary>Whether to count at the next tick of play. A save of a paused game is counted in as it resumes.</summary>
    public bool IsDue { get; set; } = session.Game.Simulation.Frame > 0;

    /// <summary>Call it after each tick of the game, which has then drawn the picture that the player must see.</summary>
    public void AfterTick()
    {
        IsDue |= shown is { WasInterrupted: true };
        shown = null;
        if (!IsDue || session.Game.Phase == GamePhase.Paused || host.Screens.IsOpen)
        {
            return;
        }

        // A retry waits for the player by itself.
        IsDue = false;
        if (session.Game.TimeDirection != 1)
        {
            return;
        }

        if (session.Game.Phase == GamePhase.Playing && session.Game.Simulation is Rpg game && NeedsReflexes(game.Battle))
        {
            shown = new(host.Options.Controls);
            host.Toasts.ClearBrief();
            host.Screens.Push(shown);
            host.Speakers?.StopMusic();
        }
    }

    private static bool NeedsReflexes(Battle battle) =>
        battle.Phase is BattlePhase.DefendingBegin or BattlePhase.Defending or BattlePhase.Attacking;
}
