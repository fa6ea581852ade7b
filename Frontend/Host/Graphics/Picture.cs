using Reprise.Frontend.Hosting;
using Reprise.Game.Presentation;

namespace Reprise.Frontend.Graphics;

/// <summary>A game's picture that is drawn with XNA, and is no list of quads.</summary>
internal interface IScene
{
    ScreenShape Shape { get; }

    void Draw(DrawContext context);
}

/// <summary>All that one frame shows.</summary>
/// <param name="Quads">The game's own picture, unless it has a <see cref="Scene"/>.</param>
internal readonly record struct Picture(DrawList? Quads)
{
    public IScene? Scene { get; init; }

    /// <summary>What the host draws over the game: screens, toasts and indicators.</summary>
    public DrawList? Overlay { get; init; }

    public ScreenShape Shape => Scene?.Shape ?? ScreenShape.OfDrawList;

    public bool IsEmpty => Scene is null && (Quads is null || Quads.Quads.IsEmpty);

    public static implicit operator Picture(DrawList quads) => new(quads);
}
