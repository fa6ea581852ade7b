using Reprise.Frontend.Netplay;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Saving;
using Reprise.Game;

namespace Reprise.Frontend.Playing;

/// <summary>How a game on this machine begins.</summary>
/// <param name="Game">The game, started or loaded.</param>
/// <param name="NewGame">Makes another of the same content, to play online.</param>
/// <param name="ReplayPath">Where it is recorded.</param>
internal sealed record LocalStart(GameAdapter Game, Func<GameAdapter> NewGame, string ReplayPath)
{
    /// <summary>What reloads the mod when its files change.</summary>
    public ModWatch? Watch { get; init; }
}

/// <summary>The parts of the host that serve one game on this machine, and that end with it.</summary>
internal sealed class LocalGame : IDisposable
{
    public LocalGame(LocalStart start, GameHost host)
    {
        Watch = start.Watch;
        Session = new(start.Game, start.ReplayPath, host.Speakers);
        Saves = new(Session, host.Options, host.Screens, host.Toasts);
        Continue = new(Session, Saves.Store);
        Countdown = new(Session, host);
        Saves.Loaded += Continue.AfterLoad;
        Saves.Loaded += () => Countdown.IsDue = true;
        Reading = start.Game.Simulation is Rpg ? new(Saves.Store, host.Options.Settings) : null;
        Launcher = new(Session, start.NewGame, host);
        Crashes = new(Session, host, isWatching: Watch is not null);
    }

    public LocalSession Session { get; }

    public SaveController Saves { get; }

    public ContinueEntry Continue { get; }

    public ResumeCountdown Countdown { get; }

    public ReadingAssistant? Reading { get; }

    public OnlineLauncher Launcher { get; }

    public CrashReporter Crashes { get; }

    public ModWatch? Watch { get; }

    /// <summary>Autosaves and marks the replay as whole, unless the game ended in an error.</summary>
    public void Finish()
    {
        if (Crashes.Error is null)
        {
            Saves.SaveOnExit();
            Session.Finish();
        }
    }

    public void Dispose()
    {
        Watch?.Dispose();
        Saves.Dispose();
        Launcher.Dispose();
        Session.Dispose();
    }
}
