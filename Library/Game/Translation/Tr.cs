using System.Globalization;

namespace Reprise.Game.Translation;

/// <summary>
/// Marks text for the template that <c>strings</c> writes. Each method gives the text in the language that it was
/// written in, which is what the state holds. It is translated when it is drawn.
/// </summary>
public static class Tr
{
    internal const string ContextStart = "[msgctxt:";

    /// <summary>Marks every literal and interpolated string in its argument.</summary>
    public static string Text(string text) => text;

    /// <summary>Marks a text that needs a translation of its own, although another is spelled the same.</summary>
    /// <param name="context">What tells the two apart, such as <c>verb</c>.</param>
    /// <param name="text">The text.</param>
    public static string Context(string context, string text) => $"{ContextStart}{context}]{text}";

    /// <summary>Marks a text that depends on a count, for which a translation may have any number of forms.</summary>
    /// <param name="count">The count, which replaces <c>{0}</c>.</param>
    /// <param name="singular">The text for a count of 1.</param>
    /// <param name="plural">The text for any other count. It must have <c>{0}</c> in it.</param>
    /// <param name="values">What replaces <c>{1}</c>, <c>{2}</c> and so on.</param>
    public static string Plural(int count, string singular, string plural, params ReadOnlySpan<object?> values)
    {
        List<string> all = [count.ToString(CultureInfo.InvariantCulture)];
        foreach (var value in values)
        {
            all.Add(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
        }

        return new Format(count == 1 ? singular : plural).Fill(all);
    }
}
