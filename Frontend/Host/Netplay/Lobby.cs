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
/// Draws the wait before an online game: who has which seat, and what the host should give to its friends.
/// </summary>
[Translatable]
internal sealed class Lobby(Connection connection, GameAdapter game, PlayerControls controls)
{
    private const int MaxLargeSeats = 4;
    private const int Left = Overlay.BoxLeft + 28;
    private const int InvitationLetters = 36;
    private const int LargeInvitationLetters = 26;
    private const int MaxAddresses = 4;

    private NetSession Net => connection.Session;

    private int Seats => game.Simulation.Players;

    public void Draw(Overlay overlay)
    {
        var remark = Net.Seat == 0
            ? HostsRemark(overlay.Canvas.UsesLargeText ? LargeInvitationLetters : InvitationLetters)
            : "The game begins when its seats are taken, or when the host says.";
        var rows = Seats > MaxLargeSeats ? (Seats + 2) / 3 : Seats;
        var seatsHeight = (rows * overlay.Grow(Seats > MaxLargeSeats ? 18 : 30)) + 10;
        var room = new Vec2(Overlay.TextWidth, Overlay.MostBodyHeight - seatsHeight);
        var style = overlay.Small with { Color = Palette.Grey, Width = Overlay.TextWidth, Align = Fixed.Half, Fit = room };
        var height = seatsHeight + overlay.Canvas.Measure(remark, style).Y.Round();
        var top = overlay.Box("Waiting for players", Palette.Gold, height, Hints());
        for (var seat = 0; seat < Seats; seat++)
        {
            DrawSeat(overlay, seat, top, rows);
        }

        overlay.Canvas.Text(remark, new(Overlay.Middle, top + seatsHeight), style);
    }

    private string Hints() => Net.Seat == 0
        ? controls.InUse.Line((Verb.Menu, "COPY INVITATION"), (Verb.Confirm, "START NOW"), (Verb.Chat, "CHAT"), (Verb.Cancel, "LEAVE"))
        : controls.InUse.Line((Verb.Chat, "CHAT"), (Verb.Cancel, "LEAVE"));

    private string HostsRemark(int lettersInRow)
    {
        if (connection.Route is not { Invitation: { } invitation } route)
        {
            return "Asking the relay for an invitation…";
        }

        var lines = string.Join('\n', invitation.Chunk(lettersInRow).Select(letters => new string(letters)));
        var addresses = string.Join("  ", route.Addresses.Take(MaxAddresses));
        var reach = route switch
        {
            { Problem: { } problem } => $"[color:red]{Markup.Escape(problem)}[color]",
            { HasRelay: true } => "The invitation works from anywhere, through your relay.",
            _ => "For friends on other networks, name a relay or forward the port.",
        };
        return $"Send your friends this invitation:\n[color:yellow]{lines}[color]\nor an address: [color:white]{Markup.Escape(addresses)}[color]\n{reach}";
    }

    private void DrawSeat(Overlay overlay, int seat, int top, int rows)
    {
        var isOwn = Net.LocalSeats.Contains(seat);
        var isHere = Net.IsTaken(seat) || isOwn;
        var name = isHere ? connection.NameOf(seat) : "Empty";
        var isTyped = isHere && Net.NameOf(seat) is not "";
        var color = isHere ? game.ColorOf(seat) : Palette.Grey;
        if (Seats > MaxLargeSeats)
        {
            var width = Overlay.TextWidth / 3;
            var at = new Vec2(Left + (seat / rows * width), top + (seat % rows * overlay.Grow(18)));
            overlay.Fit(name, at, width - 8, overlay.Small with { Color = color, IsVerbatim = isTyped });
            return;
        }

        var y = top + (seat * overlay.Grow(30));
        var role = string.Join("  ", ((string[])[isOwn ? Tr.Text("(you)") : "", game.RoleOf(seat)]).Where(part => part != ""));
        overlay.Cursor(new(Left, y + overlay.Grow(14) - 8), isHere ? color : Palette.Plum);
        overlay.Fit(name, new(Left + 28, y), 250, overlay.Main with { Color = color, IsVerbatim = isTyped });
        overlay.Fit(role, new(Left + Overlay.TextWidth, y + 8), 180, overlay.Small with { Color = Palette.Grey, Align = 1 });
    }
}
