using System.Text;

namespace Reprise.Replays.Commands;

/// <summary>
/// Writes control characters as visible escapes, so that text from a mod, a file or a peer can't command the terminal.
/// </summary>
/// <param name="output">Where the text goes.</param>
internal sealed class PlainTextWriter(TextWriter output) : TextWriter
{
    public override Encoding Encoding => output.Encoding;

    /// <summary>
    /// Escapes a whole line. Only a progress bar, which writes none, may go back to the start of one.
    /// </summary>
    public static string EscapeLine(string line) =>
        Escape(line).Replace("\r\n", "\n", StringComparison.Ordinal).Replace("\r", "\\x0D", StringComparison.Ordinal);

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => output.Write(Escape(value ?? ""));

    public override void WriteLine(string? value) => output.WriteLine(EscapeLine(value ?? ""));

    public override void Flush() => output.Flush();

    private static string Escape(string text) =>
        text.Any(IsUnsafe)
            ? string.Concat(text.Select(letter => IsUnsafe(letter) ? $"\\x{(int)letter:X2}" : letter.ToString()))
            : text;

    private static bool IsUnsafe(char letter) => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t');
}
