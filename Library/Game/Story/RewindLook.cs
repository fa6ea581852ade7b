using System.Globalization;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Story;

/// <summary>
/// Draws rewinding over a picture, as an RPG does by itself and a host does for other games. With less flashing, the
/// tint is faint and nothing moves.
/// </summary>
[Translatable]
public static class RewindLook
{
    private const int Middle = DrawList.Width / 2;
    private const int Streaks = 4;
    private const int PlateTop = 8;
    private const int PlateHeight = 28;
    private const int MessageTop = 74;

    private static readonly Vec2 Whole = new(DrawList.Width, DrawList.Height);
    private static readonly Color Cold = Color.Hex(0x3D7BFF);

    /// <summary>Time that runs backwards, or stands still.</summary>
    /// <param name="canvas">Where to draw.</param>
    /// <param name="frames">How many sixtieths of a second it has gone back.</param>
    /// <param name="isMoving">Whether it is still going.</param>
    /// <param name="style">The style of its figure.</param>
    public static void DrawHeld(Canvas canvas, int frames, bool isMoving, in TextStyle style)
    {
        // The tint comes in gently, so that tapping the button is no strobe.
        var strength = isMoving ? Fixed.Min(1, (Fixed)(frames + 1) / 8) : 1;
        canvas.Fill(default, Whole, Cold.Faded(strength * (canvas.ReducesFlashing ? 0.1 : 0.2)));
        canvas.Border(default, Whole, 3, Palette.Blue.Faded(strength * 0.7));
        for (var streak = 0; streak < Streaks && isMoving && !canvas.ReducesFlashing; streak++)
        {
            var risen = (int)((((long)frames * (5 + (2 * streak))) + (streak * 131)) % DrawList.Height);
            DrawStreak(canvas, DrawList.Height - risen, 2 + (3 * streak), Palette.Blue.Faded(strength * 0.16));
        }

        var width = frames > 0 ? 112 : 44;
        var left = Middle - (width / 2);
        DrawPlate(canvas, left, width, 1);
        if (isMoving)
        {
            DrawArrows(canvas, new(left + 22, PlateTop + 14), -1, Palette.Blue);
        }
        else
        {
            canvas.Fill(new(left + 14, PlateTop + 6), new(6, 16), Palette.Blue);
            canvas.Fill(new(left + 24, PlateTop + 6), new(6, 16), Palette.Blue);
        }

        if (frames > 0)
        {
            Span<char> text = stackalloc char[16];
            var tenths = frames * 10L / Simulation.TicksPerSecond;
            text.TryWrite(CultureInfo.InvariantCulture, $"-{tenths / 10}.{tenths % 10}", out var length);
            var figure = style with { Align = 1, IsVerbatim = true };
            canvas.Text(text[..length], new(left + width - 10, PlateTop + 7), figure);
        }
    }

    /// <summary>Tells the player that there is nothing earlier.</summary>
    public static void DrawLimit(Canvas canvas, in TextStyle style) => DrawRefusal(canvas, Refusals.NoPast, 1, style);

    /// <summary>A jump through time, which crosses the screen the way that it went.</summary>
    /// <param name="canvas">Where to draw.</param>
    /// <param name="left">How much of it is still to come, from 1 to 0.</param>
    /// <param name="isForward">Which way it went.</param>
    /// <param name="showsIcon">Whether the top of the screen is free for its arrows.</param>
    internal static void DrawSweep(Canvas canvas, Fixed left, bool isForward, bool showsIcon)
    {
        var color = isForward ? Palette.Gold : Palette.Blue;
        canvas.Border(default, Whole, 3, color.Faded(left * 0.7));
        if (!canvas.ReducesFlashing)
        {
            // It is level at first, so that the repeats of a held key don't flicker.
            canvas.Fill(default, Whole, (isForward ? Palette.Brass : Cold).Faded(Fixed.Min(1, left * 1.5) * 0.16));
            var x = DrawList.Width * (isForward ? 1 - left : left);
            for (var trail = 0; trail < 4; trail++)
            {
                var behind = trail * 26 * (isForward ? -1 : 1);
                var faded = color.Faded(left * (4 - trail) / 14);
                canvas.Fill(new(x + behind, 0), new(20 - (4 * trail), DrawList.Height), faded);
            }
        }

        if (showsIcon)
        {
            var opacity = Fixed.Min(1, left * 3);
            DrawPlate(canvas, Middle - 22, 44, opacity);
            DrawArrows(canvas, new(Middle, PlateTop + 14), isForward ? 1 : -1, color.Faded(opacity));
        }
    }

