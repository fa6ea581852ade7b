using Reprise.Core;

namespace Reprise.Replays;

/// <summary>How input text spells buttons. A bit that has no name, such as one of a game's own, is <c>Button16</c>.</summary>
internal static class ButtonNames
{
    private static readonly (string Name, Buttons Button)[] Bits =
        [.. Enumerable.Range(0, 32).Select(bit => (Enum.GetName((Buttons)(1u << bit)) ?? $"Button{bit}", (Buttons)(1u << bit)))];

    // Text that was written before a bit got its name still calls it by number.
    private static readonly Dictionary<string, Buttons> ByName = Bits
        .Concat("LRUDZXC".Select((letter, bit) => (Name: letter.ToString(), Bits[bit].Button)))
        .Concat<(string Name, Buttons Button)>(AssistButtons.Named)
        .Append((Name: "Button11", Button: Buttons.Option))
        .ToDictionary(each => each.Name, each => each.Button, StringComparer.OrdinalIgnoreCase);

    public static string Of(Buttons held)
    {
        var assist = AssistButtons.Named.Where(each => each.Chord == (held & AssistButtons.All)).ToList();
        var rest = assist.Count == 0 ? held : held & ~AssistButtons.All;
        var names = Bits.Where(each => rest.HasFlag(each.Button)).Select(each => each.Name);
        return string.Join(',', names.Concat(assist.Select(each => each.Name)));
    }

    public static bool TryParse(ReadOnlySpan<char> word, out Buttons button) =>
        ByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out button);

    /// <exception cref="FormatException">No button has the name.</exception>
    public static Buttons Parse(ReadOnlySpan<char> word) => TryParse(word, out var button)
        ? button
        : throw new FormatException($"unknown button {InputParser.Quote(word)}. The buttons are {string.Join(' ', Enum.GetNames<Buttons>()[1..])}, or L R U D Z X C");
}
