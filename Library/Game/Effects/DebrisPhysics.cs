using System.Numerics;
using Jitter2;
using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;
using Jitter2.LinearMath;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game.Presentation;

namespace Reprise.Game.Effects;

/// <summary>
/// The pieces of one burst, as Jitter2's rigid bodies. A world can't be rewound, so it is only ever
/// stepped on from the burst, and each pose is kept: any age looks the same however it was reached.
/// </summary>
internal sealed class DebrisPhysics : IDisposable
{
    // Jitter2's tolerances suit bodies of about a metre.
    private const float Metre = 12;
    private const float Gravity = 900 / Metre;

    private readonly Burst burst;
    private readonly Quad[] picture;
    private readonly Shard[] shards;
    private readonly RigidBody[] bodies;
    private readonly List<(Vector2 Middle, Vector2 Turn)[]> poses = [];
    private readonly Jitter2.World world = new() { SolveMode = SolveMode.Deterministic, Gravity = new(0, Gravity, 0), SolverIterations = (4, 2) };

    public DebrisPhysics(Burst burst, ReadOnlySpan<Quad> picture)
    {
        this.burst = burst;
        this.picture = picture.ToArray();
        shards = Shard.Cut(picture, burst.Pieces);
        var dice = new Rng(burst.Seed);
        var middle = Vector2.Zero;
        var bottom = float.MinValue;
        foreach (var shard in shards)
        {
            middle = middle + (shard.Middle / shards.Length);
            bottom = Math.Max(bottom, shard.Middle.Y + Extent(shard).Y);
        }

        bodies = new RigidBody[shards.Length];
        for (var i = 0; i < shards.Length; i++)
        {
            bodies[i] = Throw(shards[i], middle, ref dice);
        }

        if (burst.HasFloor && shards.Length > 0)
        {
            var floor = Box(new(middle.X, bottom + 200), new(2000, 200));
            floor.MotionType = MotionType.Static;
        }

        Remember();
    }

    public bool IsOf(in Burst other, ReadOnlySpan<Quad> quads) => burst == other && quads.SequenceEqual(picture);

    public void Draw(Canvas canvas, int age)
    {
        while (poses.Count <= age)
        {
            world.Step(1f / Simulation.TicksPerSecond, multiThread: false);
            Remember();
        }

        var place = canvas.Transform;
        for (var i = 0; i < shards.Length; i++)
        {
            var (shard, (middle, turn)) = (shards[i], poses[age][i]);
            var across = Exact(shard.Across);
            var down = Exact(shard.Down);
            canvas.Transform = place * new Transform(Exact(turn), Exact(new(-turn.Y, turn.X)), Exact(middle)) * new Transform(across, down, default);
            canvas.Stretch(shard.Image, shard.Source, -Vec2.One, new(2, 2), shard.Tint);
        }

        canvas.Transform = place;
        if (poses.Count >= Debris.Ticks)
        {
            Dispose();
        }
    }

    public void Dispose() => world.Dispose();

    private static Vec2 Exact(Vector2 point) => new(point.X, point.Y);

    private static Vector2 Extent(in Shard shard) => Vector2.Abs(shard.Across) + Vector2.Abs(shard.Down);

    private RigidBody Box(Vector2 middle, Vector2 extent)
    {
        var body = world.CreateRigidBody();
        body.AddShape(new BoxShape(2 * Math.Max(extent.X, 1) / Metre, 2 * Math.Max(extent.Y, 1) / Metre, 2));
        body.Position = new(middle.X / Metre, middle.Y / Metre, 0);
        body.Restitution = 0.35f;
        body.Friction = 0.6f;
        return body;
    }

    private RigidBody Throw(in Shard shard, Vector2 from, ref Rng dice)
    {
        // A little smaller than it looks, so that neighbours don't start in contact.
        var body = Box(shard.Middle, Extent(shard) * 0.8f);
        var outward = Exact(shard.Middle - from).Normalized.Rotated(new(dice.NextFixed(-0.4, 0.4)));
        var (across, down) = ((outward * dice.NextFixed(0.5, 1.2)) - new Vec2(0, dice.NextFixed(0.5, 1.1))) * burst.Speed * 30 / Metre;
        body.AllowedMotion = MotionAxes.PlaneXY;
        body.Velocity = new((float)(double)across, (float)(double)down, 0);
        body.AngularVelocity = new(0, 0, (float)(double)dice.NextFixed(-9, 9));
        return body;
    }

    private void Remember() => poses.Add([.. bodies.Select(body =>
    {
        var turn = JVector.Transform(JVector.UnitX, body.Orientation);
        return (new Vector2(body.Position.X, body.Position.Y) * Metre, new Vector2(turn.X, turn.Y));
    })]);
}
