using System.Text.Json;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Maps;

/// <summary>The tiles of one sheet, or of a collection of pictures, as one map numbers them.</summary>
internal sealed class Tileset
{
    private readonly Dictionary<int, (Image Image, PixelRect Part)> pictures = [];
    private int longestSide;

    public string Name { get; init; } = "";

    /// <summary>The place of the file that describes it.</summary>
    public string Path { get; init; } = "";

    public uint FirstTile { get; init; }

    public Image? Sheet { get; init; }

    public (int Width, int Height) TileSize { get; init; }

    public int Columns { get; init; }

    public int Margin { get; init; }

    public int Spacing { get; init; }

    public Fixed Scale { get; init; }

    public Vec2 Offset { get; init; }

    /// <summary>Whether each tile is stretched to the map's grid.</summary>
    public bool FillsGrid { get; init; }

    /// <summary>Whether a tile that is stretched keeps its proportions, in the middle of its box.</summary>
    public bool KeepsAspect { get; init; }

    /// <summary>The point of a tile object that its position places, as fractions of its size.</summary>
    public Vec2 Alignment { get; init; }

    /// <summary>What its file says of single tiles, which the objects that show them inherit.</summary>
    public Dictionary<int, JsonElement> Descriptions { get; } = [];

    public Dictionary<int, (int Tile, int Milliseconds)[]> Animations { get; } = [];

    /// <summary>How far from a corner of its cell a tile can reach, in pixels.</summary>
    public Fixed Reach
    {
        get
        {
            var side = Math.Max(longestSide, Math.Max(TileSize.Width, TileSize.Height));
            var offset = Fixed.Max(Fixed.Abs(Offset.X), Fixed.Abs(Offset.Y));
            return (Math.Min(side, Image.MaxSide) * Fixed.Clamp(Scale, 1, 64)) + offset;
        }
    }

    public void AddPicture(int tile, Image image, PixelRect part)
    {
        pictures[tile] = (image, part);
        longestSide = Math.Max(longestSide, Math.Max(part.Width, part.Height));
    }

    /// <summary>What a tile shows on a frame.</summary>
    public (Image? Image, PixelRect Part) Look(int tile, int frame)
    {
        if (Animations.TryGetValue(tile, out var steps))
        {
            var period = 0L;
            foreach (var step in steps)
            {
                period += step.Milliseconds;
            }

            var time = frame * 1000L / Simulation.TicksPerSecond % Math.Max(1, period);
            for (var i = 0; i < steps.Length && time >= 0; time -= steps[i++].Milliseconds)
            {
                tile = steps[i].Tile;
            }
        }

        if (pictures.TryGetValue(tile, out var own))
        {
            return own;
        }

        var (row, column) = Math.DivRem(tile, Math.Max(1, Columns));
        var (x, y) = (Margin + ((long)column * (TileSize.Width + Spacing)), Margin + ((long)row * (TileSize.Height + Spacing)));
        return x >= 0 && y >= 0 && x + TileSize.Width <= Sheet?.Width && y + TileSize.Height <= Sheet.Height ? (Sheet, new((int)x, (int)y, TileSize.Width, TileSize.Height)) : default;
    }
}
