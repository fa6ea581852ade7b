namespace Reprise.Core.Coverage;

/// <summary>Something other than a line of code that a game's replays should reach.</summary>
/// <param name="Kind">The plural that it is listed under.</param>
/// <param name="Name">Which one it is.</param>
/// <param name="IsReached">Whether the game has reached it.</param>
internal readonly record struct Goal(string Kind, string Name, bool IsReached)
{
    public const string Transitions = "transitions";
    public const string Waves = "waves";
    public const string Maps = "maps";
    public const string Dialogue = "lines of dialogue";
}
