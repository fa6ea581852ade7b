using System.Runtime.CompilerServices;
using System.Text;
using Reprise.Game.Text;

namespace Reprise.Game.Translation;

/// <summary>
/// Finds the translation of a text as a game has put it together: a message, a message with its placeholders filled,
/// or several of those with markup between them.
/// </summary>
internal sealed class Catalog
{
    private const int MaxDepth = 3;
    private const int MaxPieces = 96;

    // A line takes a few dozen. A text with countless ways to be cut up is given up on.
    private const int MaxLookups = 5000;

    private readonly Dictionary<string, string> exact = [];
    private readonly Dictionary<string, string> inAnyCase = new(StringComparer.OrdinalIgnoreCase);

    // Tags are spelled as commands before a text reaches the state, so such messages are also known by their words.
    private readonly Dictionary<string, PoEntry> byWords = [];
    private readonly List<Pattern> patternsByWords = [];
    private readonly List<Pattern> patterns = [];

    /// <summary>Joins catalogues. Where two have one message, the earlier wins.</summary>
    public Catalog(IEnumerable<PoFile> files)
    {
        foreach (var file in files)
        {
            foreach (var entry in file.Entries)
            {
                if (entry.PluralId is not null)
                {
                    AddPattern(entry.Id, entry, file.Plurals);
                    AddPattern(entry.PluralId, entry, file.Plurals);
                }
                else if (Format.Placeholder().IsMatch(entry.Id))
                {
                    AddPattern(entry.Id, entry, file.Plurals);
                }
                else
                {
                    Add(entry);
                }
            }
        }

        patterns = [.. patterns.OrderByDescending(pattern => pattern.Length)];
        patternsByWords = [.. patternsByWords.OrderByDescending(pattern => pattern.Length)];
    }

    /// <summary>Gives the translation, or null if it has none.</summary>
    public string? Translate(string text)
    {
        if (!Prose.HasLetters(text))
        {
            return null;
        }

        var search = new Search(0, new());
        return Message(text, search) ?? ByWords(text, search) ?? Pieces(text, search) ?? Lines(text);
    }

    // Where one message may end and another begin.
    private static List<int> Seams(string text)
    {
        List<int> seams = [0];
        for (var at = 0; at < text.Length;)
        {
            var token = Markup.Next(text.AsSpan(at));
            var length = token.Command == Command.Letter ? SeparatorAt(text, at) : token.Length;
            if (length > 0)
            {
                seams.Add(at);
                seams.Add(at + length);
            }

            // A space beside a command belongs to neither neighbour.
            if (length > 0 && at > 0 && text[at - 1] == ' ')
            {
                seams.Add(at - 1);
            }

            if (length > 0 && text.AsSpan(at + length) is [' ', ..])
            {
                seams.Add(at + length + 1);
            }

            at += Math.Max(length, token.Length);
        }

        return [.. seams.Append(text.Length).Distinct().Order()];
    }

    private static int SeparatorAt(string text, int at) => text.AsSpan(at) switch
    {
        ['*' or ':' or ',', ' ', ..] => 2,
        [' ', '-', ' ', ..] => 3,
        _ => GapAt(text, at),
    };

    private static int GapAt(string text, int at) => text.AsSpan(at) switch
    {
        [< ' ', ..] => 1,
        [' ', ' ', ..] => text.Length - at - text.AsSpan(at).TrimStart(' ').Length,
        _ => 0,
    };

    private static int LeadingCommands(string text)
    {
        var length = 0;
        while (length < text.Length && Markup.Next(text.AsSpan(length)) is { Command: not Command.Letter } token)
        {
            length += token.Length;
        }

        return length;
    }

    private void Add(PoEntry entry)
    {
        exact.TryAdd(entry.Key, entry.Forms[0]);
        inAnyCase.TryAdd(entry.Key, entry.Forms[0]);
        if (entry.Context is null && entry.Id.AsSpan().ContainsAny('[', '{') && Prose.Of(entry.Id) is var words)
        {
            byWords.TryAdd(words, entry);
        }
    }

