using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Reprise.Core.Physics.Collision;
using Lanes = System.Runtime.Intrinsics.Vector256<long>;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>
/// Four contacts that share no dynamic body, one in each lane, in <see cref="Q24"/>. Each has three rows: the normal
/// at two points, and friction. Masses appear only as A's share of their inverses' sum, impulses are multiplied by
/// that sum, and lever arms are divided by their body's scale. So every number is a speed or a small ratio,
/// whatever the bodies' sizes and masses, and a product fits in 64 bits.
/// </summary>
internal struct ContactBatch
{
    public const int Width = 4;

    // A load may grow by an eighth in a substep.
    private const int RiseBits = 3;
    private const int GuessBits = 20;
    private const int WorstCondition = 100;

    public Four<int> BodyA;
    public Four<int> BodyB;

    public Lanes NormalX;
    public Lanes NormalY;
    public Lanes ArmA1;
    public Lanes ArmA2;
    public Lanes ArmAT;
    public Lanes ArmB1;
    public Lanes ArmB2;
    public Lanes ArmBT;
    public Lanes ShareA;

    // A body's share times its turnability.
    public Lanes TurnA;
    public Lanes TurnB;
    public Lanes Friction;

    /// <summary>The speed at which a point may still close.</summary>
    public Lanes Gap1;
    public Lanes Gap2;
    public Lanes Impulse1;
    public Lanes Impulse2;
    public Lanes ImpulseT;

    // How each row's speed answers each row's impulse, and the inverses of the diagonal. With one point, Mass2 is 0.
    public Lanes Mass2;
    private Lanes mass1;
    private Lanes massT;
    private Lanes k11;
    private Lanes k22;
    private Lanes k12;
    private Lanes k1T;
    private Lanes k2T;

    // The first row of the inverse of the two points' matrix.
    private Lanes guess1;
    private Lanes guess2;

    /// <summary>Not 0 in the lanes that have pushed in any substep.</summary>
    public Lanes Pushed;

    /// <summary>
    /// Works out the matrices. <see cref="Mass2"/> comes in as a mask of the lanes that have two points.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare()
    {
        var one = Vector256.Create(Q24.One);
        var turnA1 = Times(TurnA, ArmA1);
        var turnB1 = Times(TurnB, ArmB1);
        var turnA2 = Times(TurnA, ArmA2);
        var turnB2 = Times(TurnB, ArmB2);
        k11 = one + Dot(turnA1, ArmA1, turnB1, ArmB1);
        k22 = one + Dot(turnA2, ArmA2, turnB2, ArmB2);
        k12 = one + Dot(turnA1, ArmA2, turnB1, ArmB2);
        k1T = Dot(turnA1, ArmAT, turnB1, ArmBT);
        k2T = Dot(turnA2, ArmAT, turnB2, ArmBT);
        mass1 = Inverse(k11);
        Mass2 &= Inverse(k22);
        massT = Inverse(one + Dot(Times(TurnA, ArmAT), ArmAT, Times(TurnB, ArmBT), ArmBT));

        // Two points that are almost one make a singular matrix.
        // The guess then falls short, and later substeps make it up.
        var coupling = Times(k12, Mass2);
        var reduced = Vector256.Max(k11 - Times(coupling, k12), Times(k11, Vector256.Create(Q24.One / WorstCondition)));
        guess1 = Inverse(reduced) >> (Q24.Bits - GuessBits);
        guess2 = Times(guess1, coupling);
        Pushed = default;
    }

    /// <summary>Applies impulses without changing the totals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Apply(ref Lanes velocities, Lanes impulse1, Lanes impulse2, Lanes impulseT)
    {
        var a = Gather(ref velocities, BodyA);
        var b = Gather(ref velocities, BodyB);
        Apply(ref velocities, a, b, impulse1, impulse2, impulseT);
    }

