using System.Runtime.InteropServices;
using Reprise.Love.Images;

namespace Reprise.Love.Fonts;

/// <summary>An image font: a row of glyphs, with columns of the first pixel's colour between them.</summary>
internal sealed class ImageFace : Typeface
{
    private readonly Dictionary<int, (int Left, int Width)> columns = [];
    private readonly Bitmap image;
    private readonly int spacing;

    public ImageFace(Bitmap image, string letters, int spacing)
    {
        this.image = image;
        this.spacing = spacing;
        Height = image.Height;
        var x = 0;
        foreach (var letter in letters.EnumerateRunes())
        {
            var left = Skip(x, isSeparator: true);
            x = Skip(left, isSeparator: false);
            if (x > left)
            {
                columns[letter.Value] = (left, x - left);
            }
        }
    }

    public override bool Has(int letter) => columns.ContainsKey(letter);

    public override int Advance(int letter) => columns.TryGetValue(letter, out var column) ? column.Width + spacing : 0;

    public override Glyph? Glyph(int letter)
    {
        if (!columns.TryGetValue(letter, out var column))
        {
            return null;
        }

        var part = image.Cut(column.Left, 0, column.Width, Height);
        MemoryMarshal.Cast<byte, uint>(part.Rgba.AsSpan()).Replace(image.PixelAt(0, 0), 0u);
        return new(part, 0, 0);
    }

    private int Skip(int x, bool isSeparator)
    {
        while (x < image.Width && (image.PixelAt(x, 0) == image.PixelAt(0, 0)) == isSeparator)
        {
            x++;
        }

        return x;
    }
}
