using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Reprise.Core.Files;

namespace Reprise.Game.Translation;

/// <summary>Reads gettext's <c>.po</c> and <c>.pot</c> files.</summary>
internal sealed partial class PoReader
{
    /// <summary>A million words, with their translations and comments, take about half of this.</summary>
    public const int MaxBytes = 32 << 20;

    private readonly string location;
    private readonly List<PoEntry> entries = [];
    private readonly Dictionary<string, int> firstLines = [];

    // The keywords of the entry that is being read, in order.
    private readonly List<(string Keyword, StringBuilder Text, int Line)> fields = [];
    private bool isFuzzy;
    private int line;

    private PoReader(string location) => this.location = location;

    private bool HasTranslation =>
        fields is [.., var last] && last.Keyword.StartsWith("msgstr", StringComparison.Ordinal);

    /// <exception cref="FileFaultException">The file breaks gettext's rules, on the line that it names.</exception>
    public static List<PoEntry> Read(byte[] bytes, string location)
    {
        if (bytes.Length > MaxBytes)
        {
            throw new FileFaultException(location, FileFault.TooLarge, $"is over {MaxBytes >> 20} MB");
        }

        if (bytes is [0xDE, 0x12, 0x04, 0x95, ..] or [0x95, 0x04, 0x12, 0xDE, ..])
        {
            throw new FileFaultException(location, FileFault.WrongKind, "is a compiled .mo file: use its .po file");
        }

        var reader = new PoReader(location);
        foreach (var text in Decode(bytes).Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n', '\r'))
        {
            reader.line++;
            reader.ReadLine(text.AsSpan().Trim());
        }

        reader.EndEntry();
        return reader.entries;
    }

    public static FileFaultException Fault(string location, int line, string problem) =>
        new(location, FileFault.Damaged, $"line {line}: {problem}");

    // Editors convert a file to Unicode without mending its header, so the header only settles other files.
    private static string Decode(byte[] bytes)
    {
        var text = TextFile.Decode(bytes);
        if (TextFile.FirstLegacyLine(bytes) is null)
        {
            return text;
        }

        var charset = Charset().Match(text).Groups[1].Value;
        return CodePagesEncodingProvider.Instance.GetEncoding(charset)?.GetString(bytes) ?? text;
    }

    [GeneratedRegex(@"charset=([\w-]+)")]
    private static partial Regex Charset();

    [GeneratedRegex(@"^(msgctxt|msgid|msgid_plural|msgstr|msgstr\[[0-9]{1,2}\])$")]
    private static partial Regex Keyword();

    private static string Excerpt(ReadOnlySpan<char> text) =>
        string.Concat(text[..Math.Min(text.Length, 30)].ToString().Where(letter => !char.IsControl(letter)));

    private void ReadLine(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return;
        }

        if (text[0] == '#')
        {
            ReadComment(text);
            return;
        }

        var quote = text.IndexOf('"');
        var keyword = (quote < 0 ? text : text[..quote]).TrimEnd().ToString();
        if (keyword.Length > 0)
        {
            BeginField(keyword);
        }
        else if (fields.Count == 0)
        {
            throw Fault("this text has no msgid or msgstr before it");
        }

        if (quote < 0)
        {
            throw Fault($"{keyword} needs a text in straight double quotes");
        }

        for (var rest = text[keyword.Length..].TrimStart(); !rest.IsEmpty && rest[0] != '#';)
        {
            rest = ReadString(rest, fields[^1].Text).TrimStart();
        }
    }

    private void ReadComment(ReadOnlySpan<char> text)
    {
        if (HasTranslation)
        {
            EndEntry();
        }

        // The flags of an obsolete entry mustn't pass to the next one.
        if (text.StartsWith("#~"))
        {
            isFuzzy = false;
        }
        else if (text.StartsWith("#,"))
        {
            isFuzzy |= text.Contains("fuzzy", StringComparison.Ordinal);
        }
    }

    private void BeginField(string keyword)
    {
        if (!Keyword().IsMatch(keyword))
        {
            throw Fault($"expected msgid, msgstr or a text in straight double quotes, and found {Excerpt(keyword)}");
        }

        if (HasTranslation && keyword is ("msgctxt" or "msgid"))
        {
            EndEntry();
        }

        var expected = fields.LastOrDefault().Keyword switch
        {
            null or "msgstr" => (string[])["msgid", "msgctxt"],
            "msgctxt" => ["msgid"],
            "msgid" => ["msgstr", "msgid_plural"],
            _ => [$"msgstr[{fields.Count(field => field.Keyword.EndsWith(']'))}]"],
        };
        if (!expected.Contains(keyword))
        {
            throw Fault($"expected {expected[0]}, and found {keyword}");
        }

        fields.Add((keyword, new(), line));
    }

    private ReadOnlySpan<char> ReadString(ReadOnlySpan<char> text, StringBuilder value)
    {
        if (text[0] != '"')
        {
            throw Fault($"{Excerpt(text)} is outside the quotes. Write a quote inside a text as \\\"");
        }

        for (var at = 1; at < text.Length; at++)
        {
            if (text[at] == '"')
            {
                return text[(at + 1)..];
            }

            if (text[at] == '\\' && at + 1 < text.Length)
            {
                at += ReadEscape(text[(at + 1)..], value);
            }
            else
            {
                value.Append(text[at]);
            }
        }

        throw Fault("the text has no closing quote");
    }

    // Gives how many letters after the backslash it took.
    private int ReadEscape(ReadOnlySpan<char> text, StringBuilder value)
    {
        if ("ntrabfv\"\\".IndexOf(text[0], StringComparison.Ordinal) is >= 0 and var simple)
        {
            value.Append("\n\t\r\a\b\f\v\"\\"[simple]);
            return 1;
        }

        var start = text[..Math.Min(text.Length, 3)].ToString();
        var octal = string.Concat(start.TakeWhile(digit => digit is >= '0' and <= '7'));
        if (octal.Length > 0)
        {
            value.Append((char)Convert.ToInt32(octal, 8));
            return octal.Length;
        }

        var hex = string.Concat(start.Skip(1).TakeWhile(char.IsAsciiHexDigit));
        if (text[0] != 'x' || hex.Length == 0)
        {
            throw Fault($"\\{Excerpt(text[..1])} means nothing. Write a backslash as \\\\");
        }

        value.Append((char)int.Parse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture));
        return 1 + hex.Length;
    }

    private void EndEntry()
    {
        if (fields.Count == 0)
        {
            return;
        }

        if (!HasTranslation)
        {
            throw Fault(location, fields[^1].Line, $"this {fields[^1].Keyword} has no msgstr after it");
        }

        string? TextOf(string keyword) => fields.Find(field => field.Keyword == keyword).Text?.ToString();
        var forms = fields.Where(field => field.Keyword.StartsWith("msgstr", StringComparison.Ordinal));
        var entry = new PoEntry(TextOf("msgid")!)
        {
            Context = TextOf("msgctxt"),
            PluralId = TextOf("msgid_plural"),
            Forms = [.. forms.Select(form => form.Text.ToString())],
            IsFuzzy = isFuzzy,
            Line = fields.Find(field => field.Keyword == "msgid").Line,
        };
        if (!firstLines.TryAdd(entry.Key, entry.Line))
        {
            throw Fault(location, entry.Line, $"this msgid is also on line {firstLines[entry.Key]}");
        }

        entries.Add(entry);
        fields.Clear();
        isFuzzy = false;
    }

    private FileFaultException Fault(string problem) => Fault(location, line, problem);
}
