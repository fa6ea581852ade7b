using System.Text;
using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Text;

/// <summary>
/// Places the letters of marked-up text one by one, without allocating. It looks ahead at the start of each word,
/// so a word that is being typed never jumps to the next line. Under a line that starts with "* ", wrapped lines are indented.
/// </summary>
internal ref struct Layout(ReadOnlySpan<char> text, Font font, int width)
{
    private readonly ReadOnlySpan<char> text = text;
    private int pen;
    private int indent;
    private int lettersOnLine;
    private bool inWord;

    /// <summary>Where in the text the current letter ends.</summary>
    public int End { get; private set; }

    public PixelRect Glyph { get; private set; }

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
            }
        }

        return false;
    }

    private static bool IsBreak(Rune letter) => letter.Value is ' ' or '\t' or '\n' or '\r';

    private bool Place(Rune letter, int start)
    {
        if (letter.Value == '\n')
        {
            NewLine(indent = lettersOnLine = 0);
            return inWord = false;
        }

        if (IsBreak(letter))
        {
            pen += letter.Value == '\r' ? 0 : font.GlyphOf(new(' ')).Width;
            return inWord = false;
        }

        Glyph = font.GlyphOf(letter);
        if (width > 0 && pen > indent && pen + (inWord ? Glyph.Width : WordWidth(start)) > width)
        {
            NewLine(indent);
        }

        if (lettersOnLine++ == 0 && text[start..] is ['*', ' ', ..])
        {
            indent = pen + font.WidthOf("* ");
        }

        X = pen;
        pen += Glyph.Width;
        return inWord = true;
    }

    private void NewLine(int left) => (pen, Y) = (left, Y + font.LineHeight);

    private readonly int WordWidth(int start)
    {
        var total = 0;
        while (start < text.Length && total <= width && Markup.Next(text[start..]) is var token && !IsBreak(token.Letter))
        {
            total += token.Command == Command.Letter ? font.GlyphOf(token.Letter).Width : 0;
            start += token.Length;
        }

        return total;
    }
}
