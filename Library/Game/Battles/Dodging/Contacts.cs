using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>Finds what the soul touches.</summary>
internal sealed class Contacts(Rpg game)
{
    // Bullets' nodes are mostly in the order of their slots, with one to four nodes for each.
    private const int NodesAhead = 96;

    private readonly TransformedCollider body = new();
    private readonly TransformedCollider aura = new();
    private readonly TransformedCollider other = new();
    private readonly List<Handle<Node>> hits = new(64);

    public bool MeetsSolid(StageObject soul)
    {
        var dodging = game.Battle.Dodging;
        var meets = dodging.Arena.IsOnStage && dodging.Arena.CollidesWith(soul);
        foreach (var solid in dodging.SolidData.Pool)
        {
            meets = meets || (game.Stage[dodging.SolidData.Pool[solid].Object] is { IsOnStage: true } thing && thing.CollidesWith(soul));
        }

        return meets;
    }

    /// <summary>Grazes every bullet that is near, and then takes the hits.</summary>
    public void MeetBullets(StageObject soul, Soul kind)
    {
        var stage = game.Stage;
        var dodging = game.Battle.Dodging;
        var bullets = dodging.Bullets.Pool;
        var place = soul.ScreenTransform;
        stage.Colliders.Place(soul.Node, place, body);
        aura.Set(soul.IsCollidable ? Collider.Circle(default, soul.Soul.GrazeRadius) : default, place);
        hits.Clear();
        var reach = Fixed.Max(body.ReachFrom(place.Offset), aura.ReachFrom(place.Offset));

        // Nearly all bullets have the same parent, so its transform is worked out once.
        var parent = default(Handle<Node>);
        var parentPlace = Transform.Identity;
        var broadPhase = default(BroadPhase);
        for (var walk = bullets.GetEnumerator(); walk.MoveTo(NextNear(walk.Slot + 1, parent, broadPhase));)
        {
            var handle = walk.Current;
            var bullet = stage[bullets[handle].Object];
            ref var node = ref bullet.Node;
            if (!node.Is(NodeFlags.OnStage))
            {
                continue;
            }

            if (node.Parent != parent)
            {
                parent = node.Parent;
                parentPlace = bullet.Parent.ScreenTransform;
                broadPhase = new(place.Offset, reach, parentPlace);
            }

            stage.Colliders.Place(node, parentPlace * bullet.Transform, other);
            if (other.Overlaps(body))
            {
                hits.Add(bullet.Handle);
            }

            if (other.Overlaps(aura) && bullets[handle].CanGraze && !soul.Soul.IsInvulnerable)
            {
                kind.OnGraze(soul, bullet);
            }
        }

        for (var i = 0; i < hits.Count; i++)
        {
            kind.OnCollide(soul, stage[hits[i]]);
        }
    }

    /// <summary>
    /// The first slot from one on whose bullet is on the stage, and may pass a parent's broad phase or has another
    /// parent.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int NextNear(int slot, Handle<Node> parent, in BroadPhase broadPhase)
    {
        var stage = game.Stage;
        var bullets = game.Battle.Dodging.Bullets.Pool.Slots;
        var nodes = stage.Tree.Nodes.Slots;
        for (var end = stage.TakesShortcuts ? bullets.Count : 0; slot < end; slot++)
        {
            slot = SkipExcluded(stage.PartCache.Bounds, slot, parent.Stamp, broadPhase);
            if (slot >= end)
            {
                break;
            }

            var owner = bullets[slot].Object;
            ref var node = ref nodes[owner.Index];
            if (owner.IsNone || node.Parent.IsNone)
            {
                stage.PartCache.Remember(slot, new ColliderBounds { IsAbsent = true });
                continue;
            }

            if (!node.Is(NodeFlags.OnStage))
            {
                continue;
            }

            if (node.Parent.Stamp != parent.Stamp || !TryLearn(slot, owner.Index, node)
                || !broadPhase.Excludes(node, stage.PartCache.Bounds[slot]))
            {
                break;
            }
        }

        return slot;
    }

    /// <summary>
    /// The first slot from one on whose bullet isn't known to be absent, or a parent's and outside its broad phase.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int SkipExcluded(ReadOnlySpan<ColliderBounds> known, int slot, uint parent, in BroadPhase broadPhase)
    {
        var local = broadPhase; // A local stays in registers.
        var sought = parent == 0 ? -1L : parent; // Empty entries have no parent either.
        for (; (uint)slot < (uint)known.Length; slot++)
        {
            ref readonly var bounds = ref known[slot];
            if (bounds.Parent != sought)
            {
                if (bounds.IsAbsent)
                {
                    continue;
                }

                break;
            }

            bounds.Node.Prefetch(NodesAhead, Node.PositionOffset);
            bounds.Node.Prefetch(NodesAhead, Node.OriginEnd - 1);
            if (!local.Excludes(bounds.Node.Item, bounds))
            {
                break;
            }
        }

        return slot;
    }

    /// <summary>Sees that the cache has a bullet's bounds, unless its transform is not a simple one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryLearn(int slot, int nodeSlot, in Node node)
    {
        var stage = game.Stage;
        var known = stage.PartCache.Bounds;
        if (slot < known.Length && known[slot].Parent != 0)
        {
            return true;
        }

        if (!node.Placement.IsNone || node.Is(NodeFlags.FlipX | NodeFlags.FlipY) || stage.IsShaken(node))
        {
            return false;
        }

        var box = stage.Colliders.BoxOf(node.Collider);
        var address = stage.Tree.Nodes.Slots.AddressOf(nodeSlot);
        var bounds = new ColliderBounds(box, address, node.Parent.Stamp, node.Is(NodeFlags.ExactOrigin));
        stage.PartCache.Remember(slot, bounds);
        return true;
    }
}
