using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Storage;

[Flags]
internal enum BodyFlags
{
    None = 0,

    /// <summary>The next step looks at it. A static body is so for the one step after a change.</summary>
    Awake = 1,
    NeverSleeps = 2,
    FixedRotation = 4,

    /// <summary>Its mass was set, and no longer follows its fixtures.</summary>
    ExplicitMass = 8,
}

/// <summary>A body in the flat state. The names of the fields are the save schema.</summary>
internal struct BodyState
{
    public BodyKind Kind;
    public BodyFlags Flags;
    public Vec2 Position;
    public Angle Angle;

    /// <summary>The cosine and sine of the angle.</summary>
    public Vec2 Rotation;
    public Vec2 Velocity;
    public Fixed AngularVelocity;
    public Vec2 Force;
    public Fixed Torque;
    public Vec2 LocalCentre;
    public Fixed Mass;

    /// <summary>
    /// The square of <see cref="Scale"/> over that of the radius of gyration, or 0 if nothing can turn it.
    /// </summary>
    public Fixed Turnability;

    /// <summary>The distance from the centre to the furthest point of any fixture.</summary>
    public Fixed Reach;

    /// <summary>The least inner radius of its solid fixtures.</summary>
    public Fixed InnerRadius;
    public Fixed GravityScale;
    public Fixed LinearDamping;
    public Fixed AngularDamping;
    public Handle FirstFixture;
    public Handle FirstJoint;
    public int TicksAtRest;

    /// <summary>The slot of the next body in the ring of those that fell asleep together.</summary>
    public int NextAsleep;
    public Symbol Name;
    public long Tag;

    public readonly Pose Pose
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Pose.From(Position, Rotation);
    }

    /// <summary>The base-2 logarithm of <see cref="Scale"/>.</summary>
    public readonly int ScaleBits => (int)long.Log2(Math.Max(Reach.Raw, 1 << 24) - 1) - 31;

    /// <summary>The least power of two that is no less than the reach. The solver measures lever arms in it.</summary>
    public readonly Fixed Scale => Fixed.FromRaw(1L << (32 + ScaleBits));

    public readonly Vec2 Centre => Position + Turn(LocalCentre);

    /// <summary>Bounds the angular speed, so that the rim is no faster than the limit.</summary>
    public readonly Fixed MaxAngularSpeed => Fixed.Min(PhysicsLimits.MaxAngularSpeed, PhysicsLimits.MaxSpeed / Reach);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Is(BodyFlags flags) => (Flags & flags) != 0;

    public readonly Vec2 Turn(Vec2 local) => local == default ? default : Vectors.Rotate(local, Rotation);

    public readonly Vec2 Unturn(Vec2 world) => Vectors.Rotate(world, new(Rotation.X, -Rotation.Y));

    /// <summary>The change of angular velocity that an angular impulse makes.</summary>
    public readonly Fixed Spin(Fixed impulse) => impulse / Scale / Mass * Turnability / Scale;

    public void LimitSpeed()
    {
        var roughSpeed = Q24.Abs(Velocity.X.Raw >> 2) + Q24.Abs(Velocity.Y.Raw >> 2);
        if (roughSpeed > PhysicsLimits.MaxSpeed.Raw >> 2 && Velocity.Length > PhysicsLimits.MaxSpeed)
        {
            Velocity = (Velocity / 2).Normalized * PhysicsLimits.MaxSpeed;
        }

        var spin = Fixed.FromRaw(Q24.Abs(AngularVelocity.Raw | 1));
        if (spin > PhysicsLimits.MaxAngularSpeed || spin * Reach > PhysicsLimits.MaxSpeed)
        {
            AngularVelocity = MaxAngularSpeed * AngularVelocity.Sign;
        }
    }
}
