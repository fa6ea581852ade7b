namespace Reprise.Frontend;

/// <summary>Messages on standard error, which leaves standard output to results and the game's log.</summary>
internal static class Terminal
{
    public static void Error(string message) => Console.Error.WriteLine($"reprise: {message}");

    public static void Warn(string message) => Error($"warning: {message}");
}
