using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Game.Presentation;

namespace Reprise.Game.Content;

/// <summary>
/// A TrueType font, a BMFont, or a bitmap font in LÖVE's format: one strip of glyphs, parted by columns of the first
/// pixel's colour,
/// and a JSON file with its <c>glyphs</c> in order. A letter that it lacks comes from the first of the game's TrueType fonts that has it.
/// </summary>
public sealed class Font
{
    private const int MaxSize = 256;

    private readonly Dictionary<Rune, (Glyph Shape, int Advance)> glyphs = [];
    private readonly Dictionary<(int First, int Second), int> kernings = [];
    private readonly (Glyph Shape, int Advance) missing;
    private readonly TrueType? face;
    private readonly List<TrueType> fallbacks;
    private readonly int size;

    /// <summary>Reads a font. A TrueType one joins the fallbacks, which all the fonts of a game share.</summary>
    internal Font(AssetFile file, AssetFile? description, List<TrueType> fallbacks)
    {
        this.fallbacks = fallbacks;
        var isStrip = file.Path.EndsWith(".png", StringComparison.OrdinalIgnoreCase);
        var settings = description is not null ? Describe(description, isStrip)
            : isStrip ? throw new FileFaultException(file.Location, FileFault.Damaged, "needs a .json file of the same name that lists its glyphs") : new();
        if (!isStrip)
        {
            (face, size) = (new(file), Math.Clamp(settings.Size ?? 13, 4, MaxSize));
            (Baseline, Height) = face.LineAt(size);
            (Image, Metrics) = (face.Shape(Rune.ReplacementChar, size).Image, $"{size} {settings.LineSpacing} {face.Hash}");
            LineHeight = Height + settings.LineSpacing;
            fallbacks.Add(face);
            return;
        }

        Image = new(file);
        var (letters, cells) = (settings.Letters, Cells(MemoryMarshal.Cast<byte, uint>(Image.Decode())[..Image.Width]));
        if (cells.Count < letters.Length)
        {
            throw new FileFaultException(description!.Location, FileFault.Damaged, $"lists {letters.Length} glyphs, but {file.Location} has only {cells.Count}");
        }

        foreach (var (letter, cell) in letters.Zip(cells))
        {
            glyphs[letter] = (new(Image, cell, new(0, -settings.Above), 1), cell.Width);
        }

        Height = Math.Max(1, Image.Height - settings.Above - settings.Below);
        (LineHeight, Baseline, size) = (Height + settings.LineSpacing, Height * 6 / 7, Math.Min(Height - (Height / 14), MaxSize));
        missing = StandIn();
        Metrics = $"{LineHeight} {string.Concat(letters.Zip(cells, (letter, cell) => $"{letter}{cell.Width}"))}";
    }

    /// <summary>Makes a font of a BMFont's description, and of its pages among some files.</summary>
    internal Font(AssetFile file, BitmapFont description, IEnumerable<AssetFile> files, List<TrueType> fallbacks)
    {
        this.fallbacks = fallbacks;
        Image Page(string path) => files.At(AssetPath.Resolve(file, path)) is { } picture
            ? new Image(picture).AsInk()
            : throw Damaged($"needs the picture \"{path}\", which is missing");
        FileFaultException Damaged(string reason) => new(file.Location, FileFault.Damaged, reason);

        var pages = description.Pages.ToLookup(page => page.Id, page => Page(page.Path));
        foreach (var (code, source, left, top, advance, number) in description.Letters)
        {
            if (pages[number].FirstOrDefault() is not { } page
                || source is not { X: >= 0, Y: >= 0, Width: >= 0, Height: >= 0 }
                || source.Right > page.Width || source.Bottom > page.Height)
            {
                throw Damaged($"the letter {code} lies outside its page");
            }

            // The code -1 is the picture for a missing letter.
            glyphs[Rune.IsValid(code) ? new(code) : Rune.ReplacementChar] =
                (new(page, source, new(left, top), 1), advance);
        }

        description.Kernings.ForEach(pair => kernings[(pair.First, pair.Second)] = pair.Amount);
        Image = pages.First().First();
        Height = description.LineHeight;
        LineHeight = description.LineHeight;
        Baseline = description.Baseline;
        size = Math.Clamp(Height - (Height / 14), 4, MaxSize);
        missing = StandIn();
        var advances = description.Letters.Select(letter => $"{letter.Code}:{letter.Advance}");
        Metrics = $"{LineHeight} {Baseline} {string.Join(' ', advances)} {string.Concat(description.Kernings)}";
    }

