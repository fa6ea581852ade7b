using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Storage;

[Flags]
internal enum ContactFlags
{
    None = 0,

    /// <summary>The solver had it in the latest step.</summary>
    Solved = 1,
    Touching = 2,

    /// <summary>It was touching when events were last given.</summary>
    Reported = 4,
    Sensor = 8,
    Removed = 16,
}

/// <summary>
/// Two fixtures whose bounds overlap. A is the chain or the grid if there is one, and else the older.
/// Contacts are kept in order of their keys, which is also the order of solving and of events.
/// </summary>
internal struct ContactState
{
    public Handle<FixtureState> FixtureA;
    public Handle<FixtureState> FixtureB;
    public Handle<BodyState> BodyA;
    public Handle<BodyState> BodyB;

    /// <summary>Which segment or tile of A.</summary>
    public int Part;
    public ContactFlags Flags;

    // The warm start: the impulses of one substep, times the sum of the bodies' inverse masses.
    public Fixed Impulse1;
    public Fixed Impulse2;
    public Fixed FrictionImpulse;

    public readonly ulong Pair => ((ulong)FixtureA.Stamp << 32) | FixtureB.Stamp;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Is(ContactFlags flags) => (Flags & flags) != 0;

    public void Release()
    {
        Flags &= ~(ContactFlags.Solved | ContactFlags.Touching);
        Impulse1 = default;
        Impulse2 = default;
        FrictionImpulse = default;
    }
}
