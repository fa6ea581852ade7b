using System.Text.Json;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Maps;

/// <summary>
/// Makes a map of one of Tiled's files. Whatever would change the map and is not read gets a warning.
/// </summary>
/// <param name="files">Where its tilesets, templates and pictures are.</param>
/// <param name="file">The map's file.</param>
/// <param name="read">Reads a map, a tileset or a template as JSON.</param>
internal sealed class MapReader(MapFiles files, AssetFile file, Func<AssetFile, JsonElement> read)
{
    // How many numbers are kept for the tiles of a tileset that only a template names.
    private const uint TilesetRoom = 1 << 20;

    private readonly List<MapLayer> layers = [];
    private Fixed depth = 0.1;
    private int cellsLeft = TileData.MaxCells;
    private string place = "";

    public MapFiles Files => files;

    public AssetFile File => file;

    /// <summary>See <see cref="Map.FollowsTiled"/>.</summary>
    public bool FollowsTiled { get; } = !files.IsFirstEdition && !file.HasExtension(".lua");

    public List<string> Warnings { get; } = [];

    public List<Tileset> Tilesets { get; } = [];

    public ProjectClasses Classes => field ??= new(ReadProject());

    private ObjectReader Objects => field ??= new(this);

    public JsonElement ReadJson(AssetFile other) => read(other);

    /// <exception cref="FileFaultException">It is damaged, or a tileset of it is missing.</exception>
    public Map Read(string name)
    {
        try
        {
            var json = read(file);
            var tile = json.Pair("tilewidth", "tileheight");
            if (tile.X < 1 || tile.Y < 1 || json.Field("layers").ValueKind == JsonValueKind.Undefined)
            {
                throw new FileFaultException(file.Location, FileFault.WrongKind, "is not a Tiled map: it has no layers, or no size of tile");
            }

            if (json.Word("orientation") is not ("" or "orthogonal"))
            {
                throw new FileFaultException(file.Location, FileFault.WrongKind, $"is {json.Word("orientation")}, and only orthogonal maps are supported");
            }

            Warnings.AddRange(TiledFields.Map.Warnings(json, "the map"));
            Tilesets.AddRange(
                json.Items("tilesets").Select(entry => ReadTileset(entry, file, (uint)entry.Whole("firstgid", 1)))
                    .OrderBy(set => set.FirstTile));
            AddLayers(json, new());
            WarnOfParallaxOrigin(json);
            return new()
            {
                Name = name,
                Location = file.Location,
                Path = file.Path,
                FollowsTiled = FollowsTiled,
                TileSize = tile,
                Size = tile * json.Pair("width", "height"),
                DrawsLeftward = json.Word("renderorder").StartsWith("left", StringComparison.Ordinal),
                DrawsUpward = json.Word("renderorder").EndsWith("up", StringComparison.Ordinal),
                Background = json.Colour("backgroundcolor") ?? default,
                Properties = Classes.Complete(json.Properties().All, json.Word("class")),
                Layers = layers,
                Tilesets = Tilesets,
                Warnings = [.. Warnings.Distinct().Select(warning => $"{file.Location}: {warning}")],
            };
        }
        catch (InvalidDataException error)
        {
            throw new FileFaultException(file.Location, FileFault.Damaged, $"is damaged{place}: {error.Message}", error);
        }
    }

    /// <summary>The map's tileset that a template names. It is added if the map lacks it.</summary>
    public Tileset TilesetFor(JsonElement entry, AssetFile template)
    {
        var path = files.FindTileset(template, entry.Word("source"))?.Path;
        if (Tilesets.Find(set => set.Path == path) is { } known)
        {
            return known;
        }

        Tilesets.Add(ReadTileset(entry, template, (Tilesets.LastOrDefault()?.FirstTile ?? 0) + TilesetRoom));
        return Tilesets[^1];
    }

    private static LayerRole RoleOf(JsonElement layer)
    {
        var label = layer.Word("class") is { Length: > 0 } given ? given : layer.Word("name");
        var roles = Enum.GetValues<LayerRole>().Where(role => role > LayerRole.Shapes);
        return roles.FirstOrDefault(role => label.StartsWith(role.ToString(), StringComparison.OrdinalIgnoreCase),
            LayerRole.Shapes);
    }

    private JsonElement ReadProject()
    {
        try
        {
            return FollowsTiled && files.FindProject(file) is { } project ? read(project) : default;
        }
        catch (FileFaultException fault)
        {
            Warnings.Add($"its classes have no defaults: {fault.Message}");
            return default;
        }
    }

