using System.Text.Json;
using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Maps;

/// <summary>Makes a tileset of Tiled's description of one.</summary>
/// <param name="files">Where its pictures are.</param>
/// <param name="warnings">Gets what is missing or ignored.</param>
internal sealed class TilesetReader(MapFiles files, List<string> warnings)
{
    /// <param name="json">The description.</param>
    /// <param name="file">The file that has it: its own, or the map's.</param>
    /// <param name="firstTile">The map's number for its first tile.</param>
    /// <exception cref="InvalidDataException">A field is wrong.</exception>
    public Tileset Read(JsonElement json, AssetFile file, uint firstTile)
    {
        var sheet = files.FindPicture(file, json, warnings);
        var width = Math.Max(1, json.Whole("tilewidth"));
        var margin = json.Whole("margin");
        var spacing = Math.Max(0, json.Whole("spacing"));
        var columnsThatFit = (int)(((sheet?.Width ?? 0L) - margin + spacing) / ((long)width + spacing));
        var set = new Tileset
        {
            Name = json.Word("name"),
            Path = file.Path,
            FirstTile = firstTile,
            Sheet = sheet,
            TileSize = (width, Math.Max(1, json.Whole("tileheight"))),
            Columns = json.Whole("columns") is > 0 and var columns ? columns : columnsThatFit,
            Margin = margin,
            Spacing = spacing,
            Scale = json.Properties().Number("scale") ?? 1,
            Offset = json.Field("tileoffset").Pair("x", "y"),
            FillsGrid = json.Word("tilerendersize") == "grid",
            KeepsAspect = json.Word("fillmode") == "preserve-aspect-fit",
            Alignment = Alignment(json.Word("objectalignment")),
        };
        warnings.AddRange(TiledFields.Tileset.Warnings(json, $"the tileset \"{set.Name}\""));
        foreach (var tile in json.Items("tiles"))
        {
            AddTile(set, tile, file);
        }

        return set;
    }

    private static Vec2 Alignment(string name) => name switch
    {
        "topleft" => new(0, 0),
        "top" => new(0.5, 0),
        "topright" => new(1, 0),
        "left" => new(0, 0.5),
        "right" => new(1, 0.5),
        "" or "unspecified" or "bottomleft" => new(0, 1),
        "bottom" => new(0.5, 1),
        "bottomright" => new(1, 1),
        _ => new(0.5, 0.5),
    };

    private void AddTile(Tileset set, JsonElement tile, AssetFile file)
    {
        var id = tile.Whole("id");
        set.Descriptions[id] = tile;
        warnings.AddRange(TiledFields.Tile.Warnings(tile, $"a tile of \"{set.Name}\""));
        if (files.FindPicture(file, tile, warnings) is { } image)
        {
            var x = Math.Clamp(tile.Whole("x"), 0, image.Width);
            var y = Math.Clamp(tile.Whole("y"), 0, image.Height);
            var width = Math.Clamp(tile.Whole("width", image.Width), 0, image.Width - x);
            var height = Math.Clamp(tile.Whole("height", image.Height), 0, image.Height - y);
            set.AddPicture(id, image, new PixelRect(x, y, width, height));
        }

        if (tile.Items("animation").Any())
        {
            set.Animations[id] =
                [.. tile.Items("animation")
                    .Select(step => (step.Whole("tileid"), Math.Max(0, step.Whole("duration"))))];
        }
    }
}
