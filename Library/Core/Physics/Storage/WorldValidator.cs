using System.Diagnostics.CodeAnalysis;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.State;
using static Reprise.Core.Physics.PhysicsLimits;

namespace Reprise.Core.Physics.Storage;

/// <summary>
/// Checks a loaded world for what its schema can't: broken links, and values that a step would trip over.
/// </summary>
internal readonly struct WorldValidator(WorldStore store)
{
    public void Validate()
    {
        var fixtures = 0;
        var jointEnds = 0;
        foreach (var handle in store.Bodies)
        {
            ValidateBody(handle, ref fixtures, ref jointEnds);
        }

        Require(
            fixtures == store.Fixtures.Count && jointEnds == 2 * store.Joints.Count,
            "has a fixture or a joint with no body");
        Require(store.World.Value.BoundsHash == store.HashBounds(), "has bounds that don't match their hash");
        var previous = (Pair: 0UL, Part: 0);
        foreach (ref var contact in store.Contacts)
        {
            Require((contact.Pair, contact.Part).CompareTo(previous) > 0, "has contacts that are out of order");
            previous = (contact.Pair, contact.Part);
            ValidateContact(contact);
        }
    }

    private static bool IsWithin(Vec2 value, Fixed max) => Fixed.Abs(value.X) <= max && Fixed.Abs(value.Y) <= max;

    private void ValidateBody(Handle<BodyState> handle, ref int fixtures, ref int jointEnds)
    {
        ref var body = ref store.Bodies[handle];
        Require(
            IsWithin(body.Position, MaxPosition) && IsWithin(body.Velocity, MaxSpeed + 1),
            "has a body beyond the limits");
        Require(body.Mass >= MinMass && body.Mass <= MaxMass, "has a body with an impossible mass");
        Require(
            body.Reach > 0 && body.Reach <= 2 * MaxDistance && body.Turnability >= 0,
            "has a body with an impossible size");
        Require(body.Rotation == body.Angle.Direction, "has a body whose rotation is not its angle");
        Require(body.LinearDamping >= 0 && body.AngularDamping >= 0, "has a body with negative damping");
        var sleeps = body.Kind == BodyKind.Dynamic && !body.Is(BodyFlags.Awake);
        Require(
            !sleeps || store.Bodies.HandleAt(body.NextAsleep) != default,
            "has a body that sleeps beside a missing one");
        for (Handle<FixtureState> at = body.FirstFixture; at != default; at = store.Fixtures[at].Next)
        {
            var isLinked = store.Fixtures.Contains(at) && store.Fixtures[at].Body == handle;
            Require(isLinked && ++fixtures <= store.Fixtures.Count, "has a broken list of fixtures");
            ValidateShape(store.Fixtures[at], body.Kind);
        }

        for (Handle<JointState> at = body.FirstJoint; at != default; at = store.Joints[at].NextOf(handle))
        {
            var isLinked = store.Joints.Contains(at)
                && (store.Joints[at].BodyA == handle) != (store.Joints[at].BodyB == handle);
            Require(isLinked && ++jointEnds <= 2 * store.Joints.Count, "has a broken list of joints");
        }
    }

    private void ValidateShape(in FixtureState fixture, BodyKind owner)
    {
        var shape = fixture.Shape;
        var vertices = store.Vertices[fixture.Vertices].Length;
        var tiles = store.Tiles[fixture.Tiles].Length;
        var isWhole = shape.Kind switch
        {
            ShapeKind.Circle => vertices == 1,
            ShapeKind.Capsule or ShapeKind.Polygon => vertices is >= 3 and <= MaxCorners,
            ShapeKind.Chain => shape.Count is > 0 and <= MaxChainPoints && vertices == Chain.VertexCount(shape.Count),
            ShapeKind.Tiles => shape.Count > 0 && tiles > 0 && tiles % shape.Count == 0,
            _ => false,
        };
        Require(isWhole && shape.Radius >= 0 && shape.Radius <= MaxSize, "has a fixture with an impossible shape");
        Require(shape.IsConvex || owner != BodyKind.Dynamic, "has a dynamic chain or grid");
        Require(fixture.Friction >= 0 && fixture.Restitution >= 0, "has a fixture with an impossible material");
    }

    private void ValidateContact(in ContactState contact)
    {
        if (!store.Fixtures.Contains(contact.FixtureA) || !store.Fixtures.Contains(contact.FixtureB))
        {
            Require(store.World.Value.RemovedFixtures > 0, "has a contact with a missing fixture");
            return;
        }

        ref var a = ref store.Fixtures[contact.FixtureA];
        ref var b = ref store.Fixtures[contact.FixtureB];
        var parts = a.Shape.Kind switch
        {
            ShapeKind.Chain => a.Shape.Count,
            ShapeKind.Tiles => store.Tiles[a.Tiles].Length,
            _ => 1,
        };
        var isLinked = a.Body == contact.BodyA && b.Body == contact.BodyB && a.Body != b.Body;
        Require(isLinked && b.Shape.IsConvex && (uint)contact.Part < (uint)parts, "has an impossible contact");
    }

    private void Require([DoesNotReturnIf(false)] bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidDataException($"{store.Name} {fault}");
        }
    }
}
