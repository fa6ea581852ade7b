namespace Reprise.Replays.Commands;

/// <summary>Messages on standard error, which leaves standard output to results and the game's log.</summary>
internal static class Terminal
{
    private static readonly Lock Gate = new();
    private static int statusLength;

    /// <summary>Whether standard error is a terminal that can write a line over again.</summary>
    public static bool IsInteractive => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static void Error(string message) => Note($"{System.CommandLine.RootCommand.ExecutableName}: {message}");

    public static void Warn(string message) => Error($"warning: {message}");

    /// <summary>Writes a line to standard error, clear of any progress bar.</summary>
    public static void Note(string line) => WriteLine(Console.Error, line);

    /// <summary>Writes a line to standard output, clear of any progress bar.</summary>
    public static void Print(string line) => WriteLine(Console.Out, line);

    /// <summary>Writes a line over the last one that this wrote. An empty one rubs that out.</summary>
    public static void ShowStatus(string line)
    {
        lock (Gate)
        {
            if (line.Length == 0 && statusLength == 0)
            {
                return;
            }

            // A line that wraps can't be written over.
            var shown = line[..Math.Min(line.Length, Width() - 1)];
            Console.Error.Write($"\r{shown.PadRight(statusLength)}\r");
            statusLength = shown.Length;
        }
    }

    private static int Width()
    {
        try
        {
            return Console.WindowWidth is > 1 and var width ? width : 80;
        }
        catch (IOException)
        {
            return 80;
        }
    }

    private static void WriteLine(TextWriter writer, string line)
    {
        lock (Gate)
        {
            ShowStatus("");
            writer.WriteLine(PlainTextWriter.EscapeLine(line));
        }
    }
}
