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

    private readonly Dictionary<string, string> exact = [];
    private readonly Dictionary<string, string> inAnyCase = new(StringComparer.OrdinalIgnoreCase);

    // Tags are spelled as commands before a text reaches the state, so such messages are also known by their words.
    private readonly Dictionary<string, PoEntry> byWords = [];
    private readonly Pattern[] patterns;

    /// <summary>Joins catalogues. Where two have one message, the earlier wins.</summary>
    public Catalog(IEnumerable<PoFile> files)
    {
        var found = new List<Pattern>();
        foreach (var file in files)
        {
            foreach (var entry in file.Entries)
            {
                if (entry.PluralId is not null)
                {
                    found.Add(new(entry.Key, entry, file.Plurals));
                    found.Add(new(entry.Marked(entry.PluralId), entry, file.Plurals));
                }
                else if (Format.Placeholder().IsMatch(entry.Id))
                {
                    found.Add(new(entry.Key, entry, file.Plurals));
                }
                else
                {
                    Add(entry);
                }
            }
        }

        patterns = [.. found.OrderByDescending(pattern => pattern.Length)];
    }

    /// <summary>Gives the translation, or null if it has none.</summary>
    public string? Translate(string text)
    {
        if (!Prose.HasLetters(text))
        {
            return null;
        }

        return Message(text, 0) ?? ByWords(text) ?? Pieces(text, 0) ?? Lines(text);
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

    private string? Message(string text, int depth)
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
            if (depth > 0 && !text.Any(char.IsUpper))
            {
                return translation.ToLowerInvariant();
            }
        }

        if (depth == MaxDepth)
        {
            return null;
        }

        string? Value(string value) => Message(value, depth + 1) ?? (depth == 0 ? Pieces(value, depth + 1) : null);
        return patterns.Select(pattern => pattern.Translate(text, Value)).FirstOrDefault(found => found is not null);
    }

    private string? ByWords(string text)
    {
        if (!byWords.TryGetValue(Prose.Of(text), out var entry))
        {
            return null;
        }

        var startsWithMarkup = entry.Id[0] is '[' or '{';
        return text[..(startsWithMarkup ? 0 : LeadingCommands(text))] + entry.Forms[0];
    }

    // Takes the longest message at each seam. Only names and numbers may be left over, or a line that has no
    // translation would have its "Yes" and its "Thank you" translated.
    private string? Pieces(string text, int depth)
    {
        var seams = Seams(text);
        if (seams.Count is <= 2 or > MaxPieces)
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
                found = run.Length < text.Length && Prose.HasLetters(run) ? Message(run, depth) : null;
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
        var start = 0;
        for (var at = 0; at <= text.Length; at++)
        {
            var gap = at < text.Length ? GapAt(text, at) : 0;
            if (gap == 0 && (at < text.Length || start == 0))
            {
                continue;
            }

            var line = text[start..at];
            result.Append(Message(line, 0) ?? Pieces(line, 0) ?? line).Append(text.AsSpan(at, gap));
            start = at + gap;
            at += Math.Max(0, gap - 1);
        }

        return start == 0 || result.Equals(text) ? null : result.ToString();
    }
}
