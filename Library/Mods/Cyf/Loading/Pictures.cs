using System.Collections;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Mods.Cyf;

/// <summary>A sprite or a glyph.</summary>
/// <param name="Image">The image that it is in.</param>
/// <param name="Source">Its part of that.</param>
internal sealed record Picture(Image Image, PixelRect Source)
{
    private BitArray? ink;

    /// <summary>Whether every pixel is at least partly opaque.</summary>
    public bool IsSolid => Ink.HasAllSet();

    // A file whose pixels can't be decoded collides as its whole rectangle.
    private BitArray Ink
    {
        get
        {
            try
            {
                if (ink is null)
                {
                    var pixels = Image.Decode();
                    ink = new([.. Enumerable.Range(0, Image.Width * Image.Height).Select(i => pixels[(i * 4) + 3] != 0)]);
                }
            }
            catch (FileFaultException)
            {
                ink = new(Image.Width * Image.Height, true);
            }

            return ink;
        }
    }

    /// <summary>Whether the pixel at a place, counted from the bottom left, is at least partly opaque.</summary>
    public bool HasInk(double x, double y) =>
        x >= 0 && y >= 0 && x < Source.Width && y < Source.Height && Ink[((Source.Y + Source.Height - 1 - (int)y) * Image.Width) + Source.X + (int)x];
}

/// <summary>Every picture of a mod, by a number that the state can hold. The number comes from the name, so it outlasts a release.</summary>
internal sealed class Pictures
{
    private readonly Dictionary<long, Lazy<Picture>> all = [];

    public Pictures(Folders files, Folders firstEdition, Action<string> warn)
    {
        // The player's files are read now, so that a damaged one is reported at the start. A stand-in is drawn when it is first used.
        foreach (var file in files.Given.Where(file => Folders.Is(file, ".png")))
        {
            try
            {
                all.TryAdd(IdOf(file.Path), new(Whole(file)));
            }
            catch (FileFaultException fault)
            {
                warn($"{fault.Message}. A stand-in takes its place");
                all.TryAdd(IdOf(file.Path), new(() => Whole(StandIns.Placeholder(file.Path, 16, 16))));
            }
        }

        foreach (var file in files.All.Concat(firstEdition.All).Where(file => Folders.Is(file, ".png")))
        {
            all.TryAdd(IdOf(file.Path), new(() => Whole(file)));
        }
    }

    /// <summary>A number that a double holds exactly.</summary>
    public static long IdOf(string name) => (long)(Symbol.Of(name.ToLowerInvariant()).Hash >> 12);

    public Picture? Find(double id) => all.GetValueOrDefault((long)id)?.Value;

    public Picture Of(AssetFile file) => all[IdOf(file.Path)].Value;

    public long Add(string name, Picture picture)
    {
        all[IdOf(name)] = new(picture);
        return IdOf(name);
    }

    private static Picture Whole(AssetFile file)
    {
        var image = new Image(file);
        return new(image, image.Bounds);
    }
}
