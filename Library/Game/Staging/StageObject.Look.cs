using Reprise.Core.Numerics;
using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

// How an object looks.
public readonly partial record struct StageObject
{
    /// <summary>Whether it and its children are drawn.</summary>
    public bool IsVisible
    {
        get => Node.Is(NodeFlags.Visible);
        set => Node.Set(NodeFlags.Visible, value);
    }

    /// <summary>Its turn among its siblings: higher layers update later and draw in front.</summary>
    public Fixed Layer
    {
        get => Node.Layer;
        set
        {
            if (Node.Layer != value && !Node.Parent.IsNone)
            {
                Stage.Tree.Disturb(Node.Parent);
            }

            Node.Layer = value;
        }
    }

    /// <summary>Its tint.</summary>
    public ref Color Color => ref Node.Color;

    /// <summary>Its opacity, from 0 to 1.</summary>
    public ref Fixed Alpha => ref Node.Alpha;

    /// <summary>Whether its parent's tint and opacity multiply its own.</summary>
    public bool InheritsColor
    {
        get => Node.Is(NodeFlags.InheritsColor);
        set => Node.Set(NodeFlags.InheritsColor, value);
    }

    /// <summary>Its tint and opacity, with what it inherits.</summary>
    public Color DrawColor => InheritsColor && !Node.Parent.IsNone ? Color.Faded(Alpha) * Parent.DrawColor : Color.Faded(Alpha);

    /// <summary>What is hidden of it.</summary>
    public Cutout Cutout
    {
        get => Node.Placement.IsNone ? default : Placement.Cutout;
        set => OwnPlacement.Cutout = value;
    }

    /// <summary>How its look changes by itself.</summary>
    public Graphics Graphics
    {
        get => Node.Graphics.IsNone ? default : Stage.Graphics[Node.Graphics];
        set
        {
            Ensure(Stage.Graphics, ref Node.Graphics) = value;
            if (value.Fade != 0 || value.Shake != default)
            {
                Stage.PartCache.Forget(Handle);
            }
        }
    }

    /// <summary>Fades to an opacity over a time, and then runs a callback. One that is already there does neither.</summary>
    public void FadeTo(Fixed alpha, Seconds time, Callback then = default) =>
        Graphics = Graphics with { Fade = (double)Fixed.Abs(Alpha - alpha) / (time.Value * 30), FadeTo = alpha, OnFaded = then };

    /// <summary>Fades away over a time, and is then removed.</summary>
    public void FadeOutAndRemove(Seconds time) => FadeTo(0, time, Stage.RemoveSubject);

    /// <summary>Shakes it by some pixels of its own space, less by <paramref name="friction"/> with each swing.</summary>
    public void Shake(Vec2 amount, Fixed friction) =>
        Graphics = Graphics with { Shake = amount, ShakeFriction = friction, ShakeDelay = 1 / 30.0 };
}
