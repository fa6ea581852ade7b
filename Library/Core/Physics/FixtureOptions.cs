using Reprise.Core.Numerics;
using Reprise.Core.Physics.Storage;

namespace Reprise.Core.Physics;

/// <summary>A fixture's material, and what it collides with.</summary>
public readonly record struct FixtureOptions()
{
    /// <summary>Kilograms a square metre. The default is 1.</summary>
    public Fixed Density { get; init; } = 1;

    /// <summary>From 0 to 10. A contact has the geometric mean of its two. The default is 0.6.</summary>
    public Fixed Friction { get; init; } = 0.6;

    /// <summary>Bounciness, from 0 to 1. A contact has the greater of its two. The default is 0.</summary>
    public Fixed Restitution { get; init; }

    /// <summary>A bit for each layer that it is on. The default is the first alone.</summary>
    public uint Layers { get; init; } = 1;

    /// <summary>The layers that it meets. Both fixtures of a pair must agree. The default is all.</summary>
    public uint CollidesWith { get; init; } = uint.MaxValue;

    /// <summary>
    /// Whether it only reports what overlaps it. A sensor has no mass, and doesn't see other sensors.
    /// </summary>
    public bool IsSensor { get; init; }

    /// <summary>Whether it is solid only from its body's top.</summary>
    public bool IsOneWay { get; init; }

    /// <summary>A number for the game's own use.</summary>
    public long Tag { get; init; }

    internal static Fixed RequireFriction(Fixed value) => PhysicsLimits.Require(value, 0, 10, "A fixture's friction");

    internal static Fixed RequireRestitution(Fixed value) =>
        PhysicsLimits.Require(value, 0, 1, "A fixture's restitution");

    internal FixtureState ToState() => new()
    {
        Density = PhysicsLimits.Require(Density, 0, 1_000_000, "A fixture's density"),
        Friction = RequireFriction(Friction),
        Restitution = RequireRestitution(Restitution),
        Layers = Layers,
        CollidesWith = CollidesWith,
        Flags = (IsSensor ? FixtureFlags.Sensor : 0) | (IsOneWay ? FixtureFlags.OneWay : 0),
        Tag = Tag,
    };
}
