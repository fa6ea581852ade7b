using System.Globalization;
using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Replays;

/// <summary>Inputs as people type them: on each line a count of frames, then the buttons held, as in <c>5,Right,Confirm|Left</c>.</summary>
public sealed partial class InputText
{
    /// <summary>The largest file of input text.</summary>
    public const int MaxBytes = 128 << 20;

    private const int LongestQuote = 40;

    private static readonly Buttons[] Named = [.. Enum.GetValues<Buttons>().Where(button => button != Buttons.None)];

    private static readonly Dictionary<string, Buttons> ButtonsByName =
        new(Named.Select(button => KeyValuePair.Create(button.ToString(), button)), StringComparer.OrdinalIgnoreCase)
        {
            ["L"] = Buttons.Left,
            ["R"] = Buttons.Right,
            ["U"] = Buttons.Up,
            ["D"] = Buttons.Down,
            ["Z"] = Buttons.Confirm,
            ["X"] = Buttons.Cancel,
            ["C"] = Buttons.Menu,
        };

    private readonly List<(int Frames, Inputs Held)> holds = [];

    private InputText(string text, string name)
    {
        Name = name;
        var number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            try
            {
                AddLine(line.IndexOf('#') is >= 0 and var comment ? line[..comment] : line);
            }
            catch (FormatException error)
            {
                throw new InputException($"{name}: line {number}: {error.Message}", error);
            }
        }
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>The most seats on any line.</summary>
    public int Players { get; private set; } = 1;

    /// <summary>How many ticks it lasts, which is at most <see cref="Replay.MaxFrames"/>.</summary>
    public int Frames { get; private set; }

    /// <summary>The inputs of each tick, in order. They are expanded as they are read.</summary>
    public IEnumerable<Inputs> Inputs => holds.SelectMany(hold => Enumerable.Repeat(hold.Held, hold.Frames));

    /// <summary>Reads a file in any of the encodings that editors save.</summary>
    /// <exception cref="InputException">The file can't be read, or a line is wrong.</exception>
    public static InputText Read(string path) => new(TextFile.Decode(Disk.Read(path, MaxBytes)), path);

    /// <summary>Reads text from memory. The name stands for it in messages.</summary>
    /// <exception cref="InputException">A line is wrong.</exception>
    public static InputText Parse(string text, string name = "inputs") => new(text, name);

    // Spreadsheets add quotes and semicolons. Joined files, web pages and DOS leave marks that nobody can see.
    [GeneratedRegex("""\||[^|,;"\s\u200B\uFEFF\x1A]+""")]
    private static partial Regex Token();

    private static Buttons ButtonNamed(ReadOnlySpan<char> word) =>
        ButtonsByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var button)
            ? button
            : throw new FormatException($"unknown button {Quote(word)}. The buttons are {string.Join(' ', Named)}, or L R U D Z X C");

    private static string Quote(ReadOnlySpan<char> word)
    {
        var shown = word[..Math.Min(word.Length, LongestQuote)].ToArray().Select(letter => char.IsControl(letter) ? '?' : letter);
        return $"\"{string.Concat(shown)}{(word.Length > LongestQuote ? "..." : "")}\"";
    }

    private void AddLine(ReadOnlySpan<char> line)
    {
        var (frames, seat, held) = (0, 0, default(Inputs));
        foreach (var match in Token().EnumerateMatches(line))
        {
            var word = line.Slice(match.Index, match.Length);
            if (frames == 0)
            {
                frames = Count(word);
            }
            else if (word is not "|")
            {
                held = held.With(seat, held[seat] | ButtonNamed(word));
            }
            else if (++seat == Core.Inputs.MaxPlayers)
            {
                throw new FormatException($"there are seats for more than {Core.Inputs.MaxPlayers} players");
            }
        }

        if (frames > 0)
        {
            holds.Add((frames, held));
            Frames += frames;
            Players = Math.Max(Players, seat + 1);
        }
    }

    private int Count(ReadOnlySpan<char> word)
    {
        if (!int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var frames) || frames is < 1 or > Replay.MaxFrames)
        {
            throw new FormatException($"bad count {Quote(word)}. A line starts with a whole number of frames, from 1 to {Replay.MaxFrames}");
        }

        return Frames + frames <= Replay.MaxFrames ? frames : throw new FormatException($"the inputs last longer than the limit of {Replay.MaxFrames} frames");
    }
}
