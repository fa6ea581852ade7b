using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.State;

namespace Reprise.Frontend.Wreckers.Rules;

/// <summary>One player's drone, wrecking ball and score.</summary>
internal struct Crew
{
    public Handle<Body> Drone;
    public Handle<Body> Ball;
    public Handle<Joint> Chain;

    /// <summary>The middle of the top of its pier.</summary>
    public Vec2 Home;
    public Fixed ChainLength;
    public int DashCooldown;
    public int StunTicks;
    public Plan Plan;

    [Outcome]
    public int Crates;

    [Outcome]
    public int Wins;
}
