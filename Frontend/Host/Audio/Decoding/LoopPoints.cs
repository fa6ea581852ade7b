using System.Globalization;

namespace Reprise.Frontend.Audio.Decoding;

/// <summary>The part of a clip that repeats, after an introduction that plays once.</summary>
/// <param name="Start">Its first frame.</param>
/// <param name="End">The frame after its last, which may be beyond the end of the clip.</param>
internal readonly record struct LoopPoints(long Start, long End)
{
    public static readonly LoopPoints Whole = new(0, long.MaxValue);

    /// <summary>
    /// Reads <c>LOOPSTART</c> with <c>LOOPLENGTH</c> or <c>LOOPEND</c>, in any letter case and with or without an
    /// underscore.
    /// </summary>
    /// <exception cref="FormatException">A tag is wrong.</exception>
    public static LoopPoints FromTags(IEnumerable<(string Name, string Value)> tags, int sampleRate)
    {
        long? Frames(string wanted) => tags
            .Where(tag => string.Concat(tag.Name.Where(char.IsLetter)).Equals(wanted, StringComparison.OrdinalIgnoreCase))
            .Select(tag => (long?)ParseFrames(tag.Name, tag.Value.Trim(), sampleRate))
            .FirstOrDefault();

        // Some editors write 0 for "to the end".
        var start = Frames("LOOPSTART") ?? 0;
        if (Frames("LOOPLENGTH") is > 0 and var length)
        {
            return new(start, start + length);
        }

        var end = Frames("LOOPEND") is > 0 and var given ? given : long.MaxValue;
        return end > start ? new(start, end) : throw new FormatException("its loop ends before it starts");
    }

    /// <summary>These points in a clip of some length. A loop that starts beyond the end is the whole clip.</summary>
    public LoopPoints Within(long frames) => new(Start < frames ? Start : 0, Math.Min(End, frames));

    /// <summary>Where playing has got to after some frames, counting every loop.</summary>
    public long Wrap(long frame) => frame < End ? frame : Start + ((frame - Start) % (End - Start));

    // A whole number counts frames. With a colon or a point it is a time.
    private static long ParseFrames(string name, string text, int sampleRate)
    {
        var total = 0.0;
        foreach (var part in text.Split(':'))
        {
            if (!double.TryParse(part, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
                || !(number is >= 0 and < 1e12))
            {
                throw new FormatException(
                    $"{name} must be a number of samples or a time such as 1:02.5, not \"{text}\"");
            }

            total = Math.Min((total * 60) + number, 1e12);
        }

        return (long)Math.Round(text.AsSpan().ContainsAny(':', '.') ? total * sampleRate : total);
    }
}
