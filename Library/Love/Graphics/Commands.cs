using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Love.Objects;

namespace Reprise.Love.Graphics;

// Drawing as data. Saves hold these bytes, so numbers and layouts stay as they are. Every field has 4 bytes, which
// leaves no padding. A field named after a resource is the number of one of the picture's links.

internal enum Operation
{
    /// <summary>A <see cref="ClearCommand"/>.</summary>
    Clear = 1,

    /// <summary>A <see cref="Graphics.Style"/>, for the commands that follow.</summary>
    Style,

    /// <summary>A <see cref="ShaderCommand"/>, for the commands that follow.</summary>
    Shader,

    /// <summary>A <see cref="UniformCommand"/> of the latest shader, its name, and then its values.</summary>
    Uniform,

    /// <summary>A <see cref="SpriteCommand"/>.</summary>
    Sprite,

    /// <summary>A <see cref="ShapeCommand"/>, and then its numbers.</summary>
    Shape,

    /// <summary>A <see cref="TextCommand"/>, its runs of colour, and then its text as UTF-8.</summary>
    Text,

    /// <summary>A <see cref="MeshCommand"/>.</summary>
    Mesh,
}

internal enum BlendMode { Alpha, Add, Subtract, Multiply, Lighten, Darken, Screen, Replace, None }

/// <summary>How the stored stencil value must compare with the style's for a pixel to be drawn.</summary>
internal enum StencilTest { Always, Never, Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual }

internal enum StencilAction { Keep, Replace, Increment, Decrement, IncrementWrap, DecrementWrap, Invert }

internal enum LineJoin { Miter, Bevel, None }

internal enum TextAlign { Left, Center, Right, Justify, Unwrapped }

internal enum WrapMode { Clamp, Repeat, MirroredRepeat, ClampZero }

internal enum PictureFormat { Rgba8, Screen, R8, Rg8, Rgba16, Rgba16F, Rgba32F, R16F, R32F, Rg16F, Rg32F }

/// <summary>The shapes, each with the numbers that follow its command.</summary>
internal enum ShapeKind
{
    /// <summary>x, y, width, height, the corners' two radii, and segments or -1.</summary>
    Rectangle,

    /// <summary>x, y, the two radii, and segments or -1.</summary>
    Ellipse,

    /// <summary>x, y, radius, the two angles, segments or -1, and 0 for a pie, 1 for open or 2 for closed.</summary>
    Arc,

    /// <summary>Pairs of x and y.</summary>
    Polygon,

    /// <summary>Pairs of x and y.</summary>
    Line,

    /// <summary>x, y, red, green, blue and alpha for each.</summary>
    Points,
}

/// <summary>
/// How a mesh's resource is read: as <see cref="MeshVertex"/> values, or as <see cref="BatchSprite"/> values.
/// </summary>
internal enum MeshMode { Fan, Strip, Triangles, Points, Sprites }

internal readonly record struct Color(float R, float G, float B, float A)
{
    public static Color White => new(1, 1, 1, 1);

    public static Color operator *(Color left, Color right) =>
        new(left.R * right.R, left.G * right.G, left.B * right.B, left.A * right.A);

    public Color Clamped() => new(Math.Clamp(R, 0, 1), Math.Clamp(G, 0, 1), Math.Clamp(B, 0, 1), Math.Clamp(A, 0, 1));
}

/// <summary>A part of a texture, measured on a sheet of a given size.</summary>
internal readonly record struct Quad(float X, float Y, float Width, float Height, float SheetWidth, float SheetHeight)
    : IObjectData
{
    public static ObjectTag Tag => ObjectTag.Quad;
}

/// <summary>How a texture is filtered and wrapped, as bits that the built-in scripts put together.</summary>
internal readonly record struct Sampler(int Bits)
{
    public bool MinifiesLinearly => (Bits & 1) != 0;

    public bool MagnifiesLinearly => (Bits & 2) != 0;

    public WrapMode WrapX => (WrapMode)((Bits >> 2) & 3);

    public WrapMode WrapY => (WrapMode)((Bits >> 4) & 3);

    public bool UsesMipmaps => (Bits & 64) != 0;

    public bool BlendsMipmaps => (Bits & 128) != 0;
}

/// <summary>The graphics state that changes seldom. A scissor of negative width is none.</summary>
internal readonly record struct Style(
    BlendMode Blend,
    int IsPremultiplied,
    int ColorMask,
    int ScissorX,
    int ScissorY,
    int ScissorWidth,
    int ScissorHeight,
    StencilTest StencilTest,
    int StencilValue,
    StencilAction StencilAction,
    float LineWidth,
    int IsSmooth,
    LineJoin LineJoin,
    float PointSize,
    int IsWireframe)
{
    public const int AllChannels = 15;

    public bool HasScissor => ScissorWidth >= 0;
}

/// <summary>Fills the picture. A negative stencil value leaves the stencil as it is.</summary>
internal readonly record struct ClearCommand(Color Color, int ClearsColor, int Stencil);

/// <summary>Sets the shader whose source is a resource, or none for 0.</summary>
internal readonly record struct ShaderCommand(int Source);

/// <summary>A uniform's values are floats, or else a <see cref="TextureUse"/> for each texture.</summary>
internal readonly record struct UniformCommand(int NameLength, int IsTexture);

/// <summary>A texture, or none if the image is 0.</summary>
internal readonly record struct TextureUse(int Image, Sampler Sampler);

internal readonly record struct SpriteCommand(Affine Transform, Color Color, TextureUse Texture, Quad Quad);

internal readonly record struct ShapeCommand(
    Affine Transform, Color Color, ShapeKind Kind, int IsFilled, float PixelScale);

internal readonly record struct TextCommand(
    Affine Transform, Color Color, TextureUse Font, float LineHeight, TextAlign Align, float Limit, int Runs);

/// <summary>The colour of some bytes of a text.</summary>
internal readonly record struct TextRun(Color Color, int Length);

internal readonly record struct MeshCommand(
    Affine Transform, Color Color, TextureUse Texture, int Vertices, MeshMode Mode);

internal readonly record struct MeshVertex(float X, float Y, float U, float V, Color Color);

internal readonly record struct BatchSprite(Affine Transform, Color Color, Quad Quad);

/// <summary>
/// Walks a picture's commands. Each is its operation, its length, and its bytes filled up to a multiple of 4.
/// </summary>
internal ref struct CommandReader(ReadOnlySpan<byte> commands)
{
    private ReadOnlySpan<byte> rest = commands;

    public Operation Operation { get; private set; }

    /// <summary>What is left of the current command.</summary>
    public ReadOnlySpan<byte> Bytes { get; private set; }

    public bool MoveNext()
    {
        if (rest.Length < 8)
        {
            return false;
        }

        Operation = MemoryMarshal.Read<Operation>(rest);
        var length = Math.Clamp(MemoryMarshal.Read<int>(rest[4..]), 0, rest.Length - 8);
        Bytes = rest.Slice(8, length);
        rest = rest[Math.Min(rest.Length, 8 + ((length + 3) & ~3))..];
        return true;
    }

    public T Read<T>()
        where T : unmanaged => Read<T>(1) is [var value] ? value : default;

    /// <summary>Reads as many values as there are, up to a count.</summary>
    public ReadOnlySpan<T> Read<T>(int count = int.MaxValue)
        where T : unmanaged
    {
        var values = MemoryMarshal.Cast<byte, T>(Bytes);
        values = values[..Math.Clamp(count, 0, values.Length)];
        Bytes = Bytes[(values.Length * Unsafe.SizeOf<T>())..];
        return values;
    }
}
