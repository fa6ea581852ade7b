using System.Collections.Concurrent;
using System.Text.Json;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Maps;

/// <summary>Finds the tilesets, templates and pictures that Tiled's files name.</summary>
/// <param name="assets">The game's sprites.</param>
/// <param name="files">The files that may be tilesets or templates.</param>
/// <param name="pictures">
/// The files that may be pictures. They are outside the content hash, so only drawing may depend on them.
/// </param>
/// <param name="edition">The edition of the rules, whose first knew neither templates nor relative paths.</param>
internal sealed class MapFiles(Assets assets, IReadOnlyList<AssetFile> files, IEnumerable<AssetFile> pictures,
    int edition)
{
    private const string SpritesFolder = "sprites/";

    private static readonly string[] TilesetExtensions = [".lua", ".tsj", ".json", ".tsx"];

    // Maps share their pictures, so that the frontend keeps one texture of each.
    private readonly ConcurrentDictionary<string, Image> images = new();
    private readonly ConcurrentDictionary<(Image, Color), Image> keyed = new();

    public bool IsFirstEdition => edition == 1;

    public static bool IsUnderSprites(string path) =>
        path.Replace('\\', '/').Contains(SpritesFolder, StringComparison.OrdinalIgnoreCase);

    /// <summary>A tileset in any of its formats, since a map may name the one that was exported from.</summary>
    public AssetFile? FindTileset(AssetFile from, string path)
    {
        if (IsFirstEdition)
        {
            return Find(files, null, path, TilesetExtensions);
        }

        string[] extensions = from.HasExtension(".lua")
            ? TilesetExtensions
            : [Path.GetExtension(path), .. TilesetExtensions];
        return Find(files, from, path, extensions);
    }

    /// <summary>The project that a map belongs to: the one in the nearest folder above it, or else the first.</summary>
    public AssetFile? FindProject(AssetFile map)
    {
        static string FolderOf(AssetFile file) => file.Path[..(file.Path.LastIndexOf('/') + 1)];
        return files.Where(file => file.HasExtension(".tiled-project"))
            .OrderByDescending(file =>
                map.Path.StartsWith(FolderOf(file), StringComparison.Ordinal) ? FolderOf(file).Length : -1)
            .FirstOrDefault();
    }

    public AssetFile? FindTemplate(AssetFile from, string path) => Find(files, from, path, [Path.GetExtension(path)]);

    /// <summary>The sprite that a path names by what follows <c>sprites/</c> in it.</summary>
    public (Symbol Name, Image? Image) FindSprite(string path)
    {
        var name = Path.ChangeExtension(path.Replace('\\', '/'), null);
        var start = name.IndexOf(SpritesFolder, StringComparison.OrdinalIgnoreCase);
        name = start >= 0 ? name[(start + SpritesFolder.Length)..] : name.TrimStart('.', '/');
        foreach (Symbol spelling in (string[])[name, name.ToLowerInvariant()])
        {
            if (assets.Sprites.Find(spelling) is [var image, ..])
            {
                return (spelling, image);
            }
        }

        return default;
    }

    /// <summary>
    /// The <c>image</c> of a tileset, a tile or a layer, without its key colour. It is null, with a warning, if it
    /// can't be shown.
    /// </summary>
    public Image? FindPicture(AssetFile from, JsonElement owner, List<string> warnings)
    {
        var path = owner.Word("image");
        try
        {
            var image = path.Length > 0 ? FindPicture(from, path) : null;
            if (image is null && path.Length > 0)
            {
                warnings.Add($"the picture \"{path}\" is missing, and is not drawn");
            }

            return image is not null && owner.Colour("transparentcolor") is { } key
                ? keyed.GetOrAdd((image, key), _ => image.Without(key))
                : image;
        }
        catch (FileFaultException fault)
        {
            warnings.Add($"the picture \"{path}\" {fault.Reason}, and is not drawn");
            return null;
        }
    }

    // Failing the exact place, the path is from wherever its author kept the map, so the file that shares most of its
    // end is meant.
    private static AssetFile? Find(IEnumerable<AssetFile> among, AssetFile? from, string path, string[] extensions)
    {
        var stem = Path.ChangeExtension(path.Replace('\\', '/'), null);
        var place = from is null ? null : AssetPath.Resolve(from, stem);
        var exact = extensions.Select(extension => among.At(place + extension)).OfType<AssetFile>();
        if (place is not null && exact.FirstOrDefault() is { } found)
        {
            return found;
        }

        var parts = stem.Split('/');
        return (from skipped in Enumerable.Range(0, parts.Length)
                from extension in extensions
                let end = $"/{string.Join('/', parts[skipped..])}{extension}"
                from file in among
                where ("/" + file.Path).EndsWith(end, StringComparison.OrdinalIgnoreCase)
                select file).FirstOrDefault();
    }

    private Image? FindPicture(AssetFile from, string path)
    {
        var sprite = FindSprite(path).Image;
        if (IsFirstEdition || (sprite is not null && IsUnderSprites(path)))
        {
            return sprite;
        }

        var file = pictures.At(AssetPath.Resolve(from, path));
        if (file is null && sprite is null && !IsUnderSprites(path))
        {
            file = Find(pictures, null, path, [Path.GetExtension(path)]);
        }

        return file is null ? sprite : images.GetOrAdd(file.Path, _ => new(file));
    }
}