    private Tileset ReadTileset(JsonElement entry, AssetFile from, uint firstTile)
    {
        string[] paths = [entry.Word("source"), entry.Word("exportfilename"), entry.Word("filename")];
        var source = paths.FirstOrDefault(path => path.Length > 0);
        place = $" in the tileset \"{source ?? entry.Word("name")}\"";
        var reader = new TilesetReader(files, Warnings);
        if (source is null)
        {
            return reader.Read(entry, from, firstTile);
        }

        var own = files.FindTileset(from, source)
            ?? throw new FileFaultException(from.Location, FileFault.Damaged,
                $"needs the tileset \"{source}\", which is missing");
        return reader.Read(read(own), own, firstTile);
    }

    private void WarnOfParallaxOrigin(JsonElement json)
    {
        var hasOrigin = json.Pair("parallaxoriginx", "parallaxoriginy") != default
            || json.Field("parallaxorigin").Pair("x", "y") != default;
        if (hasOrigin && layers.Exists(layer => layer.Parallax != Vec2.One))
        {
            Warnings.Add("the map has a parallax origin, which is not supported, and is ignored");
        }
    }

    private void AddLayers(JsonElement parent, MapLayer group)
    {
        foreach (var json in parent.Items("layers"))
        {
            place = $" in the layer \"{json.Word("name")}\"";
            var layer = new MapLayer
            {
                Name = json.Word("name"),
                Depth = depth,
                Offset = group.Offset + json.Pair("offsetx", "offsety"),
                Parallax = group.Parallax * json.Pair("parallaxx", "parallaxy", 1),
                Opacity = group.Opacity * json.Real("opacity", 1),
                IsVisible = group.IsVisible && json.Is("visible", true),
                Tint = group.Tint * (json.Colour("tintcolor") ?? Color.White),
                Properties = new(
                    Classes.Complete(json.Properties().All, json.Word("class")).All.Concat(group.Properties.All)),
            };
            Warnings.AddRange(TiledFields.Layer.Warnings(json, $"the layer \"{layer.Name}\""));
            if (json.Word("type") == "group")
            {
                AddLayers(json, layer);
            }
            else
            {
                layers.Add(Fill(layer, json));
                depth += layer.Properties.Flag("thin") == true ? 0 : 0.1;
            }
        }
    }

    private MapLayer Fill(MapLayer layer, JsonElement json)
    {
        switch (json.Word("type"))
        {
            case "tilelayer":
                var (cells, tiles) = TileData.Read(json, ref cellsLeft);
                return layer with { Role = LayerRole.Tiles, Cells = cells, Tiles = tiles };
            case "imagelayer":
                return WithPicture(layer, json);
            case "objectgroup":
                return WithObjects(layer, json);
            case var other:
                Warnings.Add(
                    $"the layer \"{layer.Name}\" is of the type \"{other}\", which is not supported, and is left out");
                return layer with { Role = LayerRole.Shapes };
        }
    }

    private MapLayer WithPicture(MapLayer layer, JsonElement json)
    {
        var path = json.Word("image");
        var sprite = files.FindSprite(path);
        var isElsewhere = sprite.Image is null && path.Length > 0 && !MapFiles.IsUnderSprites(path);
        var isSprite = files.IsFirstEdition || (json.Colour("transparentcolor") is null && !isElsewhere);
        return layer with
        {
            Role = LayerRole.Picture,
            Picture = sprite.Name,
            Image = files.FindPicture(file, json, Warnings),
            IsDrawnFromMap = !isSprite,
            Repeats = (json.Is("repeatx") || layer.Properties.Flag("wrapx") == true,
                json.Is("repeaty") || layer.Properties.Flag("wrapy") == true),
        };
    }

    private MapLayer WithObjects(MapLayer layer, JsonElement json)
    {
        var role = RoleOf(json);
        var objects = new List<MapObject>();
        foreach (var each in json.Items("objects"))
        {
            place = $" in object {each.Field("id")} of the layer \"{layer.Name}\"";
            objects.Add(Objects.Read(each, layer));
        }

        var tiles = objects.Where(each => each.Tile != 0).ToList();
        var isInFileOrder = json.Word("draworder") == "index";
        if (role == LayerRole.Objects && isInFileOrder && tiles.Count > 1)
        {
            Warnings.Add($"the layer \"{layer.Name}\" has a manual drawing order, which is ignored: "
                + "events that stand lower are drawn in front");
        }

        if (!FollowsTiled || role != LayerRole.Shapes || tiles.Count == 0)
        {
            return layer with { Role = role, Objects = objects };
        }

        var scenery = isInFileOrder ? tiles : [.. tiles.OrderBy(each => each.Source.Real("y"))];
        return layer with { Role = role, Objects = objects, Scenery = scenery, IsDrawnFromMap = true };
    }
}
