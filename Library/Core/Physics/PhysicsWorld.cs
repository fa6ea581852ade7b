using System.Runtime.InteropServices;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Dynamics;
using Reprise.Core.Physics.Storage;
using Reprise.Core.State;
using static Reprise.Core.Physics.PhysicsLimits;

namespace Reprise.Core.Physics;

/// <summary>
/// Rigid bodies in two dimensions, in metres, kilograms and seconds, with y pointing down. All that it knows is in the
/// flat state, so it is saved, rolled back and compared with the rest of the game. Make it in the game's constructor,
/// and call <see cref="Step"/> once in each tick.
/// </summary>
public sealed partial class PhysicsWorld : IItemNames
{
    private const int SubstepsPerSecond = 960;

    private readonly WorldStore store;
    private readonly Stepper stepper;

    /// <summary>Declares a world in a state.</summary>
    /// <param name="state">The game's state.</param>
    /// <param name="tickRate">How many steps make a second, from 10 to 240.</param>
    /// <param name="name">The start of its fields' paths. Each world of a game needs its own.</param>
    /// <param name="substeps">
    /// Solver passes in a step, up to 96. More make tall stacks and heavy loads stiffer. The default makes 960 a
    /// second.
    /// </param>
    public PhysicsWorld(
        FlatState state, int tickRate = Simulation.TicksPerSecond, string name = "Physics", int? substeps = null)
    {
        Require(tickRate, 10, 240, "A world's tick rate");
        substeps ??= (SubstepsPerSecond + tickRate - 1) / tickRate;
        Require(substeps.Value, 1, 96, "A world's number of substeps");
        TickRate = tickRate;
        store = new(state, name);
        store.Bodies.Names = this;
        stepper = new(store, tickRate, substeps.Value);
        Queries = new(store);
        Gravity = new(0, 10);
    }

    /// <summary>How many steps make a second.</summary>
    public int TickRate { get; }

    /// <summary>
    /// Metres a second squared, up to 1,000 on each axis. The default is (0, 10). Changing it wakes every body.
    /// </summary>
    public Vec2 Gravity
    {
        get => store.World.Value.Gravity;
        set
        {
            if (Require(value, 1000, "Gravity") == Gravity)
            {
                return;
            }

            store.World.Value.Gravity = value;
            foreach (var body in store.Bodies)
            {
                store.WakeIfDynamic(body);
            }
        }
    }

    /// <summary>How many bodies it has.</summary>
    public int BodyCount => store.Bodies.Count;

    /// <summary>Its bodies. They may be added and removed meanwhile, and those added are left out.</summary>
    public BodyEnumerator Bodies => new(store);

    /// <summary>
    /// What began and ended in the latest step, in the order in which the fixtures were made: by A, and then by B.
    /// They are state, so a later tick may read them. The world may be changed while they are read.
    /// </summary>
    public ReadOnlySpan<ContactEvent> Events => store.Events[store.World.Value.Events];

    internal WorldStore Store => store;

    /// <summary>A body.</summary>
    /// <exception cref="SimulationException">It is gone, which shows when the view is first used.</exception>
    public Body Get(Handle<Body> body) => new(store, body);

    /// <summary>A fixture.</summary>
    public Fixture Get(Handle<Fixture> fixture) => new(store, fixture);

    /// <summary>A joint.</summary>
    public Joint Get(Handle<Joint> joint) => new(store, joint);

    /// <summary>The worlds that are declared in a state, for tools.</summary>
    public static IEnumerable<PhysicsWorld> In(FlatState state) =>
        state.Regions.OfType<StructRegion>().Select(region => region.Names).OfType<PhysicsWorld>();

    /// <summary>Moves everything on by one tick.</summary>
    public void Step() => stepper.Step();

    /// <summary>Checks a world that was just loaded. Call it from the game's own <c>Validate</c>.</summary>
    /// <exception cref="InvalidDataException">No game could have left the world so.</exception>
    public void Validate() => new WorldValidator(store).Validate();

    /// <summary>Whether a body is still there.</summary>
    public bool Contains(Handle<Body> body) => store.Bodies.Contains((Handle)body);

    /// <summary>Whether a fixture is still there.</summary>
    public bool Contains(Handle<Fixture> fixture) => store.Fixtures.Contains((Handle)fixture);

    /// <summary>Whether a joint is still there.</summary>
    public bool Contains(Handle<Joint> joint) => store.Joints.Contains((Handle)joint);

