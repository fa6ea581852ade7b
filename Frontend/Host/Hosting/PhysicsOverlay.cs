using Microsoft.Xna.Framework;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;

namespace Reprise.Frontend.Hosting;

/// <summary>A game that can show its physics in its own picture.</summary>
internal interface IShowsPhysics
{
    bool ShowsPhysics { get; set; }
}

/// <summary>Draws a physics world's shapes, joints and contacts over a game's picture, for the viewer.</summary>
internal static class PhysicsOverlay
{
    private const float NormalLength = 10;
    private const double FittedShare = 0.85;

    /// <summary>Draws a world where the game says that it is, or else fitted to the picture.</summary>
    public static void Draw(PhysicsWorld world, Transform? view, DrawContext context)
    {
        var lines = new List<(Vec2 From, Vec2 To, OutlineKind Kind)>();
        world.Outline((from, to, kind) => lines.Add((from, to, kind)));
        if (lines.Count == 0)
        {
            return;
        }

        var size = new Vec2(context.Target.Width, context.Target.Height);
        var toPixels = view ?? Fit([.. lines.Select(line => line.From)], size);
        context.Sprites.Begin();
        context.Rectangle(default, DrawContext.ToVector(size), Color.Black * (view is null ? 0.85f : 0.55f));
        foreach (var (from, to, kind) in lines)
        {
            var start = DrawContext.ToVector(toPixels.Apply(from));
            var end = DrawContext.ToVector(toPixels.Apply(to));
            if (kind == OutlineKind.Contact && start != end)
            {
                end = start + (Vector2.Normalize(end - start) * NormalLength);
                context.Circle(start, 2.5f, ColorOf(kind));
            }

            context.Line(start, end, ColorOf(kind), 1.5f);
        }

        context.Sprites.End();
    }

    private static Transform Fit(Vec2[] points, Vec2 size)
    {
        var low = points.Aggregate(Vec2.Min);
        var extent = Vec2.Max(points.Aggregate(Vec2.Max) - low, Vec2.One);
        var scale = Fixed.Min(size.X / extent.X, size.Y / extent.Y) * FittedShare;
        return Transform.Identity.Translate(size / 2).Scale(new(scale, scale)).Translate(-low - (extent / 2));
    }

    private static Color ColorOf(OutlineKind kind) => kind switch
    {
        OutlineKind.Static => Color.LightGreen,
        OutlineKind.Kinematic => Color.CornflowerBlue,
        OutlineKind.Awake => Color.White,
        OutlineKind.Asleep => Color.Gray,
        OutlineKind.Sensor => Color.Gold,
        OutlineKind.Joint => Color.Cyan,
        _ => Color.Red,
    };
}
