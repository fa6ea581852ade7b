using System.Runtime.InteropServices;

namespace Reprise.Frontend.Platform;

/// <summary>SDL3, under FNA from 25.03.</summary>
internal sealed unsafe class Sdl3() : Sdl(NativeLibraries.Sdl3)
{
    private const uint PointerLeft = 0x20D;
    private const uint FocusLost = 0x20F;
    private const uint DefaultAudioDevice = uint.MaxValue;

    // From this version a wheel's event has whole notches, which SDL adds up from a touchpad's fractions.
    private static readonly Version WholeNotches = new(3, 2, 12);

    public override Version Version
    {
        get
        {
            var number = ((delegate* unmanaged[Cdecl]<int>)Function("SDL_GetVersion"))();
            return new(number / 1_000_000, number / 1000 % 1000, number % 1000);
        }
    }

    public override string VideoDriverHint => "SDL_VIDEO_DRIVER";

    protected override string RemoveWatchFunction => "SDL_RemoveEventWatch";

    protected override string DeleteContextFunction => "SDL_GL_DestroyContext";

    public override bool Start(uint subsystem) =>
        ((delegate* unmanaged[Cdecl]<uint, byte>)Function("SDL_InitSubSystem"))(subsystem) != 0;

    // SDL3 lists a default device even where none exists, and FAudio then plays into nothing.
    public override bool CanOpenAudio()
    {
        var open = (delegate* unmanaged[Cdecl]<uint, nint, uint>)Function("SDL_OpenAudioDevice");
        var device = open(DefaultAudioDevice, 0);
        if (device != 0)
        {
            ((delegate* unmanaged[Cdecl]<uint, void>)Function("SDL_CloseAudioDevice"))(device);
        }

        return device != 0;
    }

    public override nint CreateHiddenOpenGlWindow()
    {
        var create = (delegate* unmanaged[Cdecl]<byte*, int, int, ulong, nint>)Function("SDL_CreateWindow");
        byte emptyTitle = 0;
        return create(&emptyTitle, 1, 1, HiddenOpenGlWindow);
    }

    public override double RefreshRateOf(nint window)
    {
        var display = ((delegate* unmanaged[Cdecl]<nint, uint>)Function("SDL_GetDisplayForWindow"))(window);
        var mode = ((delegate* unmanaged[Cdecl]<uint, byte*>)Function("SDL_GetCurrentDisplayMode"))(display);
        return mode is null ? 0 : Read<float>(mode, 20);
    }

    public override void SetTextInput(nint window, bool isOn) =>
        Call(isOn ? "SDL_StartTextInput" : "SDL_StopTextInput", window);

    public override DeviceEvent Translate(byte* raw)
    {
        var type = TypeOf(raw);
        return type switch
        {
            DeviceEventType.KeyDown or DeviceEventType.KeyUp => new(type)
            {
                Scancode = Read<int>(raw, 24),
                Keycode = Read<int>(raw, 28),
                Modifiers = Read<ushort>(raw, 32),
                IsRepeat = raw[37] != 0,
            },
            DeviceEventType.TextInput =>
                new(type) { Text = Marshal.PtrToStringUTF8(Read<nint>(raw, 16 + sizeof(nint))) },
            DeviceEventType.MouseMoved =>
                new(type) { Pointer = ((int)Read<float>(raw, 28), (int)Read<float>(raw, 32)) },
            DeviceEventType.MouseDown or DeviceEventType.MouseUp => new(type) { MouseButton = raw[24] },
            DeviceEventType.WheelTurned when Version >= WholeNotches => new(type) { Notches = Read<int>(raw, 48) },
            DeviceEventType.WheelTurned => new(type) { Notches = (int)MathF.Round(Read<float>(raw, 28)) },
            DeviceEventType.PadAxis => new(type)
            {
                Pad = Read<int>(raw, 16),
                PadControl = raw[20],
                AxisValue = Read<short>(raw, 24),
            },
            DeviceEventType.PadDown or DeviceEventType.PadUp =>
                new(type) { Pad = Read<int>(raw, 16), PadControl = raw[20] },
            DeviceEventType.PadAdded or DeviceEventType.PadRemoved => new(type) { Pad = Read<int>(raw, 16) },

            // A microphone has this byte set.
            DeviceEventType.AudioLost when raw[20] == 0 => new(type),
            _ when Read<uint>(raw, 0) == PointerLeft => new(DeviceEventType.PointerLeft),
            _ when Read<uint>(raw, 0) == FocusLost => new(DeviceEventType.FocusLost),
            _ => default,
        };
    }
}
