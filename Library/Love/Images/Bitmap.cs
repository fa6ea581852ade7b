using System.Buffers.Binary;
using System.IO.Hashing;
using Reprise.Love.Data;
using Reprise.Love.Graphics;
using Reprise.Lua;
using StbImageSharp;

namespace Reprise.Love.Images;

/// <summary>Pixels as RGBA with straight alpha, row by row from the top.</summary>
internal sealed record Bitmap(int Width, int Height, byte[] Rgba)
{
    public const int MaxPixels = 64 << 20;

    public Bitmap(int width, int height)
        : this(width, height, new byte[CheckedArea(width, height) * 4])
    {
    }

    /// <summary>The number of pixels of a size.</summary>
    /// <exception cref="LuaException">The size is beyond the limits.</exception>
    public static int CheckedArea(int width, int height)
    {
        if ((uint)width > TextureData.MaxSide || (uint)height > TextureData.MaxSide || width * height > MaxPixels)
        {
            throw new LuaException(
                $"An image of {width}x{height} is too large: "
                + $"the limits are {TextureData.MaxSide} a side and {MaxPixels} pixels.");
        }

        return width * height;
    }

    /// <summary>Reads the size from a file's header.</summary>
    /// <exception cref="LuaException">It is no image.</exception>
    public static (int Width, int Height) Measure(byte[] file, string name)
    {
        var info = Decoding(name, () => ImageInfo.FromStream(new MemoryStream(file)));
        if (info is not { Width: > 0, Height: > 0 } size)
        {
            throw new LuaException(
                $"Could not decode file '{name}' to ImageData: Reprise reads PNG, JPEG, BMP and TGA");
        }

        CheckedArea(size.Width, size.Height);
        return (size.Width, size.Height);
    }

    /// <exception cref="LuaException">The file is damaged.</exception>
    public static Bitmap Decode(byte[] file, string name)
    {
        Measure(file, name);
        var image = Decoding(name, () => ImageResult.FromMemory(file, ColorComponents.RedGreenBlueAlpha));
        return new(image.Width, image.Height, image.Data);
    }

    public static byte ToByte(double level) => (byte)((Math.Clamp(double.IsNaN(level) ? 0 : level, 0, 1) * 255) + 0.5);

    public uint PixelAt(int x, int y) => BinaryPrimitives.ReadUInt32LittleEndian(Rgba.AsSpan(((y * Width) + x) * 4));

    /// <summary>A part of it, which is clear where it reaches outside.</summary>
    public Bitmap Cut(int left, int top, int width, int height)
    {
        var part = new Bitmap(width, height);
        var from = Math.Clamp(left, 0, Width);
        var to = (int)Math.Clamp((long)left + width, 0, Width);
        for (var y = Math.Max(top, 0); y < Math.Min((long)top + height, Height) && from < to; y++)
        {
            var row = Rgba.AsSpan(((y * Width) + from) * 4, (to - from) * 4);
            row.CopyTo(part.Rgba.AsSpan((((y - top) * width) + from - left) * 4));
        }

        return part;
    }

    /// <summary>A PNG file, whose bytes are the same on every machine.</summary>
    public byte[] ToPng()
    {
        var stride = Width * 4;
        var rows = new byte[Height * (stride + 1)];
        for (var y = 0; y < Height; y++)
        {
            Rgba.AsSpan(y * stride, stride).CopyTo(rows.AsSpan((y * (stride + 1)) + 1));
        }

        return
        [
            0x89, .. "PNG\r\n\u001a\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian((uint)Width), .. BigEndian((uint)Height), 8, 6, 0, 0, 0]),
            .. Chunk([.. "IDAT"u8, .. Deflate.ToZlib(rows)]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] body) =>
        [.. BigEndian((uint)body.Length - 4), .. body, .. BigEndian(Crc32.HashToUInt32(body))];

    private static byte[] BigEndian(uint value) =>
        [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    private static T Decoding<T>(string name, Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The decoder has no exception type of its own, and its messages are shared between threads.
            throw new LuaException($"Could not decode file '{name}' to ImageData: it is damaged");
        }
    }
}
