using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Game.Staging;

/// <summary>The state of every sprite.</summary>
internal sealed class Animations(FlatState state)
{
    public Component<Animation> Data { get; } = new(state, "Stage.Sprites");

    public ArrayStore<int> Orders { get; } = state.Arrays<int>("Stage.FrameOrders");
}

internal struct Animation
{
    public Symbol Name;
    public Seconds Delay;
    public Seconds Wait;
    public Seconds Remaining;
    public Callback OnEnded;
    public ArrayHandle<int> Order;
    public int Frame;
    public int Step;
    public SpriteFlags Flags;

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
