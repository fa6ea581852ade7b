using Reprise.Core.Numerics;

namespace Reprise.Game.Text;

/// <summary>
/// The size at which a text is drawn: its style's, or the largest below that at which it fits its box.
/// </summary>
/// <param name="Style">How it is laid out, in the font's own pixels.</param>
/// <param name="Zoom">How many of the screen's pixels each of those takes, across and down.</param>
/// <param name="Size">The width and height that it then takes.</param>
/// <param name="Fits">False if it is too large even at one pixel for each of the font's.</param>
internal readonly record struct Fitting(TextStyle Style, Vec2 Zoom, Vec2 Size, bool Fits)
{
    /// <summary>Tries half a pixel less at a time, narrowing the letters before it lowers them.</summary>
    public static Fitting Of(ReadOnlySpan<char> markup, in TextStyle style)
    {
        var fitting = default(Fitting);
        for (Fixed across = Math.Max(1, style.Scale); across >= 1; across -= Fixed.Half)
        {
            var plain = style with { Scale = 1, Width = (style.Width / across).Floor() };
            var extent = Lettering.Measure(markup, plain);

            // A single line keeps its height, so that it still matches its neighbours.
            var tallest = Fixed.Min(Math.Max(1, style.Scale), style.Width == 0 ? across * 2 : across + Fixed.Half);
            for (var down = tallest; down >= across; down -= Fixed.Half)
            {
                var size = extent * new Vec2(across, down);
                var fits = (style.Fit.X <= 0 || size.X <= style.Fit.X) && (style.Fit.Y <= 0 || size.Y <= style.Fit.Y);
                fitting = new(plain, new(across, down), size, fits);
                if (fits)
                {
                    return fitting;
                }
            }
        }

        return fitting;
    }
}
