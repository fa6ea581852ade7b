namespace Reprise.Core.Story;

/// <summary>What a tick is to a held rewind.</summary>
internal enum TickKind
{
    /// <summary>It is passed over, as a pause is.</summary>
    Skipped,

    /// <summary>It is shown on the way back.</summary>
    Shown,

    /// <summary>It is shown, and is a place to jump to, such as the start of a wave.</summary>
    Landmark,
}

/// <summary>
/// The stretch of the past that a held rewind can reach, such as one battle. Its ticks count from 1, and 0 means none.
/// It goes back with the rest of the state.
/// </summary>
internal struct ReversibleSpan
{
    /// <summary>The frame of its first tick, which tells it from other spans.</summary>
    public int StartFrame;

    /// <summary>How many ticks it has had.</summary>
    public int Ticks;

    /// <summary>The latest tick that is shown on the way back.</summary>
    public int Shown;

    /// <summary>The one before that.</summary>
    public int ShownBefore;

    /// <summary>The latest landmark.</summary>
    public int Landmark;

    /// <summary>The tick that one step back leads to.</summary>
    public readonly int Previous => Shown < Ticks ? Shown : ShownBefore;
}
