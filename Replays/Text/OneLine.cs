namespace Reprise.Replays.Text;

/// <summary>Makes a game's text safe to print as one line.</summary>
internal static class OneLine
{
    /// <summary>Turns line ends and tabs into spaces, and other control characters into escapes such as <c>\000</c>.</summary>
    public static string Of(string text)
    {
        var line = text.ReplaceLineEndings(" ").Replace('\t', ' ');
        return line.Any(char.IsControl) ? string.Concat(line.Select(letter => char.IsControl(letter) ? $"\\{(int)letter:000}" : $"{letter}")) : line;
    }
}
