using System.Globalization;
using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;

namespace Reprise.Replays;

/// <summary>Reads input text, and the files that it includes.</summary>
internal sealed partial class InputParser(InputSchema schema)
{
    private const int MaxDepth = 32;
    private const int LongestQuote = 40;
    private const int LinesInFold = 256;

    // Each file is read once, so that files which include each other twice over take no longer than their lines.
    private readonly Dictionary<string, Step?> included = [];
    private readonly InputLine words = new(schema);
    private int depth;
    private string? label;

    public StartConditions Conditions { get; private set; } = new();

    public string? LoadPath { get; private set; }

    public static string Quote(ReadOnlySpan<char> word)
    {
        var shown = word[..Math.Min(word.Length, LongestQuote)].ToArray().Select(letter => char.IsControl(letter) ? '?' : letter);
        return $"\"{string.Concat(shown)}{(word.Length > LongestQuote ? "..." : "")}\"";
    }

    /// <summary>Spells a name so that no space, line end or <c>#</c> in it is read as anything else.</summary>
    public static string Escape(string name) => Special().Replace(name, letter => Uri.EscapeDataString(letter.Value));

    /// <summary>Spells any text so that it stays one word of a line of inputs.</summary>
    public static string EscapeWord(string text) =>
        NoPartOfWord().Replace(text, letter => Uri.EscapeDataString(letter.Value));

    /// <exception cref="InputException">A line is wrong.</exception>
    public Step Parse(string text, string name)
    {
        var blocks = new Stack<(List<Step> Steps, int Times, int Line)>([([], 1, 0)]);
        var (number, weight) = (0, 0L);

        // The plain lines since the last command or fold, and where they start.
        var plainCount = 0;
        var plainStart = 0;
        try
        {
            foreach (var whole in text.AsSpan().EnumerateLines())
            {
                number++;
                var line = whole.IndexOf('#') is >= 0 and var comment ? whole[..comment] : whole;
                var command = Command().IsMatch(line) ? Command().Match(line.ToString()) : Match.Empty;
                var (verb, rest) = (command.Groups[1].Value.ToLowerInvariant(), command.Groups[2].Value);
                if (verb != "")
                {
                    plainCount = 0;
                }

                if (verb == "repeat")
                {
                    blocks.Push(([], ++depth <= MaxDepth ? Count(rest) : throw TooDeep(), number));
                    continue;
                }

                var step = verb switch { "" => ReadHold(line), "end" => End(blocks), _ => Obey(verb, rest, name, number) };
                if (verb == "" && step.Weight > 0)
                {
                    _ = text.AsSpan().Overlaps(whole, out var start);
                    if (plainCount == LinesInFold)
                    {
                        Fold(blocks.Peek().Steps, text, plainStart..start, name);
                        plainCount = 0;
                    }

                    plainStart = plainCount == 0 ? start : plainStart;
                    plainCount++;
                }

                weight += blocks.Count == 1 ? step.Weight : 0;
                blocks.Peek().Steps.AddRange(step.Weight == 0 ? [] : (ReadOnlySpan<Step>)[step]);
                if (Math.Max(weight, step.Weight) > Replay.MaxFrames)
                {
                    throw TooLong();
                }
            }

            number = blocks.Peek().Line;
            return blocks.Count == 1 ? Step.Repeat(blocks.Pop().Steps, 1) : throw new FormatException("this repeat has no end");
        }
        catch (Exception error) when (error is FormatException or FileFaultException)
        {
            throw new InputException($"{name}: line {number}: {error.Message}", error);
        }
    }

    [GeneratedRegex("^([0-9]{1,9})(?:[ ,;]+([0-9]{1,9}))?$")]
    private static partial Regex EditionNumbers();

    // Spreadsheets add quotes and semicolons. Joined files, web pages and DOS leave marks that nobody can see.
    [GeneratedRegex("""\||[^|,;"\s\u200B\uFEFF\x1A]+""")]
    private static partial Regex Token();

