using System.Globalization;
using System.Text.RegularExpressions;
using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Game.Translation;

namespace Reprise.Mods.Celeste;

/// <summary>One box of dialogue.</summary>
internal sealed record Line(string Markup, string? Speaker, string? Face);

/// <summary>A file of dialogue in Celeste's form: <c>KEY=</c>, and then a line for each box, with <c>[SPEAKER left FACE]</c> between them.</summary>
internal sealed partial class Dialog
{
    public const string Path = "Dialog/English.txt";

    private const int MaxInsertions = 1000;

    private readonly Dictionary<string, List<Line>> entries = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> keys = [];

    public Dialog(AssetFile? file, int edition)
    {
        File = file;
        var (lines, speaker, face) = (new List<Line>(), default(string), default(string));
        var bytes = file?.Read() ?? [];
        var whole = edition == 1 ? TextFile.DecodeAsFirstEdition(bytes) : TextFile.Decode(bytes);
        foreach (var raw in whole.ReplaceLineEndings("\n").Split('\n'))
        {
            var text = raw.Trim();
            if (Key().Match(text) is { Success: true } key)
            {
                (lines, speaker, face, text) = ([], null, null, text[key.Length..]);
                entries[key.Groups[1].Value] = lines;
                keys.Add(key.Groups[1].Value);
            }

            if (Portrait().Match(text) is { Success: true } portrait)
            {
                var words = portrait.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries).Where(word => word is not ("left" or "right" or "flip" or "upsidedown" or "pop")).ToList();
                (speaker, face, text) = (words.FirstOrDefault() is not (null or "none") and var who ? who : null, words.Skip(1).LastOrDefault(), text[portrait.Length..]);
            }

            if (text is not ("" or ['#', ..]))
            {
                lines.Add(new(text.Replace("\\#", "#", StringComparison.Ordinal), speaker, face));
            }
        }
    }

    public AssetFile? File { get; }

    /// <summary>Adds every box to the translators' template, as the dialogue box gets it.</summary>
    public void AddTo(StringTemplate template)
    {
        foreach (var key in keys)
        {
            foreach (var line in Find(key, _ => { })!)
            {
                template.Add(line.Markup, Path, line.Speaker is null ? $"{key}." : $"{key}. Said by {line.Speaker}.");
            }
        }
    }

    /// <summary>The boxes of a key in the engine's markup, or null.</summary>
    /// <param name="key">The key.</param>
    /// <param name="warn">Told of each command that is left out.</param>
    public IReadOnlyList<Line>? Find(string key, Action<string> warn)
    {
        var insertionsLeft = MaxInsertions;
        string Translate(string text) => Command().Replace(text, match => match.Groups[1].Value.Trim() switch
        {
            "n" => "\n",
            "~" => "[wave:2]",
            "/~" => "[wave:0]",
            "!" => "[shake:1]",
            "/!" => "[shake:0]",
            ['#', .. var color] => $"[color:{color.Trim()}]",
            ['>', '>', .. var speed] => $"[speed:{(speed.Trim() is "" ? "1" : speed.Trim())}]",
            ['+', .. var other] when insertionsLeft-- > 0 && entries.TryGetValue(other.Trim(), out var inserted) => string.Join('\n', inserted.Select(line => Translate(line.Markup))),
            var pause when double.TryParse(pause, CultureInfo.InvariantCulture, out _) => $"[wait:{pause}s]",
            _ => Dropped(match.Value),
        });

        string Dropped(string command)
        {
            warn($"{Path}: {command} in {key} is not supported or names no key, and is left out");
            return "";
        }

        return entries.GetValueOrDefault(key)?.ConvertAll(line => line with { Markup = Translate(line.Markup) });
    }

    [GeneratedRegex(@"^(\w+)\s*=\s*")]
    private static partial Regex Key();

    // The engine's own commands have a colon, or are one word.
    [GeneratedRegex(@"^\[(none|[A-Z][^\]:]*|[^\]: ]+ [^\]:]+)\]\s*")]
    private static partial Regex Portrait();

    [GeneratedRegex(@"\{([^{}]*)\}")]
    private static partial Regex Command();
}
