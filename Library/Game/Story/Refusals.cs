using Reprise.Game.Translation;

namespace Reprise.Game.Story;

/// <summary>What the player is told when Back, Forward or a retry does nothing.</summary>
[Translatable]
internal static class Refusals
{
    public const string Paused = "Close the menu first.";
    public const string SwitchedOff = "Rewinding is switched off here.";
    public const string NoPast = "You can't go back any further.";
    public const string NoFuture = "There is nothing to play again.";
    public const string NotInWave = "In battle, hold [bind:back] while you dodge.";
    public const string NotInThisBattle = "This battle can't be rewound.";
    public const string NotInThisWave = "This wave can't be rewound.";
    public const string WaveStart = "The wave begins here.";
    public const string TurnStart = "The turn begins here.";
    public const string NoTension = "Not enough tension to rewind.";
    public const string NoAllowance = "No rewinding is left for this wave.";
    public const string NothingToRetry = "There is nothing to retry yet.";
}
