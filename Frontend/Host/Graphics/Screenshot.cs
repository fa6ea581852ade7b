using StbImageWriteSharp;

namespace Reprise.Frontend.Graphics;

/// <summary>A picture's pixels, as RGBA, row by row from the top.</summary>
internal sealed record Screenshot(byte[] Pixels, int Width, int Height)
{
    public byte[] ToPng()
    {
        using var png = new MemoryStream();
        new ImageWriter().WritePng(Pixels, Width, Height, ColorComponents.RedGreenBlueAlpha, png);
        return png.ToArray();
    }
}
