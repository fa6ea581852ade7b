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

    /// <summary>How many ordinary lines make a page, which no tall line may straddle, or 0.</summary>
    internal int PageRows { get; init; }
}

/// <summary>Measures and draws marked-up text.</summary>
public static class Lettering
{
    /// <summary>The width and height that a text takes.</summary>
    public static Vec2 Measure(ReadOnlySpan<char> markup, in TextStyle style)
    {
        var (width, height) = (0, 0);
        for (var layout = new Layout(markup, style); layout.MoveNext();)
        {
            (width, height) = (Math.Max(width, layout.X + layout.Size.X.Round()), Math.Max(height, layout.Y + layout.Size.Y.Round()));
        }

        return new Vec2(width, height) * style.Scale;
    }

    /// <summary>Draws a text.</summary>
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

        at -= new Vec2(style.Align == 0 ? 0 : (Measure(markup, style).X * style.Align).Round(), 0);
        using var scope = canvas.Push();
        canvas.Transform = canvas.Transform.Translate(at).Scale(new(style.Scale, style.Scale));
        var brush = new GlyphPainter(canvas, style.Color, frame, markup[..Math.Clamp(shown, 0, markup.Length)], isTyping: shown < markup.Length);
        for (var layout = new Layout(markup, style); layout.MoveNext() && layout.End <= shown;)
        {
            brush.Paint(layout);
        }
    }

    /// <summary>Draws a number, and some text after it, without allocating.</summary>
    public static void Number(this Canvas canvas, int number, Vec2 at, in TextStyle style, string suffix = "") =>
        canvas.Text(Format(stackalloc char[32], "", number, suffix), at, style);

    internal static ReadOnlySpan<char> Format(Span<char> buffer, string prefix, int number, string suffix)
    {
        prefix.CopyTo(buffer);
        number.TryFormat(buffer[prefix.Length..], out var digits, default, CultureInfo.InvariantCulture);
        var length = prefix.Length + digits;
        return buffer[..(suffix.TryCopyTo(buffer[length..]) ? length + suffix.Length : length)];
    }
}