    /// <summary>The share of a wave's allowance that is left.</summary>
    internal static void DrawMeter(Canvas canvas, Fixed left)
    {
        var top = PlateTop + PlateHeight + 2;
        canvas.Fill(new(Middle - 56, top), new(112, 10), Palette.Ink.Faded(0.85));
        canvas.Bar(new(Middle - 54, top + 2), new(108, 6), left, Palette.Blue, Palette.Plum);
    }

    internal static void DrawRefusal(Canvas canvas, ReadOnlySpan<char> reason, Fixed opacity, in TextStyle style) =>
        DrawMessage(canvas, reason, Palette.Red, opacity, style);

    internal static void DrawPrompt(Canvas canvas, in TextStyle style) =>
        DrawMessage(canvas, "Ready? Move to go on.", Palette.Blue, 1, style);

    /// <summary>Names the assists that are on, so that a picture of the game says so too.</summary>
    internal static void DrawAssists(Canvas canvas, Assists assists, in TextStyle style)
    {
        var top = 4;
        if (assists.TakesNoDamage)
        {
            DrawBadge(canvas, $"NO DAMAGE, HITS: {assists.Hits}", ref top, style);
        }

        if (assists.RewindsFreely)
        {
            DrawBadge(canvas, "FREE REWIND", ref top, style);
        }

        if (assists.Speed != Assists.FullSpeed)
        {
            DrawBadge(canvas, $"SPEED {assists.Speed}%", ref top, style);
        }
    }

    private static void DrawBadge(Canvas canvas, string text, ref int top, in TextStyle style)
    {
        var small = style with { Color = Palette.Blue, Fit = new(230, 0) };
        var size = canvas.Measure(text, small) + new Vec2(8, 6);
        canvas.Fill(new(DrawList.Width - 4 - size.X, top), size, Palette.Ink.Faded(0.8));
        canvas.Text(text, new(DrawList.Width - size.X, top + 3), small);
        top += size.Y.Ceiling() + 2;
    }

    private static void DrawMessage(
        Canvas canvas, ReadOnlySpan<char> text, Color edge, Fixed opacity, in TextStyle style)
    {
        var wrapped = style with { Width = DrawList.Width - 64 };
        var size = canvas.Measure(text, wrapped) + new Vec2(24, 14);
        var corner = new Vec2(Middle - (size.X / 2).Round(), MessageTop);
        using var scope = canvas.Push();
        canvas.Tint = Color.White.Faded(opacity);
        canvas.Fill(corner, size, Palette.Ink.Faded(0.9));
        canvas.Border(corner, size, 2, edge);
        canvas.Text(text, corner + new Vec2(12, 8), wrapped);
    }

    private static void DrawStreak(Canvas canvas, int y, int height, Color color)
    {
        canvas.Fill(new(0, y), new(DrawList.Width, height), color);
        canvas.Fill(new(0, y), new(DrawList.Width, 1), color);
    }

    private static void DrawPlate(Canvas canvas, int left, int width, Fixed opacity) =>
        canvas.Fill(new(left, PlateTop), new(width, PlateHeight), Palette.Ink.Faded(opacity * 0.85));

    private static void DrawArrows(Canvas canvas, Vec2 middle, int direction, Color color)
    {
        for (var arrow = -1; arrow <= 0; arrow++)
        {
            var back = middle + new Vec2(12 * arrow * direction, 0);
            var tip = back + new Vec2(12 * direction, 0);
            canvas.Fill(back - new Vec2(0, 8), tip, tip, back + new Vec2(0, 8), color);
        }
    }
}
