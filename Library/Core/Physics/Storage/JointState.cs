using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Storage;

[Flags]
internal enum JointFlags
{
    None = 0,
    Limited = 1,
    BodiesCollide = 2,
}

/// <summary>A joint in the flat state.</summary>
internal struct JointState
{
    public JointKind Kind;
    public JointFlags Flags;
    public Handle<BodyState> BodyA;
    public Handle<BodyState> BodyB;

    // The next of each body's joints.
    public Handle NextOfA;
    public Handle NextOfB;
    public Vec2 AnchorA;
    public Vec2 AnchorB;

    /// <summary>A prismatic joint's axis, in A's space.</summary>
    public Vec2 Axis;
    public Angle ReferenceAngle;

    /// <summary>The length of a rigid distance joint, and where any spring is at rest.</summary>
    public Fixed Rest;
    public Fixed Lower;
    public Fixed Upper;
    public Fixed MotorSpeed;
    public Fixed MaxMotorForce;
    public Fixed SpringFrequency;
    public Fixed SpringDamping;

    // The warm start, in the units of a contact's.
    public Fixed Impulse1;
    public Fixed Impulse2;
    public Fixed AxialImpulse;
    public Fixed MotorImpulse;
    public Fixed LimitImpulse;

    /// <summary>Whether its own axis is locked too.</summary>
    public readonly bool IsRigid => Kind == JointKind.Weld
        || (Kind == JointKind.Distance && !Is(JointFlags.Limited) && MaxMotorForce == 0 && SpringFrequency == 0);

    public readonly bool Is(JointFlags flags) => (Flags & flags) != 0;

    public readonly Handle<JointState> NextOf(Handle<BodyState> body) => body == BodyA ? NextOfA : NextOfB;

    public readonly Handle<BodyState> OtherThan(Handle<BodyState> body) => body == BodyA ? BodyB : BodyA;
}
