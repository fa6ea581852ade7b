using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;
using Lanes = System.Runtime.Intrinsics.Vector256<long>;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>
/// A joint during a step. Every kind is three rows: two that it locks, which a distance joint leaves empty, and its own
/// axis, which has the spring, the motor and the limits. The three are solved together, by an LDL factoring.
/// </summary>
internal struct JointConstraint
{
    // One pass closes at most this much, in metres or radians, so that a joint made far apart doesn't overshoot.
    private const double MaxCorrection = 0.2;
    private const double KeptFraction = 0.75;

    private readonly End a;
    private readonly End b;
    private readonly Vec2 centresApart;
    private readonly Vec2 axis;
    private readonly Fixed angle;
    private readonly Fixed maxMotorImpulse;
    private readonly Fixed springStiffness;
    private readonly Fixed springDrag;
    private readonly (Fixed First, Fixed Second, Fixed Axial) startingImpulses;

    private Row first;
    private Row second;
    private Row axial;

    // L's entries below its diagonal, D's last entry, and the inverses of D's.
    private Fixed secondOnFirst;
    private Fixed axialOnFirst;
    private Fixed axialOnSecond;
    private Fixed axialResponse;
    private Fixed firstMass;
    private Fixed secondMass;
    private Fixed axialMass;

    public JointConstraint(int slot, in JointState joint, in BodyState bodyA, in BodyState bodyB, StepBodies bodies)
    {
        ref var stepA = ref bodies.All[joint.BodyA.Index];
        ref var stepB = ref bodies.All[joint.BodyB.Index];
        var share = Q24.ToFixed(ContactSolver.ShareOfFirst(stepA.Mass, stepB.Mass));
        Slot = slot;
        startingImpulses = (joint.Impulse1, joint.Impulse2, joint.AxialImpulse);
        a = new(joint.BodyA.Index, bodyA, joint.AnchorA, share);
        b = new(joint.BodyB.Index, bodyB, joint.AnchorB, 1 - share);
        centresApart = bodyB.Centre - bodyA.Centre;
        axis = bodyA.Turn(joint.Axis);
        angle = (bodyB.Angle - bodyA.Angle - joint.ReferenceAngle).Radians;

        var rate = bodies.TickRate * bodies.Substeps;
        if (joint.MaxMotorForce > 0)
        {
            var impulse = joint.MaxMotorForce / rate;
            maxMotorImpulse =
                (stepA.IsDynamic ? impulse / bodyA.Mass : 0) + (stepB.IsDynamic ? impulse / bodyB.Mass : 0);
        }

        if (joint.SpringFrequency > 0)
        {
            // An implicit spring, which is stable however stiff it is.
            var pulsation = joint.SpringFrequency * Math.Tau;
            var turn = pulsation / rate;
            var drag = turn * ((2 * joint.SpringDamping) + turn);
            springStiffness = pulsation * turn / (1 + drag);
            springDrag = drag / (1 + drag);
        }
    }

    public int Slot { get; }

    public void WarmStart(in JointState joint, StepBodies bodies)
    {
        Place(joint, bodies.Paths, 0);
        Apply(bodies.Velocities, joint.Impulse1, joint.Impulse2, AxialTotal(joint));
    }

    public void Follow(in JointState joint, StepBodies bodies)
    {
        var total = AxialTotal(joint);
        var before = Combine(joint.Impulse1, joint.Impulse2, total);
        Place(joint, bodies.Paths, Fixed.One / (bodies.TickRate * bodies.Substeps));
        var after = Combine(joint.Impulse1, joint.Impulse2, total);
        Apply(
            bodies.Velocities,
            new(after.Direction - before.Direction, after.ArmA - before.ArmA, after.ArmB - before.ArmB, 0));
    }

    public readonly void Solve(ref JointState joint, StepBodies bodies)
    {
        var velocityA = bodies.Velocities[a.Slot];
        var velocityB = bodies.Velocities[b.Slot];
        var motion = new Row(Linear(velocityB - velocityA), a.Angular(velocityA), b.Angular(velocityB), 0);
        var speed1 = first.SpeedOf(motion);
        var speed2 = second.SpeedOf(motion) - (secondOnFirst * speed1);
        var speed = axial.SpeedOf(motion) - (axialOnFirst * speed1) - (axialOnSecond * speed2);

        var before = AxialTotal(joint);
        if (joint.IsRigid)
        {
            joint.AxialImpulse -= speed * axialMass;
        }
        else
        {
            SolveAxis(ref joint, speed, bodies.TickRate * bodies.Substeps);
        }

        var change = AxialTotal(joint) - before;
        var (change1, change2) = Substitute(speed1, speed2, change);
        joint.Impulse1 = Bound(joint.Impulse1 + change1);
        joint.Impulse2 = Bound(joint.Impulse2 + change2);
        Apply(bodies.Velocities, change1, change2, change);
    }

