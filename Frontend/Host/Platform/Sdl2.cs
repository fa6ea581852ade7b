using System.Runtime.InteropServices;

namespace Reprise.Frontend.Platform;

/// <summary>SDL2, under MonoGame and under FNA up to 25.02.</summary>
internal sealed unsafe class Sdl2() : Sdl(NativeLibraries.Sdl2)
{
    private const uint WindowEvent = 0x200;
    private const byte PointerLeft = 11;
    private const byte FocusLost = 13;

    public override Version Version
    {
        get
        {
            var parts = stackalloc byte[3];
            Call("SDL_GetVersion", (nint)parts);
            return new(parts[0], parts[1], parts[2]);
        }
    }

    public override string VideoDriverHint => "SDL_VIDEODRIVER";

    protected override string RemoveWatchFunction => "SDL_DelEventWatch";

    protected override string DeleteContextFunction => "SDL_GL_DeleteContext";

    public override bool Start(uint subsystem) =>
        ((delegate* unmanaged[Cdecl]<uint, int>)Function("SDL_InitSubSystem"))(subsystem) == 0;

    public override nint CreateHiddenOpenGlWindow()
    {
        var create = (delegate* unmanaged[Cdecl]<byte*, int, int, int, int, uint, nint>)Function("SDL_CreateWindow");
        byte emptyTitle = 0;
        return create(&emptyTitle, 0, 0, 1, 1, HiddenOpenGlWindow);
    }

    public override double RefreshRateOf(nint window)
    {
        var display = ((delegate* unmanaged[Cdecl]<nint, int>)Function("SDL_GetWindowDisplayIndex"))(window);
        var mode = stackalloc byte[32];
        var error = ((delegate* unmanaged[Cdecl]<int, byte*, int>)Function("SDL_GetCurrentDisplayMode"))(display, mode);
        return error == 0 ? Read<int>(mode, 12) : 0;
    }

    // It is on for the whole process, and XNA may want it too, so it is never switched off.
    public override void SetTextInput(nint window, bool isOn)
    {
        if (isOn)
        {
            ((delegate* unmanaged[Cdecl]<void>)Function("SDL_StartTextInput"))();
        }
    }

    public override DeviceEvent Translate(byte* raw)
    {
        var type = TypeOf(raw);
        return type switch
        {
            DeviceEventType.KeyDown or DeviceEventType.KeyUp => new(type)
            {
                IsRepeat = raw[13] != 0,
                Scancode = Read<int>(raw, 16),
                Keycode = Read<int>(raw, 20),
                Modifiers = Read<ushort>(raw, 24),
            },
            DeviceEventType.TextInput => new(type) { Text = Marshal.PtrToStringUTF8((nint)raw + 12) },
            DeviceEventType.MouseMoved => new(type) { Pointer = (Read<int>(raw, 20), Read<int>(raw, 24)) },
            DeviceEventType.MouseDown or DeviceEventType.MouseUp => new(type) { MouseButton = raw[16] },
            DeviceEventType.WheelTurned => new(type) { Notches = Read<int>(raw, 20) },
            DeviceEventType.PadAxis => new(type)
            {
                Pad = Read<int>(raw, 8),
                PadControl = raw[12],
                AxisValue = Read<short>(raw, 16),
            },
            DeviceEventType.PadDown or DeviceEventType.PadUp =>
                new(type) { Pad = Read<int>(raw, 8), PadControl = raw[12] },
            DeviceEventType.PadAdded or DeviceEventType.PadRemoved => new(type) { Pad = Read<int>(raw, 8) },

            // A microphone has this byte set.
            DeviceEventType.AudioLost when raw[12] == 0 => new(type),
            _ when Read<uint>(raw, 0) == WindowEvent && raw[12] == PointerLeft => new(DeviceEventType.PointerLeft),
            _ when Read<uint>(raw, 0) == WindowEvent && raw[12] == FocusLost => new(DeviceEventType.FocusLost),
            _ => default,
        };
    }
}
