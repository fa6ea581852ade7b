namespace Reprise.Core;

// What a replay notes of how its game was shown.
public abstract partial class Simulation
{
    /// <summary>
    /// The code of the language that the player reads, or an empty one for the game's own. A replay notes it, and
    /// gives it back when it is started. It is no part of the state, so no tick may depend on it.
    /// </summary>
    public string LanguageCode { get; set; } = "";
}
