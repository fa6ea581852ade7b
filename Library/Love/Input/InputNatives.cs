using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Input;

/// <summary>Gives the built-in scripts this tick's keyboard and mouse.</summary>
internal sealed class InputNatives
{
    private const int KeyCount = 128;

    private static readonly (Buttons Button, Key Key)[] StandIns =
    [
        (Buttons.Left, Key.LeftArrow),
        (Buttons.Right, Key.RightArrow),
        (Buttons.Up, Key.UpArrow),
        (Buttons.Down, Key.DownArrow),
        (Buttons.Confirm, Key.Z),
        (Buttons.Cancel, Key.X),
        (Buttons.Menu, Key.C),
    ];

    private KeyboardMouseState devices;

    public void Define(NativeTable natives) => natives.Add("readInput", Read);

    /// <summary>
    /// Takes a tick's inputs. All players share the keyboard. The first one's buttons count only while none of that
    /// player's keys is down, because a key that is bound to a button would otherwise press two.
    /// </summary>
    public void Update(Inputs inputs)
    {
        devices = inputs.KeyboardMouse;
        var keys = devices.With(Key.MouseLeft, false).With(Key.MouseMiddle, false).With(Key.MouseRight, false);
        var buttons = inputs.Player2 | inputs.Player3 | inputs.Player4 | (keys.HasKeys ? Buttons.None : inputs.Player1);
        foreach (var (button, key) in StandIns)
        {
            if ((buttons & button) != 0)
            {
                devices = devices.With(key);
            }
        }
    }

    // It gives the numbers of the keys that are down as a string, the wheel's turn, and the pointer if it is there.
    private int Read(LuaCall call)
    {
        Span<byte> held = stackalloc byte[KeyCount];
        var count = 0;
        for (var key = 1; key < KeyCount && devices.HasKeys; key++)
        {
            if (devices.IsHeld((Key)key))
            {
                held[count++] = (byte)key;
            }
        }

        var keys = call.Lua.NewString(held[..count]);
        return devices.Pointer is var (x, y)
            ? call.Return(keys, devices.Wheel, x, y)
            : call.Return(keys, devices.Wheel);
    }
}
