using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Storage;

/// <summary>
/// The changes that a game makes between steps, each of which keeps links, masses and bounds in order.
/// </summary>
internal static class WorldEditor
{
    // A body that is nearly a point on a long arm is given this much more inertia, which the solver's range needs.
    private const int GreatestReachOverGyration = 8;

    public static Handle<FixtureState> AddFixture(
        this WorldStore store, Handle<BodyState> owner, in Shape shape, FixtureState fixture)
    {
        ref var body = ref store.Bodies[owner];
        if (shape.Kind == ShapeKind.None)
        {
            throw new ArgumentException($"{Describe(body)} was given the default Shape, which is no shape.");
        }

        RequireKindSuits(body, body.Kind, shape.Info);
        fixture.Body = owner;
        fixture.Next = body.FirstFixture;
        fixture.Shape = shape.Info;
        fixture.Bounds = Bounds.Empty;
        RequireMass(body, body.Kind, store.WeighFixtures(body).Weight + MassOf(fixture));

        fixture.Vertices = store.Vertices.Add(shape.Vertices);
        fixture.Tiles = store.Tiles.Add(shape.Cells);
        var handle = store.Fixtures.Add(fixture);
        body.FirstFixture = handle;
        store.UpdateMass(ref body);
        store.Enclose(handle.Index, ref store.Fixtures[handle], store.Place(in store.Fixtures[handle]).FindBounds());
        store.Wake(owner.Index);
        return handle;
    }

    public static void RemoveFixture(this WorldStore store, Handle<FixtureState> handle)
    {
        var owner = store.Fixtures[handle].Body;
        ref var link = ref store.Bodies[owner].FirstFixture;
        while (link != (Handle)handle)
        {
            link = ref store.Fixtures[link].Next;
        }

        link = store.Free(handle);
        store.UpdateMass(ref store.Bodies[owner]);
        store.Wake(owner.Index);
    }

    public static void RemoveBody(this WorldStore store, Handle<BodyState> handle)
    {
        ref var body = ref store.Bodies[handle];
        store.Wake(handle.Index);
        while (body.FirstJoint != default)
        {
            store.RemoveJoint(body.FirstJoint);
        }

        while (body.FirstFixture != default)
        {
            body.FirstFixture = store.Free(body.FirstFixture);
        }

        store.Bodies.Remove(handle);
    }

    public static Handle<JointState> AddJoint(this WorldStore store, JointState joint)
    {
        ref var a = ref store.Bodies[joint.BodyA];
        ref var b = ref store.Bodies[joint.BodyB];
        joint.NextOfA = a.FirstJoint;
        joint.NextOfB = b.FirstJoint;
        var handle = store.Joints.Add(joint);
        a.FirstJoint = handle;
        b.FirstJoint = handle;
        store.Refilter(joint);
        return handle;
    }

    public static void RemoveJoint(this WorldStore store, Handle<JointState> handle)
    {
        var joint = store.Joints[handle];
        foreach (var body in (ReadOnlySpan<Handle<BodyState>>)[joint.BodyA, joint.BodyB])
        {
            ref var link = ref store.Bodies[body].FirstJoint;
            while (link != (Handle)handle)
            {
                ref var other = ref store.Joints[link];
                link = ref other.BodyA == body ? ref other.NextOfA : ref other.NextOfB;
            }

            link = joint.NextOf(body);
        }

        store.Joints.Remove(handle);
        store.Refilter(joint);
    }

    /// <summary>Wakes a joint's bodies, and has the next step ask again whether they collide.</summary>
    public static void Refilter(this WorldStore store, in JointState joint)
    {
        // One side is enough, and a static one may be the ground under everything.
        store.Refilter(store.Bodies[joint.BodyB].Kind == BodyKind.Dynamic ? joint.BodyB : joint.BodyA);
        store.WakeIfDynamic(joint.BodyA);
        store.WakeIfDynamic(joint.BodyB);
    }

    public static void WakeIfDynamic(this WorldStore store, Handle<BodyState> body)
    {
        if (store.Bodies.Contains(body) && store.Bodies[body].Kind == BodyKind.Dynamic)
        {
            store.Wake(body.Index);
        }
    }

    public static void Teleport(this WorldStore store, Handle<BodyState> handle, Vec2 position, Angle angle)
    {
        ref var body = ref store.Bodies[handle];
        if (body.Position == position && body.Angle == angle)
        {
            return;
        }

        body.Position = PhysicsLimits.Require(position, PhysicsLimits.MaxPosition, "A body's position");
        body.Angle = angle;
        body.Rotation = angle.Direction;
        for (Handle<FixtureState> at = body.FirstFixture; !at.IsNone; at = store.Fixtures[at].Next)
        {
            ref var fixture = ref store.Fixtures[at];
            store.Enclose(at.Index, ref fixture, store.Place(in fixture).FindBounds());
        }

        store.Wake(handle.Index);
    }

    public static void SetKind(this WorldStore store, Handle<BodyState> handle, BodyKind kind)
    {
        ref var body = ref store.Bodies[handle];
        for (Handle<FixtureState> at = body.FirstFixture; !at.IsNone; at = store.Fixtures[at].Next)
        {
            RequireKindSuits(body, kind, store.Fixtures[at].Shape);
        }

        RequireMass(body, kind, store.WeighFixtures(body).Weight);
        store.Refilter(handle);
        body.Kind = kind;
        if (kind == BodyKind.Static)
        {
            body.Velocity = default;
            body.AngularVelocity = 0;
        }

        store.UpdateMass(ref body);
    }

