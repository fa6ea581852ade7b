using System.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Effects;

/// <summary>A piece of a picture: a part of an image, and the box that it fills, as a middle and two half sides.</summary>
internal readonly record struct Shard(Image? Image, PixelRect Source, Color Tint, Vector2 Middle, Vector2 Across, Vector2 Down)
{
    private const int MaxCount = 128;

    // Where a plain fill is cut, as if it were an image.
    private static readonly PixelRect Plain = new(0, 0, 1024, 1024);

    /// <summary>Cuts a picture into about so many pieces of one size, leaving out what is clear.</summary>
    public static Shard[] Cut(ReadOnlySpan<Quad> picture, int count)
    {
        var area = 0.0;
        foreach (var quad in picture)
        {
            area += (double)(quad.TopRight - quad.TopLeft).Length() * (quad.BottomLeft - quad.TopLeft).Length();
        }

        var shards = new List<Shard>();
        var side = Math.Max(3, Math.Sqrt(area / Math.Clamp(count, 1, MaxCount)));
        foreach (var quad in picture)
        {
            var source = quad.Image is null ? Plain : quad.Source;
            var across = quad.TopRight - quad.TopLeft;
            var down = quad.BottomLeft - quad.TopLeft;
            var columns = Cuts(across, source.Width);
            var rows = Cuts(down, source.Height);
            for (var cell = 0; cell < columns * rows && shards.Count < 2 * MaxCount && !source.IsEmpty; cell++)
            {
                var (row, column) = Math.DivRem(cell, columns);
                var part = Inked(quad.Image, PixelRect.Between(
                    source.Width * column / columns, source.Height * row / rows, source.Width * (column + 1) / columns, source.Height * (row + 1) / rows).Moved(source.X, source.Y));
                if (!part.IsEmpty)
                {
                    var step = across / source.Width / 2;
                    var drop = down / source.Height / 2;
                    var middle = quad.TopLeft + (step * ((2 * (part.X - source.X)) + part.Width)) + (drop * ((2 * (part.Y - source.Y)) + part.Height));
                    shards.Add(new(quad.Image, part, quad.Tint, middle, step * part.Width, drop * part.Height));
                }
            }
        }

        return [.. shards];

        int Cuts(Vector2 edge, int pixels) => (int)Math.Clamp(Math.Round(edge.Length() / side), 1, Math.Clamp(pixels, 1, MaxCount));
    }

    private static PixelRect Inked(Image? image, PixelRect part)
    {
        var inked = image is null ? part : default;
        for (var pixel = 0; image is not null && pixel < part.Width * part.Height; pixel++)
        {
            var x = part.X + (pixel % part.Width);
            var y = part.Y + (pixel / part.Width);
            inked = image.HasInk(x, y) ? inked.Union(new(x, y, 1, 1)) : inked;
        }

        return inked;
    }
}
