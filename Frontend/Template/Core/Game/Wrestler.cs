using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Ring.Out;

/// <summary>One player's part of the state. The middle of the ring is at zero, and lengths are pixels.</summary>
public struct Wrestler
{
    public Vec2 Position;
    public Vec2 Velocity;
    public int DashCooldown;
    public bool IsOut;

    [Outcome]
    public int Score;
}
