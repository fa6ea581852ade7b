using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Core.Physics;

/// <summary>What a <see cref="CharacterMover"/> remembers of one character. Keep it in the game's state.</summary>
/// <param name="body">A kinematic body, whose newest solid fixture is the character's shape.</param>
public struct CharacterState(Handle<Body> body)
{
    /// <summary>Its body.</summary>
    public Handle<Body> Body = body;

    /// <summary>
    /// How the game wants it to move, gravity included, against the ground. What it runs into is taken off.
    /// </summary>
    public Vec2 Velocity;

    /// <summary>While true, it falls through one-way platforms.</summary>
    public bool DropsThrough;

    /// <summary>What it stands on, or none.</summary>
    public Handle<Body> Ground { get; internal set; }

    /// <summary>The unit vector out of the ground.</summary>
    public Vec2 GroundNormal { get; internal set; }

    /// <summary>−1 if the latest move ended at a wall on the left, 1 if on the right, and else 0.</summary>
    public int Wall { get; internal set; }

    /// <summary>Whether the latest move ended at a ceiling.</summary>
    public bool HitCeiling { get; internal set; }

    /// <summary>Whether it stands on something.</summary>
    public readonly bool IsGrounded => !Ground.IsNone;

    /// <summary>Its feet in the ground's space.</summary>
    internal Vec2 LocalFoothold { get; set; }

    /// <summary>Where that was in the world, so that the next move knows how far the ground has taken it.</summary>
    internal Vec2 Foothold { get; set; }
}
