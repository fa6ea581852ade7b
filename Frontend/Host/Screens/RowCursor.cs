namespace Reprise.Frontend.Screens;

/// <summary>The chosen row of a list, and the rows that show when there isn't room for all.</summary>
internal sealed class RowCursor
{
    private int first;

    public int Row { get; set; }

    /// <summary>Moves some rows, round from each end to the other.</summary>
    public void Step(int rows, int count) => Row = (Row + rows + count) % count;

    /// <summary>Scrolls no more than it must to show the chosen row, and gives the rows that show.</summary>
    public (int First, int End) Show(int count, int room)
    {
        first = Math.Clamp(first, Row - room + 1, Row);
        first = Math.Clamp(first, 0, Math.Max(0, count - room));
        return (first, Math.Min(count, first + room));
    }
}
