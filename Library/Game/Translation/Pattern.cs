using System.Globalization;
using Reprise.Game.Text;

namespace Reprise.Game.Translation;

/// <summary>A message with placeholders, which recognises the texts that were made from it.</summary>
internal sealed class Pattern
{
    private const int MaxValues = 10;

    // A text with many places for each of many placeholders would otherwise take exponential time.
    private const int MaxAttempts = 500;

    private readonly Format source;
    private readonly string[] literals;
    private readonly Format[] forms;
    private readonly PluralRule? plurals;
    private readonly int letters;
    private readonly int words;

    /// <param name="source">The message's singular or its plural.</param>
    /// <param name="entry">Its translations.</param>
    /// <param name="plurals">How to choose among those.</param>
    /// <param name="isWordsOnly">Whether it is for texts whose markup has been taken out.</param>
    public Pattern(string source, PoEntry entry, PluralRule plurals, bool isWordsOnly)
    {
        this.source = new(source);
        literals = [.. this.source.Literals.Select(literal => isWordsOnly ? Markup.Escape(Prose.Of(literal)) : literal)];
        StartsWithMarkup = source is ['[', ..] or ['{', not (>= '0' and <= '9'), ..];
        this.plurals = entry.PluralId is null ? null : plurals;
        forms = [.. entry.Forms.Select(form => new Format(form))];
        var prose = Prose.Of(string.Join(' ', literals));
        letters = prose.Count(char.IsLetter);
        words = prose.Split(' ', '\n').Count(word => word.Any(char.IsLetter));
    }

    /// <summary>How much of it is fixed. Of two patterns that match, the longer is meant.</summary>
    public int Length => literals.Sum(literal => literal.Length);

    public bool StartsWithMarkup { get; }

    /// <summary>Gives the translation of a text, or null if it wasn't made from this message.</summary>
    /// <param name="text">The text.</param>
    /// <param name="translateValue">Translates what stands for a placeholder, or gives null if it can't.</param>
    public string? Translate(string text, Func<string, string?> translateValue)
    {
        if (!text.StartsWith(literals[0], StringComparison.Ordinal)
            || !text.EndsWith(literals[^1], StringComparison.Ordinal))
        {
            return null;
        }

        var values = new string?[MaxValues];
        var attempts = 0;
        if (!Match(0, literals[0].Length))
        {
            return null;
        }

        // A singular may spell its count out.
        values[0] ??= "1";
        return forms[plurals?.FormOf(CountIn(values[0]) ?? 1) ?? 0].Fill(values);

        bool Match(int index, int start)
        {
            if (index == source.Placeholders.Count)
            {
                return start == text.Length;
            }

            var after = literals[index + 1];
            var isLast = index == source.Placeholders.Count - 1;
            var slot = Math.Min(source.Placeholders[index], MaxValues - 1);
            for (var end = isLast ? text.Length - after.Length : start; end >= start && end <= text.Length; end++)
            {
                if (!text.AsSpan(end).StartsWith(after, StringComparison.Ordinal))
                {
                    continue;
                }

                if (++attempts > MaxAttempts)
                {
                    return false;
                }

                // What is joined to a word, as in P1, is a number.
                var value = text[start..end];
                var isJoined = literals[index] is [.., var before] && char.IsAsciiLetter(before);
                var isNoNumber = value is "" ? letters == 1 : char.IsLetter(value[0]);
                values[slot] = isJoined && isNoNumber ? null : ValueFor(slot, value, translateValue);

                // In the middle of a long message, even several lines can only be a value.
                if (plurals is null && words >= 6 && literals[index].Length > 0 && after.Length > 1)
                {
                    values[slot] ??= value;
                }

                if (values[slot] is not null && Match(index + 1, end + after.Length))
                {
                    return true;
                }
            }

            return false;
        }
    }

    private static long? CountIn(string? value) =>
        long.TryParse(value.AsSpan().TrimStart('-'), NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? count
            : null;

    // The fewer words a message has, the likelier it is that some other text matches it by chance.
    private string? ValueFor(int slot, string value, Func<string, string?> translateValue)
    {
        if (plurals is not null && slot == 0)
        {
            return CountIn(value) is null ? null : value;
        }

        if (Prose.HasLetters(value) && translateValue(value) is { } known)
        {
            return known;
        }

        if (value.Contains('\n', StringComparison.Ordinal) || value.Contains("  ", StringComparison.Ordinal))
        {
            return null;
        }

        var isName = !value.Trim().Contains(' ', StringComparison.Ordinal) || !Prose.HasCommonWords(value);
        var takesNames = letters >= 4 || literals[0].Any(char.IsLetter);
        return !Prose.HasLetters(value) || words >= 3 || (takesNames && isName) ? value : null;
    }
}
