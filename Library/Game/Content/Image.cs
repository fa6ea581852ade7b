using System.Collections;
using System.Runtime.InteropServices;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using StbImageSharp;

namespace Reprise.Game.Content;

/// <summary>A picture. The tick knows only its size: its pixels are decoded when a frontend asks.</summary>
public sealed class Image
{
    /// <summary>The longest side that an image may have.</summary>
    public const int MaxSide = 8192;

    private readonly Func<byte[]> decode;
    private Image? silhouette;
    private BitArray? ink;

    internal Image(AssetFile file)
    {
        Path = file.Path;
        if (file.Drawn is { } drawn)
        {
            Width = drawn.Width;
            Height = drawn.Height;
            decode = drawn.decode;
            return;
        }

        decode = () => Decoding(file, bytes =>
            ImageResult.FromMemory(bytes, ColorComponents.RedGreenBlueAlpha) is var image
                && (image.Width, image.Height) == (Width, Height)
                ? image.Data
                : throw new InvalidDataException("its size has changed"));
        var info = Decoding(file,
            bytes => ImageInfo.FromStream(new MemoryStream(bytes)) ?? throw new InvalidDataException("it is no image"));
        (Width, Height) = (info.Width, info.Height);
        if (Width is < 1 or > MaxSide || Height is < 1 or > MaxSide)
        {
            throw new FileFaultException(file.Location, FileFault.TooLarge, $"is {Width} by {Height} pixels, and each side must be from 1 to {MaxSide}");
        }
    }

    /// <summary>A picture that is worked out and not read.</summary>
    internal Image(string path, int width, int height, Func<byte[]> decode) => (Path, Width, Height, this.decode) = (path, width, height, decode);

    /// <summary>Its path among the assets.</summary>
    public string Path { get; }

    /// <summary>Its width in pixels.</summary>
    public int Width { get; }

    /// <summary>Its height in pixels.</summary>
    public int Height { get; }

    /// <summary>Its width and height.</summary>
    public Vec2 Size => new(Width, Height);

    /// <summary>The whole image.</summary>
    public PixelRect Bounds => new(0, 0, Width, Height);

    /// <summary>Its shape in white, which a tint turns into any flat colour.</summary>
    internal Image Silhouette => silhouette ??= new(Path, Width, Height, () => [.. Decode().Select((level, index) => index % 4 == 3 ? level : byte.MaxValue)]);

    /// <summary>Its pixels as RGBA with straight alpha, row by row from the top.</summary>
    /// <exception cref="FileFaultException">The file is damaged.</exception>
    public byte[] Decode() => decode();

    /// <summary>Whether a pixel shows. The content hash leaves pixels out, so only drawing may ask.</summary>
    internal bool HasInk(int x, int y) => (uint)x < Width && (uint)y < Height && (ink ??= FindInk())[(y * Width) + x];

    /// <summary>The same picture with one colour made clear.</summary>
    internal Image Without(Color key) => new(Path, Width, Height, () =>
    {
        var pixels = Decode();
        for (var i = 0; i < pixels.Length; i += 4)
        {
            if (pixels[i] == key.R && pixels[i + 1] == key.G && pixels[i + 2] == key.B)
            {
                pixels.AsSpan(i, 4).Clear();
            }
        }

        return pixels;
    });

    /// <summary>
    /// The same picture, unless it is opaque and grey throughout. Then it is white, and as opaque as it was bright.
    /// </summary>
    internal Image AsInk() => new(Path, Width, Height, () =>
    {
        var pixels = Decode();
        var colours = MemoryMarshal.Cast<byte, Color>(pixels.AsSpan());
        foreach (var colour in colours)
        {
            if (colour.A < byte.MaxValue || colour.R != colour.G || colour.R != colour.B)
            {
                return pixels;
            }
        }

        foreach (ref var colour in colours)
        {
            colour = Color.White with { A = colour.R };
        }

        return pixels;
    });

    private static T Decoding<T>(AssetFile file, Func<byte[], T> decode)
    {
        var bytes = file.Read();
        try
        {
            return decode(bytes);
        }
        catch (Exception error)
        {
            // The decoder has no exception type of its own.
            throw new FileFaultException(file.Location, FileFault.Damaged, $"can't be decoded: {Cause(bytes, error)}",
                error);
        }
    }

    // The decoder's own reason may quote the damaged bytes.
    private static string Cause(ReadOnlySpan<byte> bytes, Exception error) => bytes switch
    {
        [] => "it is empty",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] when bytes.IndexOf("IEND"u8) < 0 => "it is cut short",
        _ when error.Message.Any(letter => letter is < ' ' or > '~') => "it is damaged",
        _ => error.Message,
    };

    private BitArray FindInk()
    {
        try
        {
            return new([.. Decode().Where((_, index) => index % 4 == 3).Select(alpha => alpha > 0)]);
        }
        catch (FileFaultException)
        {
            // The frontend names the file, and draws a solid block in its place.
            return new(Width * Height, true);
        }
    }
}
