using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Core.Physics;

/// <summary>What happened to a pair of fixtures.</summary>
public enum ContactEventKind : long
{
    /// <summary>Two solid fixtures began to touch.</summary>
    ContactBegan,

    /// <summary>They parted, or one was removed.</summary>
    ContactEnded,

    /// <summary>A fixture began to overlap a sensor.</summary>
    SensorBegan,

    /// <summary>It left, or one of them was removed.</summary>
    SensorEnded,
}

/// <summary>
/// A pair of fixtures began or ceased to touch. A is the chain or the grid, if one is, and else the one made first.
/// After a removal, the handles may point to nothing: ask <see cref="PhysicsWorld.Contains(Handle{Body})"/>.
/// </summary>
public readonly record struct ContactEvent
{
    /// <summary>What happened.</summary>
    public ContactEventKind Kind { get; init; }

    /// <summary>The body of the first fixture.</summary>
    public Handle<Body> BodyA { get; init; }

    /// <summary>The body of the second.</summary>
    public Handle<Body> BodyB { get; init; }

    /// <summary>The first fixture.</summary>
    public Handle<Fixture> FixtureA { get; init; }

    /// <summary>The second.</summary>
    public Handle<Fixture> FixtureB { get; init; }

    /// <summary>Where a solid contact began.</summary>
    public Vec2 Point { get; init; }

    /// <summary>Its normal, from A to B.</summary>
    public Vec2 Normal { get; init; }

    /// <summary>How fast the two were closing, for a sound or for damage.</summary>
    public Fixed Speed { get; init; }

    /// <summary>Whether one of the bodies is the given one, and which the other is.</summary>
    public bool Involves(Handle<Body> body, out Handle<Body> other)
    {
        other = body == BodyA ? BodyB : BodyA;
        return body == BodyA || body == BodyB;
    }
}
