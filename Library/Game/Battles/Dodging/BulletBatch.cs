using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>
/// Updates a run of bullets together, with the result of <see cref="Bullet.Update"/> on each in turn. It takes only
/// those whose update runs no code of the game's, so none of them can tell in what order the work was done.
/// </summary>
/// <remarks>
/// Its loops are compiled in full at once, since a wave can be over before the JIT would have got round to them. They
/// call nothing, which keeps their variables in registers: a bullet that needs more gets a bit in a mask, for later.
/// </remarks>
internal sealed class BulletBatch(Rpg game, Component<BulletState> bullets)
{
    // Below this, a sum of four can't saturate.
    private const long Largest = 1L << 59;
    private const int CacheLine = 64;

    private PolarBatch moves;
    private Batch<Address<Node>> members;
    private Batch<Vector128<long>> drifts;

    // A bit for each place in the batch.
    private ulong toAnimate;
    private ulong toSteer;
    private ulong withGraphics;

    /// <summary>Updates as many siblings as it can from a link on, and leaves the link at the last of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryUpdate(StageObject parent, ref Handle<Link> at)
    {
        var count = game.Stage.Rate == Fixed.Half ? Fill(at, ref at) : 0;
        if (count == 0)
        {
            return false;
        }

        var toScreen = parent.ScreenTransform;
        var isOnlyMoved = toScreen.IsTranslation;
        for (; count > 0; count = Fill(game.Stage.Tree.Links.Slots[at.Index].Next, ref at))
        {
            if ((toAnimate | toSteer | withGraphics) != 0)
            {
                StepSingly();
            }

            moves.Solve(count);
            var (unmoved, outside) = Move(count, Lanes.Of(toScreen.Offset));
            var unfinished = isOnlyMoved ? unmoved | outside : ulong.MaxValue >> (PolarBatch.Capacity - count);
            if (unfinished != 0)
            {
                Finish(unfinished, unmoved, toScreen);
            }
        }

        return true;
    }

    /// <summary>A product with one half, which is the rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Halve(long raw) => raw - (raw >> 1);

    /// <summary>Takes the lowest bit out of a mask, and returns its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take(ref ulong mask)
    {
        var place = BitOperations.TrailingZeroCount(mask);
        mask &= mask - 1;
        return place;
    }

