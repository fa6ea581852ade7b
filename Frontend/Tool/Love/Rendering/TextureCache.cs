using Reprise.Love.Graphics;
using Reprise.Love.Objects;
using Silk.NET.OpenGL;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>
/// The textures of images and pictures, by their hashes. Any can be dropped, since each can be drawn again.
/// </summary>
internal sealed class TextureCache(GL gl)
{
    private const long MaxBytes = 512 << 20;
    private const int MaxCount = 4096;

    private readonly Dictionary<ulong, GlTexture> images = [];
    private readonly Dictionary<ulong, GlTexture> pictures = [];
    private readonly Dictionary<ulong, int> pins = [];
    private long frame;
    private long bytes;

    public GlTexture? Find(Resource resource)
    {
        var texture = ShelfOf(resource).GetValueOrDefault(resource.Hash);
        texture?.LastUse = frame;
        return texture;
    }

    public GlTexture Add(Resource resource, GlTexture texture)
    {
        ShelfOf(resource)[resource.Hash] = texture;
        texture.LastUse = frame;
        bytes += texture.Bytes;
        return texture;
    }

    /// <summary>Keeps a picture's texture from being reused, with 1, or lets go of it again, with -1.</summary>
    public void Pin(Resource picture, int change)
    {
        var count = pins.GetValueOrDefault(picture.Hash) + change;
        pins[picture.Hash] = count;
        if (count == 0)
        {
            pins.Remove(picture.Hash);
        }
    }

    /// <summary>A texture to draw a picture in: that of one which is no longer shown, or else a new one.</summary>
    public GlTexture NewTarget(Resource picture)
    {
        var format = (PictureFormat)picture.Format;
        var oldest = bytes > MaxBytes || pictures.Count > MaxCount ? frame + 1 : frame - 1;
        ulong? spare = null;
        foreach (var (hash, texture) in pictures)
        {
            var fits = texture.Width == picture.Width && texture.Height == picture.Height && texture.Format == format;
            if (fits && texture.LastUse < oldest && !pins.ContainsKey(hash))
            {
                spare = hash;
                oldest = texture.LastUse;
            }
        }

        if (spare is null || !pictures.Remove(spare.Value, out var target))
        {
            var width = Math.Clamp(picture.Width, 1, TextureData.MaxSide);
            return new(gl, width, Math.Clamp(picture.Height, 1, TextureData.MaxSide), format);
        }

        bytes -= target.Bytes;
        target.HasMipmaps = false;
        return target;
    }

    /// <summary>Begins a frame. If too much is held, all goes that the last one didn't use.</summary>
    public void NextFrame()
    {
        if (bytes > MaxBytes || pictures.Count + images.Count > MaxCount)
        {
            DropOlderThan(frame);
        }

        pins.Clear();
        frame++;
    }

    public void Clear() => DropOlderThan(long.MaxValue);

    private Dictionary<ulong, GlTexture> ShelfOf(Resource resource) =>
        resource.Kind == ResourceKind.Picture ? pictures : images;

    private void DropOlderThan(long kept)
    {
        foreach (var shelf in new[] { images, pictures })
        {
            foreach (var (hash, texture) in shelf.Where(entry => entry.Value.LastUse < kept).ToList())
            {
                shelf.Remove(hash);
                bytes -= texture.Bytes;
                texture.Dispose();
            }
        }
    }
}
