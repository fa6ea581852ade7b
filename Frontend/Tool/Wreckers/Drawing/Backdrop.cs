using Microsoft.Xna.Framework;
using Reprise.Frontend.Wreckers.Rules;

namespace Reprise.Frontend.Wreckers.Drawing;

/// <summary>
/// The sky and the town behind the game, and the water in front. Each kind of berth has its time of day.
/// </summary>
internal static class Backdrop
{
    private const float WaterLine = (float)Harbour.WaterLine;

    private static readonly Light[] Lights =
    [
        new(new(44, 38, 96), new(214, 112, 110), new(255, 214, 140), new(30, 62, 112)),
        new(new(14, 16, 48), new(58, 78, 140), new(226, 236, 255), new(14, 36, 80)),
        new(new(30, 70, 116), new(150, 140, 150), new(255, 238, 200), new(24, 84, 116)),
    ];

    public static void DrawSky(Painter painter)
    {
        const int Bands = 90;
        var light = Lights[(int)painter.Game.Berth];
        for (var band = 0; band < Bands; band++)
        {
            var height = (float)band / Bands;
            painter.Rectangle(
                -1, (height * 18) - 1, Harbour.Width + 2, 3,
                Color.Lerp(light.Zenith, light.Horizon, height * height * 1.15f));
        }

        for (var star = 0; star < 70; star++)
        {
            var place = new Vector2(Painter.Noise(1, star) * Harbour.Width, Painter.Noise(2, star) * 9);
            var twinkle = 0.7f + (0.3f * MathF.Sin((painter.Ticks / 30) + star));
            painter.Disc(place, 0.04f, Painter.Cream * (twinkle * (1 - (place.Y / 9))));
        }

        var sun = new Vector2(Harbour.Width / 2f, painter.Game.Berth == Berth.Barges ? 7 : 12.6f);
        painter.Glow(sun, 9, light.Sun * 0.35f);
        painter.Disc(sun, painter.Game.Berth == Berth.Barges ? 0.9f : 1.7f, light.Sun);
        for (var cloud = 0; cloud < 6; cloud++)
        {
            var x = (((Painter.Noise(3, cloud) * 44) + (painter.Ticks * (cloud + 3) / 1800)) % 44) - 6;
            painter.Sprite(
                "cloud", new(x, 2.5f + (cloud * 1.3f)),
                new Vector2(6.4f, 1.6f) * (0.7f + (Painter.Noise(4, cloud) * 0.6f)), light.Horizon * 0.3f);
        }

        DrawTown(painter, 5, 3.4f, Color.Lerp(light.Horizon, light.Zenith, 0.45f), default);
        DrawTown(painter, 6, 1.9f, Color.Lerp(light.Horizon, light.Zenith, 0.8f), light.Sun * 0.4f);
        DrawWaves(painter, -0.25f, 2, Color.Lerp(light.Water, light.Horizon, 0.25f), light.Horizon);
    }

    public static void DrawWater(Painter painter)
    {
        var light = Lights[(int)painter.Game.Berth];
        DrawWaves(painter, 0, 0, light.Water * 0.72f, light.Sun * 0.6f);
        DrawWaves(painter, 0.8f, 4, light.Water * 0.55f, light.Sun * 0.12f);
        for (var glint = 0; glint < 16; glint++)
        {
            var width = 0.3f + (Painter.Noise(7, glint) * 1.2f);
            var x =
                (Harbour.Width / 2f) + (MathF.Sin((painter.Ticks / 70) + (glint * 2.4f)) * (0.8f + (glint * 0.12f)));
            painter.Rectangle(x - (width / 2), WaterLine + 0.25f + (glint * 0.11f), width, 0.05f, light.Sun * 0.3f);
        }
    }

    private static void DrawTown(Painter painter, int seed, float tallest, Color walls, Color windows)
    {
        var x = -1f;
        for (var house = 0; x < Harbour.Width + 1; house++)
        {
            var width = 0.8f + (Painter.Noise(seed, house) * 1.4f);
            var height = tallest * (0.35f + (Painter.Noise(seed + 10, house) * 0.65f));
            painter.Rectangle(x, WaterLine - height, width + 0.03f, height, walls);
            painter.Rectangle(x + 0.2f, WaterLine - height - 0.4f, house % 3 == 0 ? 0.18f : 0, 0.5f, walls);
            painter.Rectangle(x + (width * 0.6f), WaterLine - height + 0.25f, 0.12f, 0.16f, windows);
            x += width;
        }
    }

    private static void DrawWaves(Painter painter, float depth, float phase, Color body, Color crest)
    {
        const float Strip = 0.1f;
        for (var strip = -5; strip < (Harbour.Width / Strip) + 5; strip++)
        {
            var x = strip * Strip;
            var swell = MathF.Sin((x * 0.9f) + (painter.Ticks / 28) + phase)
                + (0.5f * MathF.Sin((x * 2.1f) - (painter.Ticks / 19)));
            var top = WaterLine + depth + (swell * 0.07f);
            painter.Rectangle(x, top, Strip, 4, body);
            painter.Rectangle(x, top, Strip, 0.05f, crest);
        }
    }

    private readonly record struct Light(Color Zenith, Color Horizon, Color Sun, Color Water);
}
