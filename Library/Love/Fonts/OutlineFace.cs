namespace Reprise.Love.Fonts;

/// <summary>A TrueType font at a size, rounded to pixels as FreeType does it.</summary>
internal sealed class OutlineFace : Typeface
{
    // Below this size, FreeType shrinks kerning so that rounding doesn't exaggerate it.
    private const int FullKerningSize = 25;

    public OutlineFace(OutlineMetrics metrics, int size, bool isMonochrome)
    {
        Metrics = metrics;
        Size = size;
        IsMonochrome = isMonochrome;
        Ascent = (Scaled(metrics.Ascent) + 63) >> 6;
        Descent = Scaled(metrics.Descent) >> 6;
        Height = (Scaled(metrics.Ascent - metrics.Descent + metrics.LineGap) + 32) >> 6;
    }

    public OutlineMetrics Metrics { get; }

    public int Size { get; }

    public bool IsMonochrome { get; }

    public override bool Has(int letter) => Metrics.IndexOf(letter) != 0;

    public override int Advance(int letter) => (Scaled(Metrics.AdvanceOf(Metrics.IndexOf(letter))) + 32) >> 6;

    public override int Kerning(int left, int right)
    {
        var kerning = Scaled(Metrics.KerningOf(Metrics.IndexOf(left), Metrics.IndexOf(right)));
        var shrunk = Round((double)kerning * Math.Min(Size, FullKerningSize) / FullKerningSize);
        return (shrunk + 32) >> 6;
    }

    private static int Round(double value) => (int)Math.Round(value, MidpointRounding.AwayFromZero);

    /// <summary>Font units as 64ths of a pixel.</summary>
    private int Scaled(int units) => Round(units * 64.0 * Size / Metrics.UnitsPerEm);
}
