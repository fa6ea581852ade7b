namespace Reprise.Frontend.Wreckers.Rules;

internal enum Phase
{
    /// <summary>Free flight, until someone starts a match.</summary>
    Practice,
    Countdown,
    Playing,
    RoundOver,
    MatchOver,
}
