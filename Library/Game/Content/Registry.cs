using System.Collections;
using Reprise.Core;
using Reprise.Core.State;

namespace Reprise.Game.Content;

/// <summary>Content of one kind, by name. It is filled at start-up, and the state refers into it with symbols.</summary>
/// <typeparam name="T">The kind of content.</typeparam>
public sealed class Registry<T> : IEnumerable<T>
    where T : class
{
    private readonly List<(string Name, T Item)> entries = [];

    // Open addressing on a hash that is already made: this is on the path of every object in every tick.
    private (Symbol Key, T? Item)[] slots = new (Symbol, T?)[16];

    internal Registry(string kind) => Kind = kind;

    /// <summary>The names, in the order in which they were added.</summary>
    public IEnumerable<string> Names => entries.Select(entry => entry.Name);

    internal string Kind { get; }

    /// <summary>The content with a name.</summary>
    /// <exception cref="SimulationException">There is none.</exception>
    public T this[Symbol name] => Find(name) ?? throw Missing(name);

    /// <summary>The content with a name, or null.</summary>
    public T? Find(Symbol name) => slots[SlotOf(name)].Item;

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => entries.Select(entry => entry.Item).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Adds content, unless its name is taken.</summary>
    internal bool TryAdd(string name, T item)
    {
        if (Find(name) is not null)
        {
            return false;
        }

        entries.Add((name, item));
        if (entries.Count * 4 > slots.Length)
        {
            slots = new (Symbol, T?)[slots.Length * 2];
            entries.ForEach(entry => slots[SlotOf(entry.Name)] = (entry.Name, entry.Item));
        }

        slots[SlotOf(name)] = (name, item);
        return true;
    }

    internal Symbol Add(string name, T item) =>
        TryAdd(name, item) ? name : throw new ArgumentException($"There is already a {Kind} called \"{name}\".", nameof(name));

    private int SlotOf(Symbol name)
    {
        var mask = slots.Length - 1;
        var index = (int)(name.Hash >> 24) & mask;
        while (slots[index].Key != name && slots[index].Item is not null)
        {
            index = (index + 1) & mask;
        }

        return index;
    }

    private SimulationException Missing(Symbol name) => new($"There is no {Kind} called \"{name}\".");
}
