namespace Reprise.Game.Battles;

/// <summary>How a list lies in a <see cref="Solo"/> battle's box: in rows, on pages that stand side by side.</summary>
internal readonly record struct Pages(int Count, int Rows, int Columns)
{
    public int PerPage => Rows * Columns;

    public int PageCount => Math.Max(1, (Count + PerPage - 1) / PerPage);

    /// <summary>A list that has all three rows if it fits them, and otherwise leaves the last to the page's number.</summary>
    public static Pages Fitting(int count, int columns) => new(count, count <= 3 * columns ? 3 : 2, columns);

    /// <summary>Where a step leads. Sideways it turns pages, and up or down it goes round its column.</summary>
    public int Move(int cursor, int across, int down)
    {
        var (page, place) = Math.DivRem(Math.Clamp(cursor, 0, Math.Max(0, Count - 1)), PerPage);
        var (row, column) = Math.DivRem(place, Columns);
        column += across;
        if (across > 0 && (column == Columns || IndexOf(page, row, column) >= Count))
        {
            page = (page + 1) % PageCount;
            column = 0;
        }
        else if (column < 0)
        {
            page = (page + PageCount - 1) % PageCount;
            column = Columns - 1;
        }

        var height = Math.Clamp((Count - IndexOf(page, 0, column) + Columns - 1) / Columns, 1, Rows);
        return Math.Max(0, Math.Min(Count - 1, IndexOf(page, down == 0 ? row : (row + down + height) % height, column)));
    }

    private int IndexOf(int page, int row, int column) => (page * PerPage) + (row * Columns) + column;
}
