using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

/// <summary>
/// Draws a run of siblings that are each one picture: a sprite, or an object whose only child is one, as a bullet is.
/// It writes the very quads that entering and drawing each would, without going through the canvas.
/// </summary>
/// <remarks>
/// A quad is a shape, moved to a whole pixel. Neighbours often have the same shape, so the last one is kept.
/// </remarks>
internal sealed class QuadBatch(Stage stage)
{
    private const float Ulp = 1f / (1L << 32);

    // Within these bounds nothing saturates, so plain integer arithmetic gives what Fixed does.
    private const long LargestAxis = 1L << 44;
    private const long LargestPivot = 1L << 46;
    private const long LargestOffset = 1L << 60;
    private const int LargestSide = 1 << 15;

    private Transform outer;
    private bool isOuterOnlyMoved;
    private Color inherited;

    private Symbol name;
    private int frame;
    private Image? image;

    // From a quad's top left to its top right, and to its bottom left.
    private Vector128<long> across;
    private Vector128<long> down;

    // From an object's position to its top left on the screen, for any object that has the shape of the model.
    private Vector128<long> shift;

    /// <summary>Draws as many siblings as it can from a link on, and leaves the link at the last of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDraw(StageObject parent, ref Handle<Link> at, Canvas canvas)
    {
        if (canvas.Clip.Width <= 0)
        {
            return false;
        }

        outer = canvas.Transform;
        isOuterOnlyMoved = outer.IsTranslation;
        inherited = parent.DrawColor;
        image = null;
        var last = DrawFrom(at, canvas);
        if (last.IsNone)
        {
            return false;
        }

        at = last;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 OnScreen(Vector128<long> first, Vector128<long> second) =>
        (Vector128.Narrow(Vector128.ConvertToDouble(first), Vector128.ConvertToDouble(second)) * Ulp).AsVector4();

    /// <summary>An object's <see cref="StageObject.DrawColor"/>, given its parent's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint ColorOf(in Node node, uint parent)
    {
        var own = Unsafe.As<Color, uint>(ref Unsafe.AsRef(in node.Color));
        var inherits = node.Is(NodeFlags.InheritsColor);
        if (node.Alpha.Raw == Fixed.One.Raw && (!inherits || own == uint.MaxValue))
        {
            return inherits ? parent : own;
        }

        return MixedColorOf(node, parent);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static uint MixedColorOf(in Node node, uint parent)
    {
        var own = node.Color.Faded(node.Alpha);
        var mixed = node.Is(NodeFlags.InheritsColor) ? own * Unsafe.BitCast<uint, Color>(parent) : own;
        return Unsafe.BitCast<Color, uint>(mixed);
    }

    /// <summary>Whether a sprite lies exactly on its parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsInPlace(in Node sprite)
    {
        var stretch = Lanes.Of(sprite.Scale) ^ Vector128.Create(Fixed.One.Raw);
        return (Lanes.Of(sprite.Position) | Lanes.Of(sprite.Origin) | stretch) == Vector128<long>.Zero
            && sprite.Rotation.Radians.Raw == 0;
    }

    /// <summary>Whether two objects' simple transforms differ only by their positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HaveOneShape(in Node a, in Node b)
    {
        var difference = (Lanes.Of(a.Size) ^ Lanes.Of(b.Size)) | (Lanes.Of(a.Scale) ^ Lanes.Of(b.Scale))
            | (Lanes.Of(a.Origin) ^ Lanes.Of(b.Origin));
        return a.Rotation.Radians.Raw == b.Rotation.Radians.Raw && difference == Vector128<long>.Zero
            && ((a.Flags ^ b.Flags) & NodeFlags.ExactOrigin) == 0;
    }

    /// <summary>Returns the last link that it has dealt with, if any.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private Handle<Link> DrawFrom(Handle<Link> first, Canvas canvas)
    {
        var links = stage.Tree.Links.Slots;
        var nodes = stage.Tree.Nodes.Slots;
        var animations = stage.Animations.Data.Pool.Slots;
        var hasEffects = stage.Game.Effects.HasAny;
        ref var model = ref Unsafe.NullRef<Node>();
        var last = default(Handle<Link>);
        for (ref var at = ref first; !at.IsNone;)
        {
            ref var link = ref links[at.Index];
            ref var node = ref nodes[link.Child.Index];
            if (link.State == LinkState.Live && node.Is(NodeFlags.Visible))
            {
                ref var sprite = ref SpriteOf(link.Child.Index, ref node, links, nodes, hasEffects);
                if (Unsafe.IsNullRef(ref sprite))
                {
                    break;
                }

                ref var animation = ref animations[sprite.Data[0].Index];
                if (animation.Is(SpriteFlags.WrapsX | SpriteFlags.WrapsY) || animation.Name.IsNone)
                {
                    break;
                }

                if (image is null || animation.Name.Hash != name.Hash || animation.Frame != frame)
                {
                    FindImage(animation);
                    model = ref Unsafe.NullRef<Node>();
                }

                var isHolder = !Unsafe.AreSame(ref sprite, ref node);
                var isInPlace = !isHolder || IsInPlace(sprite);
                var position = Lanes.Of(node.Position);
                if (!isInPlace || Unsafe.IsNullRef(ref model) || !HaveOneShape(node, model))
                {
                    if (!TryShape(node, in isInPlace ? ref Unsafe.NullRef<Node>() : ref sprite))
                    {
                        break;
                    }

                    model = ref isInPlace && isOuterOnlyMoved ? ref node : ref Unsafe.NullRef<Node>();
                }
                else if (Lanes.Excess(position, LargestOffset) != Vector128<long>.Zero)
                {
                    break;
                }

                var tint = ColorOf(node, Unsafe.As<Color, uint>(ref inherited));
                if (isHolder)
                {
                    tint = ColorOf(sprite, tint);
                }

                Record(Lanes.Of(node.Position) + shift, Unsafe.BitCast<uint, Color>(tint), canvas);
            }

            last = at;
            at = ref link.Next;
        }

        return last;
    }

    /// <summary>
    /// The visible sprite that is all of an object's picture, or null if it takes more to draw the object.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Node SpriteOf(int slot, ref Node node, Slots<Link> links, Slots<Node> nodes, bool hasEffects)
    {
        var look = stage.DispatchCache.KnownLookOf(slot);
        if (!IsPlain(slot, node, hasEffects))
        {
            return ref Unsafe.NullRef<Node>();
        }

        if (node.FirstChild.IsNone)
        {
            return ref look == Look.Sprite ? ref node : ref Unsafe.NullRef<Node>();
        }

        ref var only = ref links[node.FirstChild.Index];
        ref var child = ref nodes[only.Child.Index];
        if (look == Look.Children && (only.Next.Stamp | (uint)only.State | child.FirstChild.Stamp) == 0
            && stage.DispatchCache.KnownLookOf(only.Child.Index) == Look.Sprite
            && IsPlain(only.Child.Index, child, hasEffects))
        {
            return ref child;
        }

        return ref Unsafe.NullRef<Node>();
    }

    /// <summary>
    /// Whether an object is visible, and entering it only places it by its simple transform and tints it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlain(int slot, in Node node, bool hasEffects)
    {
        const NodeFlags Relevant = NodeFlags.Visible | NodeFlags.ChildrenChanged | NodeFlags.FlipX | NodeFlags.FlipY;
        if ((node.Flags & Relevant) != NodeFlags.Visible || !node.Placement.IsNone)
        {
            return false;
        }

        return (node.Graphics.IsNone && !hasEffects) || IsUnaffected(slot, node);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool IsUnaffected(int slot, in Node node) => !stage.IsShaken(node) && !stage.Game.Effects.MayAffect(slot);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void FindImage(in Animation animation)
    {
        image = stage.Game.Assets.Sprites[animation.Name][animation.Frame];
        name = animation.Name;
        frame = animation.Frame;
    }

    /// <summary>
    /// Works out the shape of an object's quad, unless it is so large or far that something might saturate.
    /// </summary>
    /// <param name="node">The object.</param>
    /// <param name="sprite">Its sprite, or null if that has the object's own space.</param>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool TryShape(in Node node, in Node sprite)
    {
        var pivot = node.Pivot;
        var place = node.SimpleTransform(pivot);
        if (isOuterOnlyMoved)
        {
            place = new(place.XAxis, place.YAxis, place.Offset + outer.Offset);
        }
        else
        {
            place = Compose(outer, place);
        }

        var excess = Lanes.Excess(Lanes.From(pivot), LargestPivot)
            | Lanes.Excess(Lanes.Of(node.Position), LargestOffset);
        if (!Unsafe.IsNullRef(in sprite))
        {
            place = Compose(Canvas.Snap(place), sprite.SimpleTransform(sprite.Pivot));
        }

        var (xAxis, yAxis, offset) = place;
        excess |= Lanes.Excess(Lanes.From(xAxis), LargestAxis) | Lanes.Excess(Lanes.From(yAxis), LargestAxis)
            | Lanes.Excess(Lanes.From(offset), LargestOffset);
        var width = image!.Width;
        var height = image.Height;
        across = Vector128.Create(xAxis.X.Raw * width, xAxis.Y.Raw * width);
        down = Vector128.Create(yAxis.X.Raw * height, yAxis.Y.Raw * height);
        shift = Lanes.From(offset) - Lanes.Of(node.Position);
        return excess == Vector128<long>.Zero && (uint)(width | height) < LargestSide;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Transform Compose(Transform outer, Transform inner) => outer * inner;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(Vector128<long> offset, Color tint, Canvas canvas)
    {
        if (tint.A == 0)
        {
            return;
        }

        var topLeft = (offset + Vector128.Create(Fixed.Half.Raw)) & Vector128.Create(-Fixed.One.Raw);
        var top = OnScreen(topLeft, topLeft + across);
        var bottom = OnScreen(topLeft + across + down, topLeft + down);
        Quad.Write(ref canvas.List.Append(), image!, top, bottom, tint, canvas);
    }
}
