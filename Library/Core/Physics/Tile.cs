namespace Reprise.Core.Physics;

/// <summary>
/// What fills a cell of a tile grid. Slopes are half a cell, and are named as seen from left to right.
/// </summary>
public enum Tile : byte
{
    /// <summary>Nothing.</summary>
    Empty,

    /// <summary>The whole cell.</summary>
    Solid,

    /// <summary>The top edge, which is solid only from above.</summary>
    Platform,

    /// <summary>A floor that rises: ◢.</summary>
    SlopeUp,

    /// <summary>A floor that falls: ◣.</summary>
    SlopeDown,

    /// <summary>A ceiling that rises: ◤.</summary>
    CeilingUp,

    /// <summary>A ceiling that falls: ◥.</summary>
    CeilingDown,
}
