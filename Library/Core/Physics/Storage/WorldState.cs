using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Storage;

/// <summary>What a world keeps in the flat state besides its things.</summary>
internal struct WorldState
{
    public Vec2 Gravity;

    /// <summary>
    /// A hash of every fixture's bounds, by which the derived tree knows that a restore has left it behind.
    /// </summary>
    public ulong BoundsHash;

    /// <summary>How many fixtures were removed since the last step, whose contacts it has yet to end.</summary>
    public long RemovedFixtures;
    public ArrayHandle<ContactEvent> Events;
}
