using System.Text;

namespace Reprise.Love.Fonts;

/// <summary>A line of wrapped text: a range of its UTF-8 bytes, and its width without the spaces at its end.</summary>
internal readonly record struct TextLine(int Start, int End, int Width);

/// <summary>
/// A typeface with its fallbacks. It measures and wraps text, for scripts and for the renderer alike.
/// </summary>
internal sealed class FontSet(Typeface[] faces)
{
    private const int SpacesInTab = 4;

    private readonly Dictionary<(int Before, int Letter), int> steps = [];

    public Typeface First => faces[0];

    /// <summary>The typeface that draws a letter.</summary>
    public Typeface FaceOf(int letter) => faces.FirstOrDefault(face => face.Has(letter)) ?? First;

    public int Advance(int letter) =>
        letter == '\t' && !First.Has(letter) ? SpacesInTab * First.Advance(' ') : FaceOf(letter).Advance(letter);

    public int Kerning(int left, int right) =>
        (faces.FirstOrDefault(face => face.Has(left) && face.Has(right)) ?? First).Kerning(left, right);

    /// <summary>The width of the widest line.</summary>
    public int Width(ReadOnlySpan<byte> text)
    {
        int widest = 0, width = 0, before = 0;
        for (var at = 0; at < text.Length;)
        {
            var letter = Next(text, ref at);
            if (letter == '\n')
            {
                widest = Math.Max(widest, width);
                width = 0;
                before = 0;
            }
            else if (letter != '\r')
            {
                width += Step(before, letter);
                before = letter;
            }
        }

        return Math.Max(widest, width);
    }

    public List<TextLine> Wrap(ReadOnlySpan<byte> text, float limit)
    {
        List<TextLine> lines = [];
        for (var start = 0; start <= text.Length;)
        {
            lines.Add(NextLine(text, ref start, limit));
        }

        return lines;
    }

    public static int Next(ReadOnlySpan<byte> text, ref int at)
    {
        Rune.DecodeFromUtf8(text[at..], out var letter, out var length);
        at += length;
        return letter.Value;
    }

    private int Step(int before, int letter)
    {
        if (!steps.TryGetValue((before, letter), out var step))
        {
            step = Advance(letter) + Kerning(before, letter);
            steps[(before, letter)] = step;
        }

        return step;
    }

    /// <summary>Takes one line, and moves on to the start of the next, which is past the end after the last.</summary>
    private TextLine NextLine(ReadOnlySpan<byte> text, ref int next, float limit)
    {
        var start = next;
        int width = 0, inkWidth = 0, before = 0;
        TextLine? atLastSpace = null;
        while (next < text.Length)
        {
            var end = next;
            var letter = Next(text, ref next);
            if (letter == '\n')
            {
                return new(start, end, inkWidth);
            }

            if (letter == '\r')
            {
                continue;
            }

            width += Step(before, letter);
            if (letter != ' ' && width > limit)
            {
                // A letter that is too wide for a line of its own is dropped.
                var line = atLastSpace ?? new(start, end, inkWidth);
                next = before == 0 ? next : line.End;
                return line;
            }

            before = letter;
            if (letter == ' ')
            {
                atLastSpace = new(start, next, inkWidth);
            }
            else
            {
                inkWidth = width;
            }
        }

        next++;
        return new(start, text.Length, inkWidth);
    }
}
