using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Core.Physics;
using Reprise.Core.State;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Wreckers.Rules;

namespace Reprise.Frontend.Wreckers.Drawing;

/// <summary>
/// Draws one frame in metres, part of the way from the previous tick to the latest. Floats are safe here.
/// </summary>
internal sealed class Painter(WharfWreckers game, WharfWreckers previous, DrawContext context)
{
    /// <summary>Pixels in a metre.</summary>
    public const int Scale = 40;

    public static readonly Color Ink = new(24, 16, 44);
    public static readonly Color Cream = new(255, 244, 214);

    private static readonly Color[] SeatColors =
        [new(255, 122, 69), new(95, 211, 255), new(155, 240, 106), new(240, 140, 232)];

    public WharfWreckers Game => game;

    public DrawContext Context => context;

    /// <summary>The frame number, with its fraction.</summary>
    public float Ticks => game.Frame - 1 + context.Fraction;

    public static Color ColorOf(int seat) => SeatColors[seat];

    /// <summary>A number from 0 to 1 that looks random, and is the same each time that a frame is drawn.</summary>
    public static float Noise(int seed, int index) =>
        (float)(double)new Core.Numerics.Rng(((ulong)seed << 20) + (ulong)index).NextFixed();

    public static Vector2 Turned(Vector2 vector, float angle) =>
        Vector2.Transform(vector, Matrix.CreateRotationZ(angle));

    public (Vector2 Position, float Angle) PlaceOf(Handle<Body> handle)
    {
        var body = game.World.Get(handle);
        var before = previous.World.Contains(handle) ? previous.World.Get(handle) : body;
        var angle = MathHelper.Lerp(
            (float)(double)before.Angle.Radians, (float)(double)body.Angle.Radians, context.Fraction);
        return (context.Lerp(before.Position, body.Position), angle);
    }

    /// <summary>Jolts the picture after a hard blow.</summary>
    public Matrix Shake()
    {
        var force = 0f;
        foreach (ref var effect in game.Effects)
        {
            var isBlow = effect.Kind is EffectKind.Splinters or EffectKind.Sparks && !context.ReducesFlashing;
            var fade = Math.Max(0, 1 - ((Ticks - effect.Frame) / 12));
            force = Math.Max(force, isBlow ? (((float)(double)effect.Strength * 10) - 4) * fade : 0);
        }

        return Matrix.CreateTranslation(MathF.Sin(Ticks * 2.3f) * force, MathF.Cos(Ticks * 1.7f) * force, 0);
    }

    /// <summary>Draws a sprite about its middle, stretched to a size.</summary>
    public void Sprite(string name, Vector2 centre, Vector2 size, Color color, float angle = 0)
    {
        var texture = context.Texture(name);
        var pixels = new Vector2(texture.Width, texture.Height);
        context.Sprites.Draw(
            texture, centre * Scale, null, color, angle, pixels / 2, size * Scale / pixels, SpriteEffects.None, 0);
    }

    public void Rectangle(float x, float y, float width, float height, Color color) =>
        context.Rectangle(new Vector2(x, y) * Scale, new Vector2(width, height) * Scale, color);

    public void Disc(Vector2 centre, float radius, Color color) => Sprite("disc", centre, new(radius * 2.2f), color);

    public void Glow(Vector2 centre, float radius, Color color) =>
        Sprite("glow", centre, new(radius * 2), color with { A = 0 });
}
