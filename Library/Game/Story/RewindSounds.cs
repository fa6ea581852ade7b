namespace Reprise.Game.Story;

/// <summary>
/// The names in the cues of rewinding. The host makes these sounds, unless the game has its own of the same names.
/// </summary>
public static class RewindSounds
{
    /// <summary>Back, a retry, or the start of a held rewind.</summary>
    public const string Back = "rewind_back";

    /// <summary>Forward.</summary>
    public const string Forward = "rewind_forward";

    /// <summary>A press that does nothing, or a rewind that has reached its limit.</summary>
    public const string Refused = "rewind_refused";
}
