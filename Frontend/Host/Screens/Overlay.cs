using Reprise.Core.Numerics;
using Reprise.Frontend.Playing;
using Reprise.Game.Content;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>What the host draws over a game, in the game's fonts and sprites, on a screen of 640 by 480.</summary>
internal sealed class Overlay
{
    public const int Middle = DrawList.Width / 2;
    public const int BoxLeft = 60;
    public const int BoxWidth = DrawList.Width - (2 * BoxLeft);
    public const int TextWidth = BoxWidth - 56;

    private const int TitleHeight = 78;

    private static readonly Assets Engine = new();

    private readonly GameAdapter game;

    public Overlay(GameAdapter game)
    {
        this.game = game;
        Canvas = new(Picture);
        Main = StyleOf("main");
        Small = StyleOf("small");
    }

    public DrawList Picture { get; } = new();

    public Canvas Canvas { get; }

    public TextStyle Main { get; }

    public TextStyle Small { get; }

    public void Clear() => Picture.Clear();

    /// <summary>Dims the backdrop, and draws an empty box.</summary>
    public void Frame(Vec2 topLeft, Vec2 size)
    {
        Canvas.Fill(default, new(DrawList.Width, DrawList.Height), Palette.Ink.Faded(0.8));
        Canvas.NineSlice(game.Assets.Sprites["ui/box"][0], topLeft, size, 2);
    }

    /// <summary>Draws plain text on one line, without its middle if it is too wide.</summary>
    public void Fit(string text, Vec2 at, int width, TextStyle style)
    {
        const int MostLetters = 160;
        var line = text.Split('\n')[0];
        var kept = Math.Min(line.Length, MostLetters);
        string Ends() => $"{line[..((kept + 1) / 2)]}…{line[^(kept / 2)..]}";
        string Cut() => Markup.Escape(kept == line.Length ? line : Ends());
        while (kept > 0 && Lettering.Measure(Cut(), style).X > width)
        {
            kept--;
        }

        Canvas.Text(Cut(), at, style);
    }

    /// <summary>
    /// Dims the backdrop, draws a box with a title and a line of hints under it, and gives the top of its body.
    /// </summary>
    public int Box(string title, Color color, int bodyHeight, string hints)
    {
        var height = TitleHeight + bodyHeight + 20;
        var top = Math.Max(4, (418 - height) / 2);
        Frame(new(BoxLeft, top), new(BoxWidth, height));
        Canvas.Text(title, new(Middle, top + 20), Main with { Color = color, Scale = 3, Align = Fixed.Half });
        Canvas.Fill(new(0, 418), new(DrawList.Width, 62), Palette.Ink);
        Canvas.Text(hints, new(Middle, 440), Small with { Color = Palette.Grey, Align = Fixed.Half });
        return top + TitleHeight;
    }

    /// <summary>A box that holds one plain message, in smaller letters if it is long.</summary>
    public void Notice(string title, Color color, string message, string hints)
    {
        var text = Markup.Escape(message);
        var style = Main with { Width = TextWidth, Align = Fixed.Half };
        if (Lettering.Measure(text, style).Y > 290)
        {
            style = style with { Scale = 1 };
        }

        var top = Box(title, color, Lettering.Measure(text, style).Y.Round() + 6, hints);
        Canvas.Text(text, new(Middle, top), style);
    }

    /// <summary>Draws a menu's cursor, by default in the first player's colour.</summary>
    public void Cursor(Vec2 at, Color? color = null) =>
        Canvas.Image(game.Assets.Sprites["ui/cursor"][0], at, 2, color ?? game.ColorOf(0));

    public static string Hint(string key, string meaning) => $"[color:yellow]{key}[color] {meaning}";

    // These screens are laid out for the engine's fonts, and a mod's may be of any size.
    private TextStyle StyleOf(string name)
    {
        var font = game.Assets.Fonts[name];
        var fits = font.LineHeight == Engine.Fonts[name].LineHeight;
        return new(fits ? font : Engine.Fonts[name], Palette.Cream) { Assets = game.Assets };
    }
}
