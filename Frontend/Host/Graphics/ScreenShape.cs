using Reprise.Game.Presentation;

namespace Reprise.Frontend.Graphics;

/// <summary>The size of a game's picture, and how it is letterboxed in a window.</summary>
/// <param name="Width">Its width in pixels.</param>
/// <param name="Height">Its height.</param>
/// <param name="IsPixelArt">Whether it is enlarged only by whole multiples.</param>
internal readonly record struct ScreenShape(int Width, int Height, bool IsPixelArt)
{
    public static ScreenShape OfDrawList => new(DrawList.Width, DrawList.Height, IsPixelArt: true);

    /// <summary>The largest whole multiple of the picture that fits, or 0.</summary>
    public int WholeScaleIn(int width, int height) => Math.Min(width / Width, height / Height);

    /// <summary>
    /// Centres the picture at its largest. Pixel art is scaled by a fraction only in a window too small for it.
    /// </summary>
    public PixelRect FitIn(int width, int height)
    {
        var scale = WholeScaleIn(width, height);
        var shownWidth = IsPixelArt && scale > 0 ? scale * Width : Math.Min(width, height * Width / Height);
        var shownHeight = shownWidth * Height / Width;
        return new((width - shownWidth) / 2, (height - shownHeight) / 2, shownWidth, shownHeight);
    }
}
