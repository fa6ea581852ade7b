using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game.Presentation;
using Reprise.Game.Story;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Options;

/// <summary>Applies user settings, and pauses when the window loses focus or a gamepad disconnects.</summary>
[Translatable]
internal sealed class SettingsApplier
{
    private const int HintTicks = 6 * Simulation.TicksPerSecond;

    // The pads that were there all along are announced as the window opens.
    private const int OpeningTicks = 2;

    private readonly GameHost host;
    private readonly SettingsFile file;
    private readonly PlayerControls controls;
    private readonly LanguageApplier language;
    private readonly bool showsHints;
    private (Settings? Settings, Bindings? InUse, Settings? Actions) applied;
    private string hints = "";
    private int ticks;
    private int playedTicks;

    public SettingsApplier(GameHost host, GameAdapter game)
    {
        this.host = host;
        file = host.Options.Settings;
        controls = host.Options.Controls;

        // It is applied at once, as the recording that is about to begin notes it.
        language = new(host, game);
        language.Apply(game);

        // A game that has no title has nowhere else to show its controls.
        showsHints = game.Simulation is { Frame: 0, Conditions.Options.Count: 0 } && game.Phase != GamePhase.Title;
    }

    public void Update(IGameSession session)
    {
        ticks++;
        playedTicks += session.IsUnderWay ? 1 : 0;
        while (controls.TakeDeviceChange() is { } change)
        {
            Handle(change, session);
        }

        ShowProblem(file);
        ShowProblem(controls.Actions?.File);
        var now = (file.Now, controls.InUse, controls.Actions?.File.Now);
        if (applied != now)
        {
            applied = now;
            hints = session.Game.Hints(controls);
            host.Speakers?.Gains = file.Now.Gains;
        }

        controls.YieldsLetters = session.Game.Simulation.ReadsDesk || controls.Actions is not null;
        host.Overlay.Canvas.UsesLargeText = file.Now.LargeText;
        host.Overlay.Canvas.UsesHighContrast = file.Now.HighContrast;
        session.Game.Apply(file.Now, hints);
        session.Game.ChooseSpeed(file.Now.Speed);
        language.Apply(session.Game);
    }

    /// <summary>Writes the settings and the bindings that have changed.</summary>
    public void Save()
    {
        file.Save();
        controls.Actions?.File.Save();
    }

    /// <summary>
    /// Adds the buttons that stand for settings, such as the speed of text. Online, the host's count.
    /// </summary>
    public Inputs AddButtons(IGameSession session, Inputs inputs)
    {
        // An online game can't be slowed, so its replay mustn't say that it was.
        var now = session.IsOnline && file.Now.Speed != Assists.FullSpeed ? file.Now with { Speed = Assists.FullSpeed } : file.Now;
        return session.IsFirstPlayer ? inputs.With(0, inputs.Player1 | session.Game.ButtonsFor(now)) : inputs;
    }

    /// <summary>Shows the controls during the first seconds of a game that has no title.</summary>
    public void DrawHints(Overlay overlay)
    {
        if (!showsHints || playedTicks is 0 or >= HintTicks)
        {
            return;
        }

        var style = overlay.Small with { Color = Palette.Grey, Align = Fixed.Half };
        overlay.Canvas.Fill(default, new(DrawList.Width, overlay.Grow(44) + 8), Palette.Ink.Faded(0.85));
        foreach (var (row, line) in hints.Split('\n').Index())
        {
            overlay.Label(line, new(Overlay.Middle, 7 + (overlay.Grow(22) * row)), DrawList.Width - 16, style);
        }
    }

    private void ShowProblem(SettingsFile? of)
    {
        if (of?.Problem is { } problem)
        {
            of.Problem = null;
            host.Toasts.Show(problem.Replace(of.Location, Path.GetFileName(of.Location), StringComparison.Ordinal));
        }
    }

    private void Handle(DeviceChange change, IGameSession session)
    {
        var isAway = change == DeviceChange.PadLost || (change == DeviceChange.FocusLost && file.Now.PauseWhenAway);
        var isRunning = host.Screens.Top is null or Countdown;
        if (isAway && !session.IsOnline && isRunning && session.Game.Phase == GamePhase.Playing)
        {
            host.Screens.Clear();
            host.Local?.Countdown.IsDue = true;
            host.Screens.Push(new PauseNotice(controls));
            host.Speakers?.StopMusic();
        }

        if (change == DeviceChange.PadLost && host.Screens.Top is PauseNotice notice)
        {
            notice.Reason = "A gamepad has gone. Plug it in again, or use the keyboard.";
        }

        if (change != DeviceChange.FocusLost && ticks > OpeningTicks)
        {
            host.Toasts.Show(change == DeviceChange.PadConnected ? "Gamepad connected" : "Gamepad disconnected");
        }
    }
}
