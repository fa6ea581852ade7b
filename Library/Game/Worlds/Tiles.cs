using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Maps;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

/// <summary>
/// The kind of object that shows a layer of the current map: its tiles, its scenery, or a picture that is no sprite.
/// These are content, and only changes to the tiles are state.
/// </summary>
internal sealed class Tiles : Behaviour
{
    // A picture of a pixel or two that repeats would otherwise flood the draw list.
    private const int MaxRepeats = 256;

    private readonly Component<Source> sources;
    private readonly ArrayStore<uint> edits;

    public Tiles(Rpg game)
        : base(game, "world.tiles") => (sources, edits) = (AddData<Source>(), game.State.Arrays<uint>("World.TileEdits", 4 * FlatState.DefaultCapacity));

    /// <summary>Draws one tile over a box, or standing at its bottom left if the tileset has a size of its own.</summary>
    public static void DrawTile(Canvas canvas, Map map, uint tile, Vec2 topLeft, Vec2 box, int frame, bool stretches)
    {
        if (Map.Locate(map.Tilesets, tile) is not ({ } set, var number) || set.Look(number, frame) is not ({ } image, var part))
        {
            return;
        }

        var own = new Vec2(part.Width, part.Height);
        if (part.Width == 0 || part.Height == 0)
        {
            return;
        }

        var size = own * set.Scale;
        var corner = topLeft + set.Offset + new Vec2(0, box.Y - size.Y);
        if (stretches || set.FillsGrid)
        {
            size = set.KeepsAspect ? own * Fixed.Min(box.X / own.X, box.Y / own.Y) : box;
            var offset = map.FollowsTiled ? set.Offset * new Vec2(size.X / own.X, size.Y / own.Y) : set.Offset;
            corner = topLeft + offset + ((box - size) / 2);
        }

        if (tile < Map.FlipsDiagonally)
        {
            canvas.Stretch(image, part, corner, size, Color.White);
            return;
        }

        // In Tiled, an oblong tile that is turned on its side still stands at the bottom left.
        var isOnItsSide = (tile & Map.FlipsDiagonally) != 0;
        var shift = isOnItsSide && map.FollowsTiled ? (size.Y - size.X) / 2 : 0;
        var flips = new Vec2((tile & Map.FlipsX) != 0 ? -1 : 1, (tile & Map.FlipsY) != 0 ? -1 : 1);
        using var scope = canvas.Push();
        var mirror = canvas.Transform.Translate(corner + (size / 2) + new Vec2(shift, shift)).Scale(flips);
        canvas.Transform = isOnItsSide ? mirror * new Transform(new(0, 1), new(1, 0), default) : mirror;
        canvas.Stretch(image, part, -size / 2, size, Color.White);
    }

    public void Show(StageObject self, int layer) => sources[self] = new() { Map = Game.World.Map!.Name, Layer = layer + 1 };

    public uint TileAt(StageObject self, int column, int row) => IndexOf(self, column, row) is >= 0 and var index ? TilesOf(self)[index] : 0;

    /// <summary>Changes a cell, and says whether the layer has it.</summary>
    public bool SetTile(StageObject self, int column, int row, uint tile)
    {
        var index = IndexOf(self, column, row);
        if (index >= 0)
        {
            var tiles = TilesOf(self).ToArray();
            tiles[index] = tile;
            edits.Set(ref sources[self].Edited, tiles);
        }

        return index >= 0;
    }

    public override void Draw(StageObject self, Canvas canvas)
    {
        if (canvas.IsRecording && Game.World.Map is { } map && LayerOf(self) is { } layer)
        {
            DrawCells(self, canvas, map, layer.Cells);
            DrawScenery(canvas, map, layer);
            DrawPicture(canvas, layer);
        }

        base.Draw(self, canvas);
    }

    protected internal override void OnDestroy(StageObject self) => edits.Remove(sources[self].Edited);

    private static void DrawPicture(Canvas canvas, MapLayer layer)
    {
        if (layer.Image is not { } image)
        {
            return;
        }

        var (low, high) = canvas.VisibleArea;
        var (left, right) = layer.Repeats.X ? ((low.X / image.Width).Floor(), (high.X / image.Width).Floor()) : (0, 0);
        var (top, bottom) = layer.Repeats.Y
            ? ((low.Y / image.Height).Floor(), (high.Y / image.Height).Floor())
            : (0, 0);
        for (var row = top; row <= Math.Min(bottom, top + MaxRepeats); row++)
        {
            for (var column = left; column <= Math.Min(right, left + MaxRepeats); column++)
            {
                canvas.Image(image, image.Size * new Vec2(column, row));
            }
        }
    }

    private void DrawCells(StageObject self, Canvas canvas, Map map, PixelRect cells)
    {
        var (low, high) = canvas.VisibleArea;
        var cell = map.TileSize;
        var tiles = TilesOf(self);
        var left = Math.Max(cells.X, ((low.X - map.Overhang) / cell.X).Floor());
        var right = Math.Min(cells.Right - 1, ((high.X + map.Overhang) / cell.X).Floor());
        var top = Math.Max(cells.Y, ((low.Y - map.Overhang) / cell.Y).Floor());
        var bottom = Math.Min(cells.Bottom - 1, ((high.Y + map.Overhang) / cell.Y).Floor());
        for (var down = 0; down <= bottom - top; down++)
        {
            var row = map.DrawsUpward ? bottom - down : top + down;
            for (var across = 0; across <= right - left; across++)
            {
                var column = map.DrawsLeftward ? right - across : left + across;
                var tile = tiles[((row - cells.Y) * cells.Width) + column - cells.X];
                DrawTile(canvas, map, tile, cell * new Vec2(column, row), cell, Game.Frame, stretches: false);
            }
        }
    }

    private void DrawScenery(Canvas canvas, Map map, MapLayer layer)
    {
        for (var i = 0; i < layer.Scenery.Count; i++)
        {
            var prop = layer.Scenery[i];
            using var scope = canvas.Push();
            canvas.Transform = canvas.Transform.Translate(prop.Position - layer.Offset).Rotate(prop.Rotation);
            canvas.Tint *= prop.Tint;
            DrawTile(canvas, map, prop.Tile, default, prop.Size, Game.Frame, stretches: true);
        }
    }

    private MapLayer? LayerOf(StageObject self) =>
        Game.World.Map is { } map && sources[self] is var source && source.Map == Symbol.Of(map.Name) && (uint)(source.Layer - 1) < map.Layers.Count ? map.Layers[source.Layer - 1] : null;

    private ReadOnlySpan<uint> TilesOf(StageObject self) => LayerOf(self)!.Tiles is var own && edits[sources[self].Edited] is var edited && edited.Length == own.Length ? edited : own;

    private int IndexOf(StageObject self, int column, int row) =>
        LayerOf(self)?.Cells is { } cells && (uint)(column - cells.X) < cells.Width && (uint)(row - cells.Y) < cells.Height ? ((row - cells.Y) * cells.Width) + column - cells.X : -1;

    private struct Source
    {
        public Symbol Map;
        public ArrayHandle<uint> Edited;
        public int Layer;
    }
}
