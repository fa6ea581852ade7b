using System.Runtime.InteropServices;
using Reprise.Core.Physics.Storage;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>Solves the awake bodies' joints, in the order of their slots.</summary>
internal sealed class JointSolver(WorldStore store, StepBodies bodies)
{
    private readonly List<JointConstraint> constraints = [];
    private readonly List<(int A, int B)> links = [];

    /// <summary>The slots of the two bodies of each joint.</summary>
    public ReadOnlySpan<(int A, int B)> Links => CollectionsMarshal.AsSpan(links);

    private Span<JointConstraint> Constraints => CollectionsMarshal.AsSpan(constraints);

    /// <summary>Wakes what hangs from a static or kinematic body that has moved.</summary>
    public void WakeJoined()
    {
        foreach (var handle in store.Joints)
        {
            ref var joint = ref store.Joints[handle];
            if (IsAwake(joint.BodyA) || IsAwake(joint.BodyB))
            {
                bodies.Wake(joint.BodyA.Index);
                bodies.Wake(joint.BodyB.Index);
            }
        }
    }

    public void WarmStart()
    {
        constraints.Clear();
        links.Clear();
        foreach (var handle in store.Joints)
        {
            ref var joint = ref store.Joints[handle];
            var isAwake = IsAwake(joint.BodyA) || IsAwake(joint.BodyB);
            if (isAwake && (bodies.Get(joint.BodyA.Index).IsDynamic | bodies.Get(joint.BodyB.Index).IsDynamic))
            {
                constraints.Add(new(handle.Index, joint, store.Bodies[joint.BodyA], store.Bodies[joint.BodyB], bodies));
                links.Add((joint.BodyA.Index, joint.BodyB.Index));
                Constraints[^1].WarmStart(joint, bodies);
            }
        }
    }

    /// <summary>Turns the joints, and their warm starts, to where the substeps so far have left their bodies.</summary>
    public void Follow()
    {
        var joints = store.Joints.Slots;
        foreach (ref var constraint in Constraints)
        {
            constraint.Follow(joints[constraint.Slot], bodies);
        }
    }

    public void Solve()
    {
        var joints = store.Joints.Slots;
        foreach (ref var constraint in Constraints)
        {
            constraint.Solve(ref joints[constraint.Slot], bodies);
        }
    }

    public void Store()
    {
        var joints = store.Joints.Slots;
        foreach (ref var constraint in Constraints)
        {
            constraint.Store(ref joints[constraint.Slot]);
        }
    }

    /// <summary>Bends the bodies' paths so that the joints hold at the end of the step.</summary>
    public void Correct()
    {
        var joints = store.Joints.Slots;
        foreach (ref var constraint in Constraints)
        {
            constraint.Correct(joints[constraint.Slot], bodies);
        }
    }

    private bool IsAwake(Handle<BodyState> body) => bodies.All[body.Index].IsAwake;
}
