using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>What a step needs to know of a body, in <see cref="Q24"/>.</summary>
internal struct StepBody
{
    public Vec24 Centre;
    public Vec24 Velocity;

    /// <summary>The angular velocity times the body's scale, which makes it a speed like the others.</summary>
    public long RimSpeed;

    /// <summary>How far it would move in the step if it met nothing.</summary>
    public Vec24 Travel;

    /// <summary>How far its turning would move any point of it, at most.</summary>
    public long RimTravel;
    public long Reach;
    public long InverseScale;
    public long Turnability;

    /// <summary>The raw mass, or 0 for a body that nothing can push.</summary>
    public long Mass;

    /// <summary>A bit for each colour of the contact solver that it has a contact in.</summary>
    public uint Colours;
    public bool IsAwake;

    /// <summary>Whether it is a kinematic body in motion, which keeps what it touches from sleeping.</summary>
    public bool IsDriven;

    public readonly bool IsDynamic => Mass != 0;
}

/// <summary>
/// The bodies during a step, by slot. This is scratch space: every step fills it again from the state.
/// </summary>
internal sealed class StepBodies(WorldStore store, int tickRate, int substeps)
{
    private readonly long tickSeconds = (Q24.One / tickRate) + 1;

    /// <summary>The slots of the awake bodies, of any kind.</summary>
    public List<int> Awake { get; } = [];

    public StepBody[] All { get; private set; } = [];

    /// <summary>Each body's x, y and rim speeds.</summary>
    public Vector256<long>[] Velocities { get; private set; } = [];

    /// <summary>The velocities at the end of the substep before.</summary>
    public Vector256<long>[] Previous { get; private set; } = [];

    /// <summary>The sum of the substeps' velocities, and after the last their mean.</summary>
    public Vector256<long>[] Paths { get; private set; } = [];

    /// <summary>A slot that no body has.</summary>
    public int Spare => All.Length - 1;

    public int TickRate => tickRate;

    public int Substeps => substeps;

    /// <summary>Finds the awake bodies, and damps them.</summary>
    public void Begin()
    {
        var bodies = store.Bodies.Slots;
        if (All.Length <= bodies.Count)
        {
            All = new StepBody[(bodies.Count * 2) + 1];
            Velocities = new Vector256<long>[All.Length];
            Previous = new Vector256<long>[All.Length];
            Paths = new Vector256<long>[All.Length];
        }

        Awake.Clear();
        for (var slot = 0; slot < bodies.Count; slot++)
        {
            ref var body = ref bodies[slot];
            if (body.Is(BodyFlags.Awake))
            {
                Awake.Add(slot);
                Damp(ref body);
                Load(slot, body);
            }
            else
            {
                // The rest is loaded if something comes near.
                All[slot].IsAwake = false;
                All[slot].InverseScale = 0;
            }
        }
    }

    /// <summary>A body that may be asleep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref StepBody Get(int slot)
    {
        ref var body = ref All[slot];
        if (body.InverseScale == 0)
        {
            Load(slot, store.Bodies.Slots[slot]);
        }

        return ref body;
    }

    /// <summary>Wakes a dynamic body, and those that fell asleep with it, in the middle of a step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wake(int slot)
    {
        if (!All[slot].IsAwake && Get(slot).IsDynamic)
        {
            WakeIsland(slot);
        }
    }

    /// <summary>
    /// Adds gravity and forces for the first substep. Each later one repeats the change of the one before.
    /// </summary>
    public void Accelerate()
    {
        var bodies = store.Bodies.Slots;
        var rate = tickRate * substeps;
        var gravity = store.World.Value.Gravity / rate;
        foreach (var slot in Awake)
        {
            ref var body = ref bodies[slot];
            if (body.Kind != BodyKind.Dynamic)
            {
                continue;
            }

            var change = body.GravityScale == Fixed.One ? gravity : gravity * body.GravityScale;
            var spin = Fixed.Zero;
            if (body.Force != default || body.Torque != default)
            {
                change += body.Force / body.Mass / rate;
                spin = body.Spin(body.Torque) * body.Scale / rate;
            }

            var lanes = Vector256.Create(change.X.Raw >> 1, change.Y.Raw >> 1, spin.Raw >> 1, 0);
            Velocities[slot] += Limit((lanes + Vector256.Create(64L)) >> 7);
        }
    }

    /// <summary>
    /// Ends a substep. Repeating its whole change of velocity is the next one's gravity and warm start at once.
    /// </summary>
    public void EndSubstep(bool isLast)
    {
        var velocities = Velocities;
        var previous = Previous;
        var paths = Paths;
        foreach (var slot in Awake)
        {
            var velocity = velocities[slot];
            var limited = Limit(velocity);
            paths[slot] += limited;
            velocities[slot] = isLast ? limited : limited + (velocity - previous[slot]);
            previous[slot] = limited;
        }

        if (isLast)
        {
            var count = Vector256.Create((double)substeps);
            foreach (var slot in Awake)
            {
                // Doubles divide integers this small exactly.
                paths[slot] = Vector256.ConvertToInt64Native(Vector256.ConvertToDouble(paths[slot]) / count);
            }
        }
    }

    /// <summary>How far a body moves in the step, once that is solved.</summary>
    public Vec24 Displacement(int slot) =>
        All[slot].IsAwake ? new(Paths[slot][0] / tickRate, Paths[slot][1] / tickRate) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> Limit(Vector256<long> velocity) =>
        Vector256.Clamp(velocity, Vector256.Create(-1024 * Q24.One), Vector256.Create(1024 * Q24.One));

    private void WakeIsland(int slot)
    {
        var first = Awake.Count;
        store.Wake(slot, Awake);
        for (var i = first; i < Awake.Count; i++)
        {
            Get(Awake[i]).IsAwake = true;
        }
    }

    private void Damp(ref BodyState body)
    {
        if (body.Kind == BodyKind.Dynamic && (body.LinearDamping.Raw | body.AngularDamping.Raw) != 0)
        {
            body.Velocity *= tickRate / (body.LinearDamping + tickRate);
            body.AngularVelocity *= tickRate / (body.AngularDamping + tickRate);
        }
    }

    private void Load(int slot, in BodyState state)
    {
        ref var body = ref All[slot];
        var scaleBits = state.ScaleBits;
        var spin = state.AngularVelocity.Raw;
        body.Centre = state.Pose.ToWorld(Vec24.From(state.LocalCentre));
        body.Velocity = Vec24.From(state.Velocity);
        body.RimSpeed = Q24.From(Fixed.FromRaw(scaleBits > 0 ? spin << scaleBits : spin >> -scaleBits));
        body.Travel = body.Velocity * tickSeconds;
        body.Reach = Q24.From(state.Reach);
        body.RimTravel = Q24.Multiply(Q24.Multiply(Q24.Abs(spin >> 8), tickSeconds), body.Reach);
        body.InverseScale = 1L << (Q24.Bits - scaleBits);
        body.Turnability = Q24.From(state.Turnability);
        body.Mass = state.Kind == BodyKind.Dynamic ? state.Mass.Raw : 0;
        body.Colours = 0;
        body.IsAwake = state.Is(BodyFlags.Awake);
        body.IsDriven = state.Kind == BodyKind.Kinematic && (state.Velocity != default || spin != 0);

        var velocity = Vector256.Create(body.Velocity.X, body.Velocity.Y, body.RimSpeed, 0);
        Velocities[slot] = velocity;
        Previous[slot] = velocity;
        Paths[slot] = default;
    }
}
