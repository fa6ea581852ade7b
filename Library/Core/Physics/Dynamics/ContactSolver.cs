using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;
using Lanes = System.Runtime.Intrinsics.Vector256<long>;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>Solves a step's contacts by sequential impulses, four at a time.</summary>
internal sealed class ContactSolver(WorldStore store, StepBodies bodies, ContactEvents events)
{
    private const int Lookahead = 5;

    // Overlap that is left alone, so that pushing bodies apart never opens a gap under a load.
    private const long Slop = Q24.One / 5000;
    private const long TouchDistance = Q24.One / 200;
    private const long MaxPushSpeed = 3 * Q24.One;
    private const long PushFraction = Q24.One * 3 / 4;

    // Slower approaches don't bounce, or nothing would come to rest.
    private const long BounceSpeed = Q24.One / 2;
    private const long MaxGap = 16_000 * Q24.One;

    private readonly ContactColours colours = new(bodies);
    private readonly List<(int A, int B)> links = [];

    public bool HasBounces { get; private set; }

    /// <summary>The slots of the two bodies of each contact.</summary>
    public ReadOnlySpan<(int A, int B)> Links => CollectionsMarshal.AsSpan(links);

    public void Begin()
    {
        colours.Clear();
        links.Clear();
        HasBounces = false;
    }

    /// <summary>Adds a contact, and returns the speed at which its points close.</summary>
    /// <param name="index">Its place in the list.</param>
    /// <param name="contact">Its state.</param>
    /// <param name="manifold">Where it touches.</param>
    /// <param name="lead">How far B was moved ahead to find that.</param>
    /// <param name="friction">The two fixtures' friction together.</param>
    /// <param name="restitution">Their restitution together.</param>
    public long Add(
        int index, ref ContactState contact, in Manifold manifold, Vec24 lead, long friction, long restitution)
    {
        ref var a = ref bodies.All[contact.BodyA.Index];
        ref var b = ref bodies.All[contact.BodyB.Index];
        var place = colours.Reserve(ref a, ref b, out var colour);
        var lane = place % ContactBatch.Width;
        ref var batch = ref colour.Batches[place / ContactBatch.Width];
        ref var extra = ref colour.Extras[place / ContactBatch.Width];
        Cache.PrefetchQuarter(ref batch, 1, lane);
        Cache.PrefetchQuarter(ref extra, 1, lane);
        links.Add((contact.BodyA.Index, contact.BodyB.Index));
        batch.BodyA[lane] = contact.BodyA.Index;
        batch.BodyB[lane] = contact.BodyB.Index;
        extra.Contact[lane] = index;

        var normal = manifold.Normal;
        var centreB = b.Centre + lead;
        var armA1 = Arm(Vec24.Cross(manifold.Point1 - a.Centre, normal), a);
        var armA2 = Arm(Vec24.Cross(manifold.Point2 - a.Centre, normal), a);
        var armB1 = Arm(Vec24.Cross(manifold.Point1 - centreB, normal), b);
        var armB2 = Arm(Vec24.Cross(manifold.Point2 - centreB, normal), b);
        At(ref batch.NormalX, lane) = normal.X;
        At(ref batch.NormalY, lane) = normal.Y;
        At(ref batch.ArmA1, lane) = armA1;
        At(ref batch.ArmA2, lane) = armA2;
        At(ref batch.ArmB1, lane) = armB1;
        At(ref batch.ArmB2, lane) = armB2;

        // Friction acts at the nearer point, on each body's own surface.
        var isSecondNearer = (manifold.Separation2 - manifold.Separation1) >> 63;
        var nearer = manifold.Point1 + new Vec24(
            (manifold.Point2.X - manifold.Point1.X) & isSecondNearer,
            (manifold.Point2.Y - manifold.Point1.Y) & isSecondNearer);
        var halfGap = Q24.Min(manifold.Separation1, manifold.Separation2) >> 1;
        At(ref batch.ArmAT, lane) = Arm(Vec24.Dot(nearer - a.Centre, normal) - halfGap, a);
        At(ref batch.ArmBT, lane) = Arm(Vec24.Dot(nearer - centreB, normal) + halfGap, b);

        var share = ShareOfFirst(a.Mass, b.Mass);
        At(ref batch.ShareA, lane) = share;
        At(ref batch.TurnA, lane) = Q24.Multiply(share, a.Turnability);
        At(ref batch.TurnB, lane) = Q24.Multiply(Q24.One - share, b.Turnability);
        At(ref batch.Friction, lane) = friction;
        long hasTwoPoints = 1 - manifold.Count;
        At(ref batch.Mass2, lane) = hasTwoPoints;

        var ahead = Vec24.Dot(lead, normal);
        At(ref extra.Separation1, lane) = manifold.Separation1 - ahead;
        At(ref extra.Separation2, lane) = manifold.Separation2 - ahead;

        var closing = Vec24.Dot(a.Velocity - b.Velocity, normal);
        var closing1 = closing + (((a.RimSpeed * armA1) - (b.RimSpeed * armB1)) >> Q24.Bits);
        var closing2 = closing + (((a.RimSpeed * armA2) - (b.RimSpeed * armB2)) >> Q24.Bits);
        var speed = Q24.Max(closing1, closing2);
        var bounces = restitution > 0 && speed > BounceSpeed;
        var gain = bounces ? GainBeforeImpact(contact, normal, manifold.Separation - ahead, speed) : 0;
        At(ref extra.Bounce1, lane) = bounces ? Q24.Multiply(restitution, closing1 + gain) : 0;
        At(ref extra.Bounce2, lane) = bounces ? Q24.Multiply(restitution, closing2 + gain) : 0;
        HasBounces |= bounces;

        var impulse1 = Q24.From(contact.Impulse1);
        var impulse2 = Q24.From(contact.Impulse2);
        At(ref batch.Impulse1, lane) = impulse1 + (impulse2 & ~hasTwoPoints);
        At(ref batch.Impulse2, lane) = impulse2 & hasTwoPoints;
        At(ref batch.ImpulseT, lane) = Q24.From(contact.FrictionImpulse);
        return speed;
    }

