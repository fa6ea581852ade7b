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

    private readonly AssetFile file;

    internal Image(AssetFile file)
    {
        this.file = file;
        var info = Decoding(() => ImageInfo.FromStream(new MemoryStream(file.Read())) ?? throw new InvalidDataException("it is no image"));
        (Width, Height) = (info.Width, info.Height);
        if (Width is < 1 or > MaxSide || Height is < 1 or > MaxSide)
        {
            throw new FileFaultException(file.Location, FileFault.TooLarge, $"is {Width} by {Height} pixels, and each side must be from 1 to {MaxSide}");
        }
    }

    /// <summary>Its path among the assets.</summary>
    public string Path => file.Path;

    /// <summary>Its width in pixels.</summary>
    public int Width { get; }

    /// <summary>Its height in pixels.</summary>
    public int Height { get; }

    /// <summary>Its width and height.</summary>
    public Vec2 Size => new(Width, Height);

    /// <summary>The whole image.</summary>
    public PixelRect Bounds => new(0, 0, Width, Height);

    /// <summary>Its pixels as RGBA with straight alpha, row by row from the top.</summary>
    /// <exception cref="FileFaultException">The file is damaged.</exception>
    public byte[] Decode() => Decoding(() =>
        ImageResult.FromMemory(file.Read(), ColorComponents.RedGreenBlueAlpha) is var image && (image.Width, image.Height) == (Width, Height)
            ? image.Data
            : throw new InvalidDataException("its size has changed"));

    private T Decoding<T>(Func<T> decode)
    {
        try
        {
            return decode();
        }
        catch (Exception error) when (error is not FileFaultException)
        {
            // The decoder has no exception type of its own.
            throw new FileFaultException(file.Location, FileFault.Damaged, $"can't be decoded: {error.Message}", error);
        }
    }
}
