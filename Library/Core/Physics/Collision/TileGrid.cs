namespace Reprise.Core.Physics.Collision;

/// <summary>A grid of tiles as convex parts. A cell's corners are numbered clockwise from its top left.</summary>
internal readonly ref struct TileGrid(ReadOnlySpan<Tile> tiles, int columns, long size)
{
    private const long Diagonal = (long)(Q24.One * 0.7071067811865476);

    private readonly ReadOnlySpan<Tile> tiles = tiles;

    private int Rows => tiles.Length / columns;

    /// <summary>For each kind of tile, a bit for each corner that it has.</summary>
    private static ReadOnlySpan<byte> CornerMasks => [0b0000, 0b1111, 0b0011, 0b1110, 0b1101, 0b1011, 0b0111];

    public void Collect(in Probe probe, List<int> cells) => Collect(probe, 0, 0, columns, Rows, cells);

    public Hull HullOf(int cell, Pose pose, Span<Corner> buffer)
    {
        var (row, column) = Math.DivRem(cell, columns);
        if (tiles[cell] == Tile.Platform)
        {
            var left = pose.ToWorld(PointOf(column, row, 0));
            return Hull.Segment(left, pose.ToWorld(PointOf(column, row, 1)), Vec24.Up.Rotate(pose.Rotation), buffer);
        }

        var mask = MaskAt(column, row);
        var count = 0;
        for (var corner = 0; corner < 4; corner++)
        {
            if (Has(mask, corner))
            {
                var next = Has(mask, corner + 1) ? corner + 1 : corner + 2;
                var unit = next == corner + 1 ? Q24.One : Diagonal;
                var normal = new Vec24((Down(next) - Down(corner)) * unit, (Across(corner) - Across(next)) * unit);
                buffer[count++] = new(pose.ToWorld(PointOf(column, row, corner)), normal.Rotate(pose.Rotation));
            }
        }

        return new(buffer[..count], 0);
    }

    /// <summary>A bit for each face of a cell's hull that a neighbour covers.</summary>
    public int HiddenFaces(int cell)
    {
        if (tiles[cell] == Tile.Platform)
        {
            return 0b1110;
        }

        var (row, column) = Math.DivRem(cell, columns);
        var mask = MaskAt(column, row);
        var hidden = 0;
        var face = 0;
        for (var corner = 0; corner < 4; corner++)
        {
            var besideColumn = column + Down(corner + 1) - Down(corner);
            var besideRow = row + Across(corner) - Across(corner + 1);
            var beside = TileAt(besideColumn, besideRow) == Tile.Platform ? 0 : MaskAt(besideColumn, besideRow);
            if (Has(mask, corner) && Has(mask, corner + 1) && Has(beside, corner + 2) && Has(beside, corner + 3))
            {
                hidden |= 1 << face;
            }

            face += Has(mask, corner) ? 1 : 0;
        }

        return hidden;
    }

    /// <summary>Whether no tile that shares the cell's furthest corner in a direction goes further still.</summary>
    public bool IsOutermost(int cell, Vec24 direction, long tolerance)
    {
        var (row, column) = Math.DivRem(cell, columns);
        var furthest = Furthest(MaskAt(column, row), direction);
        for (var corner = 0; corner < 4; corner++)
        {
            var mask = MaskAt(column + Across(furthest) - Across(corner), row + Down(furthest) - Down(corner));
            if (Has(mask, corner)
                && Height(Furthest(mask, direction), direction) > Height(corner, direction) + tolerance)
            {
                return false;
            }
        }

        return true;
    }

    private static bool Has(int mask, int corner) => (mask & (1 << (corner & 3))) != 0;

    private static int Across(int corner) => ((corner + 1) >> 1) & 1;

    private static int Down(int corner) => (corner >> 1) & 1;

    private static long Height(int corner, Vec24 direction) =>
        (Across(corner) * direction.X) + (Down(corner) * direction.Y);

    private static int Furthest(int mask, Vec24 direction)
    {
        var best = int.TrailingZeroCount(mask);
        for (var corner = best + 1; corner < 4; corner++)
        {
            if (Has(mask, corner) && Height(corner, direction) > Height(best, direction))
            {
                best = corner;
            }
        }

        return best;
    }

    private Tile TileAt(int column, int row) =>
        (uint)column < (uint)columns && (uint)row < (uint)Rows ? tiles[(row * columns) + column] : Tile.Empty;

    private int MaskAt(int column, int row) => CornerMasks[(int)TileAt(column, row)];

    private Vec24 PointOf(int column, int row, int corner) =>
        new((column + Across(corner)) * size, (row + Down(corner)) * size);

    // Halving lets a long ray pass over most of a large grid.
    private void Collect(in Probe probe, int left, int top, int width, int height, List<int> cells)
    {
        var topLeft = Bounds.Around(PointOf(left, top, 0));
        if (!probe.Touches(Bounds.Union(topLeft, Bounds.Around(PointOf(left + width, top + height, 0)))))
        {
            return;
        }

        if (width > height)
        {
            Collect(probe, left, top, width / 2, height, cells);
            Collect(probe, left + (width / 2), top, width - (width / 2), height, cells);
        }
        else if (height > 1)
        {
            Collect(probe, left, top, width, height / 2, cells);
            Collect(probe, left, top + (height / 2), width, height - (height / 2), cells);
        }
        else if (TileAt(left, top) != Tile.Empty)
        {
            cells.Add((top * columns) + left);
        }
    }
}
