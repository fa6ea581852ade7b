using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Battles;

/// <summary>Draws what is in a battle's bottom panel: lists of abilities and targets, and the timing bars.</summary>
internal sealed class Panel(Rpg game)
{
    private const int Mark = 96;
    private const int PixelsPerTick = 4;

    private static readonly Vec2 First = new(54, 380);

    private CommandMenu Menu => game.Battle.Menu;

    public void Draw(Canvas canvas)
    {
        foreach (ref var bolt in game.Battle.AttackBars.Bolts)
        {
            DrawBolt(canvas, bolt);
        }

        if (Menu.Step == CommandStep.Abilities)
        {
            DrawAbilities(canvas);
        }
        else if (Menu.Step is CommandStep.Enemies or CommandStep.Allies)
        {
            DrawTargets(canvas);
        }
    }

    // Large text has fewer rows to a page, which only drawing knows of.
    private static (int Rows, int Height) RowsOn(Canvas canvas) => canvas.UsesLargeText ? (2, 45) : (3, 30);

    private void DrawAbilities(Canvas canvas)
    {
        var (rows, height) = RowsOn(canvas);
        Menu.List.Draw(canvas, First, new(190, height), rows, labelWidth: 164);
        var style = game.MainText with
        {
            Color = Palette.Grey,
            Scale = canvas.TextScale,
            Width = 200,
            Fit = new(200, 98),
        };
        canvas.Text(Menu.List.HintOf(Menu.List.Cursor), new(434, First.Y), style);
    }

    private void DrawTargets(Canvas canvas)
    {
        var (rows, height) = RowsOn(canvas);
        var first = Menu.List.PageStart(rows);
        Menu.List.Draw(canvas, First, new(610, height), rows, labelWidth: HasAnyState() ? 180 : 280);
        for (var i = first; i < Math.Min(Menu.List.Count, first + rows); i++)
        {
            var y = First.Y + ((i - first) * height) + (height / 2) - 9;
            if (Menu.Step == CommandStep.Allies)
            {
                DrawMeter(canvas, new(
                    340, y), Tr.Text("HP"), game.Party[i].Health, game.Party[i].MaxHealth, game.Party.LookOf(i).Color);
            }
            else if (i < game.Battle.Enemies.Count)
            {
                var enemy = game.Battle.Enemies[i];
                canvas.Text(Menu.List.HintOf(i), new(326, y + 2), game.SmallText with { Align = 1, Fit = new(88, 0) });
                DrawMeter(
                    canvas, new(340, y), Tr.Text("HP"), enemy.Enemy.Health, enemy.Enemy.MaxHealth, Color.Hex(0x2F8F55));
                DrawMeter(canvas, new(480, y), Tr.Text("MERCY"), enemy.Enemy.Mercy, 100, Color.Hex(0xB0761F));
            }
        }
    }

    // Whether an enemy is tired or can be spared, which is written between its name and its meters.
    private bool HasAnyState()
    {
        for (var i = 0; i < Menu.List.Count; i++)
        {
            if (!Menu.List.HintOf(i).IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    private void DrawMeter(Canvas canvas, Vec2 at, string name, int value, int most, Color color)
    {
        var fraction = Fixed.Clamp((Fixed)value / most, 0, 1);
        canvas.Bar(at, new(128, 18), fraction, color * Color.Hex(0xC0C0C0), Palette.Dusk);
        canvas.Text(name, at + new Vec2(6, 2), game.SmallText with { Fit = new(74, 0) });
        canvas.Number((fraction * 100).Round(), at + new Vec2(124, 2), game.SmallText with { Align = 1 }, "%");
    }

    private void DrawBolt(Canvas canvas, in Bolt bolt)
    {
        var hero = game.Party.LookOf(bolt.Member);
        var top = 370 + (bolt.Member * 36);
        if (game.Assets.Sprites.Find(hero.Icon) is { } icon)
        {
            canvas.Icon(icon[0], new(14, top + 5), Color.White);
        }

        var key = game.MainText with
        {
            Color = bolt.Age == 0 ? Palette.Gold : Palette.Plum,
            Align = Fixed.Half,
            Fit = new(38, 0),
        };
        canvas.Text("[bind:confirm]", new(59, top + 3), key);
        canvas.Fill(new(Mark - 16, top + 2), new(DrawList.Width, 30), Palette.Dusk);
        canvas.Fill(new(Mark - 16, top + 2), new(136, 30), Palette.Plum);
        canvas.Border(new(Mark - 4, top), new(14, 34), 2, hero.Color);

        var color = bolt.Age == 0 ? Palette.Cream : bolt.Points == Formulas.Points(0) ? Palette.Gold : bolt.Points == 0 ? Palette.Grey : hero.Color;
        for (var trail = bolt.Age == 0 ? 3 : 0; trail >= 0; trail--)
        {
            canvas.Fill(new(Mark + (bolt.Lead * PixelsPerTick) + (trail * 10), top + 2), new(6, 30), color.Faded(trail == 0 ? 1 : 0.4 / trail));
        }
    }
}