    /// <summary>One substep's pass: both points at once, and then friction.</summary>
    /// <returns>Whether an impulse grew faster than a load does, which makes it a blow.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(ref Lanes velocities, Lanes leastRise, ref Blow blow)
    {
        var oldLoad = Impulse1 + Impulse2;
        var oldFriction = Vector256.Abs(ImpulseT);
        var a = Gather(ref velocities, BodyA);
        var b = Gather(ref velocities, BodyB);
        var x = b.X - a.X;
        var y = b.Y - a.Y;
        var (change1, change2) = SolvePoints((x * NormalX) + (y * NormalY), a.Rim, b.Rim, out var gap1, out var gap2);
        Gap1 = gap1;
        Gap2 = gap2;

        var load = Impulse1 + Impulse2;
        var slide =
            (y * NormalX) - (x * NormalY) + (b.Rim * ArmBT) - (a.Rim * ArmAT) + (k1T * change1) + (k2T * change2);
        var limit = Vector256.Min(Times(Friction, load), massT << 10);
        var friction = Vector256.Min(Vector256.Max(ImpulseT - Times(massT, slide >> Q24.Bits), -limit), limit);
        var changeT = friction - ImpulseT;
        ImpulseT = friction;
        Pushed |= load;
        Apply(ref velocities, a, b, change1, change2, changeT);

        var rise = leastRise + (oldLoad >> RiseBits);
        if (!Vector256.GreaterThanAny(Vector256.Max(load - oldLoad, Vector256.Abs(friction) - oldFriction), rise))
        {
            return false;
        }

        blow.Load = oldLoad + rise;
        blow.Friction = oldFriction + rise;
        return true;
    }

    /// <summary>Takes a blow back out of the totals, and so out of the next warm start. It is struck once.</summary>
    public (Lanes First, Lanes Second, Lanes Friction) Forget(in Blow blow)
    {
        var load = Impulse1 + Impulse2;
        var kept = Times(Inverse(Vector256.Max(load, Vector256.Create(1L))), Vector256.Min(blow.Load, load));
        var isSteady = Vector256.LessThanOrEqual(load, blow.Load);
        var change1 = (Times(Impulse1, kept) - Impulse1) & ~isSteady;
        var change2 = (Times(Impulse2, kept) - Impulse2) & ~isSteady;
        var limit = Vector256.Min(blow.Friction, Times(Friction, load + change1 + change2));
        var changeT = Vector256.Min(Vector256.Max(ImpulseT, -limit), limit) - ImpulseT;
        Impulse1 += change1;
        Impulse2 += change2;
        ImpulseT += changeT;
        return (change1, change2, changeT);
    }

