using System.Text;
using Reprise.Core.Numerics;
using Reprise.Frontend.Controls;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>One line of text that a player types or pastes.</summary>
internal sealed class TextField(int maxLength, string text = "")
{
    public string Text { get; private set; } = text;

    /// <summary>Gives what is drawn in place of the text, to hide a secret from a stream or a screenshot.</summary>
    public Func<string, string> Mask { get; init; } = shown => shown;

    /// <summary>What is drawn in grey while it is empty.</summary>
    public string Placeholder { get; init; } = "";

    public void Clear() => Text = "";

    public void Type(string typed)
    {
        foreach (var letter in typed.EnumerateRunes())
        {
            if (letter.Value == Typing.Erase)
            {
                Rune.DecodeLastFromUtf16(Text, out _, out var length);
                Text = Text[..^length];
            }
            else if (!Rune.IsControl(letter) && Text.EnumerateRunes().Count() < maxLength)
            {
                Text += letter.ToString();
            }
        }
    }

    /// <summary>Draws it in a box, scrolled to its end.</summary>
    public void Draw(Canvas canvas, Vec2 topLeft, Vec2 size, TextStyle style, bool isChosen, int ticks)
    {
        var shown = Markup.Escape(Mask(Text));
        var width = Lettering.Measure(shown, style).X;
        var at = topLeft + new Vec2(6 + Fixed.Min(0, size.X - 18 - width), 2);
        using var scope = canvas.Push();
        canvas.ClipTo(topLeft, topLeft + size);
        canvas.Fill(topLeft, size, isChosen ? Palette.Plum : Palette.Dusk);
        if (Text == "")
        {
            var faint = style with { Color = Palette.Grey, Fit = new(size.X - 18, 0) };
            canvas.Text(Markup.Escape(Placeholder), at + new Vec2(6, 0), faint);
        }

        canvas.Text(shown, at, style with { IsVerbatim = true });
        if (isChosen && ticks / 30 % 2 == 0)
        {
            canvas.Fill(at + new Vec2(width + 2, 2), new(2, size.Y - 8), Palette.Gold);
        }
    }
}
