using Reprise.Frontend.Graphics;
using StbImageWriteSharp;

namespace Reprise.Frontend.Saving;

/// <summary>The small picture in a save.</summary>
internal static class Thumbnail
{
    public const int Width = 106;
    public const int Height = 80;

    private const int Channels = 3;

    /// <summary>Averages the middle of a screen of any shape down to a PNG.</summary>
    public static byte[] Of(Screenshot screen)
    {
        var step = Math.Min((double)screen.Width / Width, (double)screen.Height / Height);
        var left = (screen.Width - (step * Width)) / 2;
        var top = (screen.Height - (step * Height)) / 2;
        var side = Math.Max(1, (int)step);
        var pixels = new byte[Width * Height * Channels];
        for (var index = 0; index < pixels.Length; index++)
        {
            var (pixel, channel) = Math.DivRem(index, Channels);
            var (row, column) = Math.DivRem(pixel, Width);
            pixels[index] = Average(screen, (int)(left + (column * step)), (int)(top + (row * step)), side, channel);
        }

        using var png = new MemoryStream();
        new ImageWriter().WritePng(pixels, Width, Height, ColorComponents.RedGreenBlue, png);
        return png.ToArray();
    }

    private static byte Average(Screenshot screen, int left, int top, int side, int channel)
    {
        var sum = 0;
        for (var y = top; y < top + side; y++)
        {
            for (var x = left; x < left + side; x++)
            {
                sum += screen.Pixels[(((y * screen.Width) + x) * 4) + channel];
            }
        }

        return (byte)(sum / (side * side));
    }
}
