using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Game.Content;
using Reprise.Game.Staging;

namespace Reprise.Game.Presentation;

/// <summary>Shapes that a canvas draws as several quads.</summary>
public static class Shapes
{
    private const int CornersOnStack = 128;

    /// <summary>Draws a line of some width.</summary>
    public static void Line(this Canvas canvas, Vec2 from, Vec2 to, Fixed width, Color color)
    {
        var side = Normal(from, to) * (width / 2);
        canvas.Fill(from + side, to + side, to - side, from - side, color);
    }

    /// <summary>Draws a border just inside a rectangle.</summary>
    public static void Border(this Canvas canvas, Vec2 topLeft, Vec2 size, Fixed width, Color color) => canvas.Outline(
        [topLeft, topLeft + new Vec2(size.X, 0), topLeft + size, topLeft + new Vec2(0, size.Y)], -width, color);

    /// <summary>Draws a border outside a polygon, or inside it if the width is negative.</summary>
    public static void Outline(this Canvas canvas, ReadOnlySpan<Vec2> corners, Fixed width, Color color)
    {
        var outward = width * Geometry.Winding(corners);
        for (var i = 0; canvas.IsRecording && i < corners.Length; i++)
        {
            var next = (i + 1) % corners.Length;
            canvas.Fill(corners[i], corners[i] + (Mitre(corners, i) * outward), corners[next] + (Mitre(corners, next) * outward), corners[next], color);
        }
    }

    /// <summary>Fills a polygon, convex or not, by clipping its ears.</summary>
    public static void Polygon(this Canvas canvas, ReadOnlySpan<Vec2> corners, Color color)
    {
        var left = corners.Length <= CornersOnStack ? stackalloc Vec2[corners.Length] : new Vec2[corners.Length];
        corners.CopyTo(left);
        var winding = Geometry.Winding(corners);
        for (int i = 0, misses = 0; canvas.IsRecording && left.Length >= 3 && misses < left.Length; i %= left.Length)
        {
            var (a, b, c) = (left[(i + left.Length - 1) % left.Length], left[i], left[(i + 1) % left.Length]);
            if (IsEar(left, a, b, c, winding))
            {
                canvas.Fill(a, b, c, c, color);
                left[(i + 1)..].CopyTo(left[i..]);
                left = left[..^1];
                misses = 0;
            }
            else
            {
                (i, misses) = (i + 1, misses + 1);
            }
        }
    }

    /// <summary>Draws a frame of any size from a picture of three by three equal tiles, stretching all but the corners.</summary>
    public static void NineSlice(this Canvas canvas, Image image, Vec2 topLeft, Vec2 size, int scale)
    {
        var (width, height) = (image.Width / 3, image.Height / 3);
        var corner = new Vec2(width, height) * scale;
        ReadOnlySpan<Vec2> cuts = [topLeft, topLeft + corner, topLeft + size - corner, topLeft + size];
        for (var tile = 0; tile < 9; tile++)
        {
            var (row, column) = Math.DivRem(tile, 3);
            var start = new Vec2(cuts[column].X, cuts[row].Y);
            canvas.Stretch(image, new(column * width, row * height, width, height), start, new Vec2(cuts[column + 1].X, cuts[row + 1].Y) - start, Color.White);
        }
    }

    /// <summary>Draws a bar that is filled from the left by a fraction.</summary>
    public static void Bar(this Canvas canvas, Vec2 topLeft, Vec2 size, Fixed fraction, Color full, Color empty)
    {
        canvas.Fill(topLeft, size, empty);
        canvas.Fill(topLeft, size with { X = (size.X * Fixed.Clamp(fraction, 0, 1)).Ceiling() }, full);
    }

    /// <summary>Draws a small picture about 24 pixels high: doubled if it is half that, and centred on such a square.</summary>
    internal static void Icon(this Canvas canvas, Image image, Vec2 topLeft, Color tint)
    {
        var scale = image.Height <= 14 ? 2 : 1;
        canvas.Image(image, topLeft + ((new Vec2(24, 24) - (image.Size * scale)) / 2).Floor(), scale, tint);
    }

    private static Vec2 Normal(Vec2 from, Vec2 to)
    {
        var along = (to - from).Normalized;
        return new(along.Y, -along.X);
    }

    // The floor keeps the tip of a very sharp corner from shooting across the screen.
    private static Vec2 Mitre(ReadOnlySpan<Vec2> corners, int i)
    {
        var before = Normal(corners[(i + corners.Length - 1) % corners.Length], corners[i]);
        var after = Normal(corners[i], corners[(i + 1) % corners.Length]);
        return (before + after) / Fixed.Max(1 + Vec2.Dot(before, after), 0.125);
    }

    private static bool IsEar(ReadOnlySpan<Vec2> corners, Vec2 a, Vec2 b, Vec2 c, int winding)
    {
        foreach (var point in corners)
        {
            if (point != a && point != b && point != c
                && Geometry.Side(a, b, point) != -winding && Geometry.Side(b, c, point) != -winding && Geometry.Side(c, a, point) != -winding)
            {
                return Geometry.Side(a, b, c) == 0;
            }
        }

        return Geometry.Side(a, b, c) != -winding;
    }
}
