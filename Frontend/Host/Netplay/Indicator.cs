using Reprise.Core.Netplay;
using Reprise.Core.Numerics;
using Reprise.Frontend.Screens;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Netplay;

/// <summary>The corner of the screen that says who this player is, and how good the line is.</summary>
internal static class Indicator
{
    private const int Bars = 4;
    private const int Height = 20;

    /// <summary>A silence that a player would notice as a stall.</summary>
    public static readonly TimeSpan Interruption = TimeSpan.FromSeconds(0.5);

    public static int BarsFor(NetStats stats) => stats.Silence > Interruption ? 0 : stats.Ping.TotalMilliseconds switch
    {
        < 60 => 4,
        < 120 => 3,
        < 220 => 2,
        _ => 1,
    };

    public static void Draw(Overlay overlay, NetStats stats, string name, Color own)
    {
        var canvas = overlay.Canvas;
        var lit = BarsFor(stats);
        var color = lit >= 3 ? Palette.Green : lit == 2 ? Palette.Gold : Palette.Red;
        var ping = lit == 0 ? "--" : Tr.Text($"{stats.Ping.TotalMilliseconds:0} ms");
        var nameWidth = canvas.Measure(name, overlay.Small).X;
        var pingWidth = Lettering.Measure(ping, overlay.Small).X;
        var left = DrawList.Width - nameWidth - pingWidth - 50;
        canvas.Fill(new(left, 0), new(DrawList.Width - left, overlay.Grow(Height)), Palette.Ink.Faded(0.75));
        canvas.Text(name, new(left + 6, 3), overlay.Small with { Color = own });
        canvas.Text(ping, new(left + nameWidth + 16, 3), overlay.Small with { Color = lit == 0 ? Palette.Red : Palette.Grey });
        for (var bar = 0; bar < Bars; bar++)
        {
            var height = 4 + (3 * bar);
            canvas.Fill(new Vec2(DrawList.Width - 28 + (6 * bar), 16 - height), new(4, height), bar < lit ? color : Palette.Plum);
        }
    }
}
