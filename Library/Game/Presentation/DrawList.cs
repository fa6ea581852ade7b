using System.Numerics;
using System.Runtime.CompilerServices;
using Reprise.Game.Content;

namespace Reprise.Game.Presentation;

/// <summary>A rectangle of whole pixels.</summary>
/// <param name="X">Its left edge.</param>
/// <param name="Y">Its top edge.</param>
/// <param name="Width">Its width.</param>
/// <param name="Height">Its height.</param>
public readonly record struct PixelRect(int X, int Y, int Width, int Height)
{
    internal int Right => X + Width;

    internal int Bottom => Y + Height;

    internal bool IsEmpty => Width <= 0 || Height <= 0;

    internal static PixelRect Between(int left, int top, int right, int bottom) => right > left && bottom > top ? new(left, top, right - left, bottom - top) : default;

    internal PixelRect Within(PixelRect other) => Between(Math.Max(X, other.X), Math.Max(Y, other.Y), Math.Min(Right, other.Right), Math.Min(Bottom, other.Bottom));

    internal PixelRect Union(PixelRect other) => IsEmpty ? other : other.IsEmpty ? this
        : Between(Math.Min(X, other.X), Math.Min(Y, other.Y), Math.Max(Right, other.Right), Math.Max(Bottom, other.Bottom));

    internal PixelRect Moved(int across, int down) => this with { X = X + across, Y = Y + down };
}

/// <summary>The one thing that a frontend has to draw: two triangles, split from the top left to the bottom right.</summary>
/// <param name="Image">What fills it, or null for plain colour.</param>
/// <param name="Source">The part of the image.</param>
/// <param name="TopLeft">Where the source's top left corner goes, in screen pixels.</param>
/// <param name="TopRight">Where its top right corner goes.</param>
/// <param name="BottomRight">Where its bottom right corner goes.</param>
/// <param name="BottomLeft">Where its bottom left corner goes.</param>
/// <param name="Tint">Multiplies the image.</param>
/// <param name="Clip">Nothing is drawn outside this part of the screen. It is never empty.</param>
public readonly record struct Quad(
    Image? Image, PixelRect Source, Vector2 TopLeft, Vector2 TopRight, Vector2 BottomRight, Vector2 BottomLeft, Color Tint, PixelRect Clip)
{
    /// <summary>How it combines with what is behind it.</summary>
    public BlendMode Blend { get; init; }

    /// <summary>The channels of the screen that it leaves as they are.</summary>
    public Channels Masked { get; init; }

    /// <summary>The pixels that it may touch, whatever its clip, up to a few screens away.</summary>
    internal PixelRect Bounds
    {
        get
        {
            var far = new Vector2(4096);
            var low = Vector2.Clamp(Vector2.Min(Vector2.Min(TopLeft, TopRight), Vector2.Min(BottomLeft, BottomRight)), -far, far);
            var high = Vector2.Clamp(Vector2.Max(Vector2.Max(TopLeft, TopRight), Vector2.Max(BottomLeft, BottomRight)), -far, far);
            return PixelRect.Between((int)Math.Floor(low.X), (int)Math.Floor(low.Y), (int)Math.Ceiling(high.X), (int)Math.Ceiling(high.Y));
        }
    }

    /// <summary>Writes one of a whole image, given its top corners and its bottom ones, each pair clockwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Write(ref Quad quad, Image image, Vector4 top, Vector4 bottom, Color tint, Canvas canvas) =>
        quad = new(
            image,
            new(0, 0, image.Width, image.Height),
            new(top.X, top.Y),
            new(top.Z, top.W),
            new(bottom.X, bottom.Y),
            new(bottom.Z, bottom.W),
            tint,
            canvas.Clip)
        {
            Blend = canvas.Blend,
            Masked = canvas.Masked,
        };

    internal Quad Moved(int across, int down) => this with
    {
        TopLeft = TopLeft + new Vector2(across, down),
        TopRight = TopRight + new Vector2(across, down),
        BottomRight = BottomRight + new Vector2(across, down),
        BottomLeft = BottomLeft + new Vector2(across, down),
    };
}

/// <summary>Some of the screen's colour channels.</summary>
[Flags]
public enum Channels
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary>Red.</summary>
    Red = 1,

    /// <summary>Green.</summary>
    Green = 2,

    /// <summary>Blue.</summary>
    Blue = 4,

    /// <summary>All three.</summary>
    All = Red | Green | Blue,
}

/// <summary>How a quad combines with what is behind it.</summary>
public enum BlendMode
{
    /// <summary>It covers that, as far as it is opaque.</summary>
    Alpha,

    /// <summary>It lightens that.</summary>
    Add,

    /// <summary>It darkens that by its own colour.</summary>
    Subtract,

    /// <summary>It tints that.</summary>
    Multiply,
}

/// <summary>A frame's picture, as quads to be blended over black from first to last.</summary>
public sealed class DrawList
{
    /// <summary>The screen's width in pixels.</summary>
    public const int Width = 640;

    /// <summary>The screen's height in pixels.</summary>
    public const int Height = 480;

    // Unlike a list, it is not wiped on every frame, and a quad can be written in place.
    private Quad[] quads = new Quad[2048];
    private int count;

    /// <summary>The whole screen.</summary>
    public static PixelRect Screen => new(0, 0, Width, Height);

    /// <summary>The quads, from back to front.</summary>
    public ReadOnlySpan<Quad> Quads => quads.AsSpan(0, count);

    /// <summary>Adds a quad in front of the others.</summary>
    public void Add(in Quad quad) => Append() = quad;

    /// <summary>Removes every quad.</summary>
    public void Clear() => count = 0;

    /// <summary>The latest quads, to be changed in place.</summary>
    internal Span<Quad> From(int first) => quads.AsSpan(first..count);

    internal void RemoveFrom(int first) => count = Math.Min(count, first);

    /// <summary>Makes a place in front of the others, which the caller must fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref Quad Append()
    {
        if (count == quads.Length)
        {
            Array.Resize(ref quads, count * 2);
        }

        return ref quads[count++];
    }
}
