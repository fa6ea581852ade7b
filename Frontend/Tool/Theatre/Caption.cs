using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;

namespace Reprise.Frontend.Theatre;

/// <summary>A hint that waits for no button. Unlike a line of dialogue it is no stop, so Back goes straight past it.</summary>
internal static class Caption
{
    /// <summary>Where one goes to be clear of the action.</summary>
    public const int Top = 2;

    /// <summary>Where one goes in a battle's bottom panel, which is empty during a wave.</summary>
    public const int InPanel = 388;

    private const int Bottom = 440;
    private const int Left = 56;
    private const int Width = 528;
    private const int RowHeight = 30;

    /// <summary>Draws a hint of one or two rows across the screen.</summary>
    public static void Draw(Rpg game, Canvas canvas, string markup, int top, int rows = 2)
    {
        using var scope = canvas.Push();
        canvas.Transform = Transform.Identity;
        canvas.Tint = Color.White;
        var corner = new Vec2(Left, top);
        var size = new Vec2(Width, (rows * RowHeight) + 8);
        canvas.Fill(corner, size, Palette.Ink.Faded(0.9));
        canvas.Border(corner, size, 2, Color.Hex(0x6B4FA8));
        canvas.Text(markup, corner + new Vec2(12, 4), game.MainText with { Width = rows > 1 ? Width - 24 : 0, Fit = size - new Vec2(24, 6) });
    }

    /// <summary>Draws a hint of one row on a map, on the side of the screen that the dialogue leaves free.</summary>
    public static void DrawOnMap(Rpg game, Canvas canvas, string markup)
    {
        var isBottomTaken = game.Dialogue.IsOpen && !game.Dialogue.IsAtTop;
        Draw(game, canvas, markup, isBottomTaken ? Top : Bottom, rows: 1);
    }
}