    private void AddPattern(string text, PoEntry entry, PluralRule plurals)
    {
        patterns.Add(new(entry.Marked(text), entry, plurals, isWordsOnly: false));
        if (entry.Context is null && Format.Placeholder().Replace(text, "").AsSpan().ContainsAny('[', '{'))
        {
            patternsByWords.Add(new(text, entry, plurals, isWordsOnly: true));
        }
    }

    private string? Message(string text, Search search)
    {
        if (exact.TryGetValue(text, out var translation))
        {
            return translation;
        }

        if (inAnyCase.TryGetValue(text, out translation) && !text.AsSpan().ContainsAny('[', '{'))
        {
            if (!text.Any(char.IsLower))
            {
                return translation.ToUpperInvariant();
            }

            // Only as a part of another text: alone, it is more likely an id.
            if (search.Depth > 0 && !text.Any(char.IsUpper))
            {
                return translation.ToLowerInvariant();
            }
        }

        if (search.Depth == MaxDepth || ++search.Lookups.Value > MaxLookups)
        {
            return null;
        }

        var deeper = search with { Depth = search.Depth + 1 };

        // A placeholder at the end of a message mustn't swallow the lines after it.
        bool IsOneLine(string value) =>
            !value.Any(char.IsControl) && !value.Contains("  ", StringComparison.Ordinal);
        string? Value(string value) =>
            Message(value, deeper) ?? (search.Depth == 0 && IsOneLine(value) ? Pieces(value, deeper) : null);
        return patterns.Select(pattern => pattern.Translate(text, Value)).FirstOrDefault(found => found is not null);
    }

    // Commands that a script put in front, such as a voice or a style, are kept.
    private string? ByWords(string text, Search search)
    {
        var words = Prose.Of(text);
        var prefix = text[..LeadingCommands(text)];
        if (byWords.TryGetValue(words, out var entry))
        {
            return (entry.Id[0] is '[' or '{' ? "" : prefix) + entry.Forms[0];
        }

        var escaped = Markup.Escape(words);
        foreach (var pattern in patternsByWords)
        {
            if (pattern.Translate(escaped, value => Message(value, search with { Depth = 1 })) is { } found)
            {
                return (pattern.StartsWithMarkup ? "" : prefix) + found;
            }
        }

        return null;
    }

    // Takes the longest message at each seam. Only names and numbers may be left over, or a line that has no
    // translation would have its "Yes" and its "Thank you" translated.
    private string? Pieces(string text, Search search)
    {
        var seams = Seams(text);
        if (seams.Count is <= 2 or > MaxPieces || search.Lookups.Value > MaxLookups)
        {
            return null;
        }

        var result = "";
        var isTranslated = false;
        for (var first = 0; first < seams.Count - 1;)
        {
            var last = seams.Count;
            string? found = null;
            while (found is null && --last > first)
            {
                var run = text[seams[first]..seams[last]];
                found = run.Length < text.Length && Prose.HasLetters(run) ? Message(run, search) : null;
            }

            last = Math.Max(last, first + 1);
            var piece = text[seams[first]..seams[last]];
            if (found is null && Prose.HasCommonWords(piece))
            {
                return null;
            }

            isTranslated |= found is not null;
            result += found ?? piece;
            first = last;
        }

        return isTranslated ? result : null;
    }

    // Lines, and the hints on one line, stand alone.
    private string? Lines(string text)
    {
        var result = new StringBuilder();
        var lookups = new StrongBox<int>();
        var start = 0;
        for (var at = 0; at <= text.Length; at++)
        {
            var gap = at < text.Length ? GapAt(text, at) : 0;
            if (gap == 0 && (at < text.Length || start == 0))
            {
                continue;
            }

            var line = text[start..at];
            var search = new Search(0, lookups);
            result.Append(Message(line, search) ?? Pieces(line, search) ?? line).Append(text.AsSpan(at, gap));
            start = at + gap;
            at += Math.Max(0, gap - 1);
        }

        return start == 0 || result.Equals(text) ? null : result.ToString();
    }

    /// <summary>How many placeholders deep a lookup is, and how many lookups the whole text has taken.</summary>
    private readonly record struct Search(int Depth, StrongBox<int> Lookups);
}
