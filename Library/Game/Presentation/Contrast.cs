namespace Reprise.Game.Presentation;

/// <summary>The colours of text in high contrast: each has WCAG's ratio of 7 to 1, or more, to its outline.</summary>
internal static class Contrast
{
    // Brightness is the weighted sum of the channels' squares, which is near enough to sRGB's curve.
    private const int Full = 255 * 255;
    private const int Dark = Full * 6 / 100;
    private const int Light = Full * 45 / 100;

    /// <summary>Whether a colour is meant for a pale ground, such as a speech bubble.</summary>
    public static bool IsInk(Color color) => Brightness(color) < Dark && Math.Max(color.R, color.B) < 128;

    /// <summary>Makes ink black, and mixes white into any other colour until it stands out from black.</summary>
    public static Color Raise(Color color)
    {
        if (IsInk(color))
        {
            return Color.Black with { A = color.A };
        }

        while (Brightness(color) < Light)
        {
            color = new(Whiten(color.R), Whiten(color.G), Whiten(color.B), color.A);
        }

        return color;
    }

    private static byte Whiten(byte channel) => (byte)(channel + ((262 - channel) / 8));

    private static int Brightness(Color color) =>
        ((21 * color.R * color.R) + (72 * color.G * color.G) + (7 * color.B * color.B)) / 100;
}