    public static void UpdateMass(this WorldStore store, ref BodyState body)
    {
        var mass = store.WeighFixtures(body);
        if (body.Kind == BodyKind.Dynamic && mass.Centre != body.LocalCentre)
        {
            body.Velocity += Vectors.Perpendicular(body.Turn(mass.Centre - body.LocalCentre)) * body.AngularVelocity;
        }

        body.LocalCentre = body.Kind == BodyKind.Dynamic ? mass.Centre : default;
        if (!body.Is(BodyFlags.ExplicitMass))
        {
            body.Mass = mass.Weight == 0 ? 1 : Fixed.Clamp(mass.Weight, PhysicsLimits.MinMass, PhysicsLimits.MaxMass);
        }

        body.Reach = body.FirstFixture == default ? 1 : 0;
        body.InnerRadius = PhysicsLimits.MaxSize;
        for (Handle<FixtureState> at = body.FirstFixture; !at.IsNone; at = store.Fixtures[at].Next)
        {
            ref var fixture = ref store.Fixtures[at];
            body.Reach = Fixed.Max(body.Reach, store.ReachOf(fixture, body.LocalCentre));
            if (!fixture.Is(FixtureFlags.Sensor))
            {
                body.InnerRadius = Fixed.Min(body.InnerRadius, fixture.Shape.InnerRadius);
            }
        }

        var gyration = mass.Weight == 0 ? body.Reach * body.Reach / 2 : mass.Gyration;
        var least = body.Reach / GreatestReachOverGyration;
        var turns = body.Kind == BodyKind.Dynamic && !body.Is(BodyFlags.FixedRotation);
        body.Turnability = turns ? body.Scale * body.Scale / Fixed.Max(gyration, least * least) : 0;
        body.LimitSpeed();
    }

    public static string Describe(in BodyState body) => body.Name.IsNone ? "A body" : $"The body {body.Name}";

    private static void Refilter(this WorldStore store, Handle<BodyState> body)
    {
        for (Handle<FixtureState> at = store.Bodies[body].FirstFixture; !at.IsNone; at = store.Fixtures[at].Next)
        {
            store.Fixtures[at].Flags |= FixtureFlags.Changed;
        }

        store.Wake(body.Index);
    }

    /// <summary>Frees a fixture, and returns the one after it.</summary>
    private static Handle Free(this WorldStore store, Handle<FixtureState> handle)
    {
        ref var fixture = ref store.Fixtures[handle];
        var next = fixture.Next;
        store.SetBounds(handle.Index, ref fixture, Bounds.Empty);
        store.Vertices.Remove(fixture.Vertices);
        store.Tiles.Remove(fixture.Tiles);
        store.Fixtures.Remove(handle);
        store.World.Value.RemovedFixtures++;
        return next;
    }

    private static Fixed MassOf(in FixtureState fixture)
    {
        // A mass too small for a Fixed must not pass for no mass at all.
        var isWeightless = fixture.Is(FixtureFlags.Sensor) || fixture.Density == 0 || !fixture.Shape.IsConvex;
        return isWeightless ? 0 : Fixed.Max(Fixed.FromRaw(1), fixture.Density * fixture.Shape.Area);
    }

    private static MassProperties WeighFixtures(this WorldStore store, in BodyState body)
    {
        var mass = default(MassProperties);
        for (Handle<FixtureState> at = body.FirstFixture; !at.IsNone; at = store.Fixtures[at].Next)
        {
            ref var fixture = ref store.Fixtures[at];
            mass.Add(MassOf(fixture), fixture.Shape.Centroid, fixture.Shape.Gyration);
        }

        return mass;
    }

    private static Fixed ReachOf(this WorldStore store, in FixtureState fixture, Vec2 centre)
    {
        if (!fixture.Shape.IsConvex)
        {
            return Vec24.Max(-fixture.Shape.Bounds.Low, fixture.Shape.Bounds.High).ToVec2().Length;
        }

        var reach = Fixed.Zero;
        foreach (var vertex in store.Vertices[fixture.Vertices])
        {
            reach = Fixed.Max(reach, (vertex.Point - centre).Length);
        }

        return reach + fixture.Shape.Radius;
    }

    private static void RequireKindSuits(in BodyState body, BodyKind kind, in ShapeInfo shape)
    {
        if (kind == BodyKind.Dynamic && !shape.IsConvex)
        {
            throw new ArgumentException(
                $"{Describe(body)} can't be dynamic and have a chain or a grid, which has no mass.");
        }
    }

    private static void RequireMass(in BodyState body, BodyKind kind, Fixed mass)
    {
        var isOutside = mass < PhysicsLimits.MinMass || mass > PhysicsLimits.MaxMass;
        if (kind == BodyKind.Dynamic && !body.Is(BodyFlags.ExplicitMass) && mass != 0 && isOutside)
        {
            var what = $"{Describe(body)} gets its mass from its fixtures' areas and densities, and that";
            PhysicsLimits.Require(mass, PhysicsLimits.MinMass, PhysicsLimits.MaxMass, what);
        }
    }
}
