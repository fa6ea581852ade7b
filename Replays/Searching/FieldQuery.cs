using Reprise.Core;
using Reprise.Core.State;

namespace Reprise.Replays.Searching;

/// <summary>What "when?" is asked about: the fields that a path picks, or a condition on them.</summary>
/// <param name="Text">The question as it was put.</param>
/// <param name="Condition">The condition, if it is one.</param>
internal sealed record FieldQuery(string Text, Assertion? Condition = null)
{
    private const int MaxSuggestions = 5;

    public string Path => Condition?.Path ?? Text;

    /// <summary>What to say when it has no answer.</summary>
    public string NoAnswer => Condition is null ? $"{Text} doesn't change" : $"{Text} never holds";

    /// <exception cref="InputException">It looks like a condition, and is none.</exception>
    public static FieldQuery Parse(string text)
    {
        text = text.Trim();
        try
        {
            return new(text, text.AsSpan().ContainsAny("<>=!") ? Assertion.Parse(text, "when") : null);
        }
        catch (FormatException error)
        {
            throw new InputException($"{error.Message}.", error);
        }
    }

    /// <summary>The first of a frame's fields for which the condition holds, if any.</summary>
    public FieldValue? FirstHolding(IReadOnlyList<FieldValue> fields)
    {
        if (fields.Count == 0 && Condition!.HoldsFor(null))
        {
            return new(Path, Assertion.Absent);
        }

        return fields.Where(field => Condition!.HoldsFor(field.Value)).Cast<FieldValue?>().FirstOrDefault();
    }

    /// <summary>The fields that a mistyped path may have meant.</summary>
    public IEnumerable<string> Suggestions(IEnumerable<FieldValue> fields)
    {
        var words = Path.Split(['.', '[', ']', '*', ' '], StringSplitOptions.RemoveEmptyEntries);
        int Likeness(string other) =>
            words.Where(word => other.Contains(word, StringComparison.OrdinalIgnoreCase)).Sum(word => word.Length);

        return fields.Select(field => field.Path)
            .Where(other => Likeness(other) > 2)
            .OrderByDescending(Likeness)
            .ThenBy(other => other.Length)
            .Take(MaxSuggestions);
    }
}
