using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>
/// Updates a run of bullets together, with the result of <see cref="Bullet.Update"/> on each in turn. It takes only those whose
/// update runs no code of the game's, so none of them can tell in what order the work was done.
/// Its loops are compiled in full at once, since a wave can be over before the JIT would have got round to them.
/// </summary>
internal sealed class BulletBatch(Rpg game, Component<BulletState> bullets)
{
    private readonly PolarBatch moves = new();
    private Batch<int> slots;
    private Batch<Vector128<long>> drifts;

    /// <summary>Updates as many siblings as it can from a link on, and leaves the link at the last of them.</summary>
    public bool TryUpdate(StageObject parent, ref Handle<Link> at)
    {
        var count = game.Stage.Rate == Fixed.Half ? Gather(at, ref at) : 0;
        if (count == 0)
        {
            return false;
        }

        for (var toScreen = parent.ScreenTransform; count > 0; count = count < PolarBatch.Capacity ? 0 : Gather(game.Stage.Tree.Links[at].Next, ref at))
        {
            moves.Solve(count);
            Move(count, toScreen);
        }

        return true;
    }

    /// <summary>A product with one half, which is the rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Fixed Halve(Fixed value) => Fixed.FromRaw(value.Raw - (value.Raw >> 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<long> Lanes(Vec2 pair) => Unsafe.BitCast<Vec2, Vector128<long>>(pair);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSimple(Stage stage, in Node node) => (node.Flags & (NodeFlags.Active | NodeFlags.ChildrenChanged)) == NodeFlags.Active
        && ((node.Slide.Stamp | node.Placement.Stamp | node.Graphics.Stamp) == 0 || HasSimpleParts(stage, node));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HasSimpleParts(Stage stage, in Node node) => node.Slide.IsNone
        && (node.Placement.IsNone || stage.Placements[node.Placement].TimeScale is null)
        && (node.Graphics.IsNone || stage.Graphics.Slots[node.Graphics.Index].Fade == 0);

    /// <summary>Does all but the move for each bullet of a batch, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int Gather(Handle<Link> first, ref Handle<Link> last)
    {
        var stage = game.Stage;
        var dispatch = game.Stage.DispatchCache;
        var links = stage.Tree.Links.Slots;
        var nodes = stage.Tree.Nodes.Slots;
        var count = 0;
        for (ref var at = ref first; (uint)count < PolarBatch.Capacity && !at.IsNone; count++)
        {
            ref var link = ref links[at.Index];
            ref var node = ref nodes[link.Child.Index];
            nodes.PrefetchBeyond(link.Child.Index, lines: 7);
            if (link.State != LinkState.Live || dispatch.KnownUpdateOf(link.Child.Index) != UpdateKind.Bullet || !IsSimple(stage, node))
            {
                break;
            }

            if (!node.FirstChild.IsNone)
            {
                ref var only = ref links[node.FirstChild.Index];
                ref var sprite = ref nodes[only.Child.Index];
                if ((only.Next.Stamp | (uint)only.State) != 0 || dispatch.KnownUpdateOf(only.Child.Index) != UpdateKind.Sprite || !sprite.IsStill || !stage.Animations.TryAdvance(ref sprite, stage))
                {
                    break;
                }
            }

            slots[count] = link.Child.Index;
            Steer(stage, ref node, count);
            if (!node.Graphics.IsNone)
            {
                stage.Graphics.Slots[node.Graphics.Index].Step(stage[link.Child]);
            }

            last = at;
            at = ref link.Next;
        }

        return count;
    }

    /// <summary>
    /// Does <see cref="Physics.Step"/>, but leaves the move to the batch if there is a heading to follow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Steer(Stage stage, ref Node node, int place)
    {
        if (!node.Physics.IsNone)
        {
            ref var physics = ref stage.Physics.Slots[node.Physics.Index];
            if (physics.Gravity == 0)
            {
                if (physics.Friction != 0)
                {
                    physics.Slow(Fixed.Half);
                }

                ref var heading = ref physics.MatchesRotation ? ref node.Rotation : ref physics.Direction;
                moves.Set(place, heading, physics.Speed);
                drifts[place] = Lanes(physics.Velocity);
                heading = new(heading.Radians + Halve(physics.Spin.Radians));
                return;
            }

            physics.Step(ref node, Fixed.Half);
        }

        moves.Set(place, default, 0);
        drifts[place] = default;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Move(int count, in Transform toScreen)
    {
        var nodes = game.Stage.Tree.Nodes.Slots;
        var offset = Lanes(toScreen.Offset);
        var isOnlyMoved = toScreen.IsTranslation;
        var screen = Lanes(new(DrawList.Width, DrawList.Height));
        for (var i = 0; i < count; i++)
        {
            ref var node = ref nodes[slots[i]];
            var position = Lanes(node.Position);
            var step = Vector128.Create(moves[i].X.Raw, moves[i].Y.Raw);
            var drift = drifts[i];
            var size = Lanes(node.Size);

            // Both axes go at once, unless something is so large that a sum might saturate.
            var half = Vector128.Create(1L << 59);
            var isTame = (((position + half) | (step + half) | (drift + half) | (offset + half) | size) & Vector128.Create(-1L << 60)) == Vector128<long>.Zero;
            if (isTame)
            {
                position += step + drift - ((step + drift) >> 1);
                node.Position = Unsafe.BitCast<Vector128<long>, Vec2>(position);
                if (isOnlyMoved && Vector128.ExtractMostSignificantBits((position + offset) | (screen - position - offset)) == 0)
                {
                    continue;
                }
            }

            Finish(ref node, isTame ? default : moves[i] + Unsafe.BitCast<Vector128<long>, Vec2>(drift), toScreen);
        }
    }

    /// <summary>Moves a bullet that may be off the screen, and removes it if it is.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Finish(ref Node node, Vec2 move, in Transform toScreen)
    {
        node.Position += new Vec2(Halve(move.X), Halve(move.Y));
        if (Bullet.IsOffScreen(toScreen.Apply(node.Position), node) && bullets.Of(node).VanishesOffScreen)
        {
            game.Stage.Tree.Remove(ref node);
        }
    }

    [InlineArray(PolarBatch.Capacity)]
    private struct Batch<T>
    {
        private T first;
    }
}
