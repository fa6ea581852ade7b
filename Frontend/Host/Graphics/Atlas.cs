using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Core.Files;
using Reprise.Game.Content;

namespace Reprise.Frontend.Graphics;

/// <summary>Where an image's top left corner is in the atlas.</summary>
internal readonly record struct Placement(Texture2D Page, int X, int Y);

/// <summary>Gathers images on a few large textures as they are first drawn, so that a frame takes few draw calls.</summary>
internal sealed class Atlas : IDisposable
{
    private const int PageSide = 2048;

    private readonly GraphicsDevice device;
    private readonly List<(Texture2D Texture, ShelfPacker ShelfPacker)> pages = [];
    private readonly Dictionary<Image, Placement> placements = [];
    private readonly Placement white;

    public Atlas(GraphicsDevice device)
    {
        this.device = device;
        white = Add(1, 1, [255, 255, 255, 255]);
    }

    /// <summary>Where an image is. Plain colour is one white pixel.</summary>
    public Placement Find(Image? image) =>
        image is null ? white
        : placements.TryGetValue(image, out var placement) ? placement
        : placements[image] = Add(image.Width, image.Height, PixelsOf(image));

    public void Dispose() => pages.ForEach(page => page.Texture.Dispose());

    /// <summary>An image's pixels. The game can go on without them, and magenta then shows where it should have been.</summary>
    public static byte[] PixelsOf(Image image)
    {
        try
        {
            return image.Decode();
        }
        catch (FileFaultException error)
        {
            Terminal.Warn(error.Message);
            return [.. Enumerable.Range(0, image.Width * image.Height * 4).Select(index => (byte)(index % 4 == 1 ? 0 : 255))];
        }
    }

    private Placement Add(int width, int height, byte[] pixels)
    {
        foreach (var (texture, shelves) in pages)
        {
            if (shelves.Place(width, height) is var (x, y))
            {
                texture.SetData(0, new Rectangle(x, y, width, height), pixels, 0, pixels.Length);
                return new(texture, x, y);
            }
        }

        var (pageWidth, pageHeight) = Math.Max(width, height) > PageSide ? (width, height) : (PageSide, PageSide);
        pages.Add((new(device, pageWidth, pageHeight), new(pageWidth, pageHeight)));
        return Add(width, height, pixels);
    }
}
