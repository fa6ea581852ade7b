using Microsoft.Xna.Framework;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Wreckers.Rules;

namespace Reprise.Frontend.Wreckers.Drawing;

/// <summary>Draws each burst of particles from its age alone, so that seeking and rollback need no more.</summary>
internal static class EffectArt
{
    public static void Draw(Painter painter)
    {
        foreach (ref var effect in painter.Game.Effects)
        {
            var ticks = Math.Max(0, painter.Ticks - effect.Frame + 1);
            var strength = (float)(double)effect.Strength;
            var origin = DrawContext.ToVector(effect.Position);
            if (effect.Kind is EffectKind.Splinters or EffectKind.Sparks && !painter.Context.ReducesFlashing)
            {
                painter.Glow(origin, 2.2f * strength, Painter.Cream * Math.Max(0, 1 - (ticks / 8)));
            }

            for (var particle = 0; particle < 4 + (strength * 14); particle++)
            {
                var seed = effect.Frame + effect.Position.X.Floor();
                DrawParticle(
                    painter, effect.Kind, origin, ticks, Painter.Noise(seed, particle),
                    (0.3f + Painter.Noise(seed, particle + 50)) * strength);
            }
        }
    }

    private static void DrawParticle(
        Painter painter, EffectKind kind, Vector2 origin, float ticks, float turn, float vigour)
    {
        var seconds = ticks / 60;
        var life = Math.Max(0, 1 - (ticks / Effect.Ticks));
        var outward = Painter.Turned(Vector2.UnitX, turn * MathHelper.TwoPi);
        var fall = new Vector2(0, 7 * seconds * seconds);
        switch (kind)
        {
            case EffectKind.Splinters:
                var splinter = origin + (outward * vigour * 7 * seconds) + fall;
                painter.Sprite(
                    "plank", splinter, new(0.28f, 0.09f), Painter.Cream * Math.Min(1, life * 2),
                    (turn * 40) + (seconds * 14));
                break;
            case EffectKind.Sparks:
                var spark = origin + (outward * vigour * 2.5f * (1 - (life * life * life)));
                painter.Sprite(
                    "disc", spark, new(0.45f * life, 0.08f), Color.Gold * life * life, turn * MathHelper.TwoPi);
                break;
            case EffectKind.Splash:
                var drop = origin + (new Vector2((turn - 0.5f) * 3.5f, -2 - (vigour * 5)) * seconds) + (fall * 1.3f);
                painter.Disc(
                    drop, (0.05f + (0.1f * life)) * (drop.Y <= origin.Y ? 1 : 0),
                    new Color(206, 234, 255) * Math.Min(0.9f, life * 2));
                break;
            default:
                painter.Disc(
                    origin + (outward * vigour * (1 - (life * life))), 0.3f * life, Painter.Cream * (life * 0.3f));
                break;
        }
    }
}
