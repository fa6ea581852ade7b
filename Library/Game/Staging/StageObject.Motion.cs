using Reprise.Core.Numerics;

namespace Reprise.Game.Staging;

// How an object moves, and what it runs into.
public readonly partial record struct StageObject
{
    /// <summary>How it moves by itself.</summary>
    public Physics Physics
    {
        get => Node.Physics.IsNone ? default : Stage.Physics[Node.Physics];
        set => Ensure(Stage.Physics, ref Node.Physics) = value;
    }

    /// <summary>How fast time passes for it and its children. The default is 1.</summary>
    public Fixed TimeScale
    {
        get => Placement.TimeScale ?? 1;
        set
        {
            OwnPlacement.TimeScale = value;
            Stage.PartCache.Forget(Handle);
        }
    }

    /// <summary>Whether a slide is under way.</summary>
    public bool IsSliding => !Node.Slide.IsNone;

    /// <summary>Its shape, in its own space. The default is none.</summary>
    public Collider Collider
    {
        get => Stage.Colliders.Read(Node.Collider);
        set
        {
            Stage.Colliders.Write(ref Node.Collider, value);
            Stage.PartCache.Forget(Handle);
        }
    }

    /// <summary>Whether its collider counts.</summary>
    public bool IsCollidable
    {
        get => Node.Is(NodeFlags.Collidable);
        set => Node.Set(NodeFlags.Collidable, value);
    }

    /// <summary>Moves to a point over a time, and then runs a callback.</summary>
    public void SlideTo(Vec2 target, Seconds time, Easing easing = default, Callback then = default) =>
        Begin(new() { From = Position, To = target, Duration = time, Easing = easing, OnArrived = then });

    /// <summary>Moves to a point at some pixels for each thirtieth of a second, and then runs a callback.</summary>
    public void SlideAtSpeed(Vec2 target, Fixed speed, Callback then = default) =>
        Begin(new() { To = target, Speed = speed, OnArrived = then });

    /// <summary>Ends a slide where it is.</summary>
    public void StopSliding()
    {
        Stage.Slides.Remove(Node.Slide);
        Node.Slide = default;
    }

    /// <summary>Whether its collider touches another object's.</summary>
    public bool CollidesWith(StageObject other) => Stage.Colliders.Meet(this, other);

    /// <summary>Whether its collider touches a shape that is placed on the screen by a transform.</summary>
    public bool CollidesWith(Collider shape, in Transform toScreen) => Stage.Colliders.Meet(this, shape, toScreen);

    internal void SetCollider(ReadOnlySpan<ColliderPart> shape)
    {
        Stage.Colliders.Write(ref Node.Collider, shape);
        Stage.PartCache.Forget(Handle);
    }

    private void Begin(Slide slide)
    {
        if (slide.To != Position)
        {
            Ensure(Stage.Slides, ref Node.Slide) = slide;
            return;
        }

        StopSliding();
        Stage.Run(slide.OnArrived, new(this));
    }
}
