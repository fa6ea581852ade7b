using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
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
    public const int MostBodyHeight = FooterTop - TitleHeight - 28;

    private const int TitleHeight = 78;
    private const int FooterTop = 418;
    private const string KeyStart = "[color:yellow]";
    private const string HintGap = "    ";

    private static readonly Assets Engine = new();

    private readonly GameAdapter game;
    private readonly TextStyle main;
    private readonly TextStyle small;
    private readonly List<Hotspot> hotspots = [];

    public Overlay(GameAdapter game)
    {
        this.game = game;
        Canvas = new(Picture);
        main = StyleOf("main");
        small = StyleOf("small");
    }

    public DrawList Picture { get; } = new();

    public Canvas Canvas { get; }

    /// <summary>Whose bindings a click on a hint goes by.</summary>
    public PlayerControls? Controls { get; init; }

    public TextStyle Main => main with { Scale = Grow(main.Scale) };

    public TextStyle Small => small with { Scale = Grow(small.Scale) };

    /// <summary>The style of details, which are long and may be in any alphabet.</summary>
    public TextStyle Fine => main with { Scale = Canvas.UsesLargeText ? 2 : 1 };

    /// <summary>A length that holds text, at the size of text that the player has chosen.</summary>
    public int Grow(int pixels) => Canvas.UsesLargeText ? pixels * 3 / 2 : pixels;

    public void Clear()
    {
        Picture.Clear();
        hotspots.Clear();
    }

    public void Add(Hotspot hotspot) => hotspots.Add(hotspot);

    /// <summary>Makes a row answer the mouse: pointing selects it, and a click is Confirm.</summary>
    public void AddRow(Vec2 topLeft, Vec2 size, Action select) => Add(new(topLeft, size, () => Buttons.Confirm, select));

    /// <summary>The last that was drawn at a point.</summary>
    public Hotspot? HotspotAt(Vec2 point) => hotspots.FindLast(hotspot => hotspot.Contains(point));

    /// <summary>Dims the backdrop, and draws an empty box.</summary>
    public void Frame(Vec2 topLeft, Vec2 size)
    {
        var dimness = Canvas.UsesHighContrast ? Fixed.One : 0.8;
        hotspots.Clear();
        Canvas.Fill(default, new(DrawList.Width, DrawList.Height), Palette.Ink.Faded(dimness));
        Canvas.NineSlice(game.Assets.Sprites["ui/box"][0], topLeft, size, 2);
    }

    /// <summary>Draws markup on one line, in narrower letters if it is too wide.</summary>
    public void Label(string markup, Vec2 at, int width, TextStyle style) =>
        Canvas.Text(markup, at, style with { Fit = new(width, 0) });

    /// <summary>Draws plain text on one line, in narrower letters and then without its middle if it is too wide.</summary>
    public void Fit(string text, Vec2 at, int width, TextStyle style)
    {
        const int MostLetters = 160;
        var line = (style.IsVerbatim ? text : Canvas.TranslatePlain(text)).Split('\n')[0];
        var kept = Math.Min(line.Length, MostLetters);
        string Ends() => $"{line[..((kept + 1) / 2)]}…{line[^(kept / 2)..]}";
        string Cut() => Markup.Escape(kept == line.Length ? line : Ends());
        while (kept > 0 && Lettering.Measure(Cut(), style with { Scale = 1 }).X > width)
        {
            kept--;
        }

        Label(Cut(), at, width, style with { IsVerbatim = true });
    }

    /// <summary>Draws a centred line of hints. A click on one presses its button.</summary>
    public void Hints(string hints, int y, int width = DrawList.Width - 20)
    {
        var style = Small with { Color = Palette.Grey, Align = Fixed.Half, Fit = new(width, 0) };
        Canvas.Text(hints, new(Middle, y), style);
        var size = Canvas.Measure(hints, style);
        var fullWidth = Canvas.Measure(hints, Small).X;
        var lineLeft = Middle - (size.X / 2);
        Fixed EndOf(int letters) => lineLeft + (Canvas.Measure(hints.AsSpan(0, letters), Small).X * size.X / fullWidth);
        var start = 0;
        foreach (var hint in hints.Split(HintGap))
        {
            var key = hint.Trim().Replace(KeyStart, "", StringComparison.Ordinal).Split('[')[0];
            if (Controls?.InUse.ButtonNamed(key) is { } button and not Buttons.None)
            {
                var left = EndOf(start);
                Add(new(new(left, y - 4), new(EndOf(start + hint.Length) - left, size.Y + 8), () => button));
            }

            start += hint.Length + HintGap.Length;
        }
    }

    /// <summary>Draws a scroll bar, if some rows don't show. A click on either side of its thumb scrolls that way.</summary>
    public void ScrollBar(Vec2 top, int height, int first, int room, int count)
    {
        if (count <= room)
        {
            return;
        }

        var above = height * first / count;
        var thumb = Math.Max(8, height * room / count);
        Canvas.Fill(top, new(4, height), Palette.Plum);
        Canvas.Fill(top + new Vec2(0, above), new(4, thumb), Palette.Brass);
        Add(new(top - new Vec2(8, 0), new(20, height), () => Buttons.Forward));
        Add(new(top - new Vec2(8, 0), new(20, above + (thumb / 2)), () => Buttons.Back));
    }

    /// <summary>
    /// Dims the backdrop, draws a box with a title and a line of hints under it, and gives the top of its body.
    /// </summary>
    public int Box(string title, Color color, int bodyHeight, string hints)
    {
        var height = TitleHeight + bodyHeight + 20;
        var top = Math.Max(4, (FooterTop - height) / 2);
        Frame(new(BoxLeft, top), new(BoxWidth, height));
        Label(title, new(Middle, top + 20), TextWidth, Main with { Color = color, Scale = 3, Align = Fixed.Half });
        Canvas.Fill(new(0, FooterTop), new(DrawList.Width, DrawList.Height - FooterTop), Palette.Ink);
        Hints(hints, 440);
        return top + TitleHeight;
    }

    /// <summary>A box that holds one plain message, in smaller letters if it is long.</summary>
    public void Notice(string title, Color color, string message, string hints)
    {
        var text = Markup.Escape(message);
        var style = Main with { Width = TextWidth, Align = Fixed.Half, Fit = new(TextWidth, 290) };
        var top = Box(title, color, Canvas.Measure(text, style).Y.Round() + 6, hints);
        Canvas.Text(text, new(Middle, top), style);
    }

    /// <summary>Draws a menu's cursor, by default in the first player's colour.</summary>
    public void Cursor(Vec2 at, Color? color = null) =>
        Canvas.Image(game.Assets.Sprites["ui/cursor"][0], at, 2, color ?? game.ColorOf(0));

    public static string Hint(string key, string meaning) => $"{KeyStart}{key}[color] {meaning}";

    // These screens are laid out for the engine's fonts, and a mod's may be of any size.
    private TextStyle StyleOf(string name)
    {
        var font = game.Assets.Fonts[name];
        var fits = font.LineHeight == Engine.Fonts[name].LineHeight;
        return new(fits ? font : Engine.Fonts[name], Palette.Cream) { Assets = game.Assets };
    }
}
