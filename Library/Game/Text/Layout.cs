using System.Text;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Text;

/// <summary>
/// Places the letters of marked-up text one by one, without allocating. It looks ahead at the start of each word,
/// so a word that is being typed never jumps to the next line. Under a line that starts with "* ", wrapped lines are indented.
/// </summary>
internal ref struct Layout(ReadOnlySpan<char> text, TextStyle style)
{
    // Keeps the pen far from overflow, whatever numbers a text has in it.
    private const int MaxStep = 1000;

    private readonly ReadOnlySpan<char> text = text;
    private readonly int width = style.Width / style.Scale;
    private Font font = style.Font;
    private Fixed scale = 1;
    private int spacing;
    private int pen;
    private int indent;
    private int lettersOnLine;
    private bool inWord;

    /// <summary>Where in the text the current letter ends.</summary>
    public int End { get; private set; }

    public Image? Image { get; private set; }

    public PixelRect Glyph { get; private set; }

    public Vec2 Size { get; private set; }

    /// <summary>How far a picture is from its place in the line.</summary>
    public Vec2 Nudge { get; private set; }

    public Color? Shadow { get; private set; }

    public int X { get; private set; }

    public int Y { get; private set; }

    public Color? Color { get; private set; }

    public Fixed Shake { get; private set; }

    public Fixed Wave { get; private set; }

    /// <summary>Goes to the next letter that has ink, if there is one.</summary>
    public bool MoveNext()
    {
        while (End < text.Length)
        {
            var start = End;
            var token = Markup.Next(text[start..]);
            End += token.Length;
            switch (token.Command)
            {
                case Command.Letter when Place(token.Letter, start):
                    return true;
                case Command.Color:
                    Color = Markup.ColorNamed(token.Argument);
                    break;
                case Command.Shake:
                    Shake = token.NumberOr(1);
                    break;
                case Command.Wave:
                    Wave = token.NumberOr(2);
                    break;
                case Command.Font:
                    (font, scale) = (style.Assets?.Fonts.Find(Symbol.Of(token[0].Argument)) ?? style.Font, Fixed.Clamp(token[1].NumberOr(1), 0, MaxStep));
                    break;
                case Command.Spacing:
                    spacing = Step(token);
                    break;
                case Command.Offset:
                    (pen, Y) = (pen + Step(token[0]), Y + Step(token[1]));
                    break;
                case Command.Shadow:
                    Shadow = Markup.ColorNamed(token.Argument);
                    break;
                case Command.Image when style.Assets?.Sprites.Find(Symbol.Of(token[0].Argument)) is [var image, ..]:
                    var stretch = Fixed.Clamp(token[3].NumberOr(1), 0, MaxStep);
                    Put(image, image.Bounds, image.Size * new Vec2(stretch, Fixed.Clamp(token[4].NumberOr(stretch), 0, MaxStep)), new(Step(token[1]), Step(token[2])));
                    return true;
            }
        }

        return false;
    }

    private static bool IsBreak(Rune letter) => letter.Value is ' ' or '\t' or '\n' or '\r';

    private static int Step(in Token token) => Fixed.Clamp(token.NumberOr(0), -MaxStep, MaxStep).Round();

    private readonly int WidthOf(Rune letter) => (font.GlyphOf(letter).Width * scale).Round() + spacing;

    private void Put(Image image, PixelRect glyph, Vec2 size, Vec2 nudge = default)
    {
        (Image, Glyph, Size, Nudge, X) = (image, glyph, size, nudge, pen);
        pen += size.X.Round() + spacing;
    }

    private bool Place(Rune letter, int start)
    {
        if (letter.Value == '\n')
        {
            NewLine(indent = lettersOnLine = 0);
            return inWord = false;
        }

        if (IsBreak(letter))
        {
            pen += letter.Value == '\r' ? 0 : WidthOf(new(' '));
            return inWord = false;
        }

        if (width > 0 && pen > indent && pen + (inWord ? WidthOf(letter) : WordWidth(start)) > width)
        {
            NewLine(indent);
        }

        if (lettersOnLine++ == 0 && text[start..] is ['*', ' ', ..])
        {
            indent = pen + WidthOf(new('*')) + WidthOf(new(' '));
        }

        var glyph = font.GlyphOf(letter);
        Put(font.Image, glyph, new Vec2(glyph.Width, glyph.Height) * scale);
        return inWord = true;
    }

    private void NewLine(int left) => (pen, Y) = (left, Y + (font.LineHeight * scale).Round());

    private readonly int WordWidth(int start)
    {
        var total = 0;
        while (start < text.Length && total <= width && Markup.Next(text[start..]) is var token && !IsBreak(token.Letter))
        {
            total += token.Command == Command.Letter ? WidthOf(token.Letter) : 0;
            start += token.Length;
        }

        return total;
    }
}