    /// <summary>
    /// A's share of the sum of two inverse masses, given the masses, where 0 stands for no end of mass.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ShareOfFirst(long massA, long massB)
    {
        if (massA == 0 || massB == 0)
        {
            return massA == 0 ? 0 : Q24.One;
        }

        var excess = (int)Q24.Max(0, BitOperations.Log2((ulong)(massA + massB)) - 37);
        return Q24.Divide(massB >> excess, (massA + massB) >> excess);
    }

    /// <summary>Finishes the batches, and applies the impulses that the last step left.</summary>
    public void WarmStart()
    {
        colours.Finish();
        var rate = Vector256.Create((long)bodies.TickRate * bodies.Substeps);
        ref var velocities = ref MemoryMarshal.GetArrayDataReference(bodies.Velocities);
        foreach (var colour in colours.Used)
        {
            for (var i = 0; i < colour.BatchCount; i++)
            {
                ref var batch = ref colour.Batches[i];
                ref var extra = ref colour.Extras[i];
                Cache.Prefetch(ref batch, Lookahead);
                Cache.Prefetch(ref extra, Lookahead);
                batch.Prepare();
                batch.Gap1 = Vector256.Clamp(extra.Separation1 * rate, default, Vector256.Create(MaxGap));
                batch.Gap2 = Vector256.Clamp(extra.Separation2 * rate, default, Vector256.Create(MaxGap));
                batch.Apply(ref velocities, batch.Impulse1, batch.Impulse2, batch.ImpulseT);
            }
        }
    }

