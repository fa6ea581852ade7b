using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;

namespace Reprise.Core.Physics.Collision;

/// <summary>Where a shape is.</summary>
/// <param name="Position">Its origin.</param>
/// <param name="Rotation">The cosine and sine of its angle.</param>
internal readonly record struct Pose(Vec24 Position, Vec24 Rotation)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pose From(Vec2 position, Vec2 rotation) => new(Vec24.From(position), Vec24.From(rotation));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec24 ToWorld(Vec24 local) => Position + local.Rotate(Rotation);

    public Vec24 ToLocal(Vec24 world) => (world - Position).Unrotate(Rotation);
}
