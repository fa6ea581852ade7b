using Reprise.Core;

namespace Reprise.Replays.Running;

/// <summary>What a <see cref="HeadlessRun"/> plays, and what it leaves behind.</summary>
public sealed record RunOptions
{
    /// <summary>The most ticks of a run that has neither <see cref="Frames"/> nor <see cref="Inputs"/>: ten minutes.</summary>
    public const int DefaultFrames = 10 * 60 * Simulation.TicksPerSecond;

    /// <summary>How to start, unless a save is loaded. Inputs with more seats raise the number of players.</summary>
    public StartConditions Conditions { get; init; } = new();

    /// <summary>What is pressed, from the run's first tick. After its end, and by default, nothing is.</summary>
    public InputText? Inputs { get; init; }

    /// <summary>The most ticks to run. The default is the length of the inputs, else <see cref="DefaultFrames"/>.</summary>
    public int? Frames { get; init; }

    /// <summary>A save to start from, or a replay or a report whose last frame is to serve as one.</summary>
    public string? LoadPath { get; init; }

    /// <summary>The user-data folder, whose persistent data the run reads and writes. By default it has none.</summary>
    public string? DataFolder { get; init; }

    /// <summary>Where to save the last frame. It may be the save that was loaded.</summary>
    public string? SavePath { get; init; }

    /// <summary>Where to write the replay. A run that fails leaves one that ends on the failing tick.</summary>
    public string? RecordPath { get; init; }

    /// <summary>After each tick, roll back this many frames, resimulate and compare. The default, 0, is off.</summary>
    public int SyncTestDepth { get; init; }

    /// <summary>Whether to save and restore a checkpoint on each tick, and measure it all.</summary>
    public bool Stats { get; init; }

    /// <summary>Where the game's log cues go, a line each and once each. By default, nowhere.</summary>
    public TextWriter Log { get; init; } = TextWriter.Null;

    /// <summary>What gets the game's warnings, once each. By default, nothing.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>A run to play again, in place of <see cref="Conditions"/> and <see cref="Inputs"/>.</summary>
    internal RecordedRun? Recorded { get; init; }
}
