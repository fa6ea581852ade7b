using System.Collections.Immutable;
using System.Globalization;
using Reprise.Frontend.Viewing.Scanning;
using Reprise.Replays.Searching;

namespace Reprise.Frontend.Viewing.Panels;

/// <summary>
/// A field's history as the lowest and highest value in each column of pixels, so that a spike of one frame shows at
/// any zoom.
/// </summary>
internal sealed class Graph(FieldHistory history)
{
    private (ImmutableList<FieldChange>? Changes, double From, double To, int Through, int Width) measured;

    /// <summary>Each column's values. They are NaN where the field is absent, or hasn't been read yet.</summary>
    public (double Low, double High)[] Columns { get; private set; } = [];

    public double Low { get; private set; }

    public double High { get; private set; }

    /// <summary>Works the columns out for some frames, if anything has changed.</summary>
    /// <param name="from">The frame at the left edge.</param>
    /// <param name="to">The frame at the right edge.</param>
    /// <param name="width">How many columns.</param>
    /// <param name="levels">The height of each value that is no number, which this adds to.</param>
    public void Measure(double from, double to, int width, Dictionary<string, int> levels)
    {
        var through = history.Through;
        var changes = history.Changes;
        if (measured == (changes, from, to, through, width))
        {
            return;
        }

        measured = (changes, from, to, through, width);
        Columns = new (double, double)[width];
        var value = LevelOf(history.Initial, levels);
        using var ahead = changes.GetEnumerator();
        var hasNext = ahead.MoveNext();
        for (var column = 0; column < width; column++)
        {
            var start = from + ((to - from) * column / width);
            var end = from + ((to - from) * (column + 1) / width);
            var range = (Low: value, High: value);
            for (; hasNext && ahead.Current.Frame <= end; hasNext = ahead.MoveNext())
            {
                value = LevelOf(ahead.Current.After, levels);
                var isLeftOfGraph = ahead.Current.Frame < from;
                range = isLeftOfGraph
                    ? (value, value)
                    : (double.MinNumber(range.Low, value), double.MaxNumber(range.High, value));
            }

            Columns[column] = start > through ? (double.NaN, double.NaN) : range;
        }

        Low = Columns.Aggregate(double.NaN, (low, column) => double.MinNumber(low, column.Low));
        High = Columns.Aggregate(double.NaN, (high, column) => double.MaxNumber(high, column.High));
    }

    private static double LevelOf(string? value, Dictionary<string, int> levels)
    {
        if (value is null)
        {
            return double.NaN;
        }

        if (double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return double.IsFinite(number) ? number : double.NaN;
        }

        if (bool.TryParse(value, out var truth))
        {
            return truth ? 1 : 0;
        }

        levels.TryAdd(value, levels.Count);
        return levels[value];
    }
}
