using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

/// <summary>An object's record in the state. Keep a <c>Handle&lt;Node&gt;</c> in your own structs, and work on it through <see cref="StageObject"/>.</summary>
public struct Node
{
    // Where its fields lie, for hints to the processor's caches. They can change only speed.
    internal const int PositionOffset = 8;
    internal const int SizeEnd = 40;
    internal const int OriginEnd = 72;

    internal Symbol Behaviour;
    internal Vec2 Position;
    internal Vec2 Size;
    internal Vec2 Scale;
    internal Vec2 Origin;
    internal Angle Rotation;
    internal Fixed Layer;
    internal Fixed Alpha;

    internal Handle<Node> Parent;
    internal Handle<Link> Listing;
    internal Handle<Link> FirstChild;
    internal Handle<Link> LastChild;

    // What most objects do without is kept aside, so that snapshots don't copy it for them.
    internal Handle<Physics> Physics;
    internal Handle<Graphics> Graphics;
    internal Handle<Slide> Slide;
    internal Handle<Placement> Placement;
    internal Handle<ColliderPart> Collider;
    internal DataSlots Data;

    internal Color Color;
    internal NodeFlags Flags;

    // How many child lists still name it. It can't be freed before they have all let go.
    internal ushort Listings;

    /// <summary>Whether it is active, has no children, and has nothing that moves it or changes its time.</summary>
    internal readonly bool IsStill
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (FirstChild.Stamp | Physics.Stamp | Graphics.Stamp | Slide.Stamp | Placement.Stamp | (uint)((Flags & (NodeFlags.ChildrenChanged | NodeFlags.Active)) ^ NodeFlags.Active)) == 0;
    }

    /// <summary>Whether its transform, shake aside, is a move by its position.</summary>
    internal readonly bool IsOnlyMoved
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Placement.IsNone && IsUpright;
    }

    /// <summary>Whether it is neither turned, stretched nor flipped, and has its origin at its top left.</summary>
    internal readonly bool IsUpright
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Rotation.Radians.Raw | Origin.X.Raw | Origin.Y.Raw) == 0
            && ((Scale.X.Raw ^ Fixed.One.Raw) | (Scale.Y.Raw ^ Fixed.One.Raw)) == 0
            && !Is(NodeFlags.FlipX | NodeFlags.FlipY);
    }

    /// <summary>Its origin in its own pixels.</summary>
    internal readonly Vec2 Pivot
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Is(NodeFlags.ExactOrigin) ? Origin : new(Origin.X * Size.X, Origin.Y * Size.Y);
    }

    /// <summary>Its transform, given its <see cref="Pivot"/>, if it has no placement, flip or shake.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly Transform SimpleTransform(Vec2 pivot)
    {
        if (Rotation.Radians.Raw != 0)
        {
            return TurnedTransform(pivot);
        }

        var corner = Position - new Vec2(Scale.X * pivot.X, Scale.Y * pivot.Y);
        return new(new(Scale.X, Fixed.Zero), new(Fixed.Zero, Scale.Y), corner);
    }

    internal readonly bool Is(NodeFlags flag) => (Flags & flag) != 0;

    internal void Set(NodeFlags flag, bool on) => Flags = on ? Flags | flag : Flags & ~flag;

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private readonly Transform TurnedTransform(Vec2 pivot)
    {
        var (cos, sin) = Rotation.Direction;
        var across = new Vec2(cos * Scale.X, sin * Scale.X);
        var down = new Vec2(-sin * Scale.Y, cos * Scale.Y);
        var corner = Position - new Vec2(across.X * pivot.X, across.Y * pivot.X);
        return new(across, down, corner - new Vec2(down.X * pivot.Y, down.Y * pivot.Y));
    }
}

[Flags]
internal enum NodeFlags : ushort
{
    Active = 1 << 0,
    Visible = 1 << 1,
    Collidable = 1 << 2,
    FlipX = 1 << 3,
    FlipY = 1 << 4,
    InheritsColor = 1 << 5,
    ExactOrigin = 1 << 6,
    OnStage = 1 << 7,
    Kept = 1 << 8,
    ChildrenChanged = 1 << 9,
    Overridden = 1 << 10,
}

/// <summary>Handles into the pools of an object's components, whose types only its behaviour knows.</summary>
[InlineArray(Length)]
internal struct DataSlots
{
    public const int Length = 3;

    private Handle first;
}

/// <summary>One entry of a parent's list of children.</summary>
internal struct Link
{
    public Handle Child;
    public Handle<Link> Next;
    public LinkState State;
}

internal enum LinkState
{
    Live,
    Removed,
    Moved,
}
