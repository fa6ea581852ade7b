namespace Reprise.Core.Timelines;

/// <summary>What netplay knows of the corrections to come, which spares its timeline time and memory.</summary>
internal interface IConfirmations
{
    /// <summary>The latest frame that no correction can change.</summary>
    int Confirmed { get; }

    /// <summary>Whether a frame will be confirmed as it is, or is where a correction is likely to start.</summary>
    /// <param name="frame">The frame.</param>
    /// <param name="present">The frame that the rollback leads to.</param>
    bool NeedsCheckpoint(int frame, int present);
}
