using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;

namespace Reprise.Game.Staging;

/// <summary>The picture and the animation of an object that is a sprite.</summary>
public readonly record struct Sprite
{
    internal Sprite(StageObject owner) => Object = owner;

    /// <summary>The object.</summary>
    public StageObject Object { get; }

    /// <summary>The name of its picture or series.</summary>
    public Symbol Name => Data.Name;

    /// <summary>Which picture of the series shows, from 0. Setting it wraps round.</summary>
    public int Frame
    {
        get => Data.Frame;
        set => Data.Show(value, Data.Name.IsNone ? null : Frames, ref Object.Node);
    }

    /// <summary>The picture that shows.</summary>
    public Image Image => Frames[Data.Frame];

    /// <summary>Whether the animation is running. Clear it to pause.</summary>
    public bool IsPlaying
    {
        get => Data.Is(SpriteFlags.Playing);
        set => Data.Set(SpriteFlags.Playing, value);
    }

    /// <summary>Whether the picture repeats across the screen.</summary>
    public bool WrapsX
    {
        get => Data.Is(SpriteFlags.WrapsX);
        set => Data.Set(SpriteFlags.WrapsX, value);
    }

    /// <summary>Whether the picture repeats down the screen.</summary>
    public bool WrapsY
    {
        get => Data.Is(SpriteFlags.WrapsY);
        set => Data.Set(SpriteFlags.WrapsY, value);
    }

    /// <summary>Whether the object keeps its own size, and doesn't take that of each picture.</summary>
    public bool KeepsSize
    {
        get => Data.Is(SpriteFlags.KeepsSize);
        set => Data.Set(SpriteFlags.KeepsSize, value);
    }

    private ref Animation Data => ref Object.Stage.Animations.Data[Object];

    private IReadOnlyList<Image> Frames => Object.Stage.Game.Assets.Sprites[Data.Name];

    /// <summary>Shows the first picture of a series, still, and takes its size.</summary>
    public Sprite Set(Symbol name)
    {
        Data.Name = name;
        Stop();
        return this;
    }

    /// <summary>Starts the animation from its beginning.</summary>
    /// <param name="delay">How long each picture shows.</param>
    /// <param name="loop">Whether to go round again, or else stay on the last picture.</param>
    /// <param name="then">Runs when it ends.</param>
    /// <param name="order">The frames to show, if not each in turn.</param>
    /// <param name="duration">If given, when to end even a loop.</param>
    public void Play(Seconds delay, bool loop = true, Callback then = default, ReadOnlySpan<int> order = default, Seconds? duration = null)
    {
        ref var data = ref Data;
        Object.Stage.Animations.Orders.Set(ref data.Order, order);
        (data.Delay, data.Wait, data.Remaining, data.OnEnded, data.Step) = (delay, delay, duration ?? Seconds.Forever, then, 0);
        data.Set(SpriteFlags.Loops, loop);
        IsPlaying = true;
        Frame = order.IsEmpty ? 0 : order[0];
    }

    /// <summary>Makes each frame of the animation last some times as long, the one that is showing too.</summary>
    internal void Stretch(double factor)
    {
        Data.Delay = Data.Delay.Value * factor;
        Data.Wait = Data.Wait.Value * factor;
    }

    /// <summary>Ends the animation, and goes back to the first picture.</summary>
    public void Stop()
    {
        IsPlaying = false;
        Frame = 0;
    }

    /// <summary>Changes the series, or shows nothing, and lets the animation run on.</summary>
    internal void Swap(Symbol name)
    {
        Data.Name = name;
        Frame = Data.Frame;
    }

    internal void Animate()
    {
        ref var data = ref Data;
        if (data.Is(SpriteFlags.Playing) && !data.Name.IsNone && !Object.Stage.Animations.Advance(ref Object.Node, ref data, Object.Stage))
        {
            IsPlaying = false;
            Object.Stage.Run(data.OnEnded, new(Object));
        }
    }
}
