using System.Globalization;
using Reprise.Love.Images;
using Reprise.Lua;

namespace Reprise.Love.Fonts;

/// <summary>A font in the text format of AngelCode's BMFont.</summary>
internal sealed class BitmapFontFace : Typeface
{
    private readonly Dictionary<int, string[]> letters = [];
    private readonly Dictionary<(int Left, int Right), int> kernings = [];
    private readonly Bitmap[] pages;

    public BitmapFontFace(string text, Bitmap[] pages)
    {
        this.pages = pages;
        foreach (var line in text.Split('\n'))
        {
            var words = line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries);
            switch (words.FirstOrDefault())
            {
                case "common":
                    Height = Field(words, "lineHeight=");
                    Ascent = Field(words, "base=");
                    break;
                case "char":
                    letters[Field(words, "id=")] = words;
                    break;
                case "kerning":
                    kernings[(Field(words, "first="), Field(words, "second="))] = Field(words, "amount=");
                    break;
            }
        }

        if (letters.Count == 0)
        {
            throw new LuaException("Invalid BMFont file (no character definitions?)");
        }
    }

    public override bool Has(int letter) => letters.ContainsKey(letter);

    public override int Advance(int letter) =>
        letters.TryGetValue(letter, out var words) ? Field(words, "xadvance=") : 0;

    public override int Kerning(int left, int right) => kernings.GetValueOrDefault((left, right));

    public override Glyph? Glyph(int letter)
    {
        if (!letters.TryGetValue(letter, out var words)
            || pages.ElementAtOrDefault(Field(words, "page=")) is not { } page)
        {
            return null;
        }

        var width = Math.Clamp(Field(words, "width="), 0, page.Width);
        var height = Math.Clamp(Field(words, "height="), 0, page.Height);
        var part = page.Cut(Field(words, "x="), Field(words, "y="), width, height);
        return new(part, Field(words, "xoffset="), Field(words, "yoffset="));
    }

    private static int Field(string[] words, string prefix)
    {
        var word = Array.Find(words, word => word.StartsWith(prefix, StringComparison.Ordinal)) ?? prefix;
        return int.TryParse(word.AsSpan(prefix.Length), CultureInfo.InvariantCulture, out var value) ? value : 0;
    }
}
