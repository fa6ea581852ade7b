namespace Reprise.Core.Timelines;

/// <summary>How a <see cref="Timeline"/> trades memory for time.</summary>
public sealed record TimelineOptions
{
    /// <summary>The deepest sync test.</summary>
    public const int MaxSyncTestDepth = 600;

    /// <summary>How many of the latest frames keep a checkpoint each, for cheap corrections. The default is 8.</summary>
    public int RecentFrames { get; init; } = 8;

    /// <summary>Older frames keep a checkpoint this far apart, until the budget thins them. The default is 60.</summary>
    public int CheckpointInterval { get; init; } = 60;

    /// <summary>The bytes that checkpoints may take. The first and the recent ones stay regardless. The default is 64 MiB.</summary>
    public long MemoryBudget { get; init; } = 64 << 20;

    /// <summary>
    /// Whether the budget thins distant checkpoints first, so that a short rewind stays cheap however long the game has
    /// run. By default they are spread evenly, which suits seeking anywhere.
    /// </summary>
    public bool FavorsRecentFrames { get; init; }

    /// <summary>After each tick, roll back this many frames, resimulate and compare. The default, 0, is off.</summary>
    public int SyncTestDepth { get; init; }

    /// <summary>Whether anyone looks at the frames. The default is true.</summary>
    public bool Present { get; init; } = true;
}
