using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Maps;

/// <summary>What a layer is for. An object layer says so with its class, or with the start of its name.</summary>
internal enum LayerRole
{
    Tiles,
    Picture,
    Shapes,
    Objects,
    Controllers,
    Markers,
    Collision,
    EnemyCollision,
    BlockCollision,
    Paths,
    BattleAreas,
}

/// <summary>One layer of a map, with what its groups add to it.</summary>
internal sealed record MapLayer
{
    public string Name { get; init; } = "";

    public LayerRole Role { get; init; }

    /// <summary>The stage layer of what it holds.</summary>
    public Fixed Depth { get; init; }

    public Vec2 Offset { get; init; }

    public Vec2 Parallax { get; init; } = Vec2.One;

    public Fixed Opacity { get; init; } = 1;

    public bool IsVisible { get; init; } = true;

    public Color Tint { get; init; } = Color.White;

    public Properties Properties { get; init; } = new([]);

    public IReadOnlyList<MapObject> Objects { get; init; } = [];

    public Symbol Picture { get; init; }

    /// <summary>That picture's pixels, which need not be a sprite's.</summary>
    public Image? Image { get; init; }

    /// <summary>The tile objects that are no events, from the back to the front.</summary>
    public IReadOnlyList<MapObject> Scenery { get; init; } = [];

    /// <summary>Whether its picture or its scenery is drawn straight from the map, as tiles are.</summary>
    public bool IsDrawnFromMap { get; init; }

    public (bool X, bool Y) Repeats { get; init; }

    /// <summary>The cells that <see cref="Tiles"/> covers, row by row. An infinite map's may start below zero.</summary>
    public PixelRect Cells { get; init; }

    public uint[] Tiles { get; init; } = [];

    /// <summary>What the layer and one of its tile objects multiply that tile's colours by.</summary>
    public Color TintOf(MapObject tile) => IsVisible ? Tint.Faded(Opacity) * tile.Tint : default;
}
