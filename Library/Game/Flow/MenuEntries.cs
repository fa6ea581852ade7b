using Reprise.Core.State;
using Reprise.Game.Menus;

namespace Reprise.Game.Flow;

/// <summary>What the title, pause or game-over menu offers. Change it in the game's constructor, so that a replay finds the same menu.</summary>
public sealed class MenuEntries
{
    // An open menu holds its entries' numbers, so those that later editions added are numbered apart from the rest.
    private const int FirstAddedNumber = 1 << 16;

    private readonly List<Entry> entries = [];
    private readonly int mostInOneColumn;

    internal MenuEntries(int mostInOneColumn) => this.mostInOneColumn = mostInOneColumn;

    /// <summary>Adds an entry, in place of any with the same label.</summary>
    /// <param name="label">Its text.</param>
    /// <param name="choose">Runs inside the tick when it is chosen.</param>
    /// <param name="order">Lower comes first. The engine's first entry has 0 and its last has 1000.</param>
    /// <param name="isShown">Asked each time that the menu opens. It may read only the state.</param>
    public MenuEntries Add(string label, Action choose, int order = 500, Func<bool>? isShown = null)
    {
        Remove(label);
        entries.Insert(entries.FindLastIndex(entry => entry.Order <= order) + 1, new(label, choose, order, isShown));
        return this;
    }

    /// <summary>Takes an entry out, such as one that the game's host doesn't serve.</summary>
    public MenuEntries Remove(string label)
    {
        entries.RemoveAll(entry => entry.Label == label);
        return this;
    }

    /// <summary>Adds an entry that the first edition lacks, without renumbering the others. The older editions must not show it.</summary>
    internal MenuEntries AddLater(string label, Action choose, int order, Func<bool> isShown)
    {
        Add(label, choose, order, isShown);
        var index = entries.FindIndex(entry => entry.Label == label);
        entries[index] = entries[index] with { AddedNumber = FirstAddedNumber + (ushort)Symbol.Of(label).Hash };
        return this;
    }

    internal void Open(Menu menu, bool cancellable, int cursor)
    {
        // A menu fills row by row, and a long list reads better column by column.
        var shown = Numbered().Where(each => each.Entry.IsShown?.Invoke() ?? true).ToList();
        var columns = shown.Count > mostInOneColumn ? 2 : 1;
        var rows = (shown.Count + columns - 1) / columns;
        menu.Clear();
        foreach (var (_, (number, entry)) in shown.Index().OrderBy(each => each.Index % rows))
        {
            menu.Add(entry.Label, number);
        }

        menu.Open(columns, cancellable, cursor);
    }

    internal void Choose(int value) => Find(value)?.Choose();

    internal string? LabelOf(int value) => Find(value)?.Label;

    private Entry? Find(int value) => Numbered().FirstOrDefault(each => each.Number == value).Entry;

    private IEnumerable<(int Number, Entry Entry)> Numbered()
    {
        var next = 0;
        foreach (var entry in entries)
        {
            yield return (entry.AddedNumber ?? next++, entry);
        }
    }

    private sealed record Entry(string Label, Action Choose, int Order, Func<bool>? IsShown, int? AddedNumber = null);
}
