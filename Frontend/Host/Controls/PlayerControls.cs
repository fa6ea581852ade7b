using Reprise.Core;
using Reprise.Frontend.Platform;

namespace Reprise.Frontend.Controls;

/// <summary>Something that happened to the player's devices, and that no button says.</summary>
internal enum DeviceChange
{
    FocusLost,
    PadConnected,
    PadDisconnected,

    /// <summary>A pad went that someone was playing with.</summary>
    PadLost,
}

/// <summary>Turns the events of the keyboard, the wheel and every gamepad into the players' buttons and requests.</summary>
internal sealed class PlayerControls
{
    private const int AltModifiers = 0x0300;
    private const int SystemModifiers = 0x0C00;
    private const int FirstStickCode = 256;
    private const int WheelCode = -1;
    private const int MostNotches = 4;

    // Nobody takes these from the queues in the replay viewer, so they must not grow for ever.
    private const int MostWaiting = 8;

    // A stick lets go nearer its centre than it takes hold, so that one resting on the edge doesn't chatter.
    private const int StickPress = short.MaxValue * 4 / 10;
    private const int StickRelease = short.MaxValue * 3 / 10;

    private readonly ButtonLatch[] latches = [.. Enumerable.Range(0, Inputs.MaxPlayers).Select(_ => new ButtonLatch())];
    private readonly Dictionary<int, int> playerOfDevice = [];
    private readonly HashSet<Control> leaning = [];
    private readonly Queue<Shortcut> shortcuts = [];
    private readonly Queue<DeviceChange> changes = [];
    private readonly Typing typing = new();
    private readonly MouseLatch mouse = new();

    // Some systems report gamepads from a thread of their own.
    private readonly Lock gate = new();
    private int lastDevice = Control.Keyboard;

    public Bindings Keys { get; set; } = Device.Keyboard.Defaults;

    public Bindings Pad { get; set; } = Device.Gamepad.Defaults;

    /// <summary>The game's own actions, if it has any. They see every event too.</summary>
    public ActionReader? Actions { get; set; }

    /// <summary>The bindings of whichever device was last pressed.</summary>
    public Bindings InUse => lastDevice == Control.Keyboard ? Keys : Pad;

    /// <summary>Whether the player has asked to go to the whole screen, or to leave it.</summary>
    public bool WantsFullscreen { get; set; }

    public bool WantsReport { get; set; }

    public bool WantsSettings { get; set; }

    /// <summary>How many share this machine. A device goes, at its first press, to the first player with the fewest.</summary>
    public int Players { get; set; } = 1;

    /// <summary>Whether the keys write text. The arrows, Enter and Escape stay buttons, whatever is bound.</summary>
    public bool IsTyping { get; set; }

    /// <summary>Whether the game has its own uses for letters and the wheel, which are then no shortcuts.</summary>
    public bool YieldsLetters { get; set; }

    /// <summary>Whether a screen of the host's is open. The wheel then scrolls it, whatever the game reads.</summary>
    public bool IsCovered { get; set; }

    /// <summary>Whether the mouse has been moved since a key or a button was last pressed.</summary>
    public bool IsMouseInUse { get; private set; }

    public (int Width, int Height) WindowSize
    {
        get => mouse.WindowSize;
        set => mouse.WindowSize = value;
    }

    /// <summary>Whether the next press should do nothing, and be kept as <see cref="Caught"/>.</summary>
    public bool IsCatching { get; set; }

    public (Device Device, string Control)? Caught { get; set; }

    /// <summary>Shares the devices out again, if the number of players has changed.</summary>
    public void Reseat(int players)
    {
        lock (gate)
        {
            if (players == Players)
            {
                return;
            }

            foreach (var (device, player) in playerOfDevice)
            {
                latches[player].ReleaseAll(device);
            }

            playerOfDevice.Clear();
            Players = players;
        }
    }

    /// <summary>A player's buttons for the next tick.</summary>
    public Buttons Take(int player = 0)
    {
        lock (gate)
        {
            return latches[player].Take();
        }
    }

    /// <summary>What was typed since the last call, with <see cref="Typing.Erase"/> for each backspace.</summary>
    public string TakeText()
    {
        lock (gate)
        {
            return typing.Take();
        }
    }

    public MouseEvent? TakeMouse()
    {
        lock (gate)
        {
            var happened = mouse.Take();
            IsMouseInUse |= happened is not null;
            return happened;
        }
    }

    public Shortcut? TakeShortcut() => Next(shortcuts);

    /// <summary>Forgets the shortcuts that are waiting, and the request for the settings.</summary>
    public void DropShortcuts()
    {
        lock (gate)
        {
            shortcuts.Clear();
            WantsSettings = false;
        }
    }

    public DeviceChange? TakeDeviceChange() => Next(changes);

