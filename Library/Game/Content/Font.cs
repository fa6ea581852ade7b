using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Reprise.Core.Files;
using Reprise.Game.Presentation;

namespace Reprise.Game.Content;

/// <summary>
/// A bitmap font in LÖVE's format: one strip of glyphs, parted by columns of the first pixel's colour,
/// and a JSON file with its <c>glyphs</c> in order and its <c>lineSpacing</c>.
/// </summary>
public sealed class Font
{
    private readonly Dictionary<Rune, PixelRect> glyphs = [];
    private readonly PixelRect missing;

    internal Font(AssetFile strip, AssetFile description)
    {
        Image = new(strip);
        var (letters, lineSpacing) = Describe(description);
        var cells = Cells(MemoryMarshal.Cast<byte, uint>(Image.Decode())[..Image.Width]);
        if (cells.Count < letters.Length)
        {
            throw new FileFaultException(description.Location, FileFault.Damaged, $"lists {letters.Length} glyphs, but {strip.Location} has only {cells.Count}");
        }

        foreach (var (letter, cell) in letters.Zip(cells))
        {
            glyphs[letter] = cell;
        }

        LineHeight = Image.Height + lineSpacing;
        missing = glyphs.GetValueOrDefault(Rune.ReplacementChar, glyphs.GetValueOrDefault(new Rune('?')));
        Metrics = $"{LineHeight} {string.Concat(letters.Zip(cells, (letter, cell) => $"{letter}{cell.Width}"))}";
    }

    /// <summary>The strip of glyphs.</summary>
    public Image Image { get; }

    /// <summary>The distance from one line to the next.</summary>
    public int LineHeight { get; }

    internal string Metrics { get; }

    /// <summary>Where a letter is in the strip. One that the font lacks shows as a box or a question mark.</summary>
    public PixelRect GlyphOf(Rune letter) => glyphs.TryGetValue(letter, out var cell) ? cell : missing;

    /// <summary>The width of a line of plain text.</summary>
    public int WidthOf(ReadOnlySpan<char> text)
    {
        var width = 0;
        foreach (var letter in text.EnumerateRunes())
        {
            width += GlyphOf(letter).Width;
        }

        return width;
    }

    private static (Rune[] Letters, int LineSpacing) Describe(AssetFile file)
    {
        try
        {
            using var json = JsonDocument.Parse(
                TextFile.Decode(file.Read()), new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            return (
                [.. json.RootElement.GetProperty("glyphs").GetString()?.EnumerateRunes() ?? throw new KeyNotFoundException()],
                json.RootElement.TryGetProperty("lineSpacing", out var spacing) ? (int)Math.Clamp(spacing.GetDouble(), -Image.MaxSide, Image.MaxSide) : 0);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            var reason = error is JsonException { LineNumber: { } line } ? $"is not valid JSON at line {line + 1}"
                : "needs \"glyphs\", a string, and may have \"lineSpacing\", a number";
            throw new FileFaultException(file.Location, FileFault.Damaged, reason, error);
        }
    }

    private List<PixelRect> Cells(ReadOnlySpan<uint> topRow)
    {
        var cells = new List<PixelRect>();
        foreach (var range in topRow.Split(topRow[0]))
        {
            if (range.GetOffsetAndLength(topRow.Length) is (var left, > 0 and var width))
            {
                cells.Add(new(left, 0, width, Image.Height));
            }
        }

        return cells;
    }
}
