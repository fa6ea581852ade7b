using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;

namespace Reprise.Core.Physics;

/// <summary>What a line of a world's outline shows, from which a tool picks its colour.</summary>
public enum OutlineKind
{
    /// <summary>A static body's shape.</summary>
    Static,

    /// <summary>A kinematic body's.</summary>
    Kinematic,

    /// <summary>An awake dynamic body's.</summary>
    Awake,

    /// <summary>A sleeping body's.</summary>
    Asleep,

    /// <summary>A sensor's.</summary>
    Sensor,

    /// <summary>A joint, from each body's centre to its anchor and between the anchors.</summary>
    Joint,

    /// <summary>
    /// A contact point, from which the line goes one metre along the normal. Shorten it to suit the view.
    /// </summary>
    Contact,
}

public sealed partial class PhysicsWorld
{
    private const int ArcSides = 24;

    /// <summary>
    /// Traces every shape, joint and contact as collision sees it, in metres, for tools. This changes no state.
    /// </summary>
    /// <param name="line">Gets each line's ends, and what it shows.</param>
    public void Outline(Action<Vec2, Vec2, OutlineKind> line)
    {
        var parts = new List<int>();
        Span<Corner> buffer = stackalloc Corner[Hull.MaxCorners];
        foreach (var handle in store.Fixtures)
        {
            ref var fixture = ref store.Fixtures[handle];
            var shape = store.Place(in fixture);
            shape.Collect(new(fixture.Bounds), parts);
            foreach (var part in parts)
            {
                var hidden = shape.HiddenFaces(part) | (fixture.Shape.Kind == ShapeKind.Chain ? 0b100 : 0);
                Outline(shape.HullOf(part, buffer), hidden, store.Bodies[fixture.Body].Rotation, KindOf(fixture), line);
            }
        }

        foreach (var handle in store.Joints)
        {
            var joint = new Joint(store, handle);
            line(
                joint.BodyA.Kind == BodyKind.Static ? joint.AnchorA : joint.BodyA.Centre, joint.AnchorA,
                OutlineKind.Joint);
            line(joint.AnchorA, joint.AnchorB, OutlineKind.Joint);
            line(
                joint.BodyB.Kind == BodyKind.Static ? joint.AnchorB : joint.BodyB.Centre, joint.AnchorB,
                OutlineKind.Joint);
        }

        foreach (ref var contact in store.Contacts)
        {
            var isThere = store.Fixtures.Contains(contact.FixtureA) && store.Fixtures.Contains(contact.FixtureB);
            if (isThere && contact.Is(ContactFlags.Touching) && !contact.Is(ContactFlags.Sensor))
            {
                Outline(contact, line);
            }
        }
    }

    private static void Outline(
        in Hull hull, int hiddenFaces, Vec2 rotation, OutlineKind kind, Action<Vec2, Vec2, OutlineKind> line)
    {
        var radius = Q24.ToFixed(hull.Radius);
        if (hull.IsRound)
        {
            var centre = hull.Corners[0].Point.ToVec2();
            line(centre, centre + (rotation * radius), kind);
            OutlineArc(centre, rotation * radius, ArcSides, kind, line);
            return;
        }

        for (var face = 0; face < hull.Corners.Length; face++)
        {
            var offset = hull.Corners[face].Normal.ToVec2() * radius;
            var end = hull.Corners[hull.Next(face)].Point.ToVec2();
            if ((hiddenFaces & (1 << face)) == 0)
            {
                line(hull.Corners[face].Point.ToVec2() + offset, end + offset, kind);
                OutlineArc(end, offset, radius > 0 ? ArcSides / 4 : 0, kind, line);
            }
        }
    }

    private static void OutlineArc(
        Vec2 centre, Vec2 spoke, int sides, OutlineKind kind, Action<Vec2, Vec2, OutlineKind> line)
    {
        for (var side = 0; side < sides; side++)
        {
            var next = spoke.Rotated(new(Math.Tau / ArcSides));
            line(centre + spoke, centre + next, kind);
            spoke = next;
        }
    }

    private void Outline(in ContactState contact, Action<Vec2, Vec2, OutlineKind> line)
    {
        var shape = store.Place(in store.Fixtures[contact.FixtureA]);
        if (!shape.Has(contact.Part))
        {
            return;
        }

        var a = shape.HullOf(contact.Part, stackalloc Corner[Hull.MaxCorners]);
        var b = store.Place(in store.Fixtures[contact.FixtureB]).HullOf(0, stackalloc Corner[Hull.MaxCorners]);
        var manifold = default(Manifold);
        Manifolds.Find(a, b, WorldStore.ContactMargin, skipGrazes: true, ref manifold);
        shape.Smooth(contact.Part, a, b, WorldStore.ContactMargin, ref manifold);
        for (var i = 0; i < manifold.Count; i++)
        {
            var point = i == 0 ? manifold.Point1 : manifold.Point2;
            if ((i == 0 ? manifold.Separation1 : manifold.Separation2) <= WorldStore.ContactMargin)
            {
                line(point.ToVec2(), (point + manifold.Normal).ToVec2(), OutlineKind.Contact);
            }
        }
    }

    private OutlineKind KindOf(in FixtureState fixture) => store.Bodies[fixture.Body].Kind switch
    {
        _ when fixture.Is(FixtureFlags.Sensor) => OutlineKind.Sensor,
        BodyKind.Static => OutlineKind.Static,
        BodyKind.Kinematic => OutlineKind.Kinematic,
        _ => store.Bodies[fixture.Body].Is(BodyFlags.Awake) ? OutlineKind.Awake : OutlineKind.Asleep,
    };
}
