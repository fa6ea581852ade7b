using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Netplay;

/// <summary>
/// Draws an online session over its game: the lobby, the state of the line, requests, and how it ended.
/// </summary>
internal sealed class OnlineOverlay(
    Connection connection, GameAdapter game, PlayerControls controls, RewindVote vote, Toasts toasts)
{
    private readonly Lobby lobby = new(connection, game, controls);

    private NetSession Net => connection.Session;

    /// <summary>What this player should know just now, in plain text.</summary>
    public string? Banner
    {
        get
        {
            var keys = controls.InUse;
            if (Net.Stats.Silence > Indicator.Interruption)
            {
                return $"Waiting for {(Net.Seat == 0 ? "a player" : "the host")}… {Net.Stats.Silence.TotalSeconds:0} s";
            }

            if (Net is not { Phase: NetPhase.Playing, Seat: not null })
            {
                return null;
            }

            if (vote.Request is var (seat, topic))
            {
                var key = keys.Name(topic.HasFlag(Buttons.Back) ? Verb.Back : Verb.Forward);
                return $"{connection.NameOf(seat)} asks to {Wording(topic)}. Press {key} to agree.";
            }

            if (vote.Held != Buttons.None)
            {
                return $"Asking the others to {Wording(vote.Held)}…";
            }

            var copy = Net.Seat == 0 ? $" {keys.Name(Verb.Menu)} copies the invitation." : "";
            var chat = controls.Keys.Name(Verb.Chat);
            return game.Phase == GamePhase.Paused
                ? $"Hold {keys.Name(Verb.Pause)} to leave. {chat} chats.{copy}"
                : null;
        }
    }

    public void Draw(Overlay overlay)
    {
        switch (Net.Phase)
        {
            case NetPhase.Connecting or NetPhase.Loading:
                DrawConnecting(overlay);
                break;
            case NetPhase.Lobby:
                lobby.Draw(overlay);
                DrawStatus(overlay);
                break;
            case NetPhase.Playing:
                DrawStatus(overlay);
                break;
            default:
                overlay.Notice("Leaving", Palette.Gold, "Saying goodbye…", "");
                break;
        }
    }

    public void DrawEnding(Overlay overlay, bool canClose)
    {
        var ending = Net.Ending!;
        var (title, color) = ending.Reason switch
        {
            EndReason.HostLeft => ("The host left", Palette.Gold),
            EndReason.ConnectionLost => ("Connection lost", Palette.Red),
            EndReason.NoAnswer => ("No answer", Palette.Red),
            EndReason.Refused => ("Can't join", Palette.Red),
            EndReason.Desync => ("Out of step", Palette.Red),
            _ => ("The game failed", Palette.Red),
        };
        var advice = ending.Reason switch
        {
            EndReason.Desync when connection.Report is { } folder => $"\nYou can join again. A report is in {folder}",
            EndReason.ConnectionLost => "\nCheck your network. If the host plays on, you can join again.",
            EndReason.Refused => AdviceOn(ending.Message),
            _ => "",
        };
        var message = ending.Reason == EndReason.Refused ? ending.Message : connection.Farewell;
        overlay.Notice(title, color, message + advice, canClose ? controls.InUse.Line((Verb.Confirm, "CLOSE")) : "");
    }

    private static string AdviceOn(string refusal) => refusal switch
    {
        _ when refusal.EndsWith("password.", StringComparison.Ordinal)
            || refusal.EndsWith("wrong.", StringComparison.Ordinal) =>
            "\nAsk the host for it. Letter case counts.",
        _ when refusal.EndsWith("full.", StringComparison.Ordinal) => "\nYou can watch, or join when a seat is free.",
        _ when refusal.Contains(" differs", StringComparison.Ordinal)
            || refusal.Contains("submod", StringComparison.Ordinal) =>
            "\nBoth need the same version of the game and its mods.",
        _ => "",
    };

    private static string Wording(Buttons topic) => topic.HasFlag(Buttons.Back) ? "rewind" : "roll forward";

    private void DrawConnecting(Overlay overlay)
    {
        var message = Net.Phase == NetPhase.Loading ? "Receiving the game…" : $"Calling {connection.Place}…";
        if (Net.IsRejoining)
        {
            overlay.Notice("Rejoining", Palette.Gold, $"The connection was lost.\n{message}", controls.InUse.Line((Verb.Pause, "GIVE UP")));
        }
        else
        {
            overlay.Notice("Connecting", Palette.Gold, message, controls.InUse.Line((Verb.Cancel, "CANCEL")));
        }
    }

    private void DrawStatus(Overlay overlay)
    {
        var route = Net.Seat != 0 && connection.Route?.IsRelayed == true ? " RELAY" : "";
        if (Net.Seat is { } seat)
        {
            Indicator.Draw(overlay, Net.Stats, $"P{seat + 1}{route}", game.ColorOf(seat));
        }
        else
        {
            Indicator.Draw(overlay, Net.Stats, $"WATCHING{route}", Palette.Cream);
        }

        // A toast has the same place, and only a request, which waits for an answer, comes before it.
        if (vote.Request is not null)
        {
            toasts.Clear();
        }

        if (toasts.Text is null && Banner is { } banner)
        {
            var text = Markup.Escape(banner);
            var style = overlay.Small with { Width = 460, Color = vote.Request is null ? Palette.Cream : Palette.Gold };
            overlay.Canvas.Fill(default, Lettering.Measure(text, style) + new Vec2(12, 6), Palette.Ink.Faded(0.85));
            overlay.Canvas.Text(text, new(6, 3), style);
        }
    }
}
