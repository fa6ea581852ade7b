using System.Drawing;
using System.Text.RegularExpressions;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Tests.Support;

/// <summary>
/// Looks at finished pictures for text that leaves its box or the screen, or overprints other text. It finds the boxes
/// among the quads, so it doesn't rely on any screen saying where they are.
/// </summary>
internal sealed partial class TextAudit
{
    private readonly Canvas canvas;

    public TextAudit(Canvas canvas)
    {
        this.canvas = canvas;
        canvas.DrawnTexts = [];
    }

    public SortedSet<string> Problems { get; } = new(StringComparer.Ordinal);

    /// <summary>The words of every text that has been looked at.</summary>
    public SortedSet<string> Seen { get; } = new(StringComparer.Ordinal);

    /// <summary>The texts that have been drawn since the last look.</summary>
    public List<DrawnText> Latest => canvas.DrawnTexts!;

    /// <summary>A language with no letters, so that any word on the screen is one that the template lacks.</summary>
    public static Language Blanked(StringTemplate template) =>
        new("blank", [new PoFile(template.Respell(Blank), PluralRule.English)]);

    /// <summary>The same as a <c>.po</c> file.</summary>
    public static string BlankedFile(StringTemplate template)
    {
        static string Quoted(string text) =>
            $"\"{Regex.Replace(text, "[\"\\\\]", "\\$0").Replace("\n", "\\n", StringComparison.Ordinal)}\"\n";
        return string.Concat(template.Respell(Blank).Select(entry =>
            (entry.Context is null ? "" : $"msgctxt {Quoted(entry.Context)}") + $"msgid {Quoted(entry.Id)}" + (entry.PluralId is null
                ? $"msgstr {Quoted(entry.Forms[0])}"
                : $"msgid_plural {Quoted(entry.PluralId)}msgstr[0] {Quoted(entry.Forms[0])}msgstr[1] {Quoted(entry.Forms[1])}")));
    }

    public IEnumerable<string> WordsSeen() =>
        Seen.SelectMany(text => Word().Matches(text)).Select(word => word.Value).Distinct();

    public void Forget() => Latest.Clear();

    /// <summary>Looks at the picture that has just been drawn.</summary>
    /// <param name="picture">The picture.</param>
    /// <param name="isPlaced">Whether a text has a place to keep to. By default each has.</param>
    public void Look(DrawList picture, Func<DrawnText, bool>? isPlaced = null)
    {
        var boxes = BoxesIn(picture);
        Seen.UnionWith(Latest.Select(text => Prose.Of(text.Markup)));
        var shown = Latest.Where(
            text => IsVisible(text, picture) && (isPlaced?.Invoke(text) ?? true)).ToList();
        foreach (var (index, text) in shown.Index())
        {
            var words = Prose.Of(text.Markup);
            var area = AreaOf(text);
            var box = boxes.FindLast(box => box.Quad < text.FirstQuad && box.Area.Contains(Centre(area)));
            if (!text.Fits)
            {
                Problems.Add($"\"{words}\" can't shrink enough");
            }
            else if (box.Area is { IsEmpty: false } room && !room.Contains(area))
            {
                Problems.Add($"\"{words}\" leaves its box");
            }
            else if (!new RectangleF(0, 0, DrawList.Width, DrawList.Height).Contains(area))
            {
                Problems.Add($"\"{words}\" leaves the screen");
            }

            // An outline is one text drawn several times.
            foreach (var under in shown.Take(index).Where(other => other.Markup != text.Markup))
            {
                var shared = RectangleF.Intersect(area, AreaOf(under));
                bool Hides((RectangleF Area, int Quad) cover) =>
                    cover.Quad > under.FirstQuad && cover.Quad < text.FirstQuad && cover.Area.Contains(Centre(shared));
                if (shared is { Width: > 0, Height: > 0 } && !boxes.Exists(Hides))
                {
                    Problems.Add($"\"{words}\" overprints \"{Prose.Of(under.Markup)}\"");
                }
            }
        }

        Latest.Clear();
    }

    [GeneratedRegex(@"\p{L}")]
    private static partial Regex Letter();

    [GeneratedRegex(@"\p{L}{2,}")]
    private static partial Regex Word();

    // A text that has faded away leaves no quads, so the next quad is another's.
    private static bool IsVisible(DrawnText text, DrawList picture) => text.BottomRight.X > text.TopLeft.X
        && text.FirstQuad < picture.Quads.Length
        && picture.Quads[text.FirstQuad].Image?.Path.StartsWith("fonts/", StringComparison.Ordinal) is true
        && RectangleF.Inflate(AreaOf(text), 4, 4).Contains(Centre(AreaOf(picture.Quads[text.FirstQuad])));

    private static string Blank(string words) => Letter().Replace(words, "#");

    private static PointF Centre(RectangleF area) => new(area.X + (area.Width / 2), area.Y + (area.Height / 2));

    // The fonts have a blank pixel above, below and to the right of their letters.
    private static RectangleF AreaOf(DrawnText text) => RectangleF.FromLTRB(
        (float)(double)text.TopLeft.X,
        (float)(double)(text.TopLeft.Y + text.Zoom.Y),
        (float)(double)(text.BottomRight.X - text.Zoom.X),
        (float)(double)(text.BottomRight.Y - text.Zoom.Y));

    private static RectangleF AreaOf(Quad quad) =>
        new(quad.Bounds.X, quad.Bounds.Y, quad.Bounds.Width, quad.Bounds.Height);

    private static List<(RectangleF Area, int Quad)> BoxesIn(DrawList picture)
    {
        List<(RectangleF Area, int Quad)> boxes = [];
        var quads = picture.Quads;
        for (var i = 0; i < quads.Length; i++)
        {
            var area = AreaOf(quads[i]);
            if (quads[i].Image?.Path is "sprites/ui/box.png" or "sprites/ui/bubble.png" && i + 8 < quads.Length)
            {
                var border = quads[i].Image!.Path.EndsWith("box.png", StringComparison.Ordinal) ? 10 : 2;
                boxes.Add((RectangleF.Inflate(RectangleF.Union(area, AreaOf(quads[i + 8])), -border, -border), i));
                i += 8;
            }
            else if (quads[i].Tint.A == byte.MaxValue && area.Contains(new RectangleF(0, 0, DrawList.Width, DrawList.Height)))
            {
                boxes.Add((area, i));
            }
            else if (quads[i] is { Image: null, Tint.A: > 180 } && area is { Width: >= 20, Height: >= 14 })
            {
                // The filled part of a bar is no box of its own.
                var isLevel = boxes is [.., var last] && last.Quad == i - 1 && last.Area.Contains(area)
                    && last.Area.Height == area.Height;
                boxes.AddRange(isLevel ? [] : [(area, i)]);
            }
        }

        return boxes;
    }
}
