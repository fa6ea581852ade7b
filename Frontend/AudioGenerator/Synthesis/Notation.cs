using System.Globalization;

namespace Reprise.AudioGenerator.Synthesis;

/// <summary>Reads music such as <c>A4:2 F5:3 E5 | D4+F4:4 -:2</c>: names, each with a length in steps.</summary>
internal static class Notation
{
    public static string[] Words(string text) => text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Every name but the rests, with its timing in steps.</summary>
    /// <exception cref="FormatException">A bar line falls where no bar ends.</exception>
    public static IEnumerable<(string Name, int Start, int Length)> Read(string text, int stepsPerBar = 1)
    {
        var start = 0;
        foreach (var word in Words(text))
        {
            if (word == "|")
            {
                if (start % stepsPerBar != 0)
                {
                    throw new FormatException($"The bar ending at step {start} is not {stepsPerBar} steps long in: {text}");
                }

                continue;
            }

            var parts = word.Split(':');
            var length = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 1;
            foreach (var name in parts[0].Split('+').Where(name => name != "-"))
            {
                yield return (name, start, length);
            }

            start += length;
        }
    }

    public static double Hertz(string note)
    {
        var semitone = "C D EF G A B".IndexOf(note[0], StringComparison.Ordinal);
        if (semitone < 0 || note is not ([_, >= '0' and <= '8'] or [_, '#' or 'b', >= '0' and <= '8']))
        {
            throw new FormatException($"'{note}' is not a note such as A4, C#5 or Bb3.");
        }

        semitone += note[1] switch { '#' => 1, 'b' => -1, _ => 0 };
        return 440 * Math.Pow(2, note[^1] - '4' + (semitone - 9) / 12.0);
    }

    /// <summary>Plays notes once, for a sound effect.</summary>
    public static float[] Phrase(Instrument instrument, double stepSeconds, string notes) =>
        Signal.Layer([.. Read(notes).Select(note => (note.Start * stepSeconds, instrument(Hertz(note.Name), note.Length * stepSeconds)))]);
}
