using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Reprise.Core.Files;
using Reprise.Game.Presentation;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Reprise.Game.Content;

/// <summary>The description of a font in AngelCode's BMFont format, as text, XML or binary.</summary>
internal sealed partial class BitmapFont
{
    /// <exception cref="FileFaultException">It is damaged.</exception>
    public BitmapFont(AssetFile file)
    {
        var bytes = file.Read();
        try
        {
            if (bytes.AsSpan().StartsWith("BMF\u0003"u8))
            {
                ReadBinary(bytes.AsSpan(4));
            }
            else
            {
                ReadText(TextFile.Decode(bytes).ReplaceLineEndings("\n"), file);
            }
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or IndexOutOfRangeException)
        {
            throw new FileFaultException(file.Location, FileFault.Damaged, "is cut short", error);
        }

        if (LineHeight is < 1 or > Image.MaxSide || Pages.Count == 0)
        {
            throw new FileFaultException(file.Location, FileFault.WrongKind,
                "is not a BMFont: it has no line height, or no page");
        }
    }

    public int LineHeight { get; private set; }

    public int Baseline { get; private set; }

    /// <summary>The pictures, each by its number and its path from the description.</summary>
    public List<(int Id, string Path)> Pages { get; } = [];

    public List<Letter> Letters { get; } = [];

    public List<(int First, int Second, int Amount)> Kernings { get; } = [];

    [GeneratedRegex(@"(?:^[ \t]*|<)(common|page|char|kerning)[ \t][^\n<]*", RegexOptions.Multiline)]
    private static partial Regex Entry();

    [GeneratedRegex("""(\w+)=(?:"([^"\n]*)"|([^\s/>]*))""")]
    private static partial Regex Setting();

    private void ReadText(string text, AssetFile file)
    {
        foreach (Match entry in Entry().Matches(text))
        {
            var settings = Setting().Matches(entry.Value)
                .ToLookup(each => each.Groups[1].Value, each => each.Groups[2].Value + each.Groups[3].Value);
            int Number(string name, int limit = Image.MaxSide)
            {
                var given = settings[name].FirstOrDefault("0");
                if (!double.TryParse(given, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    || !(Math.Abs(number) <= limit))
                {
                    var line = text.AsSpan(0, entry.Index).Count('\n') + 1;
                    throw new FileFaultException(file.Location, FileFault.Damaged,
                        $"line {line}: {name} must be a number up to {limit:N0}, not \"{given}\"");
                }

                return (int)number;
            }

            switch (entry.Groups[1].Value)
            {
                case "common":
                    LineHeight = Number("lineHeight");
                    Baseline = Number("base");
                    break;
                case "page":
                    var path = settings["file"].FirstOrDefault("");
                    Pages.Add((Number("id"), entry.Value.StartsWith('<') ? WebUtility.HtmlDecode(path) : path));
                    break;
                case "char":
                    var source = new PixelRect(Number("x"), Number("y"), Number("width"), Number("height"));
                    Letters.Add(new(Number("id", int.MaxValue), source, Number("xoffset"), Number("yoffset"),
                        Number("xadvance"), Number("page")));
                    break;
                default:
                    Kernings.Add((Number("first", int.MaxValue), Number("second", int.MaxValue), Number("amount")));
                    break;
            }
        }
    }

    private void ReadBinary(ReadOnlySpan<byte> blocks)
    {
        const byte Common = 2, PageNames = 3, Characters = 4, Pairs = 5;
        while (!blocks.IsEmpty)
        {
            var kind = blocks[0];
            var block = blocks.Slice(5, ReadInt32LittleEndian(blocks[1..]));
            blocks = blocks[(5 + block.Length)..];
            if (kind == Common)
            {
                LineHeight = ReadUInt16LittleEndian(block);
                Baseline = ReadUInt16LittleEndian(block[2..]);
            }
            else if (kind == PageNames)
            {
                Pages.AddRange(
                    Encoding.UTF8.GetString(block).Split('\0', StringSplitOptions.RemoveEmptyEntries).Index());
            }

            for (; kind == Characters && !block.IsEmpty; block = block[20..])
            {
                var source = new PixelRect(Short(block, 4), Short(block, 6), Short(block, 8), Short(block, 10));
                Letters.Add(new(ReadInt32LittleEndian(block), source, Short(block, 12), Short(block, 14),
                    Short(block, 16), block[18]));
            }

            for (; kind == Pairs && !block.IsEmpty; block = block[10..])
            {
                Kernings.Add((ReadInt32LittleEndian(block), ReadInt32LittleEndian(block[4..]), Short(block, 8)));
            }
        }

        static int Short(ReadOnlySpan<byte> bytes, int offset) => ReadInt16LittleEndian(bytes[offset..]);
    }

    /// <summary>
    /// A letter: its code point, its part of a page, where that goes from the top of the line, and how far the pen
    /// moves.
    /// </summary>
    internal readonly record struct Letter(int Code, PixelRect Source, int Left, int Top, int Advance, int Page);
}
