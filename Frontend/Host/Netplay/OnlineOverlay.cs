using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Netplay;

/// <summary>
/// Draws an online session over its game: the lobby, the state of the line, requests, and how it ended.
/// </summary>
[Translatable]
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
                var seconds = Net.Stats.Silence.TotalSeconds;
                return Net.Seat == 0 ? $"Waiting for a player… {seconds:0} s" : $"Waiting for the host… {seconds:0} s";
            }

            if (Net is not { Phase: NetPhase.Playing, Seat: not null })
            {
                return null;
            }

            if (vote.Request is var (seat, topic))
            {
                var key = keys.Name(topic.HasFlag(Buttons.Back) ? Verb.Back : Verb.Forward);
                if (game.HoldsBack)
                {
                    return $"{connection.NameOf(seat)} asks to rewind. Hold {key} to agree.";
                }

                return topic.HasFlag(Buttons.Back)
                    ? $"{connection.NameOf(seat)} asks to rewind. Press {key} to agree."
                    : $"{connection.NameOf(seat)} asks to roll forward. Press {key} to agree.";
            }

            if (vote.Held != Buttons.None)
            {
                return vote.Held.HasFlag(Buttons.Back)
                    ? "Asking the others to rewind…"
                    : "Asking the others to roll forward…";
            }

            if (game.Phase != GamePhase.Paused)
            {
                return null;
            }

            var (leave, chat) = (keys.Name(Verb.Pause), controls.Keys.Name(Verb.Chat));
            return Net.Seat == 0
                ? $"Hold {leave} to leave. {chat} chats. {keys.Name(Verb.Menu)} copies the invitation."
                : $"Hold {leave} to leave. {chat} chats.";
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
            EndReason.Desync when connection.Report is { } folder => $"You can join again. A report is in {folder}",
            EndReason.ConnectionLost => "Check your network. If the host plays on, you can join again.",
            EndReason.Refused => AdviceOn(ending.Message),
            _ => "",
        };
        var message = ending.Reason == EndReason.Refused ? ending.Message : connection.Farewell;
        var whole = advice is "" ? message : $"{message}\n{advice}";
        overlay.Notice(title, color, whole, canClose ? controls.InUse.Line((Verb.Confirm, "CLOSE")) : "");
    }

    private static string AdviceOn(string refusal) => refusal switch
    {
        _ when refusal.EndsWith("password.", StringComparison.Ordinal)
            || refusal.EndsWith("wrong.", StringComparison.Ordinal) =>
            "Ask the host for it. Letter case counts.",
        _ when refusal.EndsWith("full.", StringComparison.Ordinal) => "You can watch, or join when a seat is free.",
        _ when refusal.Contains(" differs", StringComparison.Ordinal)
            || refusal.Contains("submod", StringComparison.Ordinal) =>
            "Both need the same version of the game and its mods.",
        _ => "",
    };

    private void DrawConnecting(Overlay overlay)
    {
        var message = Net.Phase == NetPhase.Loading ? "Receiving the game…" : $"Calling {connection.Place}…";
        if (Net.IsRejoining)
        {
            overlay.Notice("Rejoining", Palette.Gold, Tr.Text(
                "The connection was lost.") + "\n" + message, controls.InUse.Line((Verb.Pause, "GIVE UP")));
        }
        else
        {
            overlay.Notice("Connecting", Palette.Gold, message, controls.InUse.Line((Verb.Cancel, "CANCEL")));
        }
    }

    private void DrawStatus(Overlay overlay)
    {
        var isRelayed = Net.Seat != 0 && connection.Route?.IsRelayed == true;
        if (Net.Seat is { } seat)
        {
            Indicator.Draw(
                overlay, Net.Stats, isRelayed ? $"P{seat + 1} RELAY" : Tr.Text($"P{seat + 1}"), game.ColorOf(seat));
        }
        else
        {
            Indicator.Draw(overlay, Net.Stats, isRelayed ? "WATCHING RELAY" : "WATCHING", Palette.Cream);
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
            overlay.Canvas.Fill(
                default, overlay.Canvas.Measure(text, style) + new Vec2(12, 6), Palette.Ink.Faded(0.85));
            overlay.Canvas.Text(text, new(6, 3), style);
        }
    }
}
