using Reprise.Core.Netplay;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Netplay;

/// <summary>Draws an online session over its game: the lobby, the state of the line, and how it ended.</summary>
internal sealed class OnlineOverlay(Connection connection, GameAdapter game, PlayerControls controls)
{
    private const int RowHeight = 34;

    private NetSession Net => connection.Session;

    public void Draw(Overlay overlay)
    {
        switch (Net.Phase)
        {
            case NetPhase.Connecting:
                DrawConnecting(overlay, $"Calling {connection.Place}…");
                break;
            case NetPhase.Loading:
                DrawConnecting(overlay, "Receiving the game…");
                break;
            case NetPhase.Lobby:
                DrawLobby(overlay);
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
            EndReason.Desync when connection.Report is { } folder => $"\nA report is in {folder}",
            EndReason.ConnectionLost => "\nIf the host plays on, you can join again.",
            _ => "",
        };
        var message = ending.Reason == EndReason.Refused ? ending.Message : connection.Farewell;
        overlay.Notice(title, color, message + advice, canClose ? controls.InUse.Line((Verb.Confirm, "CLOSE")) : "");
    }

    private void DrawConnecting(Overlay overlay, string message) =>
        overlay.Notice("Connecting", Palette.Gold, message, controls.InUse.Line((Verb.Cancel, "CANCEL")));

    private void DrawLobby(Overlay overlay)
    {
        var seats = game.Simulation.Players;
        var hints = Net.Seat == 0
            ? controls.InUse.Line((Verb.Confirm, "START NOW"), (Verb.Cancel, "LEAVE"))
            : controls.InUse.Line((Verb.Cancel, "LEAVE"));
        var top = overlay.Box("Waiting for players", Palette.Gold, (seats * RowHeight) + 66, hints);
        for (var seat = 0; seat < seats; seat++)
        {
            DrawSeat(overlay, seat, top + (seat * RowHeight));
        }

        var remark = Net.Seat == 0
            ? $"Hosting on UDP {connection.Place}.\nForward that port for friends on other networks."
            : $"Connected to {connection.Place}.";
        var style = overlay.Small with { Color = Palette.Grey, Width = Overlay.TextWidth, Align = Fixed.Half };
        overlay.Canvas.Text(Markup.Escape(remark), new(Overlay.Middle, top + (seats * RowHeight) + 18), style);
    }

    private void DrawSeat(Overlay overlay, int seat, int y)
    {
        var isHere = Net.IsTaken(seat) || seat == Net.Seat;
        var who = seat switch
        {
            _ when seat == Net.Seat => "You",
            _ when !isHere => "Empty",
            0 => "Host",
            _ => "Ready",
        };
        var style = overlay.Main with { Color = isHere ? Palette.Cream : Palette.Grey };
        overlay.Cursor(new(190, y + 6), isHere ? game.ColorOf(seat) : Palette.Plum);
        overlay.Canvas.Text($"Player {seat + 1}", new(218, y), style);
        overlay.Canvas.Text(who, new(450, y), style with { Align = 1 });
    }

    private void DrawStatus(Overlay overlay)
    {
        var stats = Net.Stats;
        if (Net.Seat is { } seat)
        {
            Indicator.Draw(overlay, stats, $"P{seat + 1}", game.ColorOf(seat));
        }
        else
        {
            Indicator.Draw(overlay, stats, "WATCHING", Palette.Cream);
        }

        if (stats.Silence > Indicator.Interruption)
        {
            var whom = Net.Seat == 0 ? "a player" : "the host";
            DrawBanner(overlay, $"Waiting for {whom}… {stats.Silence.TotalSeconds:0} s");
        }
        else if (Net is { Phase: NetPhase.Playing, Seat: not null } && game.Phase == GamePhase.Paused)
        {
            DrawBanner(overlay, $"Hold {controls.InUse.Name(Verb.Pause)} to leave the online game.");
        }
    }

    private static void DrawBanner(Overlay overlay, string banner)
    {
        var text = Markup.Escape(banner);
        var style = overlay.Small with { Width = 400 };
        overlay.Canvas.Fill(default, Lettering.Measure(text, style) + new Vec2(12, 6), Palette.Ink.Faded(0.75));
        overlay.Canvas.Text(text, new(6, 3), style);
    }
}
