using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Core;
using Reprise.Frontend.Wreckers.Rules;

namespace Reprise.Frontend.Wreckers.Drawing;

/// <summary>The scores, the clock and the announcements.</summary>
internal static class Hud
{
    private const float Middle = Harbour.Width / 2f;

    public static void Draw(Painter painter)
    {
        var game = painter.Game;
        var sprites = painter.Context.Sprites;
        sprites.Begin();
        painter.Rectangle(0, 0, Harbour.Width, 1, Painter.Ink);
        for (var seat = 0; seat < game.Crews.Count; seat++)
        {
            var left = PanelLeft(seat, game.Crews.Count);
            painter.Sprite("crate", new(left + 2.2f, 0.5f), new(0.55f), Painter.ColorOf(seat));
            for (var win = 0; win < WharfWreckers.WinsNeeded; win++)
            {
                painter.Disc(
                    new(left + 4.2f + (win * 0.5f), 0.5f), 0.17f,
                    win < game.Crews[seat].Wins ? Painter.ColorOf(seat) : Color.White * 0.15f);
            }
        }

        sprites.End();
        sprites.Begin(SpriteSortMode.Deferred, null, SamplerState.PointClamp, null, null);
        for (var seat = 0; seat < game.Crews.Count; seat++)
        {
            var left = PanelLeft(seat, game.Crews.Count);
            Write(painter, NameOf(game, seat), left + 0.9f, 0.1f, 2, Painter.ColorOf(seat));
            Write(painter, $"{game.Crews[seat].Crates}", left + 3.15f, 0.1f, 2, Painter.Cream);
            if (game.Phase is Phase.Practice or Phase.Countdown)
            {
                var drone = painter.PlaceOf(game.Crews[seat].Drone).Position;
                Write(painter, NameOf(game, seat), drone.X, drone.Y - 1.6f, 2, Painter.ColorOf(seat));
            }
        }

        Announce(painter, game);
        sprites.End();
    }

    private static string NameOf(WharfWreckers game, int seat) => game.IsPiloted(seat) ? $"P{seat + 1}" : "CPU";

    private static float PanelLeft(int seat, int crews)
    {
        ReadOnlySpan<float> places = crews == 2 ? [6.5f, 20] : [1, 7.5f, 19, 25.5f];
        return places[seat];
    }

    private static void Announce(Painter painter, WharfWreckers game)
    {
        var blink = Painter.Cream * (0.88f + (0.12f * MathF.Sin(painter.Ticks / 10)));
        switch (game.Phase)
        {
            case Phase.Practice:
                Write(painter, "WHARF WRECKERS", Middle, 1.3f, 6, Color.Gold);
                Write(painter, "Swing your ball. Sink their crates. Keep yours dry.", Middle, 3.9f, 2, Painter.Cream);
                Write(painter, "Press DASH to start", Middle, 7.6f, 3, blink);
                Write(
                    painter, "Dash through a swing to hit harder. A fast ball stuns a drone.", Middle, 16.7f, 2,
                    Painter.Cream);
                break;
            case Phase.Countdown:
                Write(painter, $"Round {game.Round + 1}: {game.Berth}", Middle, 1.6f, 4, Painter.Cream);
                Write(painter, $"{3 - (game.PhaseTicks / WharfWreckers.Beat)}", Middle, 6.5f, 9, Color.Gold);
                break;
            case Phase.Playing:
                var ticksLeft = WharfWreckers.RoundTicks - game.PhaseTicks;
                var seconds = (ticksLeft + Simulation.TicksPerSecond - 1) / Simulation.TicksPerSecond;
                Write(painter, $"0:{seconds:00}", Middle, 0.1f, 2, seconds <= 5 ? Color.Tomato : Painter.Cream);
                Write(painter, "WRECK!", Middle, 6.5f, 9, Color.Gold * Math.Clamp(2 - (game.PhaseTicks / 15f), 0, 1));
                break;
            case Phase.RoundOver when game.Winner < 0:
                Write(painter, "A draw!", Middle, 4, 6, Painter.Cream);
                break;
            case Phase.RoundOver:
                Write(
                    painter, $"{NameOf(game, game.Winner)} takes the round", Middle, 4, 5,
                    Painter.ColorOf(game.Winner));
                break;
            default:
                Write(
                    painter, $"{NameOf(game, game.Winner)} rules the wharf!", Middle, 3.5f, 6,
                    Painter.ColorOf(Math.Max(0, game.Winner)));
                Write(
                    painter, game.PhaseTicks > WharfWreckers.PauseTicks ? "Press DASH for a rematch" : "", Middle, 7, 3,
                    blink);
                break;
        }
    }

    private static void Write(Painter painter, string text, float x, float y, int scale, Color color)
    {
        var at = new Vector2(MathF.Round(x * Painter.Scale), MathF.Round(y * Painter.Scale));
        painter.Context.Text(text, at + new Vector2(scale), Painter.Ink * (color.A / 255f), scale, align: 0.5f);
        painter.Context.Text(text, at, color, scale, align: 0.5f);
    }
}
