using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Text;

/// <summary>Draws the letters and pictures that a layout has placed, in the font's own pixels.</summary>
internal ref struct GlyphPainter(Canvas canvas, Color plain, int frame, ReadOnlySpan<char> typed, bool isTyping)
{
    private const int GradientBands = 4;

    private readonly ReadOnlySpan<char> typed = typed;
    private readonly Fixed zoom = canvas.Transform.YAxis is var (across, down) && across == 0 ? Fixed.Abs(down) : canvas.Transform.YAxis.Length;
    private Glyph glyph;
    private Vec2 place;
    private Fixed stretch;
    private Fixed foot;
    private Fixed boldness;
    private bool isItalic;

    // Where the last underline or stroke ended, so that the next one can bridge a space.
    private (int X, int Top, bool IsUnder)? ruled;

    public void Paint(in Layout layout)
    {
        ref readonly var look = ref layout.Look;
        place = new Vec2(layout.X, layout.Y) + Wobble(layout);
        if (layout.Frames is { } frames)
        {
            Picture(layout, frames);
            return;
        }

        var color = look.Alpha == 1 ? look.Color ?? plain : (look.Color ?? plain).Faded(look.Alpha);
        (stretch, isItalic) = (look.Stretch, look.IsItalic);

        // A whole pixel more would fill in the letters of a tiny font.
        boldness = !look.IsBold ? 0 : look.Font.Height < 12 && zoom >= 2 ? stretch / 2 : stretch;
        (glyph, foot) = (look.Font.Shape(layout.Letter, zoom * stretch), place.Y + (look.Font.Baseline * stretch));
        if (canvas.UsesHighContrast)
        {
            color = Contrast.Raise(color);
            Ring((Contrast.IsInk(color) ? Color.White : Color.Black) with { A = color.A });
        }
        else if (look.Finish != Finish.None || look.Shadow is not null || look.Outline is not null)
        {
            Behind(look, color);
        }

        if (look is { Finish: Finish.Dark, Color: not null } && color with { A = byte.MaxValue } != Color.White)
        {
            Gradient(default, Color.White with { A = color.A }, color, GradientBands);
        }
        else
        {
            Stamp(default, color);
        }

        Rule(layout, color);
    }

    private static byte Mix(byte from, byte to, int step, int steps) => (byte)(from + ((to - from) * step / steps));

    private readonly void Picture(in Layout layout, IReadOnlyList<Image> frames)
    {
        var token = layout.Picture;
        var isMiniface = token.Command == Command.Miniface;
        var isStill = isMiniface && (!isTyping || typed[layout.End..].Contains("[miniface:", StringComparison.Ordinal));
        var delay = token[5].NumberOr(isMiniface ? 4 / 30.0 : 1 / 15.0) * Simulation.TicksPerSecond;
        var image = frames[isStill || delay <= 0 ? 0 : frame / Math.Max(1, delay.Round()) % frames.Count];
        var lift = isMiniface ? 0 : (((layout.Look.Font.Height * layout.Look.Scale) - layout.Size.Y) / 2).Floor();

        // A script that shows the picture as a sprite of its own asks only for the room.
        if (token[6].Argument is not "blank")
        {
            var size = layout.Size * image.Size * new Vec2((Fixed)1 / frames[0].Width, (Fixed)1 / frames[0].Height);
            canvas.Stretch(image, image.Bounds, place + new Vec2(token[1].Step, token[2].Step + lift), image.Size == frames[0].Size ? layout.Size : size, Color.White.Faded(layout.Look.Alpha));
        }
    }

    private readonly void Behind(in Look look, Color color)
    {
        var (opacity, fine) = ((Fixed)color.A / byte.MaxValue, zoom >= 2 ? 1 / zoom : 1);
        if ((look.Shadow ?? look.Finish switch { Finish.Menu => Color.Black, Finish.DarkMenu => Color.Hex(0x402040), _ => null }) is { } shadow)
        {
            Stamp(Vec2.One, shadow.Faded(opacity));
        }
        else if (look is { Finish: Finish.Dark, Color: not null })
        {
            Stamp(new(fine, fine), color * new Color(77, 77, 77));
        }
        else if (look.Finish == Finish.Dark)
        {
            Gradient(new(fine, fine), Color.Hex(0x404040).Faded(opacity), Color.Hex(0x000080).Faded(opacity), 2);
        }

        var glow = look.Finish == Finish.Goner ? color.Faded(0.36 + (new Angle((Fixed)(frame % 176) / 28).Sin * 0.13)) : default;
        if ((look.Outline?.Faded(opacity) ?? glow) is { A: > 0 } ring)
        {
            Ring(ring);
        }
    }

    private readonly void Ring(Color color)
    {
        Stamp(new(-1, 0), color);
        Stamp(new(1, 0), color);
        Stamp(new(0, -1), color);
        Stamp(new(0, 1), color);
    }

    // A quad has one colour, so a gradient is a few strips.
    private readonly void Gradient(Vec2 nudge, Color top, Color bottom, int bands)
    {
        for (var band = 0; band < bands; band++)
        {
            var (step, steps) = (band + 1, bands);
            var color = new Color(Mix(top.R, bottom.R, step, steps), Mix(top.G, bottom.G, step, steps), Mix(top.B, bottom.B, step, steps), bottom.A);
            Stamp(nudge, color, glyph.Source.Height * band / bands, glyph.Source.Height * (band + 1) / bands);
        }
    }

    private readonly void Stamp(Vec2 nudge, Color color) => Stamp(nudge, color, 0, glyph.Source.Height);

    private readonly void Stamp(Vec2 nudge, Color color, int firstRow, int endRow)
    {
        if (glyph.Source.Width <= 0 || endRow <= firstRow)
        {
            return;
        }

        var source = glyph.Source with { Y = glyph.Source.Y + firstRow, Height = endRow - firstRow };
        var (start, size) = (place + nudge + ((glyph.Offset + new Vec2(0, firstRow * glyph.Scale)) * stretch), new Vec2(source.Width, source.Height) * (glyph.Scale * stretch));
        var upright = canvas.Transform;
        if (isItalic)
        {
            canvas.Transform = upright * new Transform(new(1, 0), new(-0.25, 1), new((foot / 4) - stretch, 0));
        }

        canvas.Stretch(glyph.Image, source, start, size, color);
        if (boldness > 0)
        {
            canvas.Stretch(glyph.Image, source, start + new Vec2(boldness, 0), size, color);
        }

        canvas.Transform = upright;
    }

    private void Rule(in Layout layout, Color color)
    {
        if (!layout.Look.IsUnderlined && !layout.Look.IsStruck)
        {
            ruled = null;
            return;
        }

        var (left, right) = (ruled is { } last && (last.Top, last.IsUnder) == (layout.Top, layout.Look.IsUnderlined) ? last.X : layout.X, layout.X + layout.Size.X.Round());
        var baseline = layout.Y + (layout.Look.Font.Baseline * stretch);
        ruled = (right, layout.Top, layout.Look.IsUnderlined);
        if (layout.Look.IsUnderlined)
        {
            canvas.Fill(new(left, baseline + stretch), new(right - left, stretch), color);
        }

        if (layout.Look.IsStruck)
        {
            canvas.Fill(new(left, (baseline - (layout.Size.Y / 4)).Floor()), new(right - left, stretch), color);
        }
    }

    private readonly Vec2 Wobble(in Layout layout)
    {
        var (shake, (radius, lag, speed)) = (layout.Look.Shake, layout.Look.Wave);
        if (shake == 0 && radius == 0)
        {
            return default;
        }

        // A generator of its own, so that drawing never moves the game's.
        var dice = new Rng(((ulong)layout.End << 32) | (uint)(frame / (canvas.ReducesFlashing ? 20 : 3)));
        var jolt = canvas.Tame(new Vec2(dice.NextFixed(-1, 1), dice.NextFixed(-1, 1)) * shake);
        var total = (jolt + (Angle.FromDegrees(-((frame % 720 * speed / 2) + (lag * layout.Count)) % 360).Direction * radius)) * zoom;
        return new Vec2(total.X.Round(), total.Y.Round()) / zoom;
    }
}
