using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Reprise.Game.Translation;

/// <summary>A text with placeholders: C#'s <c>{0}</c>, or Lua's <c>%s</c>, <c>%d</c> and <c>%1$s</c>.</summary>
internal sealed partial class Format
{
    private readonly List<string> literals = [];
    private readonly List<int> placeholders = [];

    public Format(string text)
    {
        var start = 0;
        var unnumbered = 0;
        foreach (Match match in Placeholder().Matches(text))
        {
            literals.Add(text[start..match.Index]);
            start = match.Index + match.Length;
            if (match.Groups["index"].Success)
            {
                placeholders.Add(int.Parse(match.Groups["index"].Value, CultureInfo.InvariantCulture));
            }
            else if (match.Groups["position"].Success)
            {
                placeholders.Add(int.Parse(match.Groups["position"].Value, CultureInfo.InvariantCulture) - 1);
            }
            else
            {
                placeholders.Add(unnumbered++);
            }
        }

        literals.Add(text[start..]);
    }

    /// <summary>The text before each placeholder, and after the last.</summary>
    public IReadOnlyList<string> Literals => literals;

    /// <summary>Which value each placeholder stands for, from 0.</summary>
    public IReadOnlyList<int> Placeholders => placeholders;

    [GeneratedRegex(@"\{(?<index>[0-9])\}|%(?:(?<position>[1-9])\$)?[sd]")]
    public static partial Regex Placeholder();

    public string Fill(IReadOnlyList<string?> values)
    {
        var text = new StringBuilder(literals[0]);
        for (var i = 0; i < placeholders.Count; i++)
        {
            text.Append(values.ElementAtOrDefault(placeholders[i])).Append(literals[i + 1]);
        }

        return text.ToString();
    }
}
