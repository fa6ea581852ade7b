using System.Globalization;
using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Text;

/// <summary>How text is set.</summary>
/// <param name="Font">Its font.</param>
/// <param name="Color">Its colour, until a command changes that.</param>
/// <param name="Scale">How many pixels each of the font's takes.</param>
/// <param name="Width">Where lines wrap, in scaled pixels, or 0 for nowhere.</param>
/// <param name="Align">Which part of its width lies at the given point: 0 the left edge, 0.5 the middle, 1 the right edge.</param>
public readonly record struct TextStyle(Font Font, Color Color, int Scale = 2, int Width = 0, Fixed Align = default)
{
    /// <summary>Where <c>[font]</c> and <c>[image]</c> find what they name. Without it, they do nothing.</summary>
    public Assets? Assets { get; init; }

    /// <summary>
    /// The box that it must fit, where 0 is no limit. A text that is too large is drawn smaller, down to one pixel for
    /// each of the font's.
    /// </summary>
    public Vec2 Fit { get; init; }

    /// <summary>Whether it is drawn untranslated, as a player's own words should be.</summary>
    public bool IsVerbatim { get; init; }

    /// <summary>How many ordinary lines make a page, which no tall line may straddle, or 0.</summary>
    internal int PageRows { get; init; }
}

/// <summary>Measures and draws marked-up text.</summary>
public static class Lettering
{
    /// <summary>
    /// The width and height of a text as it is written. <see cref="Canvas.Measure"/> gives them as it is drawn.
    /// </summary>
    public static Vec2 Measure(ReadOnlySpan<char> markup, in TextStyle style)
    {
        var (width, height) = (0, 0);
        for (var layout = new Layout(markup, style); layout.MoveNext();)
        {
            (width, height) = (Math.Max(width, layout.X + layout.Size.X.Round()), Math.Max(height, layout.Y + layout.Size.Y.Round()));
        }

        return new Vec2(width, height) * style.Scale;
    }

    /// <summary>Draws a text, in the canvas's language.</summary>
    /// <param name="canvas">What to draw on.</param>
    /// <param name="markup">The text.</param>
    /// <param name="at">Where its top goes.</param>
    /// <param name="style">How it is set.</param>
    /// <param name="shown">How many of its UTF-16 units have been typed.</param>
    /// <param name="frame">The clock for letters that shake or wave.</param>
    public static void Text(this Canvas canvas, ReadOnlySpan<char> markup, Vec2 at, in TextStyle style, int shown = int.MaxValue, int frame = 0)
    {
        if (!canvas.IsRecording)
        {
            return;
        }

        if (!style.IsVerbatim && canvas.Rewrite(markup) is { } translation)
        {
            shown = shown >= markup.Length ? int.MaxValue : (int)((long)shown * translation.Length / markup.Length);
            markup = translation;
        }

        // Most text has no need to be measured.
        var isMeasured = style.Fit != default || style.Align != 0 || canvas.DrawnTexts is not null;
        var fitting = isMeasured ? Fitting.Of(markup, style) : new(style, new(style.Scale, style.Scale), default, true);
        at -= new Vec2((fitting.Size.X * style.Align).Round(), 0);
        if (style.Width == 0 && fitting.Zoom.Y < style.Scale)
        {
            // A shrunken line stays in the middle of its row.
            var full = Fixed.Min(
                fitting.Size.Y * style.Scale / fitting.Zoom.Y, style.Fit.Y > 0 ? style.Fit.Y : Fixed.MaxValue);
            at += new Vec2(0, (Fixed.Max(0, full - fitting.Size.Y) / 2).Floor());
        }

        canvas.DrawnTexts?.Add(new(
            markup.ToString(),
            canvas.Transform.Apply(at),
            canvas.Transform.Apply(at + fitting.Size),
            fitting.Zoom * canvas.Transform.YAxis.Length,
            canvas.List.Quads.Length,
            fitting.Fits));
        using var scope = canvas.Push();
        canvas.Transform = canvas.Transform.Translate(at).Scale(fitting.Zoom);
        var brush = new GlyphPainter(canvas, style.Color, frame, markup[..Math.Clamp(shown, 0, markup.Length)], isTyping: shown < markup.Length);
        for (var layout = new Layout(markup, fitting.Style); layout.MoveNext() && layout.End <= shown;)
        {
            brush.Paint(layout);
        }
    }

    /// <summary>Draws a number, and some text after it, without allocating.</summary>
    public static void Number(this Canvas canvas, int number, Vec2 at, in TextStyle style, string suffix = "") =>
        canvas.Text(Format(stackalloc char[32], "", number, suffix), at, style);

    /// <summary>Puts a number in place of a text's <c>{0}</c>, without allocating.</summary>
    internal static ReadOnlySpan<char> Format(Span<char> buffer, ReadOnlySpan<char> format, int number)
    {
        var place = format.IndexOf("{0}", StringComparison.Ordinal);
        return Format(buffer, format[..place], number, format[(place + 3)..]);
    }

    internal static ReadOnlySpan<char> Format(
        Span<char> buffer, scoped ReadOnlySpan<char> prefix, int number, scoped ReadOnlySpan<char> suffix)
    {
        prefix.CopyTo(buffer);
        number.TryFormat(buffer[prefix.Length..], out var digits, default, CultureInfo.InvariantCulture);
        var length = prefix.Length + digits;
        return buffer[..(suffix.TryCopyTo(buffer[length..]) ? length + suffix.Length : length)];
    }
}
