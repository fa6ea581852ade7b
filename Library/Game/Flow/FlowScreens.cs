using Reprise.Core.Numerics;
using Reprise.Game.Menus;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Game.Flow;

/// <summary>Draws the title menu, the pause menu and the game-over screen over the stage.</summary>
internal static class FlowScreens
{
    /// <summary>The game-over menu waits this long, so that a press meant for the battle doesn't choose in it.</summary>
    public const int GameOverFadeTicks = 60;

    private const int Middle = DrawList.Width / 2;
    private const int RowHeight = 38;
    private const int MaxRows = 7;
    private const int ColumnGap = 64;

    private static readonly Vec2 Whole = new(DrawList.Width, DrawList.Height);

    public static void Draw(Rpg game, Canvas canvas, Menu menu, int ticks)
    {
        var heading = game.MainText with { Color = Palette.Gold, Align = Fixed.Half };
        switch (game.Flow.Screen)
        {
            case Screen.Playing:
                PlayerLabels.DrawOnMap(game, canvas);
                break;
            case Screen.Title:
                DrawMenu(game, canvas, menu, 300 - (RowsOf(menu) * RowHeight / 2));
                DrawControls(game, canvas);
                break;
            case Screen.Paused:
                canvas.Fill(default, Whole, Palette.Ink.Faded(0.8));
                var size = new Vec2(Fixed.Max(300, WidthOf(game, menu) + 120), 110 + (RowsOf(menu) * RowHeight));
                var top = 215 - (size.Y / 2).Round();
                canvas.NineSlice(game.Assets.Sprites["ui/box"][0], new(Middle - (size.X / 2).Round(), top), size, 2);
                canvas.Text("Paused", new(Middle, top + 22), heading with { Scale = 3 });
                DrawMenu(game, canvas, menu, top + 88);
                canvas.Fill(new(0, 418), new(DrawList.Width, 62), Palette.Ink);
                DrawControls(game, canvas);
                break;
            case Screen.GameOver:
                canvas.Fill(default, Whole, Color.Black);
                canvas.Tint = Color.White.Faded((Fixed)Math.Min(ticks, GameOverFadeTicks) / GameOverFadeTicks);
                canvas.Text(game.GameOverTitle, new(Middle, 110), heading with { Scale = 5, Color = Palette.Red });
                canvas.Text(game.GameOverRemark, new(Middle, 206), heading with { Color = Palette.Grey, Width = 560 });
                if (ticks >= GameOverFadeTicks)
                {
                    DrawMenu(game, canvas, menu, 310);
                }

                break;
        }
    }

    private static int RowsOf(Menu menu) => Math.Clamp((menu.Count + menu.Columns - 1) / menu.Columns, 1, MaxRows);

    private static Fixed WidthOf(Rpg game, Menu menu) => WidthOf(game, menu, 0) + (menu.Columns > 1 ? ColumnGap + WidthOf(game, menu, 1) : 0);

    private static Fixed WidthOf(Rpg game, Menu menu, int column)
    {
        var width = Fixed.Zero;
        for (var i = column; i < menu.Count; i += menu.Columns)
        {
            width = Fixed.Max(width, Lettering.Measure(menu.LabelOf(i), game.MainText).X);
        }

        return width;
    }

    private static void DrawMenu(Rpg game, Canvas canvas, Menu menu, int top) =>
        menu.Draw(canvas, new(Middle + 6 - (WidthOf(game, menu) / 2).Round(), top), new(WidthOf(game, menu, 0) + ColumnGap, RowHeight), RowsOf(menu));

    private static void DrawControls(Rpg game, Canvas canvas)
    {
        var style = game.SmallText with { Color = Palette.Grey, Align = Fixed.Half };
        var (hints, y) = (game.Flow.ControlHints, 430);
        foreach (var line in hints.AsSpan().Split('\n'))
        {
            canvas.Text(hints.AsSpan(line), new(Middle, y), style);
            y += 22;
        }
    }
}
