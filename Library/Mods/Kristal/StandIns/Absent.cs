using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Text;
using Reprise.Core.Upgrades;

namespace Reprise.Mods.Kristal;

/// <summary>The functions that Kristal's classes have and ours haven't. They are listed outside the Lua heap, which every snapshot copies.</summary>
internal static class Absent
{
    private const int LongestName = 64;

    private static readonly ConcurrentDictionary<int, FrozenDictionary<string, string[]>> Owners = new();

    public static IEnumerable<(string Owner, string Name)> All => In(Editions.LatestEngine);

    /// <summary>Whether any edition lacks a function of this name. The first lacks all that later ones do.</summary>
    public static bool IsEverAbsent(ReadOnlySpan<byte> name) => OwnersOf(name, edition: 1).Length > 0;

    public static string[] OwnersOf(ReadOnlySpan<byte> name, int edition)
    {
        var byName = Owners.GetOrAdd(edition, Index).GetAlternateLookup<ReadOnlySpan<char>>();
        Span<char> letters = stackalloc char[LongestName];
        var fits = Encoding.UTF8.TryGetChars(name, letters, out var length);
        return fits && byName.TryGetValue(letters[..length], out var owners) ? owners : [];
    }

    public static IEnumerable<(string Owner, string Name)> In(int edition) =>
        StandIns.Table("absent.tsv", edition).SelectMany(row => row[1].Split(' ').Select(name => (row[0], name)));

    private static FrozenDictionary<string, string[]> Index(int edition) => In(edition)
        .GroupBy(function => function.Name, function => function.Owner)
        .ToFrozenDictionary(group => group.Key, group => group.ToArray(), StringComparer.Ordinal);
}