    /// <summary>A pass with no friction and with fixed gaps, for bounces and for pushing bodies apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(ref Lanes velocities)
    {
        var a = Gather(ref velocities, BodyA);
        var b = Gather(ref velocities, BodyB);
        var (change1, change2) = SolvePoints(
            ((b.X - a.X) * NormalX) + ((b.Y - a.Y) * NormalY), a.Rim, b.Rim, out _, out _);
        Apply(ref velocities, a, b, change1, change2, default);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Times(Lanes a, Lanes b) => (a * b) >> Q24.Bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Dot(Lanes a, Lanes b, Lanes c, Lanes d) => ((a * b) + (c * d)) >> Q24.Bits;

    // Processors have no vector division of integers. Doubles give the very same quotient, as 2⁴⁸ is under 2⁵³.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Inverse(Lanes value) =>
        Vector256.ConvertToInt64(Vector256.Create((double)(Q24.One * Q24.One)) / Vector256.ConvertToDouble(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Motion Gather(ref Lanes velocities, in Four<int> bodies)
    {
        var first = Unsafe.Add(ref velocities, bodies[0]);
        var second = Unsafe.Add(ref velocities, bodies[1]);
        var third = Unsafe.Add(ref velocities, bodies[2]);
        var fourth = Unsafe.Add(ref velocities, bodies[3]);
        if (!Avx2.IsSupported)
        {
            return new(
                Vector256.Create(first[0], second[0], third[0], fourth[0]),
                Vector256.Create(first[1], second[1], third[1], fourth[1]),
                Vector256.Create(first[2], second[2], third[2], fourth[2]));
        }

        var even = Avx2.UnpackLow(first, second);
        var laterEven = Avx2.UnpackLow(third, fourth);
        return new(
            Avx2.Permute2x128(even, laterEven, 0x20),
            Avx2.Permute2x128(Avx2.UnpackHigh(first, second), Avx2.UnpackHigh(third, fourth), 0x20),
            Avx2.Permute2x128(even, laterEven, 0x31));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(ref Lanes velocities, in Four<int> bodies, Lanes x, Lanes y, Lanes rim)
    {
        if (!Avx2.IsSupported)
        {
            for (var lane = 0; lane < Width; lane++)
            {
                Unsafe.Add(ref velocities, bodies[lane]) = Vector256.Create(x[lane], y[lane], rim[lane], 0);
            }

            return;
        }

        var even = Avx2.UnpackLow(x, y);
        var odd = Avx2.UnpackHigh(x, y);
        var evenRim = Avx2.UnpackLow(rim, default);
        var oddRim = Avx2.UnpackHigh(rim, default);
        Unsafe.Add(ref velocities, bodies[0]) = Avx2.Permute2x128(even, evenRim, 0x20);
        Unsafe.Add(ref velocities, bodies[1]) = Avx2.Permute2x128(odd, oddRim, 0x20);
        Unsafe.Add(ref velocities, bodies[2]) = Avx2.Permute2x128(even, evenRim, 0x31);
        Unsafe.Add(ref velocities, bodies[3]) = Avx2.Permute2x128(odd, oddRim, 0x31);
    }

    /// <summary>
    /// Solves both points exactly, with no branch. The first gets what it would need if neither could only push, or
    /// nothing if that is a pull. That is near enough for the second's answer to be right, and so then is the first's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Lanes First, Lanes Second) SolvePoints(
        Lanes parting, Lanes rimA, Lanes rimB, out Lanes gap1, out Lanes gap2)
    {
        var old1 = Impulse1;
        var old2 = Impulse2;
        var spare1 = ((parting + (rimB * ArmB1) - (rimA * ArmA1)) >> Q24.Bits) + Gap1;
        var spare2 = ((parting + (rimB * ArmB2) - (rimA * ArmA2)) >> Q24.Bits) + Gap2;

        var most = Vector256.Create(1024 * Q24.One);
        var guess = ((guess2 * Vector256.Min(spare2, most)) - (guess1 * Vector256.Min(spare1, most))) >> GuessBits;
        spare2 += Times(k12, Vector256.Min(Vector256.Max(guess, -old1), mass1 << 10));
        Impulse2 = Vector256.Min(Vector256.Max(old2 - Times(Mass2, spare2), default), Mass2 << 10);
        spare1 += Times(k12, Impulse2 - old2);
        Impulse1 = Vector256.Min(Vector256.Max(old1 - Times(mass1, spare1), default), mass1 << 10);

        gap1 = Vector256.Max(spare1 - Times(k11, old1), default);
        gap2 = Vector256.Max(spare2 - Times(k22, old2), default);
        return (Impulse1 - old1, Impulse2 - old2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Apply(
        ref Lanes velocities, in Motion a, in Motion b, Lanes impulse1, Lanes impulse2, Lanes impulseT)
    {
        var normal = impulse1 + impulse2;
        var x = ((normal * NormalX) - (impulseT * NormalY)) >> Q24.Bits;
        var y = Dot(normal, NormalY, impulseT, NormalX);
        var xOfA = Times(x, ShareA);
        var yOfA = Times(y, ShareA);
        var twistA = ((impulse1 * ArmA1) + (impulse2 * ArmA2) + (impulseT * ArmAT)) >> Q24.Bits;
        var twistB = ((impulse1 * ArmB1) + (impulse2 * ArmB2) + (impulseT * ArmBT)) >> Q24.Bits;
        Scatter(ref velocities, BodyA, a.X - xOfA, a.Y - yOfA, a.Rim - Times(twistA, TurnA));
        Scatter(ref velocities, BodyB, b.X + x - xOfA, b.Y + y - yOfA, b.Rim + Times(twistB, TurnB));
    }

    private readonly record struct Motion(Lanes X, Lanes Y, Lanes Rim);
}

/// <summary>The most that a batch may carry into the next substep, after a blow.</summary>
internal struct Blow
{
    public Lanes Load;
    public Lanes Friction;
}

/// <summary>One value for each lane of a <see cref="ContactBatch"/>.</summary>
[InlineArray(ContactBatch.Width)]
internal struct Four<T>
{
    private T first;
}
