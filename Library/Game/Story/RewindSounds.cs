namespace Reprise.Game.Story;

/// <summary>The names of the sounds of rewinding. The host makes them, unless the game has sounds of these names.</summary>
internal static class RewindSounds
{
    public const string Back = "rewind_back";
    public const string Forward = "rewind_forward";
    public const string Refused = "rewind_refused";
}