    /// <summary>
    /// The strip of glyphs, or the first page. A TrueType font has a picture for each letter, and this is the one for a
    /// missing letter.
    /// </summary>
    public Image Image { get; }

    /// <summary>The distance from one line to the next.</summary>
    public int LineHeight { get; }

    /// <summary>The height of a line, without the gap below it.</summary>
    public int Height { get; }

    internal int Baseline { get; }

    internal string Metrics { get; }

    /// <summary>Where a letter is in the strip. One that the strip lacks is a box or a question mark there.</summary>
    public PixelRect GlyphOf(Rune letter) => glyphs.GetValueOrDefault(letter, missing).Shape.Source;

    /// <summary>Whether a letter shows as itself, from this font or from a fallback.</summary>
    public bool Has(Rune letter) => glyphs.ContainsKey(letter) || FaceWith(letter) is not null;

    /// <summary>The width of a line of plain text, with a BMFont's kerning.</summary>
    public int WidthOf(ReadOnlySpan<char> text)
    {
        var width = 0;
        var previous = 0;
        foreach (var letter in text.EnumerateRunes())
        {
            width += AdvanceOf(letter) + KerningOf(previous, letter.Value);
            previous = letter.Value;
        }

        return width;
    }

    internal int KerningOf(int first, int second) =>
        kernings.Count == 0 ? 0 : kernings.GetValueOrDefault((first, second));

    internal int AdvanceOf(Rune letter) =>
        glyphs.TryGetValue(letter, out var own)
            ? own.Advance
            : (FaceWith(letter) ?? face)?.AdvanceOf(letter, size) ?? missing.Advance;

    /// <summary>A letter's picture, for drawing with each of the font's pixels over so many of the screen's.</summary>
    internal Glyph Shape(Rune letter, Fixed zoom)
    {
        if (glyphs.TryGetValue(letter, out var own))
        {
            return own.Shape;
        }

        if ((FaceWith(letter) ?? face) is not { } outlines)
        {
            return missing.Shape;
        }

        // Each size is another set of pictures to keep, so large ones go in steps.
        var pixels = Math.Clamp((size * zoom).Round(), 4, MaxSize);
        pixels -= pixels > 64 ? pixels % 16 : 0;
        var (glyph, scale) = (outlines.Shape(letter, pixels), (Fixed)size / pixels);
        return glyph with { Offset = (glyph.Offset * scale) + new Vec2(0, Baseline), Scale = scale };
    }

    private static Settings Describe(AssetFile file, bool isStrip)
    {
        try
        {
            var json = JsonElement.Parse(TextFile.DecodeAsFirstEdition(file.Read()),
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            int? Number(string name) => json.TryGetProperty(name, out var value) ? (int)Math.Clamp(value.GetDouble(), -Image.MaxSide, Image.MaxSide) : null;
            Rune[] letters = isStrip ? [.. json.GetProperty("glyphs").GetString()?.EnumerateRunes() ?? throw new KeyNotFoundException()] : [];
            return new(letters, Number("lineSpacing") ?? 0, Number("above") ?? 0, Number("below") ?? 0, Number("size"));
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            var reason = error is JsonException { LineNumber: { } line } ? $"is not valid JSON at line {line + 1}"
                : isStrip ? "needs \"glyphs\", a string, and may have \"lineSpacing\", a number" : "may have \"size\" and \"lineSpacing\", which are numbers";
            throw new FileFaultException(file.Location, FileFault.Damaged, reason, error);
        }
    }

    private (Glyph Shape, int Advance) StandIn() =>
        glyphs.GetValueOrDefault(Rune.ReplacementChar,
            glyphs.GetValueOrDefault(new Rune('?'), (new(Image, default, default, 1), 0)));

    private TrueType? FaceWith(Rune letter)
    {
        var found = face is not null && face.Has(letter) ? face : null;
        for (var i = 0; found is null && i < fallbacks.Count; i++)
        {
            found = fallbacks[i].Has(letter) ? fallbacks[i] : null;
        }

        return found;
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

    private readonly record struct Settings(Rune[] Letters, int LineSpacing, int Above, int Below, int? Size);
}

/// <summary>A letter's picture, where that goes from the top left of the letter's place, and the size of its pixels.</summary>
internal readonly record struct Glyph(Image Image, PixelRect Source, Vec2 Offset, Fixed Scale);
