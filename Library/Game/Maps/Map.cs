using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;

namespace Reprise.Game.Maps;

/// <summary>A map made in Tiled. It never changes: the overworld makes objects of it each time that it is entered.</summary>
public sealed class Map
{
    internal const uint FlipsX = 1u << 31;
    internal const uint FlipsY = 1u << 30;
    internal const uint FlipsDiagonally = 1u << 29;

    private const uint TileBits = (1u << 28) - 1;

    internal Map()
    {
    }

    /// <summary>Its id, as <c>--map</c> takes it.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The width and height of one cell.</summary>
    public Vec2 TileSize { get; internal init; }

    /// <summary>Its width and height, in pixels.</summary>
    public Vec2 Size { get; internal init; }

    /// <summary>Its custom properties.</summary>
    public Properties Properties { get; internal init; } = new([]);

    /// <summary>What messages call its file.</summary>
    internal string Location { get; init; } = "";

    /// <summary>Its file's place among the game's own, which unlike the location is the same on every machine.</summary>
    internal string Path { get; init; } = "";

    /// <summary>
    /// Whether it is read as Tiled shows it. A Lua export is instead read as Kristal reads it, where objects inherit
    /// nothing
    /// from their tiles and only events are drawn, and so is every map in the first edition.
    /// </summary>
    internal bool FollowsTiled { get; init; }

    /// <summary>Whether each row of tiles is drawn from the right, which shows where tiles overlap.</summary>
    internal bool DrawsLeftward { get; init; }

    /// <summary>Whether the rows are drawn from the bottom.</summary>
    internal bool DrawsUpward { get; init; }

    /// <summary>How far beyond its cell any tile can reach, in pixels.</summary>
    internal Fixed Overhang => field == 0 ? field = Tilesets.Select(set => set.Reach).Append(1).Max() : field;

    internal Color Background { get; init; }

    internal IReadOnlyList<MapLayer> Layers { get; init; } = [];

    internal IReadOnlyList<Tileset> Tilesets { get; init; } = [];

    /// <summary>What it names and the game lacks.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The stage layer that the party walks on: the one that asks for them, or else the object layer nearest to the markers.</summary>
    internal Fixed PartyDepth
    {
        get
        {
            var places = Layers.Where(layer => layer.Role == LayerRole.Objects).Reverse().ToList();
            var markers = Layers.LastOrDefault(layer => layer.Role == LayerRole.Markers);
            return (places.Find(layer => layer.Properties.Flag("spawn") == true)
                ?? places.Find(layer => layer.Name.Equals("objects_party", StringComparison.OrdinalIgnoreCase))
                ?? places.MinBy(layer => markers is null ? 0 : Fixed.Abs(layer.Depth - markers.Depth))
                ?? markers
                ?? Layers.LastOrDefault(layer => layer.Role > LayerRole.Picture))?.Depth ?? 1;
        }
    }

    /// <summary>Where a marker is.</summary>
    /// <exception cref="SimulationException">The map has no such marker.</exception>
    public Vec2 Marker(Symbol name) => (Find(LayerRole.Markers, name) ?? throw new SimulationException($"{Location}: has no marker called \"{name}\".")).Centre;

    /// <summary>The last object of a name on the layers of a role, or null.</summary>
    internal MapObject? Find(LayerRole role, Symbol name)
    {
        for (var i = Layers.Count - 1; i >= 0; i--)
        {
            for (var j = Layers[i].Role == role ? Layers[i].Objects.Count - 1 : -1; j >= 0; j--)
            {
                if (Symbol.Of(Layers[i].Objects[j].Name) == name)
                {
                    return Layers[i].Objects[j];
                }
            }
        }

        return null;
    }

    /// <summary>Which tileset a tile of the map is in, and its number there.</summary>
    internal static (Tileset? Set, int Tile) Locate(IReadOnlyList<Tileset> tilesets, uint tile)
    {
        tile &= TileBits;
        for (var i = tilesets.Count - 1; i >= 0 && tile != 0; i--)
        {
            if (tilesets[i].FirstTile <= tile)
            {
                return (tilesets[i], (int)(tile - tilesets[i].FirstTile));
            }
        }

        return default;
    }
}