    public void Solve()
    {
        ref var velocities = ref MemoryMarshal.GetArrayDataReference(bodies.Velocities);
        var gravity = Vec24.From(store.World.Value.Gravity).RoughLength;
        var leastRise = Vector256.Create(Math.Max(gravity, 10 * Q24.One) * 2 / (bodies.TickRate * bodies.Substeps));
        foreach (var colour in colours.Used)
        {
            var batches = colour.Batches[..colour.BatchCount];
            var extras = colour.Extras;
            colour.Blows.Clear();
            for (var i = 0; i < batches.Length; i++)
            {
                Cache.Prefetch(ref batches[i], Lookahead);
                if (batches[i].Solve(ref velocities, leastRise, ref extras[i].Blow))
                {
                    colour.Blows.Add(i);
                }
            }
        }
    }

    /// <summary>
    /// Takes blows back out of the warm start, which after any but the last substep has been applied already.
    /// </summary>
    public void ForgetBlows(bool isLast)
    {
        ref var velocities = ref MemoryMarshal.GetArrayDataReference(bodies.Velocities);
        foreach (var colour in colours.Used)
        {
            foreach (var i in colour.Blows)
            {
                var (first, second, friction) = colour.Batches[i].Forget(colour.Extras[i].Blow);
                if (!isLast)
                {
                    colour.Batches[i].Apply(ref velocities, first, second, friction);
                }
            }
        }
    }

    /// <summary>Keeps the impulses for the next step, and notes which contacts touch.</summary>
    public void Store()
    {
        var contacts = store.Contacts;
        foreach (var colour in colours.Used)
        {
            for (var i = 0; i < colour.BatchCount; i++)
            {
                ref var batch = ref colour.Batches[i];
                ref var extra = ref colour.Extras[i];
                ref var later = ref colour.Extras[Math.Min(i + Lookahead, colour.BatchCount - 1)];
                Cache.Prefetch(ref batch, Lookahead);
                Cache.Prefetch(ref later, Lookahead);
                for (var lane = 0; lane < ContactBatch.Width && extra.Contact[lane] >= 0; lane++)
                {
                    Cache.Prefetch(ref contacts[Math.Max(0, later.Contact[lane])]);
                    Store(extra.Contact[lane], ref batch, ref extra, lane);
                }
            }
        }
    }

    /// <summary>Sets the next passes to part what has struck, at the speed that its restitution asks.</summary>
    public void BeginBounces()
    {
        foreach (var colour in colours.Used)
        {
            for (var i = 0; i < colour.BatchCount; i++)
            {
                ref var batch = ref colour.Batches[i];
                ref var extra = ref colour.Extras[i];
                var struck = Vector256.GreaterThan(batch.Pushed, default);
                var near = Vector256.Create(TouchDistance * bodies.TickRate * bodies.Substeps);
                var bounces1 = struck & Vector256.GreaterThan(extra.Bounce1, default)
                    & Vector256.LessThan(batch.Gap1, near);
                var bounces2 = struck & Vector256.GreaterThan(extra.Bounce2, default)
                    & Vector256.LessThan(batch.Gap2, near);

                // If a corner has struck and left again, it still gets its bounce.
                var left = struck & ~(bounces1 | bounces2);
                var isFirstNearer = Vector256.LessThanOrEqual(extra.Separation1, extra.Separation2);
                bounces1 |= left & isFirstNearer & Vector256.GreaterThan(extra.Bounce1, default);
                bounces2 |= left & ~isFirstNearer & Vector256.GreaterThan(extra.Bounce2, default);
                batch.Gap1 = Vector256.ConditionalSelect(bounces1, -extra.Bounce1, batch.Gap1);
                batch.Gap2 = Vector256.ConditionalSelect(bounces2, -extra.Bounce2, batch.Gap2);
                batch.Impulse1 = default;
                batch.Impulse2 = default;
            }
        }
    }