    public void Handle(DeviceEvent happened)
    {
        Actions?.Handle(happened);
        lock (gate)
        {
            if (IsTyping && typing.Handle(happened))
            {
                return;
            }

            switch (happened.Type)
            {
                case DeviceEventType.KeyDown when !happened.IsRepeat:
                    PressKey(happened);
                    break;
                case DeviceEventType.KeyUp:
                    Release(new(Control.Keyboard, happened.Scancode));
                    break;
                case DeviceEventType.WheelTurned when !IsCatching && (IsCovered || !YieldsLetters):
                    Roll(happened.Notches);
                    break;
                case DeviceEventType.MouseDown when IsCatching && happened.MouseButton is >= 1 and <= 3:
                    Press(new(Control.Keyboard, 0), Keys, Device.NameOrMouseButton((DeskKey)happened.MouseButton));
                    break;
                case DeviceEventType.MouseMoved or DeviceEventType.MouseDown:
                    mouse.Handle(happened);
                    break;
                case DeviceEventType.FocusLost:
                    Post(changes, DeviceChange.FocusLost);
                    break;
                case DeviceEventType.PadDown:
                    Press(new(happened.Pad, happened.PadControl), Pad, Enum.GetName((PadButton)happened.PadControl));
                    break;
                case DeviceEventType.PadUp:
                    Release(new(happened.Pad, happened.PadControl));
                    break;
                case DeviceEventType.PadAxis when happened.PadControl is 0 or 1:
                    var isVertical = happened.PadControl == 1;
                    Lean(happened.Pad, isVertical ? PadButton.Up : PadButton.Left, -happened.AxisValue, Device.Gamepad.Defaults);
                    Lean(happened.Pad, isVertical ? PadButton.Down : PadButton.Right, happened.AxisValue, Device.Gamepad.Defaults);
                    break;
                case DeviceEventType.PadAxis when happened.PadControl is 4 or 5:
                    Lean(happened.Pad, happened.PadControl == 4 ? PadButton.LT : PadButton.RT, happened.AxisValue, Pad);
                    break;
                case DeviceEventType.PadAdded:
                    Post(changes, DeviceChange.PadConnected);
                    break;
                case DeviceEventType.PadRemoved:
                    Unplug(happened.Pad);
                    break;
            }
        }
    }

    private static void Post<T>(Queue<T> queue, T item)
    {
        if (queue.Count < MostWaiting)
        {
            queue.Enqueue(item);
        }
    }

    private T? Next<T>(Queue<T> queue)
        where T : struct
    {
        lock (gate)
        {
            return queue.TryDequeue(out var item) ? item : null;
        }
    }

    private void Press(Control control, Bindings bindings, string? name)
    {
        if (IsCatching && name is not null)
        {
            IsCatching = false;
            Caught = (bindings.Device, name);
            return;
        }

        if (bindings.VerbOf(name) is not { } verb)
        {
            return;
        }

        lastDevice = control.Device;
        IsMouseInUse = false;
        if (verb.Button() is not Buttons.None and var button)
        {
            playerOfDevice.TryAdd(control.Device, Enumerable.Range(0, Math.Min(Players, latches.Length)).MinBy(player => playerOfDevice.Count(device => device.Value == player)));
            latches[playerOfDevice[control.Device]].Press(control, button);
        }
        else if (!YieldsLetters || control.Device != Control.Keyboard || name!.Length > 1)
        {
            WantsFullscreen ^= verb == Verb.Fullscreen;
            WantsReport |= verb == Verb.BugReport;
            WantsSettings |= verb == Verb.Settings;
            if (verb.AsShortcut() is { } shortcut)
            {
                Post(shortcuts, shortcut);
            }
        }
    }

    private void Release(Control control) => latches[playerOfDevice.GetValueOrDefault(control.Device)].Release(control);

    private void PressKey(DeviceEvent happened)
    {
        var name = Device.NameOf(happened.Key);

        // Alt+Tab and Alt+F4 are meant for the desktop.
        if ((happened.Modifiers & (AltModifiers | SystemModifiers)) != 0)
        {
            WantsFullscreen ^= name == "Enter";
            return;
        }

        Press(new(Control.Keyboard, happened.Scancode), IsTyping ? Device.Keyboard.Defaults : Keys, name);
    }

    private void Roll(int notches)
    {
        var wheel = new Control(Control.Keyboard, WheelCode);
        for (var left = Math.Abs(Math.Clamp(notches, -MostNotches, MostNotches)); left > 0; left--)
        {
            latches[0].Press(wheel, notches > 0 ? Buttons.Back : Buttons.Forward);
            latches[0].Release(wheel);
        }
    }

    private void Lean(int pad, PadButton direction, int amount, Bindings bindings)
    {
        var control = new Control(pad, FirstStickCode + (int)direction);

        // The stick always moves, so it is never offered for binding.
        if (amount >= StickPress && leaning.Add(control) && !(IsCatching && direction < PadButton.LT))
        {
            Press(control, bindings, direction.ToString());
        }
        else if (amount < StickRelease && leaning.Remove(control))
        {
            Release(control);
        }
    }

    private void Unplug(int pad)
    {
        latches[playerOfDevice.GetValueOrDefault(pad)].ReleaseAll(pad);
        leaning.RemoveWhere(control => control.Device == pad);
        var wasInUse = playerOfDevice.Remove(pad) && (Players > 1 || lastDevice == pad);
        Post(changes, wasInUse ? DeviceChange.PadLost : DeviceChange.PadDisconnected);
        lastDevice = lastDevice == pad ? Control.Keyboard : lastDevice;
    }
}