    /// <summary>Keeps only part of what the step has added to the warm start, as contacts do.</summary>
    public readonly void Store(ref JointState joint)
    {
        joint.Impulse1 = Fixed.Lerp(startingImpulses.First, joint.Impulse1, KeptFraction);
        joint.Impulse2 = Fixed.Lerp(startingImpulses.Second, joint.Impulse2, KeptFraction);
        joint.AxialImpulse = Fixed.Lerp(startingImpulses.Axial, joint.AxialImpulse, KeptFraction);
    }

    public void Correct(in JointState joint, StepBodies bodies)
    {
        Place(joint, bodies.Paths, Fixed.One / bodies.TickRate);
        var excess = Fixed.Zero;
        if (joint.IsRigid)
        {
            excess = axial.Position - joint.Rest;
        }
        else if (joint.Is(JointFlags.Limited))
        {
            excess = axial.Position - Fixed.Clamp(axial.Position, joint.Lower, joint.Upper);
        }

        var error1 = Fixed.Clamp(first.Position, -MaxCorrection, MaxCorrection) * bodies.TickRate;
        var error2 =
            (Fixed.Clamp(second.Position, -MaxCorrection, MaxCorrection) * bodies.TickRate) - (secondOnFirst * error1);
        var error = (Fixed.Clamp(excess, -MaxCorrection, MaxCorrection) * bodies.TickRate) - (axialOnFirst * error1)
            - (axialOnSecond * error2);
        var push = joint.IsRigid || excess != 0 ? -error * axialMass : 0;
        var (push1, push2) = Substitute(error1, error2, push);
        Apply(bodies.Paths, push1, push2, push);
    }

    private static Fixed AxialTotal(in JointState joint) =>
        joint.AxialImpulse + joint.MotorImpulse + joint.LimitImpulse;

    // Joints that contradict each other would otherwise pull ever harder.
    private static Fixed Bound(Fixed impulse) => Fixed.Clamp(impulse, -1024, 1024);

    private static Vec2 Linear(Lanes velocity) => new(Q24.ToFixed(velocity[0]), Q24.ToFixed(velocity[1]));

    /// <summary>Divides to about 31 bits with one machine division. A row that nothing can move gives 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Fixed Ratio(Fixed dividend, Fixed divisor)
    {
        var room = Math.Min(32, BitOperations.LeadingZeroCount((ulong)Q24.Abs(dividend.Raw) | 1) - 2);
        var narrowed = divisor.Raw >> (32 - room);
        return divisor.Raw < 256 || narrowed <= 0 || room < 0 ? 0 : Fixed.FromRaw((dividend.Raw << room) / narrowed);
    }

    private readonly void SolveAxis(ref JointState joint, Fixed speed, int rate)
    {
        speed -= joint.AxialImpulse * axialResponse;
        var springChange = -((springStiffness * (axial.Position - joint.Rest)) + (springDrag * speed));
        joint.AxialImpulse = springChange * axialMass;
        speed += springChange - (joint.MotorImpulse * axialResponse);

        joint.MotorImpulse = Fixed.Clamp((joint.MotorSpeed - speed) * axialMass, -maxMotorImpulse, maxMotorImpulse);
        speed += (joint.MotorImpulse - joint.LimitImpulse) * axialResponse;

        var allowed = speed;
        if (joint.Is(JointFlags.Limited))
        {
            var slowest = Fixed.Min(joint.Lower - axial.Position, 0) * rate;
            var fastest = Fixed.Max(joint.Upper - axial.Position, 0) * rate;
            allowed = Fixed.Clamp(speed, slowest, fastest);
        }

        joint.LimitImpulse = (allowed - speed) * axialMass;
    }

    /// <summary>
    /// The impulses that stop the locked rows, given their reduced speeds and the impulse along the axis.
    /// </summary>
    private readonly (Fixed First, Fixed Second) Substitute(Fixed speed1, Fixed speed2, Fixed axialImpulse)
    {
        var impulse2 = -(speed2 * secondMass) - (axialOnSecond * axialImpulse);
        return (-(speed1 * firstMass) - (secondOnFirst * impulse2) - (axialOnFirst * axialImpulse), impulse2);
    }

