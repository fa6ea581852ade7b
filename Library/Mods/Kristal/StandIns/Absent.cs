using System.Collections.Frozen;
using System.Text;

namespace Reprise.Mods.Kristal;

/// <summary>The functions that Kristal's classes have and ours haven't. They are listed outside the Lua heap, which every snapshot copies.</summary>
internal static class Absent
{
    private const int LongestName = 64;

    private static readonly FrozenDictionary<string, string[]>.AlternateLookup<ReadOnlySpan<char>> Owners = All
        .GroupBy(function => function.Name, function => function.Owner)
        .ToFrozenDictionary(group => group.Key, group => group.ToArray(), StringComparer.Ordinal)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public static IEnumerable<(string Owner, string Name)> All => StandIns.Table("absent.tsv").SelectMany(row => row[1].Split(' ').Select(name => (row[0], name)));

    public static string[] OwnersOf(ReadOnlySpan<byte> name)
    {
        Span<char> letters = stackalloc char[LongestName];
        return Encoding.UTF8.TryGetChars(name, letters, out var length) && Owners.TryGetValue(letters[..length], out var owners) ? owners : [];
    }
}
