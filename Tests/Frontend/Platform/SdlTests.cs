using System.Collections.Concurrent;
using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Platform;
using Reprise.Tests.Frontend.Window;
using Reprise.Tests.Support;
using SDL;
using static SDL.SDL3;

namespace Reprise.Tests.Frontend.Platform;

/// <summary>Has the real libraries make the events. <see cref="PlayTests"/> presses real keys on the SDL of the build.</summary>
[Platform("Linux")]
[NonParallelizable]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed unsafe class SdlTests
{
    private const int RightTrigger = 5;

    private readonly ConcurrentQueue<DeviceEvent> seen = [];

    [TestCase("24.1", null, false)]
    [TestCase("24.1", "SDL3", false)]
    [TestCase("24.10", null, false)]
    [TestCase("25.2", "SDL3", true)]
    [TestCase("25.3", null, true)]
    [TestCase("26.8", "SDL2", false)]
    public void The_SDL_is_the_one_that_FNA_chooses(string fna, string? backend, bool isThree) =>
        Assert.That(Xna.FnaUsesSdl3(Version.Parse(fna), backend), Is.EqualTo(isThree));

    [Test]
    public void Real_keys_text_and_the_mouse_arrive_through_SDL3()
    {
        var sdl = Sdl.Three;
        Installed.Require(sdl.IsAvailable, "SDL3");
        using var desktop = new VirtualDesktop(320, 240);
        using var display = new NativeVariable("DISPLAY", desktop.Display);
        sdl.Override(sdl.VideoDriverHint, "x11");
        sdl.Override("SDL_NO_SIGNAL_HANDLERS", "1");
        Assert.That(sdl.Start(Sdl.Video), sdl.Error);
        try
        {
            using var watch = new EventWatch(sdl, seen.Enqueue);
            var window = SDL_CreateWindow("Reprise"u8, 100, 100, 0);
            SDL_SetWindowPosition(window, 0, 0);
            SDL_SyncWindow(window);
            desktop.Focus();
            Child.Await(() => Pumped(() => SDL_GetKeyboardFocus() == window));
            sdl.SetTextInput((nint)window, isOn: true);
            desktop.Do("key", "z", "alt+Return", "mousemove", "30", "40", "sleep", "0.1", "click", "3", "click", "5");
            desktop.Do("mousemove", "200", "200");
            Child.Await(() => Pumped(() => seen.Any(happened => happened.Type == DeviceEventType.WheelTurned)
                && seen.Last().Type == DeviceEventType.PointerLeft));
            SDL_SetClipboardText("pasted"u8);
            Assert.That(sdl.ReadClipboard(), Is.EqualTo("pasted"));
        }
        finally
        {
            sdl.Stop(Sdl.Video);
        }

        var controls = new PlayerControls();
        seen.ToList().ForEach(controls.Handle);
        Assert.That((controls.Take(), controls.WantsFullscreen), Is.EqualTo((Buttons.Confirm, true)));
        Assert.That(seen, Does.Contain(new DeviceEvent(DeviceEventType.TextInput) { Text = "z" }));
        Assert.That(seen, Does.Contain(new DeviceEvent(DeviceEventType.MouseMoved) { Pointer = (30, 40) }));
        Assert.That(seen, Does.Contain(new DeviceEvent(DeviceEventType.MouseDown) { MouseButton = 3 }));
        Assert.That(seen, Does.Contain(new DeviceEvent(DeviceEventType.WheelTurned) { Notches = -1 }));
    }

    [Test]
    public void SDL3_s_own_structs_give_repeats_lost_focus_and_lost_speakers()
    {
        static DeviceEvent Translate(SDL_Event raw) => Sdl.Three.Translate((byte*)&raw);
        static SDL_Event Unplugged(bool isMicrophone) =>
            new() { adevice = new() { type = SDL_EventType.SDL_EVENT_AUDIO_DEVICE_REMOVED, recording = isMicrophone } };

        Assert.That(Translate(new() { key = new() { type = SDL_EventType.SDL_EVENT_KEY_DOWN, repeat = true } }).IsRepeat);
        Assert.That(
            Translate(new() { type = (uint)SDL_EventType.SDL_EVENT_WINDOW_FOCUS_LOST }).Type,
            Is.EqualTo(DeviceEventType.FocusLost));
        Assert.That(Translate(Unplugged(isMicrophone: false)).Type, Is.EqualTo(DeviceEventType.AudioLost));
        Assert.That(Translate(Unplugged(isMicrophone: true)).Type, Is.EqualTo(DeviceEventType.None));
    }

    [Test]
    public void A_gamepad_is_the_same_through_either_SDL([Values(2, 3)] int version)
    {
        var sdl = version == 2 ? Sdl.Two : Sdl.Three;
        Installed.Require(sdl.IsAvailable, sdl.Name);
        sdl.Override("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1");
        sdl.Override("SDL_NO_SIGNAL_HANDLERS", "1");
        Assert.That(sdl.Start(Sdl.Gamepads), sdl.Error);
        using (new EventWatch(sdl, seen.Enqueue))
        {
            var pad = version == 2 ? PlayOnSdl2(sdl) : PlayOnSdl3();

            Assert.That(seen.Select(happened => happened.Type), Does.Contain(DeviceEventType.PadAdded));
            Assert.That(seen, Is.SupersetOf(new DeviceEvent[]
            {
                new(DeviceEventType.PadDown) { Pad = pad, PadControl = (byte)PadButton.Start },
                new(DeviceEventType.PadAxis) { Pad = pad, PadControl = 1, AxisValue = -20_000 },
                new(DeviceEventType.PadAxis) { Pad = pad, PadControl = RightTrigger, AxisValue = short.MaxValue },
                new(DeviceEventType.PadRemoved) { Pad = pad },
            }));
        }

        sdl.Stop(Sdl.Gamepads);
    }

    private static bool Pumped(Func<bool> condition)
    {
        SDL_PumpEvents();
        return condition();
    }

    private static int PlayOnSdl3()
    {
        var description = new SDL_VirtualJoystickDesc
        {
            version = (uint)sizeof(SDL_VirtualJoystickDesc),
            type = (ushort)SDL_JoystickType.SDL_JOYSTICK_TYPE_GAMEPAD,
            naxes = 6,
            nbuttons = 15,
        };
        var id = SDL_AttachVirtualJoystick(&description);
        var stick = SDL_GetGamepadJoystick(SDL_OpenGamepad(id));
        SDL_PumpEvents();
        SDL_SetJoystickVirtualButton(stick, (int)SDL_GamepadButton.SDL_GAMEPAD_BUTTON_START, true);
        SDL_SetJoystickVirtualAxis(stick, 1, -20_000);
        SDL_SetJoystickVirtualAxis(stick, RightTrigger, short.MaxValue);
        SDL_PumpEvents();
        SDL_DetachVirtualJoystick(id);
        SDL_PumpEvents();
        return (int)id;
    }

    private static int PlayOnSdl2(Sdl sdl)
    {
        nint Call(string function, nint first = 0, nint second = 0, nint third = 0, nint fourth = 0) =>
            ((delegate* unmanaged[Cdecl]<nint, nint, nint, nint, nint>)sdl.Function(function))(first, second, third, fourth);

        var index = (int)Call("SDL_JoystickAttachVirtual", 1, 6, 15);
        var stick = Call("SDL_GameControllerGetJoystick", Call("SDL_GameControllerOpen", index));
        var id = (int)Call("SDL_JoystickInstanceID", stick);
        Call("SDL_PumpEvents");
        Call("SDL_JoystickSetVirtualButton", stick, (int)PadButton.Start, 1);
        Call("SDL_JoystickSetVirtualAxis", stick, 1, -20_000);
        Call("SDL_JoystickSetVirtualAxis", stick, RightTrigger, short.MaxValue);
        Call("SDL_PumpEvents");
        Call("SDL_JoystickDetachVirtual", index);
        Call("SDL_PumpEvents");
        return id;
    }
}