    /// <summary>Works out the rows for where the bodies are after following their paths for a time.</summary>
    private void Place(in JointState joint, Lanes[] paths, Fixed seconds)
    {
        var turnA = a.Angular(paths[a.Slot]) * seconds;
        var turnB = b.Angular(paths[b.Slot]) * seconds;
        var rotationA = turnA == 0 ? new(1, 0) : new Angle(turnA).Direction;
        var leverA = Vectors.Rotate(a.Lever, rotationA);
        var leverB = turnB == 0 ? b.Lever : b.Lever.Rotated(new(turnB));
        var apart = centresApart + (Linear(paths[b.Slot] - paths[a.Slot]) * seconds) + leverB - leverA;
        var turning = new Row(default, 1, 1, angle + turnB - turnA);
        switch (joint.Kind)
        {
            case JointKind.Distance:
                var direction = Vec24.From(apart).Normalize(out _).ToVec2();
                axial = Row.Along(direction, leverA, leverB, apart);
                break;
            case JointKind.Prismatic:
                var along = Vectors.Rotate(axis, rotationA);
                first = turning;
                second = Row.Along(Vectors.Perpendicular(along), leverA + apart, leverB, apart);
                axial = Row.Along(along, leverA + apart, leverB, apart);
                break;
            default:
                first = new(new(1, 0), -leverA.Y, -leverB.Y, apart.X);
                second = new(new(0, 1), leverA.X, leverB.X, apart.Y);
                axial = turning;
                break;
        }

        Factor();
    }

    private void Factor()
    {
        var moved1 = Response(first);
        var moved2 = Response(second);
        var response1 = first.SpeedOf(moved1);
        var k21 = second.SpeedOf(moved1);
        var k31 = axial.SpeedOf(moved1);
        secondOnFirst = Ratio(k21, response1);
        axialOnFirst = Ratio(k31, response1);

        var response2 = second.SpeedOf(moved2) - (secondOnFirst * k21);
        var k32 = axial.SpeedOf(moved2) - (secondOnFirst * k31);
        axialOnSecond = Ratio(k32, response2);
        axialResponse = axial.SpeedOf(Response(axial)) - (axialOnFirst * k31) - (axialOnSecond * k32);
        firstMass = Ratio(1, response1);
        secondMass = Ratio(1, response2);
        axialMass = Ratio(1, axialResponse);
    }

    /// <summary>The motion that a unit impulse along a row makes.</summary>
    private readonly Row Response(in Row row) =>
        new(row.Direction, -(row.ArmA * a.InverseInertia), row.ArmB * b.InverseInertia, 0);

    private readonly Row Combine(Fixed impulse1, Fixed impulse2, Fixed impulse) => new(
        (first.Direction * impulse1) + (second.Direction * impulse2) + (axial.Direction * impulse),
        (first.ArmA * impulse1) + (second.ArmA * impulse2) + (axial.ArmA * impulse),
        (first.ArmB * impulse1) + (second.ArmB * impulse2) + (axial.ArmB * impulse),
        0);

    private readonly void Apply(Lanes[] velocities, Fixed impulse1, Fixed impulse2, Fixed impulse) =>
        Apply(velocities, Combine(impulse1, impulse2, impulse));

    private readonly void Apply(Lanes[] velocities, in Row impulse)
    {
        velocities[a.Slot] -= a.Change(impulse.Direction, impulse.ArmA);
        velocities[b.Slot] += b.Change(impulse.Direction, impulse.ArmB);
    }

    /// <summary>
    /// One way in which the bodies can move apart, with how far they have. The same four numbers also serve for an
    /// impulse, and for a motion: B's velocity less A's, and their angular velocities.
    /// </summary>
    private readonly record struct Row(Vec2 Direction, Fixed ArmA, Fixed ArmB, Fixed Position)
    {
        public static Row Along(Vec2 direction, Vec2 leverA, Vec2 leverB, Vec2 apart) =>
            new(direction, Vec2.Cross(leverA, direction), Vec2.Cross(leverB, direction), Vec2.Dot(apart, direction));

        public Fixed SpeedOf(in Row motion) =>
            Vec2.Dot(Direction, motion.Direction) + (ArmB * motion.ArmB) - (ArmA * motion.ArmA);
    }

    /// <summary>One of the two bodies. Like a contact's, its inverse mass is its share of the sum.</summary>
    private readonly struct End
    {
        private readonly Fixed share;
        private readonly Fixed rimResponse;
        private readonly int scaleBits;

        public End(int slot, in BodyState body, Vec2 anchor, Fixed share)
        {
            this.share = share;
            scaleBits = body.ScaleBits;
            var inverseScale = Fixed.FromRaw(1L << (32 - scaleBits));
            rimResponse = share * body.Turnability * inverseScale;
            Slot = slot;
            Lever = body.Turn(anchor - body.LocalCentre);
            InverseInertia = rimResponse * inverseScale;
        }

        public int Slot { get; }

        public Vec2 Lever { get; }

        public Fixed InverseInertia { get; }

        public Fixed Angular(Lanes velocity) => Fixed.FromRaw((velocity[2] << 16) >> (8 + scaleBits));

        public Lanes Change(Vec2 impulse, Fixed twist) =>
            Vector256.Create(
                Q24.From(impulse.X * share), Q24.From(impulse.Y * share), Q24.From(twist * rimResponse), 0);
    }
}
