using System.Text.Json;
using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Maps;

/// <summary>Makes the objects of a map, each with what it inherits from its template and its tile.</summary>
/// <param name="map">The reader of the map, once it has the tilesets.</param>
internal sealed class ObjectReader(MapReader map)
{
    private readonly Dictionary<string, (JsonElement Object, uint Tile)> templates = [];

    /// <exception cref="InvalidDataException">A field is wrong.</exception>
    public MapObject Read(JsonElement own, MapLayer layer)
    {
        var template = TemplateOf(own.Word("template"));
        var json = template.Object.ValueKind == JsonValueKind.Object ? Merge(own, template.Object) : own;
        var tile = own.Field("gid").ValueKind == JsonValueKind.Undefined ? template.Tile : TileOf(own);
        var (set, number) = Map.Locate(map.Tilesets, tile);
        var inherited = map.FollowsTiled && set is not null ? set.Descriptions.GetValueOrDefault(number) : default;
        var (width, height) = SizeOf(json, set, inherited);
        var size = new Vec2(width, height);
        var rotation = Angle.FromDegrees(json.Real("rotation"));
        var anchor = layer.Offset + json.Pair("x", "y");
        var fromTopLeft = (set?.Alignment ?? default) * size;
        var position = anchor - fromTopLeft.Rotated(rotation);
        map.Warnings.AddRange(TiledFields.Object.Warnings(json, $"an object of the layer \"{layer.Name}\"").Take(1));
        return new()
        {
            Id = json.Whole("id"),
            Name = json.Word("name"),
            Kind = ClassOf(json) ?? ClassOf(inherited) ?? json.Word("name"),
            Shape = ShapeOf(json),
            Position = position,
            Size = size,
            Centre = CentreOf(position, anchor - fromTopLeft, size, rotation),
            Rotation = rotation,
            IsTurned = map.FollowsTiled && json.Real("rotation") != 0,
            Tile = tile,
            Tint = Color.White.Faded(map.FollowsTiled ? OpacityOf(json) : 1),
            Chain = ChainOf(json),
            Properties = map.Classes.Complete(
                own.Properties().All.Concat(template.Object.Properties().All).Concat(inherited.Properties().All),
                ClassOf(json) ?? ClassOf(inherited)),
            Source = json,
            ExactSize = (width, height),
        };
    }

    private static uint TileOf(JsonElement json) => (uint)Math.Clamp(json.Real("gid"), 0, uint.MaxValue);

    private static double OpacityOf(JsonElement json) => json.Is("visible", true) ? json.Real("opacity", 1) : 0;

    // Tiled 1.9 alone calls the type "class".
    private static string? ClassOf(JsonElement json) =>
        new[] { json.Word("type"), json.Word("class") }.FirstOrDefault(kind => kind.Length > 0);

    private static MapShape ShapeOf(JsonElement json) => Enum.GetValues<MapShape>().LastOrDefault(shape =>
    {
        var word = shape.ToString().ToLowerInvariant();
        return json.Word("shape") == word || json.Is(word) || json.Items(word).Any();
    });

    private static Vec2[] ChainOf(JsonElement json)
    {
        Vec2[] chain = [.. json.Items("polygon").Concat(json.Items("polyline")).Select(point => point.Pair("x", "y"))];
        return chain.Length <= Collider.MaxParts
            ? chain
            : throw new InvalidDataException($"it has more than the limit of {Collider.MaxParts:N0} corners");
    }

    private static JsonElement Merge(JsonElement own, JsonElement template)
    {
        // An empty class doesn't override, and an instance that has a shape of its own has none of the template's.
        var given = own.EnumerateObject()
            .Where(field => field.Name is not ("type" or "class") || ClassOf(own) is not null);
        var defaults = template.EnumerateObject().Where(field => field.Name switch
        {
            "type" or "class" => ClassOf(own) is null,
            "ellipse" or "point" or "polygon" or "polyline" => ShapeOf(own) == MapShape.Rectangle,
            _ => true,
        });
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            writer.WriteStartObject();
            foreach (var field in given.Concat(defaults).DistinctBy(field => field.Name))
            {
                field.WriteTo(writer);
            }

            writer.WriteEndObject();
        }

        return JsonElement.Parse(bytes.ToArray(), new() { MaxDepth = TiledJson.MaxDepth });
    }

    // A tile that states no size has the one that its tileset states, and not its picture's, which the content hash
    // may lack.
    private (double Width, double Height) SizeOf(JsonElement json, Tileset? set, JsonElement tile)
    {
        var size = (json.Real("width"), json.Real("height"));
        if (!map.FollowsTiled || set is null || size != (0, 0))
        {
            return size;
        }

        return (tile.Real("width", tile.Real("imagewidth", set.TileSize.Width)),
            tile.Real("height", tile.Real("imageheight", set.TileSize.Height)));
    }

    private Vec2 CentreOf(Vec2 topLeft, Vec2 unturnedTopLeft, Vec2 size, Angle rotation)
    {
        if (map.FollowsTiled)
        {
            return topLeft + (size / 2).Rotated(rotation);
        }

        // Kristal takes the middle of the box before it is turned.
        return (map.Files.IsFirstEdition ? topLeft : unturnedTopLeft) + (size / 2);
    }

    private (JsonElement Object, uint Tile) TemplateOf(string path)
    {
        if (path.Length == 0)
        {
            return default;
        }

        if (!templates.TryGetValue(path, out var template))
        {
            template = ReadTemplate(path);
            templates[path] = template;
        }

        return template;
    }

    private (JsonElement Object, uint Tile) ReadTemplate(string path)
    {
        if (map.Files.IsFirstEdition)
        {
            map.Warnings.Add($"the template \"{path}\" is left out, as it was when this game began");
            return default;
        }

        if (map.Files.FindTemplate(map.File, path) is not { } file)
        {
            map.Warnings.Add($"the template \"{path}\" is missing, and its objects have only their own fields");
            return default;
        }

        var json = map.ReadJson(file);
        var body = json.Field("object");
        if (body.ValueKind != JsonValueKind.Object)
        {
            throw new InvalidDataException($"its template \"{path}\" has no object");
        }

        return (body, TileOf(body) == 0 ? 0 : Renumber(TileOf(body), json.Field("tileset"), file));
    }

    // A template numbers its tile by its own tileset, which the map may number otherwise, or lack.
    private uint Renumber(uint tile, JsonElement tileset, AssetFile template) =>
        tile - (uint)tileset.Whole("firstgid", 1) + map.TilesetFor(tileset, template).FirstTile;
}
