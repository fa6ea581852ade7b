using Reprise.Core;

namespace Reprise.Frontend.Platform;

internal enum DeviceEventType
{
    None,
    FocusLost,
    PointerLeft,
    KeyDown,
    KeyUp,
    TextInput,
    MouseMoved,
    MouseDown,
    MouseUp,
    WheelTurned,
    PadAxis,
    PadDown,
    PadUp,
    PadAdded,
    PadRemoved,
    AudioLost,
}

/// <summary>
/// An event of the window, the keyboard, the mouse, a gamepad or the audio, the same from either SDL.
/// </summary>
internal readonly record struct DeviceEvent(DeviceEventType Type)
{
    private const int FirstModifier = 224;

    /// <summary>Whether a key is only being repeated, because it is held.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>A key's place, as USB numbers it.</summary>
    public int Scancode { get; init; }

    /// <summary>The character on a key's cap.</summary>
    public int Keycode { get; init; }

    public ushort Modifiers { get; init; }

    public string? Text { get; init; }

    /// <summary>SDL's number for a gamepad.</summary>
    public int Pad { get; init; }

    /// <summary>A gamepad's button or axis.</summary>
    public byte PadControl { get; init; }

    public short AxisValue { get; init; }

    public byte MouseButton { get; init; }

    /// <summary>Where the pointer is in the window.</summary>
    public (int X, int Y) Pointer { get; init; }

    public int Notches { get; init; }

    /// <summary>A Latin letter is the one on the key's cap. Every other key goes by its place.</summary>
    public DeskKey Key => this switch
    {
        { Keycode: >= 'a' and <= 'z' } => DeskKey.A + (Keycode - 'a'),
        { Scancode: >= (int)DeskKey.A and <= (int)DeskKey.Menu } => (DeskKey)Scancode,
        { Scancode: >= FirstModifier and < FirstModifier + 8 } => DeskKey.LeftControl + (Scancode - FirstModifier),
        _ => DeskKey.None,
    };
}
