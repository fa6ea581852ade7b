using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Netplay;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;

namespace Reprise.Frontend.Netplay;

/// <summary>An online game in a window, from its lobby to the screen that says how it ended.</summary>
internal sealed class OnlineSession(Connection connection, GameAdapter game, GameHost host) : IGameSession
{
    private const int HoldToLeaveTicks = Simulation.TicksPerSecond;

    // The last screen waits this long, so that a press meant for the game doesn't close it unread.
    private const int ReadingTicks = Simulation.TicksPerSecond;

    // A screen that the game asks for is this player's if they confirmed this recently.
    private const int ChoosingTicks = Simulation.TicksPerSecond;

    private const Buttons Leave = Buttons.Cancel | Buttons.Pause;

    // The window has already turned real time into even ticks.
    private static readonly TimeSpan TickTime = TimeSpan.FromSeconds(1.0 / Simulation.TicksPerSecond);

    private readonly OnlineOverlay status = new(connection, game, host.Options.Controls);
    private readonly Interruption interruption = new();
    private readonly Rumble rumble = new();
    private readonly List<Cue> requests = [];
    private int leavingTicks;
    private int endedTicks;
    private int choosingTicks;
    private bool isDismissed;
    private bool hasPicture;

    /// <summary>Whether a game that reaches its end closes with no last screen.</summary>
    public bool ClosesAtItsEnd { get; init; }

    /// <summary>What is shown until the game has a picture.</summary>
    public Picture Backdrop { get; init; }

    public GameAdapter Game => game;

    public bool IsOnline => true;

    public bool IsUnderWay => Net is { Phase: NetPhase.Playing, Seat: not null };

    public bool IsFirstPlayer => Net is { Phase: NetPhase.Playing, Seat: 0 };

    public IReadOnlyList<Cue> Requests => requests;

    public Picture Picture => hasPicture ? game.Picture : Backdrop;

    public NetEnding? Ending => Net.Ending;

    public bool HasEnded =>
        interruption.IsRequested || (Net.Phase == NetPhase.Ended && (isDismissed || !NeedsExplaining));

    private NetSession Net => connection.Session;

    private bool NeedsExplaining => Ending is { Reason: not (EndReason.Left or EndReason.Finished) } && !ClosesAtItsEnd;

    public void Tick(Inputs inputs) => Update(inputs with { Desk = default }, host.Gate.Pressed);

    public void TickWhileCovered() => Update(default, Buttons.None);

    public void Advance(TimeSpan elapsed, ActionReader? actions)
    {
        requests.Clear();
        Run(elapsed, actions is not null && IsUnderWay ? game.Sample(actions, Net.LocalSeats) : default);
        game.Interpolate(Net.CopyPreviousFrameTo, Net.TickFraction);
    }

    public void Quit() => Net.Leave();

    public void Draw(Overlay overlay)
    {
        if (Net.Phase >= NetPhase.Closing && NeedsExplaining)
        {
            status.DrawEnding(overlay, canClose: endedTicks > ReadingTicks);
        }
        else
        {
            status.Draw(overlay);
        }
    }

    public void Dispose()
    {
        connection.Close();
        rumble.Dispose();
        interruption.Dispose();
    }

    private void Update(Inputs held, Buttons pressed)
    {
        choosingTicks = pressed.HasFlag(Buttons.Confirm) ? ChoosingTicks : choosingTicks - 1;
        leavingTicks = held.Player1.HasFlag(Buttons.Pause) && game.Frontend is null ? leavingTicks + 1 : 0;
        HandlePress(pressed);
        if (Net.Phase != NetPhase.Playing)
        {
            host.Gate.Swallow();
            held = default;
        }

        requests.Clear();
        rumble.Tick();
        if (game.Frontend is null)
        {
            Run(TickTime, held);
        }
    }

    private void Run(TimeSpan elapsed, InputFrame inputs)
    {
        connection.Update(elapsed, inputs);
        hasPicture |= !game.Picture.IsEmpty;
        CarryOutCues();
        ShowEvents();
    }

    private void HandlePress(Buttons pressed)
    {
        if (Net.Phase >= NetPhase.Closing)
        {
            endedTicks++;
            isDismissed |= endedTicks > ReadingTicks && (pressed & (Buttons.Confirm | Leave)) != 0;
        }
        else if (leavingTicks >= HoldToLeaveTicks || (!IsUnderWay && (pressed & Leave) != 0))
        {
            Net.Leave();
        }
        else if (Net is { Phase: NetPhase.Lobby, Seat: 0 } && pressed.HasFlag(Buttons.Confirm))
        {
            Net.Start();
        }
    }

    private void CarryOutCues()
    {
        if (Net.Phase >= NetPhase.Lobby && Net.ConfirmedFrame is not null)
        {
            host.Speakers?.Follow(Net.Cues, game);
        }

        foreach (var predicted in Net.Cues)
        {
            if (predicted is { Cue.Kind: CueKind.Rumble, IsCancelled: false } && Net.Seat is not null)
            {
                rumble.Start((float)(double)predicted.Cue.Volume);
            }
        }

        foreach (var confirmed in Net.ConfirmedCues)
        {
            if (confirmed.Cue.Kind == CueKind.Quit && Net.Seat == 0)
            {
                Net.Leave();
            }

            // The menu is everyone's, but the screen is for whoever chose it.
            if (confirmed.Cue.Kind == CueKind.Screen && choosingTicks > 0 && Net.Seat is not null)
            {
                requests.Add(confirmed.Cue);
            }
        }
    }

    private void ShowEvents()
    {
        if (connection.SaveNews is { } saved)
        {
            host.Toasts.Show(saved);
        }

        foreach (var happened in Net.Events)
        {
            if (happened is not { Kind: NetEventKind.PlayerJoined, Frame: 0 } && Net.Phase < NetPhase.Closing)
            {
                var verb = happened.Kind == NetEventKind.PlayerJoined ? "joined" : "left";
                host.Toasts.Show(happened.Seat is { } seat ? $"Player {seat + 1} {verb}." : happened.Message);
            }
        }
    }
}