    [GeneratedRegex("""^[\s\uFEFF]*(repeat|end|include|label|assert|seed|edition|players|start|load)\b[\s,;:]*(.*?)[\s,;]*$""", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Command();

    [GeneratedRegex("""[\s#%,;:"]""")]
    private static partial Regex Special();

    [GeneratedRegex("""[\s\p{Cc}#%,;:"|=\u200B\uFEFF]""")]
    private static partial Regex NoPartOfWord();

    [GeneratedRegex(@"\s*=\s*", RegexOptions.NonBacktracking)]
    private static partial Regex SpacedEquals();

    private static FormatException TooDeep() => new($"repeats and includes nest more than {MaxDepth} deep");

    private static FormatException TooLong() => new($"the inputs last longer than the limit of {Replay.MaxFrames} frames");

    private static int Count(ReadOnlySpan<char> word) => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var frames) && frames is >= 1 and <= Replay.MaxFrames
        ? frames
        : throw new FormatException($"bad count {Quote(word)}. A line starts with a whole number of frames, from 1 to {Replay.MaxFrames}");

    private static string Beside(string file, string path) => Uri.UnescapeDataString(path.Trim('"')).Replace('\\', '/') is { Length: > 0 } name && !name.Contains('\0')
        ? Path.Combine(Path.GetDirectoryName(file) ?? "", name)
        : throw new FormatException("the name of a file must follow");

    private Step End(Stack<(List<Step> Steps, int Times, int Line)> blocks)
    {
        var (steps, times, _) = blocks.Count > 1 ? blocks.Pop() : throw new FormatException("this end has no repeat");
        depth--;
        return steps.Sum(step => step.Weight) <= Replay.MaxFrames ? Step.Repeat(steps, times) : throw TooLong();
    }

    /// <summary>
    /// Replaces the latest steps, which are plain lines, with one that reads them again when it is played.
    /// </summary>
    private void Fold(List<Step> steps, string text, Range lines, string name)
    {
        var first = steps.Count - LinesInFold;
        var frames = steps.Skip(first).Sum(step => step.Frames);
        steps.RemoveRange(first, LinesInFold);
        steps.Add(new(frames, frames) { Unfold = () => new InputParser(schema).Parse(text[lines], name) });
    }

    private Step Obey(string verb, string rest, string file, int line)
    {
        switch (verb)
        {
            case "include":
                return Include(Beside(file, rest));
            case "assert":
                return new(0, 1) { Assertion = Assertion.Parse(rest, $"{file}: line {line}{(label is null ? "" : $" ({label})")}") };
            case "label":
                label = rest;
                break;
            case "load":
                LoadPath = Beside(file, rest);
                break;
            case "edition" when EditionNumbers().Match(rest) is { Success: true } numbers:
                Conditions = Conditions with
                {
                    EngineEdition = int.Parse(numbers.Groups[1].ValueSpan, CultureInfo.InvariantCulture),
                    Edition = numbers.Groups[2].Success ? int.Parse(numbers.Groups[2].ValueSpan, CultureInfo.InvariantCulture) : null,
                };
                break;
            case "seed" when ulong.TryParse(rest, NumberStyles.None, CultureInfo.InvariantCulture, out var seed):
                Conditions = Conditions with { Seed = seed };
                break;
            case "players" when int.TryParse(rest, CultureInfo.InvariantCulture, out var players) && players >= 1
                && players <= words.MaxPlayers:
                Seat(players);
                break;
            case "start" when rest.Split((char[]?)null, 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } option, .. var value]:
                Conditions = Conditions.With(Uri.UnescapeDataString(option), Uri.UnescapeDataString(string.Concat(value)));
                break;
            default:
                throw new FormatException($"{verb} can't take {Quote(rest)}. Examples are seed 7, players 2 and start encounter house");
        }

        return default;
    }

    private Step Include(string path)
    {
        var key = Path.GetFullPath(path);
        if (!included.TryAdd(key, null))
        {
            return included[key] ?? throw new FormatException($"{path} includes itself");
        }

        var step = ++depth <= MaxDepth ? Parse(TextFile.Decode(Disk.Read(path, InputText.MaxBytes)), path) : throw TooDeep();
        depth--;
        return (included[key] = step).Value;
    }

    private void Seat(int players) => Conditions = players > Conditions.Players ? Conditions with { Players = players } : Conditions;

    private Step ReadHold(ReadOnlySpan<char> line)
    {
        if (line.Contains('='))
        {
            line = SpacedEquals().Replace(line.ToString(), "=");
        }

        var frames = 0;
        var seat = 0;
        var held = default(InputFrame);
        foreach (var match in Token().EnumerateMatches(line))
        {
            var word = line.Slice(match.Index, match.Length);
            if (frames == 0)
            {
                frames = Count(word);
            }
            else if (word is not "|")
            {
                held = words.Apply(held, seat, word);
            }
            else if (++seat == words.MaxPlayers)
            {
                throw new FormatException($"there are seats for more than {words.MaxPlayers} players");
            }
        }

        Seat(seat + 1);
        return new(frames, frames) { Held = held };
    }
}
