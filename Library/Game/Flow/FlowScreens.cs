using Reprise.Core.Numerics;
using Reprise.Game.Menus;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Flow;

/// <summary>Draws the title menu, the pause menu and the game-over screen over the stage.</summary>
internal static class FlowScreens
{
    /// <summary>The game-over menu waits this long, so that a press meant for the battle doesn't choose in it.</summary>
    public const int GameOverFadeTicks = 60;

    private const int Middle = DrawList.Width / 2;
    private const int MaxRows = 7;
    private const int MaxWidth = 540;
    private const int ColumnGap = 48;
    private const int FooterTop = 418;

    private static readonly Vec2 Whole = new(DrawList.Width, DrawList.Height);

    public static void Draw(Rpg game, Canvas canvas, Menu menu, int ticks)
    {
        switch (game.Flow.Screen)
        {
            case Screen.Playing:
                PlayerLabels.DrawOnMap(game, canvas);
                break;
            case Screen.Title:
                DrawTitle(game, canvas, menu);
                break;
            case Screen.Paused:
                DrawPause(game, canvas, menu);
                break;
            case Screen.GameOver:
                DrawGameOver(game, canvas, menu, ticks);
                break;
        }
    }

    private static void DrawTitle(Rpg game, Canvas canvas, Menu menu)
    {
        var grid = Grid.Of(game, canvas, menu, room: canvas.UsesLargeText ? 240 : 204);
        var top = Math.Min(300 - (grid.Height / 2), FooterTop - 6 - grid.Height);

        // Large letters reach past the part of a title's picture that was left clear for the menu.
        if (canvas.UsesHighContrast || canvas.UsesLargeText)
        {
            canvas.Fill(new(0, top), Whole, Color.Black.Faded(canvas.UsesHighContrast ? 0.9 : 0.6));
        }

        grid.Draw(canvas, menu, top);
        DrawControls(game, canvas);
    }

    private static void DrawPause(Rpg game, Canvas canvas, Menu menu)
    {
        var grid = Grid.Of(game, canvas, menu, room: 296);
        var size = new Vec2(Math.Clamp(grid.Width + 120, 300, DrawList.Width - 8), 110 + grid.Height);
        var top = 211 - (size.Y / 2).Round();
        var heading = HeadingOf(game) with { Scale = 3, Fit = new(size.X - 40, 0) };
        canvas.Fill(default, Whole, canvas.UsesHighContrast ? Palette.Ink : Palette.Ink.Faded(0.8));
        canvas.NineSlice(game.Assets.Sprites["ui/box"][0], new(Middle - (size.X / 2).Round(), top), size, 2);
        canvas.Text(Tr.Text("Paused"), new(Middle, top + 22), heading);
        grid.Draw(canvas, menu, top + 88);
        canvas.Fill(new(0, FooterTop), Whole, Palette.Ink);
        DrawControls(game, canvas);
    }

    private static void DrawGameOver(Rpg game, Canvas canvas, Menu menu, int ticks)
    {
        var title = HeadingOf(game) with { Scale = 5, Color = Palette.Red, Fit = new(600, 0) };
        var remark = HeadingOf(game) with { Color = Palette.Grey, Scale = canvas.TextScale, Width = 560, Fit = new(560, 96) };
        canvas.Fill(default, Whole, Color.Black);
        canvas.Tint = Color.White.Faded((Fixed)Math.Min(ticks, GameOverFadeTicks) / GameOverFadeTicks);
        canvas.Text(game.GameOverTitle, new(Middle, 110), title);
        canvas.Text(game.GameOverRemark, new(Middle, 206), remark);
        if (ticks >= GameOverFadeTicks)
        {
            Grid.Of(game, canvas, menu, room: 164).Draw(canvas, menu, 310);
        }
    }

    private static TextStyle HeadingOf(Rpg game) => game.MainText with { Color = Palette.Gold, Align = Fixed.Half };

    private static void DrawControls(Rpg game, Canvas canvas)
    {
        var style = game.SmallText with
        {
            Color = Palette.Grey,
            Scale = canvas.TextScale,
            Align = Fixed.Half,
            Fit = new(DrawList.Width - 16, 0),
        };
        var hints = game.Flow.ControlHints;
        var y = canvas.UsesLargeText ? 424 : 430;
        foreach (var line in hints.AsSpan().Split('\n'))
        {
            canvas.Text(hints.AsSpan(line), new(Middle, y), style);
            y += canvas.UsesLargeText ? 28 : 22;
        }
    }

    /// <summary>The measures of a menu that is centred on the screen.</summary>
    private readonly record struct Grid(int Width, int ColumnWidth, int Rows, int RowHeight)
    {
        public int Height => Rows * RowHeight;

        public static Grid Of(Rpg game, Canvas canvas, Menu menu, int room)
        {
            var style = game.MainText with { Scale = canvas.TextScale };
            var widest = 0;
            for (var i = 0; i < menu.Count; i++)
            {
                widest = Math.Max(widest, canvas.Measure(menu.LabelOf(i), style).X.Round());
            }

            var gaps = (menu.Columns - 1) * ColumnGap;
            widest = Math.Min(widest, (MaxWidth - gaps) / menu.Columns);
            var rows = Math.Clamp((menu.Count + menu.Columns - 1) / menu.Columns, 1, MaxRows);
            var rowHeight = Math.Min(canvas.UsesLargeText ? 48 : 38, room / rows);
            return new((widest * menu.Columns) + gaps, widest + ColumnGap, rows, rowHeight);
        }

        public void Draw(Canvas canvas, Menu menu, int top)
        {
            var at = new Vec2(Middle + 10 - (Width / 2), top);
            menu.Draw(canvas, at, new(ColumnWidth, RowHeight), Rows, labelWidth: ColumnWidth - ColumnGap + 1);
        }
    }
}
