using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>
/// One step of a world, stage by stage. Nothing that the stages keep between steps can change a result.
/// </summary>
internal sealed class Stepper
{
    private const int BouncePasses = 4;
    private const int SeparatingPasses = 3;
    private const int SubstepsPerJointUpdate = 2;
    private const long RestSpeed = Q24.One / 40;

    private readonly WorldStore store;
    private readonly StepBodies bodies;
    private readonly StepFixtures fixtures;
    private readonly PairFinder pairs;
    private readonly ContactEvents events;
    private readonly ContactSolver contacts;
    private readonly NarrowPhase narrowPhase;
    private readonly JointSolver joints;
    private readonly FastBodies fastBodies;
    private readonly Islands islands;

    public Stepper(WorldStore store, int tickRate, int substeps)
    {
        this.store = store;
        bodies = new(store, tickRate, substeps);
        fixtures = new(store, bodies);
        pairs = new(store, bodies, fixtures);
        events = new(store, bodies);
        contacts = new(store, bodies, events);
        narrowPhase = new(store, bodies, fixtures, pairs, contacts, events);
        joints = new(store, bodies);
        fastBodies = new(store, bodies, pairs);
        islands = new(store, bodies);
    }

    public void Step()
    {
        FindContacts();
        SolveVelocities();
        contacts.BeginSeparating();
        for (var pass = 0; pass < SeparatingPasses; pass++)
        {
            joints.Correct();
            contacts.Push(bodies.Paths);
        }

        fastBodies.Run();
        foreach (var slot in bodies.Awake)
        {
            ref var body = ref store.Bodies.Slots[slot];
            Cache.Prefetch(ref body, Cache.Lookahead);
            Cache.Prefetch(ref bodies.All[slot], Cache.Lookahead);
            Move(slot, ref body);
        }

        events.End();
        islands.Sleep(contacts.Links, joints.Links);
    }

    private void FindContacts()
    {
        events.Begin();
        pairs.EndRemovedPairs();
        bodies.Begin();
        joints.WakeJoined();
        fixtures.Begin();
        pairs.AddNewPairs();
        events.Reserve();
        contacts.Begin();
        narrowPhase.Run();
    }

    private void SolveVelocities()
    {
        bodies.Accelerate();
        joints.WarmStart();
        contacts.WarmStart();
        for (var substep = 1; substep <= bodies.Substeps; substep++)
        {
            joints.Solve();
            contacts.Solve();
            bodies.EndSubstep(isLast: substep == bodies.Substeps);
            contacts.ForgetBlows(isLast: substep == bodies.Substeps);
            if (substep < bodies.Substeps && substep % SubstepsPerJointUpdate == 0)
            {
                joints.Follow();
            }
        }

        contacts.Store();
        joints.Store();
        if (contacts.HasBounces)
        {
            contacts.BeginBounces();
            for (var pass = 0; pass < BouncePasses; pass++)
            {
                contacts.Push(bodies.Velocities);
            }
        }
    }

    /// <summary>Writes a body's new place and velocity to the state.</summary>
    private void Move(int slot, ref BodyState body)
    {
        ref var start = ref bodies.All[slot];
        body.Force = default;
        body.Torque = default;
        if (!start.IsDynamic && !start.IsDriven)
        {
            body.Flags &= ~BodyFlags.Awake;
            return;
        }

        // Only the change is taken from the solver, whose numbers are coarser than the state's.
        var velocity = bodies.Velocities[slot];
        var path = bodies.Paths[slot];
        var toAngle = 8 + body.ScaleBits;
        var spin = body.AngularVelocity.Raw + (((path[2] - start.RimSpeed) << 16) >> toAngle);
        var mean = body.Velocity + (new Vec24(path[0], path[1]) - start.Velocity).ToVec2();
        body.Velocity += (new Vec24(velocity[0], velocity[1]) - start.Velocity).ToVec2();
        body.AngularVelocity += Fixed.FromRaw(((velocity[2] - start.RimSpeed) << 16) >> toAngle);
        body.LimitSpeed();

        var displacement = new Vec2(
            Fixed.FromRaw(mean.X.Raw / bodies.TickRate), Fixed.FromRaw(mean.Y.Raw / bodies.TickRate));
        var centre = body.Centre + displacement;
        var turn = spin / bodies.TickRate;
        if (turn != 0)
        {
            body.Angle += new Angle(Fixed.FromRaw(turn));
            body.Rotation = body.Angle.Direction;
        }

        var position = centre - body.Turn(body.LocalCentre);
        var limit = new Vec2(PhysicsLimits.MaxPosition, PhysicsLimits.MaxPosition);
        body.Position = Vec2.Min(Vec2.Max(position, -limit), limit);

        var rimTravel = Q24.Multiply(Q24.Abs(turn >> 8), Q24.From(body.Reach));
        var isInBounds = KeepInBounds(body, Vec24.From(displacement), rimTravel);
        var pathSpeed = Q24.Abs(path[0]) + Q24.Abs(path[1]) + Q24.Abs(path[2]);
        var speed = Q24.Abs(velocity[0]) + Q24.Abs(velocity[1]) + Q24.Abs(velocity[2]);
        var isAtRest = isInBounds && start.IsDynamic && Q24.Max(speed, pathSpeed) < RestSpeed
            && !body.Is(BodyFlags.NeverSleeps);
        body.TicksAtRest = isAtRest ? Math.Min(body.TicksAtRest + 1, bodies.TickRate) : 0;
    }

    /// <summary>
    /// Mends the bounds of fixtures that the step took out of them, for queries. It returns true if there were none.
    /// </summary>
    private bool KeepInBounds(in BodyState body, Vec24 displacement, long rimTravel)
    {
        var states = store.Fixtures.Slots;
        var isInBounds = true;
        for (var at = body.FirstFixture; at.Stamp != 0; at = states[at.Index].Next)
        {
            ref var state = ref states[at.Index];
            ref var fixture = ref fixtures.Get(at);
            Cache.Prefetch(ref state, Cache.Lookahead);
            Cache.Prefetch(ref fixture, Cache.Lookahead);
            if (!state.Bounds.Contains(fixture.Bounds.Moved(displacement).Grown(fixture.IsCentred ? 0 : rimTravel)))
            {
                store.Enclose(at.Index, ref state, store.Place(in state).FindBounds());
                isInBounds &= !state.Is(FixtureFlags.Changed);
            }
        }

        return isInBounds;
    }
}
