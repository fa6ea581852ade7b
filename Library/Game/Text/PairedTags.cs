using System.Globalization;
using System.Text;
using Reprise.Core;
using Reprise.Core.Numerics;

namespace Reprise.Game.Text;

/// <summary>Spells Ren'Py's paired tags as commands, so that there is one model of text. A closing tag becomes the command that was in force before.</summary>
internal sealed class PairedTags(Func<string, TextTag?> custom, Action<string, string> report, int edition)
{
    private const int MaxDepth = 64;
    private const int MaxParts = 1 << 18;

    // What {size=N} and {k=N} count a text's own size and pixels as: Kristal's, whose fonts are 32 high, and whose pixels are half of ours.
    private const int OwnSize = 32;

    private static readonly string[] Faces = ["bold", "italic", "underline", "strike"];

    private readonly StringBuilder output = new();
    private readonly Dictionary<string, string> inForce = [];
    private readonly List<(TextPart Tag, (string Command, string Argument)[] Before)> open = [];
    private int seen;
    private bool isDone;

    /// <summary>Expands a text. A fault is reported with the tag as it was written, and the text still shows.</summary>
    public static string Expand(string markup, Func<string, TextTag?> custom, Action<string, string> report, int edition)
    {
        var (tags, parts) = (new PairedTags(custom, report, edition), new List<TextPart>());
        tags.RunCustom(TextPart.Parse(markup, report), parts, 0);

        // All before the last {fast} shows at once, with none of its waits.
        var fast = parts.LastIndexOf(TextPart.Tag("fast"));
        tags.output.Append(fast >= 0 ? "[instant]" : "");
        for (var i = 0; i < parts.Count && !tags.isDone; i++)
        {
            tags.Write(i < fast && parts[i].IsWait ? TextPart.Text(parts[i].Name == "p" ? "\n" : "") : parts[i]);
            tags.output.Append(i == fast ? "[stopinstant]" : "");
        }

        foreach (var (tag, _) in tags.isDone ? [] : tags.open)
        {
            tags.Unclosed(tag);
        }

        return tags.output.ToString();
    }

    public static string Quote(string text) => $"\"{(text.Length > 60 ? text[..60] + "..." : text).ReplaceLineEndings(" ")}\"";

    private static int EndOf(List<TextPart> parts, int start)
    {
        var (name, depth) = (parts[start].Name, 0);
        var closing = TextPart.Tag("/" + name);
        for (var i = start; i < parts.Count; i++)
        {
            depth += parts[i] == closing ? -1 : parts[i].Kind == TextPartKind.Tag && parts[i].Name == name ? 1 : 0;
            if (depth == 0)
            {
                return i;
            }
        }

        return parts.Count;
    }

    private static Fixed? Number(string? text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? (Fixed?)number : null;

    private static string Spell(Fixed number) => ((double)number).ToString("0.######", CultureInfo.InvariantCulture);

    private void Unclosed(TextPart tag) => Fault(tag, $"is never closed with {{/{tag.Name}}}");

    private void Fault(TextPart tag, string fault) => report($"{{{tag.Value}}}", $"the tag {{{tag.Value}}} {fault}");

    private void RunCustom(List<TextPart> parts, List<TextPart> into, int depth)
    {
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i].Kind != TextPartKind.Tag || custom(parts[i].Name) is not { } tag)
            {
                into.Add(parts[i]);
                continue;
            }

            var end = EndOf(parts, i);
            if (end == parts.Count)
            {
                Unclosed(parts[i]);
            }

            List<TextPart> given = [.. tag(parts[i].Argument, parts[(i + 1)..end]).Take(MaxParts)];
            seen += given.Count + 1;
            if (depth == MaxDepth || seen > MaxParts)
            {
                throw new SimulationException($"The tag {{{parts[i].Name}}} never stops expanding: custom tags nest {MaxDepth} deep, and give a text {MaxParts:N0} parts.");
            }

