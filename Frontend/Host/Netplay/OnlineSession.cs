using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Netplay;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Netplay;

/// <summary>An online game in a window, from its lobby to the screen that says how it ended.</summary>
[Translatable]
internal sealed class OnlineSession(Connection connection, GameAdapter game, GameHost host) : IGameSession
{
    private const int HoldToLeaveTicks = Simulation.TicksPerSecond;

    // The last screen waits this long, so that a press meant for the game doesn't close it unread.
    private const int ReadingTicks = Simulation.TicksPerSecond;

    private const Buttons Leave = Buttons.Cancel | Buttons.Pause;

    // The window has already turned real time into even ticks.
    private static readonly TimeSpan TickTime = TimeSpan.FromSeconds(1.0 / Simulation.TicksPerSecond);

    private readonly RewindVote vote = new(connection.Session);
    private readonly ChatLog chat = new(game);
    private readonly Interruption interruption = new();
    private readonly Rumble rumble = new();
    private readonly List<Cue> requests = [];
    private int leavingTicks;
    private int endedTicks;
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

    public OnlineOverlay Status => field ??= new(connection, game, host.Options.Controls, vote, host.Toasts);

    public ChatLog Chat => chat;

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

    /// <summary>How many ticks pass before the game sees a press.</summary>
    public int InputDelay => Net.Stats.InputDelay;

    public void Quit() => Net.Leave();

    /// <summary>The line to type a message in, once there is anyone to read it.</summary>
    public HostScreen? NewChatScreen() => Net.Phase is NetPhase.Lobby or NetPhase.Playing ? new ChatScreen(Net, chat) : null;

    public HostScreen NewLeavePrompt() => new LeavePrompt(Net, host.Options.Controls);

    public void CopyInvitation()
    {
        if (connection.Route?.Invitation is { } invitation)
        {
            host.Options.CopyText(invitation);
            host.Toasts.Show("Copied. Paste it to your friends.");
        }
    }

    public void Draw(Overlay overlay)
    {
        if (Net.Phase >= NetPhase.Closing && NeedsExplaining)
        {
            Status.DrawEnding(overlay, canClose: endedTicks > ReadingTicks);
        }
        else
        {
            Status.Draw(overlay);
        }

        if (!host.Screens.IsOpen)
        {
            chat.Draw(overlay, showsOld: false);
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
        leavingTicks = held.Player1.HasFlag(Buttons.Pause) && game.Frontend is null ? leavingTicks + 1 : 0;
        HandlePress(pressed);
        if (Net.Phase != NetPhase.Playing)
        {
            host.Gate.Swallow();
            held = default;
        }

        requests.Clear();
        rumble.Tick();
        chat.Tick();
        if (game.Frontend is null)
        {
            Run(TickTime, WithVote(held));
            vote.Update();
            if (vote.HasLapsed)
            {
                host.Toasts.Show("Not everyone agreed, so the story stays where it is.");
            }
        }
    }

    /// <summary>Everyone on this machine votes as one. A wave runs backwards only while everyone holds Back.</summary>
    private Inputs WithVote(Inputs held)
    {
        var byAny = held.Player1 | held.Player2 | held.Player3 | held.Player4;
        var topics = vote.Held | (game.HoldsBack ? byAny & Buttons.Back : Buttons.None);
        for (var player = 0; player < Inputs.MaxPlayers; player++)
        {
            held = held.With(player, (held[player] & ~RewindVote.Topics) | topics);
        }

        return held;
    }

    private void Run(TimeSpan elapsed, InputFrame inputs)
    {
        connection.Update(elapsed, inputs);
        hasPicture |= !game.Picture.IsEmpty;
        chat.Add(Net.Chat);
        CarryOutCues();
        ShowEvents();
        ShowNames();
    }

    private void HandlePress(Buttons pressed)
    {
        // Cancel is also how a player runs, and one who has just been dropped may still be pressing it.
        var exits = Net.IsRejoining ? Buttons.Pause : Leave;
        if (Net.Phase >= NetPhase.Closing)
        {
            endedTicks++;
            isDismissed |= endedTicks > ReadingTicks && (pressed & (Buttons.Confirm | Leave)) != 0;
        }
        else if (leavingTicks >= HoldToLeaveTicks || (!IsUnderWay && (pressed & exits) != 0))
        {
            Net.Leave();
        }
        else if (Net is { Phase: NetPhase.Lobby, Seat: 0 } && pressed.HasFlag(Buttons.Confirm))
        {
            Net.Start();
        }
        else if (pressed.HasFlag(Buttons.Menu) && (Net.Phase == NetPhase.Lobby || game.Phase == GamePhase.Paused))
        {
            CopyInvitation();
        }
        else if (IsUnderWay && (pressed & RewindVote.Topics) != 0 && game.Frontend is null)
        {
            Vote(pressed & RewindVote.Topics);
        }
    }

    private void Vote(Buttons topic)
    {
        if (topic == Buttons.Back && game.HoldsBack)
        {
            host.Toasts.Show("A wave runs backwards while everyone holds Rewind.");
        }
        else if (game.CanRewind(isForward: topic == Buttons.Forward))
        {
            vote.Cast(topic);
        }
        else
        {
            host.Toasts.Show(topic == Buttons.Forward ? "There is nothing to roll forward." : "There is nothing to rewind here.");
        }
    }

    private void ShowNames()
    {
        if (Net.Events.Length > 0 || Net.Phase != NetPhase.Playing)
        {
            game.ShowPlayers(Net.NameOf, Net.LocalSeats is [var only] ? only : null);
        }
    }

    private bool HasConfirmed(int seat, int frame) =>
        (Net.ButtonsAt(seat, frame - 1) & ~Net.ButtonsAt(seat, frame - 2)).HasFlag(Buttons.Confirm);

    /// <summary>A menu is everyone's, but what it leads to outside the game is for whoever chose it.</summary>
    private void Obey(Cue cue, int frame)
    {
        var isOwnChoice = Net.LocalSeats.Any(seat => HasConfirmed(seat, frame));
        if (cue.Kind == CueKind.Screen && isOwnChoice)
        {
            requests.Add(cue);
        }
        else if (cue.Kind == CueKind.Quit)
        {
            var isChosen = game.Phase == GamePhase.Title && Enumerable.Range(0, game.Simulation.Players).Any(seat => HasConfirmed(seat, frame));
            if (isChosen ? isOwnChoice : Net.Seat == 0)
            {
                Net.Leave();
            }
        }
    }

    private void CarryOutCues()
    {
        if (Net.Phase >= NetPhase.Lobby && Net.ConfirmedFrame is not null)
        {
            game.PlayCues(Net.Cues, host.Speakers);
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
            if (confirmed.Cue.Kind is CueKind.Screen or CueKind.Quit)
            {
                Obey(confirmed.Cue, confirmed.Frame);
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
            var isExpected = happened.Kind == NetEventKind.Rejoining
                || (happened.Kind == NetEventKind.PlayerJoined && Net.LocalSeats.Contains(happened.Seat!.Value));
            if (!isExpected && Net.Phase < NetPhase.Closing)
            {
                var name = happened.Name ?? $"Player {happened.Seat + 1}";
                var news = happened.Kind == NetEventKind.PlayerJoined ? $"{name} joined." : $"{name} left.";
                host.Toasts.Show(happened.Seat is null ? happened.Message : news);
            }
        }
    }
}
