using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>Breaks plain text into rows, for screens that count or scroll them.</summary>
internal static class Wrapping
{
    public static IEnumerable<string> Lines(string text, TextStyle style, int width)
    {
        foreach (var paragraph in text.ReplaceLineEndings("\n").Split('\n'))
        {
            var rest = paragraph;
            while (Fitting(rest) is var length && length < rest.Length)
            {
                length = rest.LastIndexOf(' ', length) is > 1 and var space ? space : length;
                yield return rest[..length];
                rest = rest[length..].TrimStart(' ');
            }

            yield return rest;
        }

        // A search by halves, since a history has hundreds of lines to measure as it opens.
        int Fitting(string line)
        {
            var fits = Math.Min(1, line.Length);
            var fails = Math.Min(line.Length, width) + 1;
            for (var guess = fails - 1; guess > fits; guess = (fits + fails) / 2)
            {
                if (Lettering.Measure(Markup.Escape(line[..guess]), style).X <= width)
                {
                    fits = guess;
                }
                else
                {
                    fails = guess;
                }
            }

            return fits;
        }
    }
}