    /// <summary>Adds a body with no fixtures yet.</summary>
    public Body AddBody(BodyKind kind, Vec2 position = default, Angle angle = default, Symbol name = default)
    {
        var state = new BodyState
        {
            Kind = Body.RequireKnown(kind),
            Flags = BodyFlags.Awake,
            Position = Require(position, MaxPosition, "A body's position"),
            Angle = angle,
            Rotation = angle.Direction,
            GravityScale = 1,
            Name = name,
        };
        store.UpdateMass(ref state);
        return new(store, store.Bodies.Add(state));
    }

    /// <summary>Adds a body with one fixture. If that is refused, nothing is added.</summary>
    public Body AddBody(
        BodyKind kind, Vec2 position, in Shape shape, FixtureOptions? options = null, Symbol name = default)
    {
        var body = AddBody(kind, position, default(Angle), name);
        try
        {
            body.AddFixture(shape, options);
            return body;
        }
        catch (ArgumentException)
        {
            body.Remove();
            throw;
        }
    }

    /// <summary>Removes every body, with no events for their contacts.</summary>
    public void Clear()
    {
        store.Contacts.Clear();
        store.Events.Set(ref store.World.Value.Events, []);
        foreach (var body in store.Bodies)
        {
            // Rings of sleepers are opened while they are whole.
            store.Wake(body.Index);
        }

        foreach (var body in store.Bodies)
        {
            store.RemoveBody(body);
        }
    }

    /// <summary>
    /// Joins a point of each of two bodies, given in the world, by a rod as long as they are now apart.
    /// </summary>
    public Joint AddDistanceJoint(Handle<Body> a, Handle<Body> b, Vec2 anchorA, Vec2 anchorB)
    {
        var length = Require((anchorB - anchorA).Length, MinSize, MaxDistance, "A distance joint's length");
        return AddJoint(a, b, anchorA, anchorB, new() { Kind = JointKind.Distance, Rest = length });
    }

    /// <summary>Hinges two bodies at a point of the world.</summary>
    public Joint AddRevoluteJoint(Handle<Body> a, Handle<Body> b, Vec2 pivot) =>
        AddJoint(a, b, pivot, pivot, new() { Kind = JointKind.Revolute });

    /// <summary>Lets B slide along a direction of the world through a point, which then turns with A.</summary>
    public Joint AddPrismaticJoint(Handle<Body> a, Handle<Body> b, Vec2 anchor, Vec2 axis)
    {
        Require(axis.Length, MinSize / 10, MaxPosition, "The length of a prismatic joint's axis");
        return AddJoint(
            a, b, anchor, anchor, new() { Kind = JointKind.Prismatic, Axis = Get(a).State.Unturn(axis.Normalized) });
    }

    /// <summary>Glues two bodies together as they lie, at a point of the world.</summary>
    public Joint AddWeldJoint(Handle<Body> a, Handle<Body> b, Vec2 anchor) =>
        AddJoint(a, b, anchor, anchor, new() { Kind = JointKind.Weld });

    Symbol IItemNames.NameOf(ReadOnlySpan<byte> item) => MemoryMarshal.Read<BodyState>(item).Name;

    private Joint AddJoint(Handle<Body> a, Handle<Body> b, Vec2 anchorA, Vec2 anchorB, JointState joint)
    {
        if (a == b)
        {
            throw new ArgumentException($"{WorldEditor.Describe(Get(a).State)} can't be joined to itself.");
        }

        joint.BodyA = (Handle)a;
        joint.BodyB = (Handle)b;
        joint.AnchorA = LocalAnchor(Get(a), anchorA);
        joint.AnchorB = LocalAnchor(Get(b), anchorB);
        joint.ReferenceAngle = Get(b).Angle - Get(a).Angle;
        return new(store, store.AddJoint(joint));
    }

    private static Vec2 LocalAnchor(Body body, Vec2 anchor)
    {
        var local = body.ToLocal(anchor);
        if (body.Kind == BodyKind.Dynamic)
        {
            var farthest = Fixed.Min(MaxSize, body.State.Reach * 1000);
            Require((anchor - body.Centre).Length, 0, farthest, "The distance from this dynamic body to its joint");
        }

        return local;
    }

    /// <summary>Visits a world's bodies without allocating.</summary>
    public struct BodyEnumerator
    {
        private readonly WorldStore store;
        private Pool<BodyState>.Enumerator handles;

        internal BodyEnumerator(WorldStore store)
        {
            this.store = store;
            handles = store.Bodies.GetEnumerator();
        }

        /// <summary>The body reached.</summary>
        public readonly Body Current => new(store, handles.Current);

        /// <summary>Lets <c>foreach</c> use it.</summary>
        public readonly BodyEnumerator GetEnumerator() => this;

        /// <summary>Goes to the next body, if there is one.</summary>
        public bool MoveNext() => handles.MoveNext();
    }
}