            RunCustom(given, into, depth + 1);
            i = end;
        }
    }

    private void Write(TextPart part)
    {
        if (part.Kind == TextPartKind.Text)
        {
            output.Append(Markup.Escape(part.Value));
        }
        else if (part.Kind == TextPartKind.Command)
        {
            inForce[part.Name] = part.Argument ?? (part.Name is "shake" or "wave" || Faces.Contains(part.Name) ? "1" : "");
            output.Append('[').Append(part.Value).Append(']');
        }
        else if (part.Value.StartsWith('/'))
        {
            Close(part);
        }
        else if (Alone(part) is { } command)
        {
            output.Append(command);
        }
        else if (Opening(part) is { } changes)
        {
            open.Add((part, [.. changes.Select(change => (change.Command, Current(change.Command)))]));
            Array.ForEach(changes, Set);
        }
        else
        {
            Fault(part, "is unknown, or has the wrong argument");
            output.Append(Markup.Escape($"{{{part.Value}}}"));
        }
    }

    private void Close(TextPart closing)
    {
        var index = open.FindLastIndex(entry => entry.Tag.Name == closing.Value[1..]);
        if (index < 0)
        {
            Fault(closing, "closes nothing");
            return;
        }

        Array.ForEach(open[index].Before, Set);
        open.RemoveAt(index);
    }

    private void Set((string Command, string Argument) change) => Write(TextPart.Command($"{change.Command}:{change.Argument}"));

    private string Current(string command) => inForce.GetValueOrDefault(command) ?? command switch
    {
        "speed" or "size" or "alpha" => "1",
        "color" or "font" or "outline" => "",
        _ => "0",
    };

    private string? Alone(TextPart tag)
    {
        var number = Number(tag.Argument);
        var wait = number is { } seconds ? $"[wait:{Spell(seconds)}s]" : null;
        isDone |= tag.Value == "done";
        return tag.Name switch
        {
            "w" or "p" when tag.Argument is null || wait is not null => (wait ?? "[pause]") + (tag.Name == "p" ? "\n" : ""),
            "nw" when tag.Argument is null || wait is not null => wait + "[next]",
            "space" when number is { } across => $"[offset:{Spell(across / 2)},0]",
            "vspace" when number is { } down => $"\n[offset:0,{Spell(down / 2)}]",
            "image" when IsName(tag.Argument) => $"[image:{tag.Argument}]",
            "fast" or "done" or ['#', ..] => "",
            _ => null,
        };
    }

    private (string Command, string Argument)[]? Opening(TextPart tag) => (tag.Name, tag.Argument) switch
    {
        ("b" or "i" or "u" or "s", null) => [(Faces["bius".IndexOf(tag.Name[0], StringComparison.Ordinal)], "1")],
        ("rb", null) when edition >= 2 => [("ruby", "base")],
        ("rt", null) when edition >= 2 => [("size", Spell((Number(Current("size")) ?? 1) / 2)), ("ruby", "top")],
        ("plain", null) => [.. Faces.Select(face => (face, "0"))],
        ("color", { } color) when Markup.ColorNamed(color) is not null => [("color", color)],
        ("outlinecolor", { } color) when Markup.ColorNamed(color) is not null => [("outline", color)],
        ("font", { } font) when IsName(font) => [("font", font)],
        ("k", var gap) when Number(gap) is { } pixels => [("spacing", Spell(pixels / 2))],
        ("shake" or "wave", var reach) when Number(reach ?? "2") is { } pixels => [(tag.Name, Spell(pixels / 2))],
        ("cps", "0") => [("speed", Spell(Typewriter.TopSpeed))],
        ("cps", { } speed) => Relative("speed", speed, 30),
        ("size", { } size) => Relative("size", size, OwnSize),
        ("alpha", { } alpha) => Relative("alpha", alpha, 1),
        _ => null,
    };

    private static bool IsName(string? name) => name is { Length: > 0 and < 200 } && !name.Contains(']', StringComparison.Ordinal);

    // *N multiplies what is in force, +N and -N add to it, and a bare N replaces it.
    private (string Command, string Argument)[]? Relative(string command, string argument, int unit)
    {
        var now = Number(Current(command)) ?? 1;
        return Number(argument.TrimStart('*')) is { } number
            ? [(command, Spell(argument[0] switch { '*' => now * number, '+' or '-' => now + (number / unit), _ => number / unit }))]
            : null;
    }
}
