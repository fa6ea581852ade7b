using Reprise.Core.Numerics;
using Reprise.Core.Physics;

namespace Reprise.Frontend.Wreckers.Rules;

internal enum PartKind
{
    Border,
    Water,
    Pier,
    Barge,
    Seesaw,
    Sail,
    Crate,
    Drone,
    Ball,
}

/// <summary>What a body is and whose it is, as kept in its tag.</summary>
internal readonly record struct Part(PartKind Kind, int Seat = 0)
{
    public long Tag => ((long)Seat << 8) | (long)Kind;

    public static Part Of(Body body) => new((PartKind)(body.Tag & 0xFF), (int)(body.Tag >> 8));

    /// <summary>Adds a body that is this part, and is called so in diffs.</summary>
    public Body AddTo(PhysicsWorld world, BodyKind kind, Vec2 position, in Shape shape, FixtureOptions? options = null)
    {
        var name = Kind is PartKind.Border or PartKind.Water or PartKind.Sail ? $"{Kind}" : $"{Kind}{Seat + 1}";
        var body = world.AddBody(kind, position, shape, options, name);
        body.Tag = Tag;
        return body;
    }
}
