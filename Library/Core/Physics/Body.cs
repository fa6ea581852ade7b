using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;
using Reprise.Core.State;
using static Reprise.Core.Physics.PhysicsLimits;

namespace Reprise.Core.Physics;

/// <summary>What moves a body.</summary>
public enum BodyKind
{
    /// <summary>Nothing.</summary>
    Static,

    /// <summary>The velocity that the game gives it. It pushes dynamic bodies, and nothing stops it.</summary>
    Kinematic,

    /// <summary>Gravity, forces, contacts and joints.</summary>
    Dynamic,
}

/// <summary>
/// A rigid body: a view of the state, to use and let go. Keep its <see cref="Handle"/> in your own state.
/// Changing it wakes it, and a value outside <see cref="PhysicsLimits"/> is refused with an
/// <see cref="ArgumentException"/>.
/// </summary>
public readonly struct Body
{
    private readonly WorldStore store;
    private readonly Handle<BodyState> id;

    internal Body(WorldStore store, Handle id)
    {
        this.store = store;
        this.id = id;
    }

    /// <summary>What stands for it in the state.</summary>
    public Handle<Body> Handle => (Handle)id;

    /// <summary>Its name in diffs, assertions and the inspector.</summary>
    public Symbol Name
    {
        get => State.Name;
        set => State.Name = value;
    }

    /// <summary>A number for the game's own use.</summary>
    public long Tag
    {
        get => State.Tag;
        set => State.Tag = value;
    }

    /// <summary>What moves it.</summary>
    public BodyKind Kind
    {
        get => State.Kind;
        set => store.SetKind(id, RequireKnown(value));
    }

    /// <summary>Its origin. Setting it moves the body at once, through whatever is between.</summary>
    public Vec2 Position
    {
        get => State.Position;
        set => store.Teleport(id, value, Angle);
    }

    /// <summary>How far it has turned. This is not wrapped to one turn.</summary>
    public Angle Angle
    {
        get => State.Angle;
        set => store.Teleport(id, Position, value);
    }

    /// <summary>Its centre of mass, in the world. That of a body that isn't dynamic is its origin.</summary>
    public Vec2 Centre => State.Centre;

    /// <summary>The velocity of its centre, in metres a second.</summary>
    public Vec2 Velocity
    {
        get => State.Velocity;
        set
        {
            Require(value.Length, 0, MaxSpeed + 0.001, "A body's speed");
            SetMotion(value, AngularVelocity);
        }
    }

    /// <summary>Radians a second, clockwise on the screen.</summary>
    public Fixed AngularVelocity
    {
        get => State.AngularVelocity;
        set =>
            SetMotion(
                Velocity,
                Require(value, -State.MaxAngularSpeed, State.MaxAngularSpeed, "This body's angular velocity"));
    }

    /// <summary>
    /// Kilograms. It follows from the fixtures' areas and densities until it is set, and is 1 with none.
    /// </summary>
    public Fixed Mass
    {
        get => State.Mass;
        set
        {
            State.Mass = Require(value, MinMass, MaxMass, "A body's mass");
            Set(BodyFlags.ExplicitMass, true);
        }
    }

    /// <summary>The moment of inertia about the centre, or 0 if nothing can turn it.</summary>
    public Fixed Inertia => State.Turnability == 0 ? 0 : State.Scale * State.Scale / State.Turnability * Mass;

    /// <summary>Multiplies the world's gravity, from −1,000 to 1,000. The default is 1.</summary>
    public Fixed GravityScale
    {
        get => State.GravityScale;
        set => Woken().GravityScale = Require(value, -1000, 1000, "A body's gravity scale");
    }

    /// <summary>
    /// Drag: the fraction of its velocity that it would lose in a second at the first rate. The default is 0.
    /// </summary>
    public Fixed LinearDamping
    {
        get => State.LinearDamping;
        set => State.LinearDamping = Require(value, 0, 10_000, "A body's damping");
    }

    /// <summary>The same for its angular velocity.</summary>
    public Fixed AngularDamping
    {
        get => State.AngularDamping;
        set => State.AngularDamping = Require(value, 0, 10_000, "A body's damping");
    }

    /// <summary>Whether contacts, joints and torques leave its angular velocity alone.</summary>
    public bool HasFixedRotation
    {
        get => State.Is(BodyFlags.FixedRotation);
        set
        {
            Set(BodyFlags.FixedRotation, value);
            State.AngularVelocity = value ? 0 : State.AngularVelocity;
            store.UpdateMass(ref State);
        }
    }

    /// <summary>Whether it stops being simulated after half a second at rest. The default is true.</summary>
    public bool CanSleep
    {
        get => !State.Is(BodyFlags.NeverSleeps);
        set => Set(BodyFlags.NeverSleeps, !value);
    }

    /// <summary>Whether steps are moving it. A static body never is.</summary>
    public bool IsAwake => State.Is(BodyFlags.Awake) && Kind != BodyKind.Static;

    /// <summary>Its fixtures, the newest first.</summary>
    public FixtureEnumerator Fixtures => new(store, State.FirstFixture);

    internal ref BodyState State => ref store.Bodies[id];

    /// <summary>Takes a body's handle.</summary>
    public static implicit operator Handle<Body>(Body body) => body.Handle;

    /// <summary>Gives it a shape. A dynamic body takes convex shapes only, and may have many.</summary>
    public Fixture AddFixture(in Shape shape, FixtureOptions? options = null) =>
        new(store, store.AddFixture(id, shape, (options ?? new()).ToState()));

    /// <summary>Removes it, with its fixtures and joints. The next step ends its contacts.</summary>
    public void Remove() => store.RemoveBody(id);

    /// <summary>Wakes it, and all that fell asleep with it.</summary>
    public void Wake() => _ = Woken();

    /// <summary>Pushes its centre throughout the next step, in newtons.</summary>
    public void ApplyForce(Vec2 force) => ApplyForce(force, Centre);

    /// <summary>Pushes at a point of the world throughout the next step.</summary>
    public void ApplyForce(Vec2 force, Vec2 point)
    {
        if (Kind == BodyKind.Dynamic && force != default)
        {
            Woken().Force += force;
            State.Torque += Vec2.Cross(point - Centre, force);
        }
    }

    /// <summary>Turns it throughout the next step, in newton metres.</summary>
    public void ApplyTorque(Fixed torque)
    {
        if (Kind == BodyKind.Dynamic && torque != 0)
        {
            Woken().Torque += torque;
        }
    }

    /// <summary>Changes its momentum at once, in newton seconds, up to the greatest speed.</summary>
    public void ApplyImpulse(Vec2 impulse) => ApplyImpulse(impulse, Centre);

    /// <summary>Strikes it at a point of the world.</summary>
    public void ApplyImpulse(Vec2 impulse, Vec2 point)
    {
        if (Kind == BodyKind.Dynamic)
        {
            SetMotion(Velocity + (impulse / Mass), AngularVelocity + State.Spin(Vec2.Cross(point - Centre, impulse)));
        }
    }

    /// <summary>Changes its angular momentum at once.</summary>
    public void ApplyAngularImpulse(Fixed impulse) => SetMotion(Velocity, AngularVelocity + State.Spin(impulse));

    /// <summary>Where a point of the body is in the world.</summary>
    public Vec2 ToWorld(Vec2 local) => Position + State.Turn(local);

    /// <summary>Which point of the body is at a point of the world.</summary>
    public Vec2 ToLocal(Vec2 world) => State.Unturn(world - Position);

    /// <summary>The velocity of the body's point that is at a point of the world.</summary>
    public Vec2 VelocityAt(Vec2 point) => Velocity + (Vectors.Perpendicular(point - Centre) * AngularVelocity);

    /// <summary>Its name, or else its handle.</summary>
    public override string ToString() =>
        store?.Bodies.Contains(id) == true && !Name.IsNone ? Name.ToString() : id.ToString();

    internal static BodyKind RequireKnown(BodyKind kind) =>
        kind is >= BodyKind.Static and <= BodyKind.Dynamic
            ? kind
            : throw new ArgumentException($"There is no kind of body numbered {kind}.");

    private ref BodyState Woken()
    {
        ref var state = ref State;
        store.Wake(id.Index);
        return ref state;
    }

    private void Set(BodyFlags flag, bool isSet) => Woken().Flags = isSet ? State.Flags | flag : State.Flags & ~flag;

    private void SetMotion(Vec2 velocity, Fixed angularVelocity)
    {
        if (velocity == Velocity && angularVelocity == AngularVelocity)
        {
            return;
        }

        if (Kind == BodyKind.Static)
        {
            throw new ArgumentException(
                $"{WorldEditor.Describe(State)} is static, and can't have a velocity. Make it kinematic.");
        }

        ref var state = ref Woken();
        state.Velocity = velocity;
        state.AngularVelocity = angularVelocity;
        state.LimitSpeed();
    }

    /// <summary>Visits a body's fixtures without allocating. The one reached may be removed.</summary>
    public struct FixtureEnumerator
    {
        private readonly WorldStore store;
        private Handle next;

        internal FixtureEnumerator(WorldStore store, Handle first)
        {
            this.store = store;
            next = first;
        }

        /// <summary>The fixture reached.</summary>
        public Fixture Current { get; private set; }

        /// <summary>Lets <c>foreach</c> use it.</summary>
        public readonly FixtureEnumerator GetEnumerator() => this;

        /// <summary>Goes to the next fixture, if there is one.</summary>
        public bool MoveNext()
        {
            if (next == default)
            {
                return false;
            }

            Current = new(store, next);
            next = Current.State.Next;
            return true;
        }
    }
}
