using Reprise.Love.Fonts;
using Reprise.Love.Graphics;
using Reprise.Love.Images;
using Silk.NET.OpenGL;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>Draws text from pages of glyphs, which fill up row by row.</summary>
internal sealed class TextPainter(GL gl, Pipeline pipeline)
{
    private const int PageSide = 1024;
    private const int MaxPages = 16;

    private readonly Dictionary<(ulong Font, int Letter), Cell?> cells = [];
    private readonly List<GlTexture> pages = [];
    private readonly OutlineRasterizer outlines = new();
    private int nextX;
    private int rowTop;
    private int rowHeight;

    public void Draw(
        in TextCommand command, ulong hash, FontSet font, ReadOnlySpan<TextRun> runs, ReadOnlySpan<byte> text)
    {
        var isWrapped = command.Align != TextAlign.Unwrapped;
        var limit = isWrapped ? Math.Max(command.Limit, 0) : float.PositiveInfinity;
        var step = font.First.Height * command.LineHeight;
        foreach (var (row, line) in font.Wrap(text, limit).Index())
        {
            var y = isWrapped ? MathF.Floor(row * step) : row * MathF.Floor(step + 0.5f);
            var room = limit - line.Width;
            var stretch = command.Align == TextAlign.Justify ? room / text[line.Start..line.End].Count((byte)' ') : 0;
            var x = command.Align switch
            {
                TextAlign.Right => MathF.Floor(room),
                TextAlign.Center => MathF.Floor(room / 2),
                _ => 0,
            };
            for (int at = line.Start, before = 0; at < line.End;)
            {
                var color = Pipeline.Narrow(ColorAt(runs, at) * command.Color);
                var letter = FontSet.Next(text, ref at);
                if (letter == '\r')
                {
                    continue;
                }

                x += font.Kerning(before, letter);
                if (CellOf(hash, font, letter) is { } cell)
                {
                    pipeline.Begin(cell.Page, command.Font.Sampler);
                    pipeline.AddQuad(
                        command.Transform * new Affine(1, 0, 0, 1, x + cell.Left, y + cell.Top), color, cell.Quad);
                }

                x += font.Advance(letter);
                x = letter == ' ' && stretch > 0 ? MathF.Floor(x + stretch) : x;
                before = letter;
            }
        }
    }

    public void Clear()
    {
        pipeline.Flush();
        pages.ForEach(page => page.Dispose());
        pages.Clear();
        cells.Clear();
    }

    private static Color ColorAt(ReadOnlySpan<TextRun> runs, int at)
    {
        foreach (var run in runs)
        {
            at -= run.Length;
            if (at < 0)
            {
                return run.Color.Clamped();
            }
        }

        return Color.White;
    }

    private Cell? CellOf(ulong hash, FontSet font, int letter)
    {
        if (!cells.TryGetValue((hash, letter), out var cell))
        {
            var face = font.FaceOf(letter);
            var isBlank = letter == '\t' && !face.Has(letter);
            var glyph = face is OutlineFace outline
                ? outlines.Draw(outline, letter, font.First.Ascent)
                : face.Glyph(letter);
            cell = glyph is { Bitmap.Rgba.Length: > 0 } && !isBlank ? Add(glyph, face is OutlineFace) : null;
            cells[(hash, letter)] = cell;
        }

        return cell;
    }

    /// <summary>
    /// Puts a glyph on a page. Its quad has a border of one pixel, for smooth edges, and the page one more.
    /// </summary>
    private Cell Add(Glyph glyph, bool isWhite)
    {
        var padded = glyph.Bitmap.Cut(-2, -2, glyph.Bitmap.Width + 4, glyph.Bitmap.Height + 4);
        for (var i = 0; isWhite && i < padded.Rgba.Length; i += 4)
        {
            padded.Rgba.AsSpan(i, 3).Fill(byte.MaxValue);
        }

        var page = MakeRoom(padded);
        page.Upload(padded, nextX, rowTop);
        var quad = new Quad(nextX + 1, rowTop + 1, padded.Width - 2, padded.Height - 2, page.Width, page.Height);
        nextX += padded.Width;
        rowHeight = Math.Max(rowHeight, padded.Height);
        return new(page, quad, glyph.Left - 1, glyph.Top - 1);
    }

    private GlTexture MakeRoom(Bitmap glyph)
    {
        if (pages.Count > 0 && nextX + glyph.Width > pages[^1].Width)
        {
            nextX = 0;
            rowTop += rowHeight;
            rowHeight = 0;
        }

        if (pages.Count == 0 || glyph.Width > pages[^1].Width || rowTop + glyph.Height > pages[^1].Height)
        {
            if (pages.Count == MaxPages)
            {
                Clear();
            }

            pages.Add(new(gl, Math.Max(PageSide, glyph.Width), Math.Max(PageSide, glyph.Height)));
            nextX = 0;
            rowTop = 0;
            rowHeight = 0;
        }

        return pages[^1];
    }

    private sealed record Cell(GlTexture Page, Quad Quad, int Left, int Top);
}
