using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;

namespace Reprise.Game.Staging;

/// <summary>The state of every sprite.</summary>
internal sealed class Animations(FlatState state)
{
    public Component<Animation> Data { get; } = new(state, "Stage.Sprites");

    public ArrayStore<int> Orders { get; } = state.Arrays<int>("Stage.FrameOrders");

    /// <summary>
    /// Moves a sprite's animation on by a tick. If that would end it, this changes nothing and returns false.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdvance(ref Node sprite, Stage stage)
    {
        ref var data = ref Data.Of(sprite);
        var elapsed = stage.DeltaTime.Value;
        return data.TryWait(elapsed) || (data.LoopsBeyond(elapsed) && Advance(ref sprite, ref data, stage));
    }

    /// <summary>Moves a running animation on by a tick, and says whether it goes on.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public bool Advance(ref Node sprite, ref Animation data, Stage stage)
    {
        data.Remaining -= stage.DeltaTime;
        data.Wait -= data.Wait > 0 ? stage.DeltaTime : 0;
        if (data.Remaining <= 0 || data.Wait > 0)
        {
            return data.Remaining > 0;
        }

        var frames = stage.Game.Assets.Sprites[data.Name];
        var order = Orders[data.Order];
        var (step, length) = order.IsEmpty ? (data.Frame + 1, frames.Count) : (data.Step + 1, order.Length);
        if (step >= length && !data.Is(SpriteFlags.Loops))
        {
            return false;
        }

        data.Step = step % length;
        data.Wait += data.Delay;
        data.Show(order.IsEmpty ? data.Step : order[data.Step], frames, ref sprite);
        return true;
    }
}

internal struct Animation
{
    public Symbol Name;
    public Seconds Delay;

    // These two are counted down as one vector, so they must stay together.
    public Seconds Wait;
    public Seconds Remaining;

    public Callback OnEnded;
    public ArrayHandle<int> Order;
    public int Frame;
    public int Step;
    public SpriteFlags Flags;

    /// <summary>
    /// Lets time pass, unless the picture would change or the animation end. Then this changes nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWait(double elapsed)
    {
        if (!Is(SpriteFlags.Playing) || Name.IsNone)
        {
            return true;
        }

        ref var both = ref Unsafe.As<Seconds, double>(ref Wait);
        var before = Vector128.LoadUnsafe(ref both);
        var after = before - Vector128.Create(elapsed);
        var arePositive = Vector128.GreaterThan(Vector128.MinNative(before, after), Vector128<double>.Zero);
        if (arePositive.ExtractMostSignificantBits() != 0b11)
        {
            return false;
        }

        after.StoreUnsafe(ref both);
        return true;
    }

    /// <summary>Whether it is a loop that will still be running after some time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool LoopsBeyond(double elapsed) => Remaining.Value - elapsed > 0 && Is(SpriteFlags.Loops);

    public void Show(int frame, IReadOnlyList<Image>? frames, ref Node sprite)
    {
        var count = frames?.Count ?? 1;
        Frame = (uint)frame < count ? frame : ((frame % count) + count) % count;
        if (!Is(SpriteFlags.KeepsSize))
        {
            sprite.Size = frames?[Frame].Size ?? default;
        }
    }

    public readonly bool Is(SpriteFlags flag) => (Flags & flag) != 0;

    public void Set(SpriteFlags flag, bool on) => Flags = on ? Flags | flag : Flags & ~flag;
}

// Eight bytes wide, so that an animation has no padding.
[Flags]
internal enum SpriteFlags : long
{
    Playing = 1 << 0,
    Loops = 1 << 1,
    WrapsX = 1 << 2,
    WrapsY = 1 << 3,
    KeepsSize = 1 << 4,
}
