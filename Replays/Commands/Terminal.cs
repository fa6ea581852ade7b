namespace Reprise.Replays.Commands;

/// <summary>Messages on standard error, which leaves standard output to results and the game's log.</summary>
internal static class Terminal
{
    public static void Error(string message) => Console.Error.WriteLine($"{System.CommandLine.RootCommand.ExecutableName}: {message}");

    /// <summary>Draws a progress bar over the last one, or rubs it out. Where there is no terminal, there is no bar.</summary>
    public static void Progress((int Done, int Total)? progress)
    {
        const int Width = 30;
        if (!Console.IsErrorRedirected)
        {
            Console.Error.Write(progress is var (done, total) ? $"\r[{new string('#', done * Width / total),-Width}] {done}/{total}" : $"\r{"",Width + 24}\r");
        }
    }

    public static void Warn(string message) => Error($"warning: {message}");
}
