namespace Reprise.Core;

/// <summary>
/// What the first player presses for one tick to choose an assist, so that replays and peers have it. Each is a chord
/// of the buttons for the speed of text, which mean nothing else together.
/// </summary>
public static class AssistButtons
{
    /// <summary>The buttons that the chords are made of.</summary>
    public const Buttons All = Buttons.SlowText | Buttons.NormalText | Buttons.FastText | Buttons.InstantText;

    /// <summary>Goes back to the start of the latest wave.</summary>
    public const Buttons RetryWave = Buttons.SlowText | Buttons.NormalText;

    /// <summary>Goes back to the start of the turn.</summary>
    public const Buttons RetryTurn = Buttons.SlowText | Buttons.FastText;

    /// <summary>Lifts every price and limit from rewinding in battles.</summary>
    public const Buttons FreeRewindOn = Buttons.NormalText | Buttons.FastText;

    /// <summary>Puts them back.</summary>
    public const Buttons FreeRewindOff = Buttons.SlowText | Buttons.NormalText | Buttons.FastText;

    /// <summary>Makes hits cost no health.</summary>
    public const Buttons NoDamageOn = Buttons.SlowText | Buttons.InstantText;

    /// <summary>Makes them cost it again.</summary>
    public const Buttons NoDamageOff = Buttons.NormalText | Buttons.InstantText;

    /// <summary>Plays battles at full speed.</summary>
    public const Buttons Speed100 = Buttons.SlowText | Buttons.NormalText | Buttons.InstantText;

    /// <summary>Plays them at three quarters of it.</summary>
    public const Buttons Speed75 = Buttons.FastText | Buttons.InstantText;

    /// <summary>Plays them at half of it.</summary>
    public const Buttons Speed50 = Buttons.SlowText | Buttons.FastText | Buttons.InstantText;

    /// <summary>Plays them at a quarter of it.</summary>
    public const Buttons Speed25 = Buttons.NormalText | Buttons.FastText | Buttons.InstantText;

    /// <summary>Each chord, with its name in input text.</summary>
    internal static IReadOnlyList<(string Name, Buttons Chord)> Named { get; } =
    [
        (nameof(RetryWave), RetryWave),
        (nameof(RetryTurn), RetryTurn),
        (nameof(FreeRewindOn), FreeRewindOn),
        (nameof(FreeRewindOff), FreeRewindOff),
        (nameof(NoDamageOn), NoDamageOn),
        (nameof(NoDamageOff), NoDamageOff),
        (nameof(Speed100), Speed100),
        (nameof(Speed75), Speed75),
        (nameof(Speed50), Speed50),
        (nameof(Speed25), Speed25),
    ];
}
