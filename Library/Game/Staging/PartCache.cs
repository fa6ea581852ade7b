using System.Numerics;
using System.Runtime.InteropServices;
using Reprise.Core.State;

namespace Reprise.Game.Staging;

/// <summary>Where the parts are that an update changes, for a bullet that runs no code of the game's.</summary>
/// <param name="Physics">Its physics, if it has any.</param>
/// <param name="Animation">Its sprite's animation, if it has a sprite.</param>
/// <param name="HasGraphics">Whether it has graphics to step.</param>
/// <param name="IsKnown">False in an empty entry.</param>
[StructLayout(LayoutKind.Sequential, Pack = 2)]
internal readonly record struct MovingParts(
    Address<Physics> Physics, Address<Animation> Animation, bool HasGraphics, bool IsKnown = true);

/// <summary>A box round the collider of a bullet that has no placement, flip or shake.</summary>
/// <param name="Box">Its centre, and then half its size, in ulps of the bullet's own space.</param>
/// <param name="Node">The bullet's node.</param>
/// <param name="Parent">The stamp of its parent, or 0 in an empty entry.</param>
/// <param name="HasExactOrigin">Whether its origin is in pixels.</param>
internal readonly record struct ColliderBounds(Vector4 Box, Address<Node> Node, uint Parent, bool HasExactOrigin)
{
    /// <summary>
    /// Whether the slot is free, or its bullet has no parent. A wave may keep thousands that have gone.
    /// </summary>
    public bool IsAbsent { get; init; }
}

/// <summary>
/// Remembers which parts each bullet has, in dense arrays. That seldom changes, and to find it out again takes more
/// reads of memory than all the rest of the bullet's tick. Like <see cref="DispatchCache"/>, it may only change speed.
/// </summary>
internal sealed class PartCache(Stage stage)
{
    private MovingParts[] moving = new MovingParts[256];
    private ColliderBounds[] bounds = new ColliderBounds[128];

    // All from here on are empty.
    private int movingUsed;
    private int boundsUsed;

    /// <summary>
    /// Rises with each change. A snapshot carries only this, and the cache outlives a restore if it is still the same.
    /// </summary>
    public long Version { get; private set; }

    /// <summary>The entries by the slot of the node.</summary>
    public ReadOnlySpan<MovingParts> Moving => moving;

    /// <summary>The entries by the slot of the node's first component, which is a bullet's settings.</summary>
    public ReadOnlySpan<ColliderBounds> Bounds => bounds;

    public void Remember(int slot, MovingParts parts) => Store(ref moving, ref movingUsed, slot, parts);

    public void Remember(int slot, ColliderBounds box) => Store(ref bounds, ref boundsUsed, slot, box);

    /// <summary>
    /// Must be called when anything changes that an entry of an object, or of its parent, stands for.
    /// </summary>
    public void Forget(Handle<Node> handle)
    {
        ref var node = ref stage.Tree.Nodes.Slots[handle.Index];
        ForgetMoving(handle.Index);
        if (!node.Parent.IsNone)
        {
            ForgetMoving(node.Parent.Index);
        }

        var slot = node.Data[0].Index;
        if ((uint)slot >= (uint)boundsUsed)
        {
            return;
        }

        ref var entry = ref bounds[slot];
        if (entry.IsAbsent || (entry.Parent != 0 && entry.Node.Is(stage.Tree.Nodes.Slots.AddressOf(handle.Index))))
        {
            entry = default;
            Version++;
        }
    }

    /// <summary>Empties it, unless it is as it was when a snapshot was taken.</summary>
    public void KeepOnly(long? version)
    {
        if (version != Version && (movingUsed | boundsUsed) != 0)
        {
            moving.AsSpan(0, movingUsed).Clear();
            bounds.AsSpan(0, boundsUsed).Clear();
            movingUsed = 0;
            boundsUsed = 0;
            Version++;
        }
    }

    private void ForgetMoving(int slot)
    {
        if (slot < movingUsed && moving[slot].IsKnown)
        {
            moving[slot] = default;
            Version++;
        }
    }

    private void Store<T>(ref T[] entries, ref int used, int slot, T entry)
    {
        if (slot >= entries.Length)
        {
            Array.Resize(ref entries, slot * 2);
        }

        entries[slot] = entry;
        used = Math.Max(used, slot + 1);
        Version++;
    }
}
