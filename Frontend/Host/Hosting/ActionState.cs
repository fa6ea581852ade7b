using System.Numerics;
using Reprise.Core.Input;

namespace Reprise.Frontend.Hosting;

/// <summary>What one player holds at this moment. However quick a press is, one sample has it.</summary>
public sealed class ActionState
{
    internal ActionState(int controls) => Amounts = new float[controls];

    /// <summary>
    /// The keyboard and the mouse as they are, whatever is bound. Only the first local player has them.
    /// </summary>
    public KeyboardMouseState KeyboardMouse { get; internal set; }

    /// <summary>Where the pointer is in the game's picture, or null if it is outside, or is another player's.</summary>
    public ScreenPoint? Pointer => KeyboardMouse.Pointer is var (x, y) ? new(x, y) : null;

    /// <summary>How far each control is pressed, from 0 to 1.</summary>
    internal float[] Amounts { get; }

    /// <summary>The left stick and the right one.</summary>
    internal Vector2[] Sticks { get; } = new Vector2[2];

    /// <summary>Whether an action's key or button is down, or its trigger is pulled half way.</summary>
    public bool IsDown(ButtonAction action) => Amount(action) >= 0.5f;

    /// <summary>How far an action's trigger is pulled, from 0 to 1. A key or a button gives 0 or 1.</summary>
    public float Amount(ButtonAction action) => Amounts[action.Control];

    /// <summary>An action's direction: that of its keys if any is down, and else that of its stick.</summary>
    public Stick Stick(StickAction action)
    {
        var parts = Amounts.AsSpan(action.FirstControl, 4);
        var keys = new Vector2(parts[3] - parts[1], parts[2] - parts[0]);
        var direction = keys == Vector2.Zero ? Sticks[(int)action.Stick] : keys / Math.Max(1, keys.Length());
        return Core.Input.Stick.From(direction.X, direction.Y);
    }

    internal void Clear()
    {
        KeyboardMouse = default;
        Array.Clear(Amounts);
        Array.Clear(Sticks);
    }
}
