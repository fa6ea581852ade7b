using System.Runtime.Intrinsics;
using Reprise.Core.Numerics;

namespace Reprise.Game.Staging;

// Where an object is.
public readonly partial record struct StageObject
{
    /// <summary>Where its origin is, in its parent's space.</summary>
    public ref Vec2 Position => ref Node.Position;

    /// <summary>Its width and height before scaling.</summary>
    public ref Vec2 Size => ref Node.Size;

    /// <summary>How much it is stretched.</summary>
    public ref Vec2 Scale => ref Node.Scale;

    /// <summary>How far it is turned.</summary>
    public ref Angle Rotation => ref Node.Rotation;

    /// <summary>The point of it that <see cref="Position"/> places. The default is its top left.</summary>
    public Anchor Origin
    {
        get => new(Node.Origin, Node.Is(NodeFlags.ExactOrigin));
        set
        {
            Node.Origin = value.Point;
            Set(NodeFlags.ExactOrigin, value.IsExact);
        }
    }

    /// <summary>The point that it grows from, if not its origin.</summary>
    public Anchor? ScaleOrigin
    {
        get => Placement.ScaleOrigin;
        set => OwnPlacement.ScaleOrigin = value;
    }

    /// <summary>The point that it turns about, if not its origin.</summary>
    public Anchor? RotationOrigin
    {
        get => Placement.RotationOrigin;
        set => OwnPlacement.RotationOrigin = value;
    }

    /// <summary>Whether left and right are swapped.</summary>
    public bool FlipX
    {
        get => Node.Is(NodeFlags.FlipX);
        set => Set(NodeFlags.FlipX, value);
    }

    /// <summary>Whether top and bottom are swapped.</summary>
    public bool FlipY
    {
        get => Node.Is(NodeFlags.FlipY);
        set => Set(NodeFlags.FlipY, value);
    }

    /// <summary>Its camera: the point of its own space that shows where (0, 0) otherwise would.</summary>
    public Vec2 Scroll
    {
        get => Placement.Scroll;
        set => OwnPlacement.Scroll = value;
    }

    /// <summary>How much its parent's scroll moves it: 1 fully, and 0 not at all.</summary>
    public Vec2 Parallax
    {
        get => Placement.Parallax ?? Vec2.One;
        set => OwnPlacement.Parallax = value;
    }

    /// <summary>Maps its own space, whose (0, 0) is its top left, to its parent's.</summary>
    public Transform Transform
    {
        get
        {
            ref var node = ref Node;
            if (node.IsOnlyMoved && node.Graphics.IsNone)
            {
                return Transform.Identity with { Offset = node.Position };
            }

            if (Stage.TakesShortcuts && IsOnlyScrolled(node, out var offset))
            {
                return Transform.Identity with { Offset = offset };
            }

            var isSimple = node.Placement.IsNone && !node.Is(NodeFlags.FlipX | NodeFlags.FlipY);
            var map = isSimple ? node.SimpleTransform(node.Pivot) : FullTransform(ref node, node.Pivot);
            return node.Graphics.IsNone || Stage.Graphics[node.Graphics].Shake is var shake && shake == default
                ? map
                : map.Translate(new(shake.X.Ceiling(), shake.Y.Ceiling()));
        }
    }

    /// <summary>Maps its own space to the screen.</summary>
    public Transform ScreenTransform => Stage.IsOnlyMoved(Node, out var offset) ? Transform.Identity with { Offset = offset }
        : Node.Parent.IsNone ? Transform
        : Parent.ScreenTransform * Transform;

    /// <summary>Where its origin is on the screen.</summary>
    public Vec2 ScreenPosition
    {
        get => Node.Parent.IsNone ? Position : Stage.IsOnlyMoved(Parent.Node, out var offset) ? Position + offset : Parent.ScreenTransform.Apply(Position);
        set => Position = Node.Parent.IsNone ? value : Parent.ScreenTransform.Invert(value);
    }

    /// <summary>Where its middle is, in its parent's space.</summary>
    public Vec2 Centre => Transform.Apply(Size / 2);

    private Placement Placement => Node.Placement.IsNone ? default : Stage.Placements[Node.Placement];

    private ref Placement OwnPlacement => ref Ensure(Stage.Placements, ref Node.Placement);

    /// <summary>Where a point of its own space is in another object's.</summary>
    public Vec2 PointIn(StageObject other, Vec2 point) => other.ScreenTransform.Invert(ScreenTransform.Apply(point));

    /// <summary>Changes its origin, and its position so that it stays where it is.</summary>
    public void ShiftOrigin(Anchor origin)
    {
        Position = Transform.Apply(origin.On(Size));
        Origin = origin;
    }

    /// <summary>
    /// Whether it is a camera that only moves things, and by how much. Most of an overworld hangs from one.
    /// </summary>
    private bool IsOnlyScrolled(in Node node, out Vec2 offset)
    {
        offset = default;
        if (node.Placement.IsNone || !node.IsUpright || Stage.IsShaken(node))
        {
            return false;
        }

        // The full transform adds and takes away half the size, which must not saturate.
        const long Largest = 1L << 60;
        ref var placement = ref Stage.Placements[node.Placement];
        var excess = Lanes.Excess(Lanes.Of(node.Position), Largest) | Lanes.Excess(Lanes.Of(node.Size), Largest)
            | Lanes.Excess(Lanes.Of(placement.Scroll), Largest);
        offset = node.Position - placement.Scroll;
        return excess == Vector128<long>.Zero
            && placement is { Parallax: null, ScaleOrigin: null, RotationOrigin: null };
    }

    private Transform FullTransform(ref Node node, Vec2 origin)
    {
        var placement = Placement;
        var lag = placement.Parallax is { } parallax && !node.Parent.IsNone ? Parent.Scroll * (Vec2.One - parallax) : default;
        var middle = node.Size / 2;
        var pivot = placement.RotationOrigin?.On(node.Size) ?? origin;
        var root = placement.ScaleOrigin?.On(node.Size) ?? origin;
        return Transform.Identity
            .Translate(node.Position + lag + middle).Scale(new(FlipX ? -1 : 1, FlipY ? -1 : 1))
            .Translate(pivot - middle - origin).Rotate(node.Rotation)
            .Translate(root - pivot).Scale(node.Scale)
            .Translate(-root - placement.Scroll);
    }
}
