using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.State;

namespace Reprise.Tests.Core.Physics;

/// <summary>A world in a state of its own, with short ways to fill it.</summary>
internal sealed class Yard
{
    public Yard(int tickRate = 60) => World = new(State, tickRate);

    public FlatState State { get; } = new();

    public PhysicsWorld World { get; }

    public static Yard Weightless() => new() { World = { Gravity = default } };

    /// <summary>A grid of metre tiles, drawn with <c># - / \ ^ v</c> and dots.</summary>
    public static Shape Map(params string[] rows) =>
        Shape.Tiles(
            rows[0].Length, 1, [.. rows.SelectMany(row => row).Select(letter => (Tile)@".#-/\^v".IndexOf(letter))]);

    public static void AssertNear(Vec2 actual, double x, double y, double tolerance, string? what = null) =>
        Assert.That(
            new[] { (double)actual.X, (double)actual.Y }, Is.EqualTo(new[] { x, y }).Within(tolerance), what ?? "");

    public static void AssertNear(Fixed actual, double expected, double tolerance, string? what = null) =>
        Assert.That((double)actual, Is.EqualTo(expected).Within(tolerance), what ?? "");

    /// <summary>A floor whose top is at y = 0.</summary>
    public Body Floor(FixtureOptions? options = null) => Wall(new(0, 0.5), Shape.Box(400, 1), options);

    public Body Wall(Vec2 position, in Shape shape, FixtureOptions? options = null) =>
        World.AddBody(BodyKind.Static, position, shape, options);

    public Body Drop(Vec2 position, in Shape shape, FixtureOptions? options = null) =>
        World.AddBody(BodyKind.Dynamic, position, shape, options);

    public Body Crate(double x, double y, FixtureOptions? options = null) => Drop(new(x, y), Shape.Box(1, 1), options);

    public Body Ball(double x, double y, FixtureOptions? options = null) => Drop(new(x, y), Shape.Circle(0.5), options);

    /// <summary>Takes some steps, and returns their events.</summary>
    public List<ContactEvent> Run(int steps, Action? afterEach = null)
    {
        var events = new List<ContactEvent>();
        for (var step = 0; step < steps; step++)
        {
            World.Step();
            events.AddRange(World.Events);
            afterEach?.Invoke();
        }

        return events;
    }
}
