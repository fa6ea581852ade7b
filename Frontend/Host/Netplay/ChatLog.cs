using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Numerics;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Netplay;

/// <summary>
/// The latest lines of chat, at the top of the window. Each stays for a while, and all come back while typing.
/// </summary>
internal sealed class ChatLog(GameAdapter game)
{
    public const int Left = 48;
    public const int Width = 420;

    private const int Top = 28;
    private const int MaxLines = 12;
    private const int RecentHeight = 110;
    private const int FullHeight = 230;
    private const int RecentTicks = 12 * Simulation.TicksPerSecond;

    private readonly List<(ChatMessage Message, int At)> lines = [];
    private int ticks;

    public IEnumerable<ChatMessage> Messages => lines.Select(line => line.Message);

    public void Tick() => ticks++;

    public void Add(ReadOnlySpan<ChatMessage> arrived)
    {
        foreach (var message in arrived)
        {
            lines.Add((message, ticks));
        }

        lines.RemoveRange(0, Math.Max(0, lines.Count - MaxLines));
    }

    /// <summary>Draws as many lines as fit, and gives the place under them.</summary>
    public int Draw(Overlay overlay, bool showsOld)
    {
        var style = overlay.Small with { Width = Width - 12, IsVerbatim = true };
        var first = lines.Count;
        var room = showsOld ? FullHeight : RecentHeight;
        while (first > 0 && (showsOld || ticks - lines[first - 1].At < RecentTicks))
        {
            room -= HeightOf(lines[first - 1].Message, style);
            if (room < 0 && first < lines.Count)
            {
                break;
            }

            first--;
        }

        var y = Top;
        for (var i = first; i < lines.Count; i++)
        {
            var message = lines[i].Message;
            var height = HeightOf(message, style);
            var color = message.Seat is { } seat ? game.ColorOf(seat) : Palette.Grey;
            overlay.Canvas.Fill(new(Left, y), new(Width, height), Palette.Ink.Faded(0.85));

            // The whole line has the seat's colour, which no name or text can imitate.
            overlay.Canvas.Text(MarkupOf(message), new Vec2(Left + 6, y + 2), style with { Color = color });
            y += height;
        }

        return y;
    }

    private static string MarkupOf(ChatMessage message) => Markup.Escape($"{message.Name}: {message.Text}");

    private static int HeightOf(ChatMessage message, TextStyle style) =>
        Lettering.Measure(MarkupOf(message), style).Y.Round() + 4;
}
