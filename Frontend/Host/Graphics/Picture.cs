using Reprise.Game.Presentation;

namespace Reprise.Frontend.Graphics;

/// <summary>All that one frame shows.</summary>
/// <param name="Quads">The game's own picture.</param>
internal readonly record struct Picture(DrawList? Quads)
{
    /// <summary>What the host draws over the game: screens, toasts and indicators.</summary>
    public DrawList? Overlay { get; init; }

    public bool IsEmpty => Quads is null || Quads.Quads.IsEmpty;

    public static implicit operator Picture(DrawList quads) => new(quads);
}
