namespace Reprise.Replays.Commands;

/// <summary>What the process tells its caller.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A check failed, or the game raised an error.</summary>
    public const int Failed = 1;

    /// <summary>The input or the call was bad.</summary>
    public const int BadInput = 2;

    /// <summary>Ctrl+C stopped it before it had an answer. Shells give this for SIGINT.</summary>
    public const int Interrupted = 130;
}
