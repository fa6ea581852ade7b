using Microsoft.Xna.Framework;
using Reprise.Core.Physics;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Wreckers.Rules;

namespace Reprise.Frontend.Wreckers.Drawing;

/// <summary>Draws the decks, the crates and the drones where the physics has them.</summary>
internal static class BodyArt
{
    // A sprite has a clear border, which keeps its edge smooth when it turns.
    private const float Border = 64 / 60f;

    private static readonly Color Timber = new(122, 78, 58);
    private static readonly Color Steel = new(190, 190, 214);

    public static void Draw(Painter painter)
    {
        DrawFlightFloor(painter);
        foreach (var body in painter.Game.World.Bodies)
        {
            DrawBody(painter, body);
        }

        for (var seat = 0; seat < painter.Game.Crews.Count; seat++)
        {
            DrawCrew(painter, painter.Game.Crews[seat], Painter.ColorOf(seat));
        }
    }

    /// <summary>Shows the line that drones can't cross, near any that is close to it.</summary>
    private static void DrawFlightFloor(Painter painter)
    {
        foreach (ref var crew in painter.Game.Crews)
        {
            var drone = painter.PlaceOf(crew.Drone).Position;
            var first = MathF.Floor(drone.X * 2) / 2;
            for (var x = first - 2; x <= first + 2; x += 0.5f)
            {
                var nearness = 1 - (Vector2.Distance(drone, new(x + 0.15f, (float)Harbour.FlightFloor)) / 2);
                painter.Rectangle(x, (float)Harbour.FlightFloor, 0.3f, 0.06f, Painter.Cream * Math.Max(0, nearness));
            }
        }
    }

    private static void DrawBody(Painter painter, Body body)
    {
        var (kind, seat) = Part.Of(body);
        var (position, angle) = painter.PlaceOf(body);
        var color = Painter.ColorOf(seat);
        var width = (float)(double)Harbour.DeckWidth(painter.Game.Crews.Count);
        switch (kind)
        {
            case PartKind.Crate:
                var shade = 0.86f + (0.14f * Painter.Noise(8, body.Handle.Index));
                painter.Sprite(
                    "crate", position, new((float)Harbour.CrateSide * Border), Color.Lerp(Painter.Ink, color, shade),
                    angle);
                return;
            case PartKind.Sail:
                var sail = new Vector2((float)Harbour.SailLength, (float)Harbour.SailWidth * 1.25f);
                painter.Rectangle(position.X - 0.06f, 0, 0.12f, position.Y, Painter.Ink);
                painter.Sprite("plank", position, sail, Painter.Cream, angle);
                painter.Sprite("plank", position, sail, Painter.Cream, angle + MathHelper.PiOver2);
                painter.Disc(position, 0.25f, Painter.Ink);
                return;
            case PartKind.Pier:
                for (var post = -1; post <= 1; post++)
                {
                    painter.Sprite(
                        "plank", position + new Vector2(post * ((width / 2) - 0.5f), 2), new(4, 0.42f),
                        Color.Lerp(Timber, Painter.Ink, 0.4f), MathHelper.PiOver2);
                }

                break;
            case PartKind.Barge:
                painter.Sprite(
                    "hull", position + Painter.Turned(new(0, 1.15f), angle), new(width, 2),
                    Color.Lerp(color, Painter.Ink, 0.55f), angle);
                break;
            case PartKind.Seesaw:
                painter.Sprite(
                    "trestle", position + new Vector2(0, 1.7f), new(2.6f, 3.6f), Color.Lerp(Timber, Painter.Ink, 0.3f));
                break;
            default:
                return;
        }

        painter.Sprite(
            "plank", position, new(width, (float)Harbour.DeckThickness * 1.25f),
            Color.Lerp(Timber, Painter.Cream, 0.3f), angle);
        painter.Disc(position, 0.12f, color);
    }

    private static void DrawCrew(Painter painter, Crew crew, Color color)
    {
        var world = painter.Game.World;
        var drone = painter.PlaceOf(crew.Drone).Position;
        var (ball, spin) = painter.PlaceOf(crew.Ball);
        DrawChain(painter, drone, ball, (float)(double)crew.ChainLength);

        var velocity = DrawContext.ToVector(world.Get(crew.Ball).Velocity);
        var heat = Math.Clamp((velocity.Length() - 7) / 10, 0, 1);
        for (var ghost = 0; ghost < 6; ghost++)
        {
            painter.Glow(ball - (velocity * ghost / 70), 1.1f - (ghost * 0.1f), color * (heat * (6 - ghost) / 12));
        }

        painter.Disc(ball, (float)Drones.BallRadius, color);
        painter.Sprite("ball", ball, new((float)Drones.BallRadius * 2 * Border), Color.White, spin);
        painter.Glow(ball - new Vector2(0.15f, 0.18f), 0.3f, Color.White * 0.45f);

        var heading = DrawContext.ToVector(world.Get(crew.Drone).Velocity);
        var tilt = Math.Clamp(heading.X / 26, -0.5f, 0.5f) + (MathF.Sin(painter.Ticks * 0.6f) * crew.StunTicks / 60);
        var blade = crew.StunTicks > 0 ? 1 : 0.55f + (0.45f * MathF.Abs(MathF.Sin(painter.Ticks * 1.1f)));
        for (var side = -1; side <= 1; side += 2)
        {
            painter.Sprite(
                "disc", drone + Painter.Turned(new(side * 0.68f, -0.5f), tilt), new(blade, 0.12f),
                Painter.Cream * 0.85f, tilt);
        }

        painter.Sprite("drone", drone, new(1.7f, 1.2f), color, tilt);

        // The eye is lit while the dash is ready, and looks where the drone is going.
        var charge = 1 - ((float)crew.DashCooldown / Drones.DashCooldownTicks);
        var eye = drone + (Vector2.Clamp(heading, new(-9), new(9)) / 80);
        painter.Glow(eye, 0.5f, crew is { DashCooldown: 0, StunTicks: 0 } ? Painter.Cream * 0.7f : default);
        painter.Disc(eye, 0.05f + (0.1f * charge), crew.StunTicks > 0 ? Color.Red : Painter.Cream);
    }

    private static void DrawChain(Painter painter, Vector2 from, Vector2 to, float length)
    {
        var span = Vector2.Distance(from, to);
        var sag = MathF.Sqrt(Math.Max(0, (length * length) - (span * span))) * 0.45f;
        Vector2 At(float along) => Vector2.Lerp(to, from, along) + new Vector2(0, sag * 4 * along * (1 - along));
        var step = 0.2f / length;
        for (var along = step; along < 1; along += step)
        {
            var direction = At(along + 0.01f) - At(along);
            painter.Sprite("link", At(along), new(0.3f, 0.17f), Steel, MathF.Atan2(direction.Y, direction.X));
        }
    }
}