    // Bullets' parts are mostly in the order of their slots.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FetchForNextBatch<T>(Address<T> part)
        where T : struct
    {
        part.Prefetch(PolarBatch.Capacity, 0);
        part.Prefetch(PolarBatch.Capacity, CacheLine);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Fill(Handle<Link> first, ref Handle<Link> last)
    {
        var count = Gather(first, ref last);
        return count == 0 && Learn(first) ? Gather(first, ref last) : count;
    }

    /// <summary>
    /// Fills the batch with bullets whose parts are known, animates and steers them, and counts them.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int Gather(Handle<Link> first, ref Handle<Link> last)
    {
        var stage = game.Stage;
        var links = stage.Tree.Links.Slots;
        var nodes = stage.Tree.Nodes.Slots;
        var elapsed = stage.DeltaTime.Value;
        var known = stage.PartCache.Moving;
        var count = 0;
        toAnimate = 0;
        toSteer = 0;
        withGraphics = 0;
        for (ref var at = ref first; (uint)count < PolarBatch.Capacity && !at.IsNone; count++)
        {
            var listing = links.AddressOf(at.Index);
            listing.Prefetch(2 * PolarBatch.Capacity, 0);
            ref var link = ref listing.Item;
            var slot = link.Child.Index;
            if (link.State != LinkState.Live || (uint)slot >= (uint)known.Length || !known[slot].IsKnown)
            {
                break;
            }

            ref readonly var parts = ref known[slot];
            if (!parts.Animation.IsNone)
            {
                FetchForNextBatch(parts.Animation);
                ref var animation = ref parts.Animation.Item;
                if (!animation.TryWait(elapsed))
                {
                    if (!animation.LoopsBeyond(elapsed))
                    {
                        break;
                    }

                    toAnimate |= 1UL << count;
                }
            }

            if (parts.HasGraphics)
            {
                withGraphics |= 1UL << count;
            }

            last = at;
            at = ref link.Next;
            var node = nodes.AddressOf(slot);
            members[count] = node;
            node.Prefetch(0, Node.PositionOffset);
            node.Prefetch(0, Node.SizeEnd - 1);
            if (parts.Physics.IsNone)
            {
                Rest(count);
                continue;
            }

            FetchForNextBatch(parts.Physics);
            ref var physics = ref parts.Physics.Item;
            if ((physics.Gravity.Raw | physics.Friction.Raw) != 0)
            {
                toSteer |= 1UL << count;
                continue;
            }

            Steer(ref physics, ref physics.MatchesRotation ? ref node.Item.Rotation : ref physics.Direction, count);
        }

        return count;
    }

    /// <summary>
    /// Does <see cref="Physics.Step"/> without gravity or friction, but leaves the move to the batch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Steer(ref Physics physics, ref Angle heading, int place)
    {
        moves.Set(place, heading, physics.Speed);
        drifts[place] = Lanes.Of(physics.Velocity);
        heading = new(heading.Radians + Fixed.FromRaw(Halve(physics.Spin.Radians.Raw)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rest(int place)
    {
        moves.Set(place, default, Fixed.Zero);
        drifts[place] = default;
    }

    /// <summary>Does what <see cref="Gather"/> left, in the order of an update.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void StepSingly()
    {
        var stage = game.Stage;
        var nodes = stage.Tree.Nodes.Slots;
        while (toSteer != 0)
        {
            var place = Take(ref toSteer);
            ref var node = ref members[place].Item;
            ref var physics = ref stage.Physics.Slots[node.Physics.Index];
            if (physics.Gravity.Raw == 0)
            {
                physics.Slow(Fixed.Half);
                Steer(ref physics, ref physics.MatchesRotation ? ref node.Rotation : ref physics.Direction, place);
            }
            else
            {
                physics.Step(ref node, Fixed.Half);
                Rest(place);
            }
        }

        while (withGraphics != 0)
        {
            ref var node = ref members[Take(ref withGraphics)].Item;
            stage.Graphics.Slots[node.Graphics.Index].Step(stage[stage.Tree.Links.Slots[node.Listing.Index].Child]);
        }

        while (toAnimate != 0)
        {
            var only = members[Take(ref toAnimate)].Item.FirstChild;
            ref var sprite = ref nodes[stage.Tree.Links.Slots[only.Index].Child.Index];
            stage.Animations.Advance(ref sprite, ref stage.Animations.Data.Of(sprite), stage);
        }
    }

    /// <summary>
    /// Moves the bullets, both axes at once. It returns those that it left because a sum might saturate, and those
    /// that would be outside the screen if their parent were only moved by an offset.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private (ulong Unmoved, ulong Outside) Move(int count, Vector128<long> offset)
    {
        var screen = Lanes.From(new(DrawList.Width, DrawList.Height));
        var bound = Vector128.Create(Largest);
        var unmoved = 0UL;
        var outside = 0UL;
        for (var i = 0; (uint)i < PolarBatch.Capacity && i < count; i++)
        {
            ref var node = ref members[i].Item;
            var position = Lanes.Of(node.Position);
            var step = Lanes.From(moves[i]);
            var drift = drifts[i];
            var all = (position + bound) | (step + bound) | (drift + bound) | (offset + bound) | Lanes.Of(node.Size);
            if ((all & Vector128.Create(-2 * Largest)) != Vector128<long>.Zero)
            {
                unmoved |= 1UL << i;
                continue;
            }

            position += step + drift - ((step + drift) >> 1);
            Lanes.Store(ref node.Position, position);
            if (Vector128.ExtractMostSignificantBits((position + offset) | (screen - position - offset)) != 0)
            {
                outside |= 1UL << i;
            }
        }

        return (unmoved, outside);
    }

    /// <summary>
    /// Moves those of some bullets that are still to move, and removes those that are off the screen.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Finish(ulong places, ulong unmoved, in Transform toScreen)
    {
        while (places != 0)
        {
            var place = Take(ref places);
            ref var node = ref members[place].Item;
            if (((unmoved >> place) & 1) != 0)
            {
                var move = moves[place] + Unsafe.BitCast<Vector128<long>, Vec2>(drifts[place]);
                node.Position += new Vec2(Fixed.FromRaw(Halve(move.X.Raw)), Fixed.FromRaw(Halve(move.Y.Raw)));
            }

            if (Bullet.IsOffScreen(toScreen.Apply(node.Position), node) && bullets.Of(node).VanishesOffScreen)
            {
                game.Stage.Tree.Remove(ref node);
            }
        }
    }

    /// <summary>
    /// Has the cache remember the parts of the bullets from a link on, and says whether any were new to it.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool Learn(Handle<Link> first)
    {
        var cache = game.Stage.PartCache;
        var links = game.Stage.Tree.Links.Slots;
        var count = 0;

        // A batch's worth at a time, so that they are still in the processor's cache when they are updated.
        for (var at = first; !at.IsNone && count < PolarBatch.Capacity; at = links[at.Index].Next)
        {
            var slot = links[at.Index].Child.Index;
            var isKnown = slot < cache.Moving.Length && cache.Moving[slot].IsKnown;
            if (links[at.Index].State != LinkState.Live || isKnown || !TryLearn(slot))
            {
                break;
            }

            count++;
        }

        return count > 0;
    }

    /// <summary>
    /// Has the cache remember a bullet's parts, unless its update might run the game's code or scale time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryLearn(int slot)
    {
        var stage = game.Stage;
        ref var node = ref stage.Tree.Nodes.Slots[slot];
        var isSimple = stage.DispatchCache.KnownUpdateOf(slot) == UpdateKind.Bullet
            && (node.Flags & (NodeFlags.Active | NodeFlags.ChildrenChanged)) == NodeFlags.Active
            && node.Slide.IsNone
            && (node.Placement.IsNone || stage.Placements[node.Placement].TimeScale is null)
            && (node.Graphics.IsNone || stage.Graphics.Slots[node.Graphics.Index].Fade.Raw == 0);
        if (!isSimple)
        {
            return false;
        }

        var animation = default(Address<Animation>);
        if (!node.FirstChild.IsNone)
        {
            ref var only = ref stage.Tree.Links.Slots[node.FirstChild.Index];
            ref var sprite = ref stage.Tree.Nodes.Slots[only.Child.Index];
            if (!only.Next.IsNone || only.State != LinkState.Live || !sprite.IsStill
                || stage.DispatchCache.KnownUpdateOf(only.Child.Index) != UpdateKind.Sprite)
            {
                return false;
            }

            animation = stage.Animations.Data.Pool.Slots.AddressOf(sprite.Data[stage.Animations.Data.Slot].Index);
        }

        var physics = node.Physics.IsNone ? default : stage.Physics.Slots.AddressOf(node.Physics.Index);
        stage.PartCache.Remember(slot, new MovingParts(physics, animation, HasGraphics: !node.Graphics.IsNone));
        return true;
    }

    [InlineArray(PolarBatch.Capacity)]
    private struct Batch<T>
    {
        private T first;
    }
}
