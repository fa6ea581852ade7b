using System.Collections.Concurrent;
using System.Globalization;

namespace Reprise.Core.State;

/// <summary>
/// A name that fits in the state: the 64-bit FNV-1a hash of its UTF-16 units. Unlike an index, it keeps its
/// meaning when content is added. The empty name is the default value.
/// </summary>
public readonly record struct Symbol : IScalar
{
    private const int MaxSpellings = 1 << 20;

    // Only for messages and diffs: nothing that a tick computes may depend on what this process has seen.
    private static readonly ConcurrentDictionary<ulong, string> Spellings = new();
    private static int spellingCount;

    /// <summary>Makes the symbol of a name. Letter case matters.</summary>
    public Symbol(string name)
    {
        Hash = Of(name).Hash;
        if (spellingCount < MaxSpellings && !Spellings.ContainsKey(Hash) && Spellings.TryAdd(Hash, name))
        {
            Interlocked.Increment(ref spellingCount);
        }
    }

    /// <summary>The hash of the name.</summary>
    public ulong Hash { get; private init; }

    /// <summary>Whether this is the empty name.</summary>
    public bool IsNone => Hash == 0;

    /// <summary>Makes the symbol of a name.</summary>
    public static implicit operator Symbol(string name) => new(name);

    /// <summary>Makes the symbol of a name without keeping its spelling for messages.</summary>
    public static Symbol Of(ReadOnlySpan<char> name)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var unit in name)
        {
            hash = (hash ^ unit) * 0x100000001B3;
        }

        return name.IsEmpty ? default : new Symbol { Hash = hash };
    }

    /// <summary>The name if this process has seen it, else the hash. For messages, not for game logic.</summary>
    public override string ToString() =>
        IsNone ? "" : Spellings.TryGetValue(Hash, out var name) ? name : "#" + Hash.ToString("x16", CultureInfo.InvariantCulture);
}