    /// <summary>
    /// Sets the next passes to bend the bodies' paths out of overlap. Velocities stay, so no energy is added.
    /// </summary>
    public void BeginSeparating()
    {
        foreach (var colour in colours.Used)
        {
            for (var i = 0; i < colour.BatchCount; i++)
            {
                ref var batch = ref colour.Batches[i];
                Cache.Prefetch(ref colour.Extras[i], 2 * Lookahead);
                Cache.Prefetch(ref batch, Lookahead);
                batch.Gap1 = AllowedClosing(colour.Extras[i].Separation1);
                batch.Gap2 = AllowedClosing(colour.Extras[i].Separation2);
                batch.Impulse1 = default;
                batch.Impulse2 = default;
            }
        }
    }

    public void Push(Lanes[] target)
    {
        ref var velocities = ref MemoryMarshal.GetArrayDataReference(target);
        foreach (var colour in colours.Used)
        {
            foreach (ref var batch in colour.Batches[..colour.BatchCount])
            {
                Cache.Prefetch(ref batch, Lookahead);
                batch.Push(ref velocities);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref long At(ref Lanes lanes, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Lanes, long>(ref lanes), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Arm(long length, in StepBody body) =>
        Math.Clamp(Q24.Multiply(length, body.InverseScale), -Q24.One, Q24.One);

    /// <summary>Keeps only part of what the step has added. A stack would otherwise ring like a spring.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Fixed Remember(Fixed before, long after) =>
        Q24.ToFixed(((Q24.From(before) + after) >> 1) & ((after | -after) >> 63));

    /// <summary>
    /// The closing speed that gravity adds before the gap is crossed. Without it each bounce would be lower.
    /// </summary>
    private long GainBeforeImpact(in ContactState contact, Vec24 normal, long gap, long speed)
    {
        ref var a = ref store.Bodies[contact.BodyA];
        ref var b = ref store.Bodies[contact.BodyB];
        var scale =
            (a.Kind == BodyKind.Dynamic ? a.GravityScale : 0) - (b.Kind == BodyKind.Dynamic ? b.GravityScale : 0);
        var pull = store.World.Value.Gravity * scale;
        var seconds = Math.Clamp(Q24.Divide(gap, speed), 0, Q24.One / bodies.TickRate);
        return Q24.From(Vec2.Dot(pull, normal.ToVec2()) * Q24.ToFixed(seconds));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes AllowedClosing(Lanes separation)
    {
        var rate = Vector256.Create((long)bodies.TickRate);
        var overlap = Vector256.Min(separation + Vector256.Create(Slop), default);
        var push = Vector256.Max(
            ContactBatch.Times(overlap, Vector256.Create(PushFraction)) * rate, Vector256.Create(-MaxPushSpeed));
        return Vector256.Clamp(separation * rate, default, Vector256.Create(MaxGap)) + push;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int index, ref ContactBatch batch, ref BatchExtra extra, int lane)
    {
        ref var contact = ref store.Contacts[index];
        contact.Impulse1 = Remember(contact.Impulse1, At(ref batch.Impulse1, lane));
        contact.Impulse2 = Remember(contact.Impulse2, At(ref batch.Impulse2, lane));
        contact.FrictionImpulse = Remember(contact.FrictionImpulse, At(ref batch.ImpulseT, lane));

        // It takes a wider gap to end a touch than to begin one, so that a rattle is one touch.
        var distance = contact.Is(ContactFlags.Touching) ? WorldStore.ContactMargin : TouchDistance;
        var separation = Q24.Min(At(ref extra.Separation1, lane), At(ref extra.Separation2, lane));
        var isTouching = (At(ref batch.Pushed, lane) != 0) | (separation <= distance);
        contact.Flags |= ContactFlags.Solved;
        if (isTouching != contact.Is(ContactFlags.Touching))
        {
            contact.Flags ^= ContactFlags.Touching;
            events.Note(index);
        }
    }
}
