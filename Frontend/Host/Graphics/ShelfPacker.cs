namespace Reprise.Frontend.Graphics;

/// <summary>Finds room for rectangles on a page, in rows of like height.</summary>
internal sealed class ShelfPacker(int pageWidth, int pageHeight)
{
    private readonly List<(int Top, int Height, int Used)> rows = [];
    private int bottom;

    /// <summary>The top left corner of a free place, which is then taken, or null if the page has none.</summary>
    public (int X, int Y)? Place(int width, int height)
    {
        // A small image on a tall shelf would waste most of the room that it takes.
        var index = rows.FindIndex(row => height <= row.Height && row.Height <= 2 * height && row.Used + width <= pageWidth);
        if (index < 0)
        {
            if (width > pageWidth || bottom + height > pageHeight)
            {
                return null;
            }

            index = rows.Count;
            rows.Add((bottom, height, 0));
            bottom += height;
        }

        var shelf = rows[index];
        rows[index] = shelf with { Used = shelf.Used + width };
        return (shelf.Used, shelf.Top);
    }
}
