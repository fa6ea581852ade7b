using Reprise.Core;
using Reprise.Frontend.Platform;

namespace Reprise.Frontend.Controls;

/// <summary>Turns the events of the keyboard and of every gamepad into one player's buttons.</summary>
internal sealed class PlayerControls
{
    private const int AltModifiers = 0x0300;
    private const int SystemModifiers = 0x0C00;
    private const int FirstStickCode = 256;

    // A stick lets go nearer its centre than it takes hold, so that one resting on the edge doesn't chatter.
    private const int StickPress = short.MaxValue * 4 / 10;
    private const int StickRelease = short.MaxValue * 3 / 10;

    private readonly ButtonLatch latch = new();

    // Some systems report gamepads from a thread of their own.
    private readonly Lock gate = new();

    /// <summary>Whether the player wants the whole screen.</summary>
    public bool WantsFullscreen { get; set; }

    /// <summary>The buttons of the next tick.</summary>
    public Buttons Take()
    {
        lock (gate)
        {
            return latch.Take();
        }
    }

    public void Handle(SdlEvent happened)
    {
        lock (gate)
        {
            switch (happened.Type)
            {
                case SdlEventType.KeyDown when happened.KeyRepeats == 0:
                    PressKey(happened);
                    break;
                case SdlEventType.KeyUp:
                    latch.Release(new(Control.Keyboard, happened.Scancode));
                    break;
                case SdlEventType.PadDown:
                    latch.Press(new(happened.Pad, happened.PadControl), Bindings.Of((PadButton)happened.PadControl));
                    break;
                case SdlEventType.PadUp:
                    latch.Release(new(happened.Pad, happened.PadControl));
                    break;
                case SdlEventType.PadAxis when happened.PadControl is 0 or 1:
                    var isVertical = happened.PadControl == 1;
                    Lean(happened.Pad, isVertical ? Buttons.Up : Buttons.Left, -happened.AxisValue);
                    Lean(happened.Pad, isVertical ? Buttons.Down : Buttons.Right, happened.AxisValue);
                    break;
                case SdlEventType.PadRemoved:
                    latch.ReleaseAll(happened.Pad);
                    break;
            }
        }
    }

    private void PressKey(SdlEvent happened)
    {
        // A Latin letter is the one on the key's cap. Other alphabets go by the key's place.
        var key = happened.Keycode is >= 'a' and <= 'z' ? Key.A + (happened.Keycode - 'a') : (Key)happened.Scancode;

        // Alt+Tab and Alt+F4 are meant for the desktop.
        if ((happened.Modifiers & (AltModifiers | SystemModifiers)) != 0)
        {
            WantsFullscreen ^= key is Key.Enter or Key.KeypadEnter;
            return;
        }

        WantsFullscreen ^= key is Key.F4 or Key.F11;
        latch.Press(new(Control.Keyboard, happened.Scancode), Bindings.Of(key));
    }

    private void Lean(int pad, Buttons direction, int amount)
    {
        var control = new Control(pad, FirstStickCode + (int)direction);
        if (amount >= StickPress)
        {
            latch.Press(control, direction);
        }
        else if (amount < StickRelease)
        {
            latch.Release(control);
        }
    }
}
