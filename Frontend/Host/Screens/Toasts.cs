using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Text;

namespace Reprise.Frontend.Screens;

/// <summary>A short message at the top of the window, shown for as long as it takes to read. The latest wins.</summary>
internal sealed class Toasts
{
    private const int ShortestTicks = 2 * Simulation.TicksPerSecond;
    private const int LongestTicks = 12 * Simulation.TicksPerSecond;
    private const int TicksPerLetter = 4;
    private const int MaxLetters = 600;

    private int ticksLeft;

    /// <summary>The message on the screen, if there is one.</summary>
    public string? Text { get; private set; }

    public void Show(string text)
    {
        Text = text[..Math.Min(text.Length, MaxLetters)];
        ticksLeft = Math.Min(ShortestTicks + (text.Length * TicksPerLetter), LongestTicks);
    }

    public void Clear() => Text = null;

    /// <summary>Clears a message that only confirms something, and keeps one that has more to say.</summary>
    public void ClearBrief()
    {
        if (Text?.EndsWith('.') == false)
        {
            Clear();
        }
    }

    public void Update()
    {
        if (Text is not null && --ticksLeft == 0)
        {
            Clear();
        }
    }

    public void Draw(Overlay overlay)
    {
        if (Text is null)
        {
            return;
        }

        var text = Markup.Escape(Text);
        var style = overlay.Small with { Color = Palette.Cream, Align = Fixed.Half, Width = DrawList.Width - 24 };
        style = style with { Fit = new(style.Width, DrawList.Height / 2) };
        var size = overlay.Canvas.Measure(text, style) + new Vec2(24, 10);
        overlay.Canvas.Fill(new(Overlay.Middle - (size.X / 2), 0), size, Palette.Plum);
        overlay.Canvas.Text(text, new(Overlay.Middle, 5), style);
    }
}
