using Reprise.Core.Numerics;
using Reprise.Core.Physics.Storage;
using Reprise.Core.State;
using static Reprise.Core.Physics.PhysicsLimits;

namespace Reprise.Core.Physics;

/// <summary>The kinds of <see cref="Joint"/>.</summary>
public enum JointKind
{
    /// <summary>A rod between two points. A spring, a motor or limits let its length change.</summary>
    Distance,

    /// <summary>A hinge.</summary>
    Revolute,

    /// <summary>A slider, which keeps the bodies from turning against each other.</summary>
    Prismatic,

    /// <summary>Glue.</summary>
    Weld,
}

/// <summary>
/// A joint between two bodies: a view of the state, as a <see cref="Body"/> is. All but a weld have one axis, which is
/// an angle in radians for a hinge, and else a length. It may have limits, a motor and a spring.
/// </summary>
public readonly struct Joint
{
    private readonly WorldStore store;
    private readonly Handle<JointState> id;

    internal Joint(WorldStore store, Handle id)
    {
        this.store = store;
        this.id = id;
    }

    /// <summary>What stands for it in the state.</summary>
    public Handle<Joint> Handle => (Handle)id;

    /// <summary>Which kind it is.</summary>
    public JointKind Kind => State.Kind;

    /// <summary>The first body.</summary>
    public Body BodyA => new(store, State.BodyA);

    /// <summary>The second body.</summary>
    public Body BodyB => new(store, State.BodyB);

    /// <summary>Where it holds the first body, in the world.</summary>
    public Vec2 AnchorA => BodyA.ToWorld(State.AnchorA);

    /// <summary>Where it holds the second.</summary>
    public Vec2 AnchorB => BodyB.ToWorld(State.AnchorB);

    /// <summary>
    /// Where it is on its axis: a distance joint's length, or how far B has turned or slid since it was made.
    /// </summary>
    public Fixed Position => Kind switch
    {
        JointKind.Distance => (AnchorB - AnchorA).Length,
        JointKind.Prismatic => Vec2.Dot(AnchorB - AnchorA, BodyA.State.Turn(State.Axis)),
        _ => (BodyB.Angle - BodyA.Angle - State.ReferenceAngle).Radians,
    };

    /// <summary>
    /// The position at which its spring is slack, and a rigid rod's length. It starts as the position when made.
    /// </summary>
    public Fixed RestPosition
    {
        get => State.Rest;
        set => Axis().Rest = RequirePosition(value, "A joint's rest position");
    }

    /// <summary>Whether its two bodies collide with each other. The default is false.</summary>
    public bool BodiesCollide
    {
        get => State.Is(JointFlags.BodiesCollide);
        set
        {
            State.Flags = value ? State.Flags | JointFlags.BodiesCollide : State.Flags & ~JointFlags.BodiesCollide;
            store.Refilter(State);
        }
    }

    internal ref JointState State => ref store.Joints[id];

    /// <summary>Takes a joint's handle.</summary>
    public static implicit operator Handle<Joint>(Joint joint) => joint.Handle;

    /// <summary>Keeps its position between two values. A distance joint with limits from 0 is a rope.</summary>
    public Joint SetLimits(Fixed lower, Fixed upper)
    {
        RequirePosition(lower, "A joint's lower limit");
        Require(
            RequirePosition(upper, "A joint's upper limit"), lower, Fixed.Max(lower, MaxDistance),
            "A joint's upper limit");
        ref var state = ref Axis();
        state.Flags |= JointFlags.Limited;
        state.Lower = lower;
        state.Upper = upper;
        return this;
    }

    /// <summary>Takes its limits away.</summary>
    public void ClearLimits() => Axis().Flags &= ~JointFlags.Limited;

    /// <summary>Drives it along its axis. A speed of 0 makes a brake, and a force of 0 turns the motor off.</summary>
    /// <param name="speed">Metres or radians a second.</param>
    /// <param name="maxForce">The most force, or a hinge's torque, that it may use.</param>
    public Joint SetMotor(Fixed speed, Fixed maxForce)
    {
        var fastest = Kind == JointKind.Revolute ? MaxAngularSpeed : MaxSpeed;
        Require(speed, -fastest, fastest, "A motor's speed");
        Require(maxForce, 0, Fixed.MaxValue, "A motor's force");
        if (speed != State.MotorSpeed || maxForce != State.MaxMotorForce)
        {
            Axis().MotorSpeed = speed;
            State.MaxMotorForce = maxForce;
        }

        return this;
    }

    /// <summary>Pulls it toward <see cref="RestPosition"/>. A frequency of 0 turns the spring off.</summary>
    /// <param name="frequency">Swings a second, up to 100, whatever the masses.</param>
    /// <param name="dampingRatio">0 swings on, and 1 just fails to overshoot.</param>
    public Joint SetSpring(Fixed frequency, Fixed dampingRatio)
    {
        Require(frequency, 0, 100, "A spring's frequency");
        Require(dampingRatio, 0, 100, "A spring's damping ratio");
        Axis().SpringFrequency = frequency;
        State.SpringDamping = dampingRatio;
        return this;
    }

    /// <summary>Removes it, and wakes its bodies.</summary>
    public void Remove() => store.RemoveJoint(id);

    private Fixed RequirePosition(Fixed value, string what) =>
        Require(value, Kind == JointKind.Distance ? 0 : -MaxDistance, MaxDistance, what);

    /// <summary>The state of a joint whose axis is about to change.</summary>
    private ref JointState Axis()
    {
        if (Kind == JointKind.Weld)
        {
            throw new InvalidOperationException(
                "A weld has no axis, and so no limits, motor or spring. Use a revolute joint.");
        }

        store.WakeIfDynamic(State.BodyA);
        store.WakeIfDynamic(State.BodyB);
        return ref State;
    }
}
