using System.Text;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;

namespace Reprise.Game.Text;

/// <summary>
/// Places the letters of marked-up text one by one, without allocating. It looks ahead at the start of each word,
/// so a word that is being typed never jumps to the next line. Under a line that starts with "* ", wrapped lines are indented.
/// </summary>
internal ref struct Layout(ReadOnlySpan<char> text, TextStyle style)
{
    private const int MinifaceGap = 7;

    public Look Look = new(style.Font);

    private readonly ReadOnlySpan<char> text = text;
    private readonly int width = style.Width / style.Scale;

    // Only a text with mixed sizes or aligned lines needs each line measured before it is placed.
    private readonly bool scouts = text.Contains("[size:", StringComparison.Ordinal) || text.Contains("[align:", StringComparison.Ordinal);
    private (Fixed Share, int Width) align;
    private ReadOnlySpan<char> bullet = "* ";
    private bool keepsIndent;
    private int pen;
    private int indent;
    private int shift;
    private int line;
    private int scouted = -1;
    private Fixed lineSize = 1;
    private bool isLineBegun;
    private Rune previous;

    // Ruby text is centred over its base: the letters marked as that, or else the one before it.
    private int? baseStart;
    private int? penAfterRuby;

    /// <summary>Where in the text the current letter ends.</summary>
    public int End { get; private set; }

    /// <summary>How many letters and pictures have been placed.</summary>
    public int Count { get; private set; }

    /// <summary>Where the next letter would go, if it fitted.</summary>
    public readonly Vec2 Pen => new(pen + shift, Top);

    public Rune Letter { get; private set; }

    /// <summary>The frames of what was placed, if that is a picture and no letter.</summary>
    public IReadOnlyList<Image>? Frames { get; private set; }

    /// <summary>The command that gave that picture.</summary>
    public Token Picture { get; private set; }

    public Vec2 Size { get; private set; }

    public int X { get; private set; }

    public int Y { get; private set; }

    /// <summary>The top of the current line.</summary>
    public int Top { get; private set; }

    /// <summary>Goes to the next letter that has ink, if there is one.</summary>
    public bool MoveNext()
    {
        if (!Step())
        {
            return false;
        }

        if (scouts && scouted != line)
        {
            Scout();
        }

        X += shift;
        if (penAfterRuby is not null)
        {
            Y = Top - (Look.Font.Baseline * Look.Scale * Look.Size / 2).Round();
            return true;
        }

        Y = lineSize == Look.Size ? Top : Top + (Look.Font.Baseline * Look.Scale * (lineSize - Look.Size)).Round();
        return true;
    }

    private bool Step()
    {
        while (End < text.Length)
        {
            var start = End;
            var token = Markup.Next(text[start..]);
            End += token.Length;
            switch (token.Command)
            {
                case Command.Letter:
                    if (Place(token.Letter, start))
                    {
                        return true;
                    }

                    break;
                case Command.Image or Command.Miniface when style.Assets?.Sprites.Find(Symbol.Of(token[0].Argument)) is [_, ..] frames:
                    Place(token, frames);
                    return true;
                case Command.Offset:
                    (pen, Top) = (pen + token[0].Step, Top + token[1].Step);
                    break;
                case Command.Ruby:
                    MarkRuby(token.Argument);
                    break;
                case Command.Indent:
                    bullet = token.Argument;
                    keepsIndent = true;
                    break;
                case Command.Align:
                    align = (Fixed.Clamp(token[0].NumberOr(0), 0, 1), token[1].NumberOr(width).Round());
                    break;
                default:
                    Look.Obey(token, style);
                    break;
            }
        }

        return false;
    }

    private void MarkRuby(scoped ReadOnlySpan<char> part)
    {
        if (penAfterRuby is { } resumed)
        {
            pen = resumed;
            penAfterRuby = null;
            baseStart = null;
        }

        if (part is "base")
        {
            baseStart = pen;
        }
        else if (part is "top")
        {
            penAfterRuby = pen;
            pen = (Math.Min(baseStart ?? X - shift, pen) + pen - RubyWidth()) / 2;
        }
    }

    private readonly int RubyWidth()
    {
        var total = 0;
        var look = Look;
        for (var at = End; at < text.Length;)
        {
            var token = Markup.Next(text[at..]);
            at += token.Length;
            if (token.Command == Command.Ruby)
            {
                break;
            }

            look.Obey(token, style);
            total += token.Command == Command.Letter ? look.WidthOf(token.Letter) + look.Spacing : 0;
        }

        return total;
    }

    private void Scout()
    {
        var ahead = this;
        var right = X + Size.X.Round();
        (scouted, lineSize) = (line, Fixed.Max(1, Look.Size));
        while (ahead.Step() && ahead.line == line)
        {
            (right, lineSize) = (ahead.X + ahead.Size.X.Round(), Fixed.Max(lineSize, ahead.Look.Size));
        }

        shift = ((align.Width - right) * align.Share).Round();
        var page = style.PageRows * style.Font.LineHeight;
        if (page > 0 && Top % page is > 0 and var used && used + (Look.Font.Height * lineSize).Round() > page)
        {
            Top += page - used;
        }
    }

    private void Put(Vec2 size)
    {
        (Size, X, isLineBegun) = (size, pen, true);
        pen += size.X.Round() + Look.Spacing;
        Count++;
    }

    private void Place(scoped in Token picture, IReadOnlyList<Image> frames)
    {
        var across = picture[3].FactorOr(1);
        var size = frames[0].Size * new Vec2(across, picture[4].FactorOr(across));
        if (picture.Command == Command.Miniface)
        {
            pen = 0;
        }
        else if (width > 0 && pen > indent && pen + size.X > width)
        {
            NewLine(indent);
        }

        Put(size);
        (Frames, previous) = (frames, default);
        Picture = Markup.Next(text[(End - picture.Length)..]);
        if (picture.Command == Command.Miniface)
        {
            (pen, indent, keepsIndent) = (pen + MinifaceGap, pen + MinifaceGap, true);
        }
    }

    private bool Place(Rune letter, int start)
    {
        if (LineBreaks.IsSpace(letter))
        {
            if (letter.Value == '\n')
            {
                NewLine(indent = keepsIndent ? indent : 0);
                isLineBegun = false;
            }
            else if (letter.Value is not ('\r' or '\u200B'))
            {
                pen += Look.KerningOf(previous, letter);
                pen += (Look.WidthOf(new(' ')) * (letter.Value == '\u3000' ? 3 : 1)) + Look.Spacing;
            }

            previous = default;
            return false;
        }

        var advance = Look.WidthOf(letter);
        if (!isLineBegun && !bullet.IsEmpty && text[start..].StartsWith(bullet, StringComparison.Ordinal))
        {
            pen -= indent;
            indent = pen;
            foreach (var part in bullet.EnumerateRunes())
            {
                indent += Look.WidthOf(part) + Look.Spacing;
            }
        }
        else if (width > 0 && penAfterRuby is null && pen > indent && pen + (previous == default || LineBreaks.Allows(previous, letter) ? WordWidth(start) : advance + Look.Spacing) > width)
        {
            NewLine(indent);
        }

        if (pen > indent)
        {
            pen += Look.KerningOf(previous == default ? new(' ') : previous, letter);
        }

        Put(new(advance, Look.Font.Height * Look.Stretch));
        (Letter, previous, Frames) = (letter, letter, null);
        return true;
    }

    private void NewLine(int left)
    {
        (pen, Top) = (left, Top + (Look.Font.LineHeight * Look.Scale * lineSize).Round() + Look.Leading);
        (line, lineSize) = (line + 1, 1);
    }

    private readonly int WordWidth(int start)
    {
        var (total, look, before) = (0, Look, default(Rune));
        for (var letters = 0; start < text.Length && total <= width && letters <= width;)
        {
            var token = Markup.Next(text[start..]);
            start += token.Length;
            if (token.Command != Command.Letter)
            {
                look.Obey(token, style);
            }
            else if (LineBreaks.IsSpace(token.Letter) || (letters++ > 0 && LineBreaks.Allows(before, token.Letter)))
            {
                break;
            }
            else
            {
                total += look.KerningOf(before, token.Letter) + look.WidthOf(token.Letter) + look.Spacing;
                before = token.Letter;
            }
        }

        return total;
    }
}
