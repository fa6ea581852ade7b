using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Reprise.Frontend.Platform;

/// <summary>
/// The little of SDL that XNA has no words for. Nothing outside this class and its two subclasses knows which
/// major version is in use. What the two versions share is here.
/// </summary>
internal abstract unsafe class Sdl(string name)
{
    public const uint Video = 0x20;
    public const uint Gamepads = 0x2000;

    protected const uint HiddenOpenGlWindow = 0x8 | 0x2;

    private const int OverridePriority = 2;

    private readonly Lazy<nint> library = new(() => NativeLibraries.Load(name));

    public static Sdl Two { get; } = new Sdl2();

    public static Sdl Three { get; } = new Sdl3();

    /// <summary>The one that XNA opens its window with.</summary>
    public static Sdl Current { get; } = Xna.UsesSdl3 ? Three : Two;

    /// <summary><c>SDL2</c> or <c>SDL3</c>.</summary>
    public string Name => name;

    /// <summary>Whether its library can be loaded. Ask before any other call.</summary>
    public bool IsAvailable => library.Value != 0;

    public abstract Version Version { get; }

    public string Error => CallForText("SDL_GetError");

    public string VideoDriver => CallForText("SDL_GetCurrentVideoDriver");

    /// <summary>The hint that names the video driver.</summary>
    public abstract string VideoDriverHint { get; }

    /// <summary>An export that the other version lacks.</summary>
    protected abstract string RemoveWatchFunction { get; }

    protected abstract string DeleteContextFunction { get; }

    /// <summary>The one that a native library was linked with, or null where the system can't tell.</summary>
    public static Sdl? LinkedWith(string library)
    {
        var handle = NativeLibraries.Load(library);
        return handle == 0
            ? null
            : Array.Find([Two, Three], sdl => NativeLibrary.TryGetExport(handle, sdl.RemoveWatchFunction, out _));
    }

    /// <summary>The address of one of its functions.</summary>
    public nint Function(string function) => NativeLibrary.GetExport(library.Value, function);

    /// <summary>Sets a hint, whatever the environment says.</summary>
    public void Override(string hint, string value)
    {
        var set = (delegate* unmanaged[Cdecl]<byte*, byte*, int, void>)Function("SDL_SetHintWithPriority");
        fixed (byte* hintText = Encoding.UTF8.GetBytes(hint + '\0'), valueText = Encoding.UTF8.GetBytes(value + '\0'))
        {
            set(hintText, valueText, OverridePriority);
        }
    }

    /// <summary>Starts a subsystem, and says whether that worked.</summary>
    public abstract bool Start(uint subsystem);

    public void Stop(uint subsystem) => ((delegate* unmanaged[Cdecl]<uint, void>)Function("SDL_QuitSubSystem"))(subsystem);

    public bool IsStarted(uint subsystem) =>
        ((delegate* unmanaged[Cdecl]<uint, uint>)Function("SDL_WasInit"))(subsystem) != 0;

    /// <summary>Whether the default audio device opens, where FAudio would not find that out for itself.</summary>
    public virtual bool CanOpenAudio() => true;

    /// <summary>Whether an OpenGL context can be made. Video must have been started.</summary>
    public bool HasOpenGl()
    {
        var window = CreateHiddenOpenGlWindow();
        if (window == 0)
        {
            return false;
        }

        var context = ((delegate* unmanaged[Cdecl]<nint, nint>)Function("SDL_GL_CreateContext"))(window);
        if (context == 0)
        {
            // Destroying the window could replace the error, and the caller is about to give up.
            return false;
        }

        Call(DeleteContextFunction, context);
        Call("SDL_DestroyWindow", window);
        return true;
    }

    /// <summary>Gives a window of one pixel that is never shown, or 0.</summary>
    public abstract nint CreateHiddenOpenGlWindow();

    /// <summary>How often a window's display refreshes in a second, or 0 if that isn't known.</summary>
    public abstract double RefreshRateOf(nint window);

    /// <summary>Says whether a window should get what is typed as text.</summary>
    public abstract void SetTextInput(nint window, bool isOn);

    public string ReadClipboard()
    {
        var text = ((delegate* unmanaged[Cdecl]<nint>)Function("SDL_GetClipboardText"))();
        var copy = Marshal.PtrToStringUTF8(text) ?? "";
        Call("SDL_free", text);
        return copy;
    }

    public void WriteClipboard(string text)
    {
        var bytes = Marshal.StringToCoTaskMemUTF8(text);
        Call("SDL_SetClipboardText", bytes);
        Marshal.FreeCoTaskMem(bytes);
    }

    public void AddWatch(nint callback, nint context) =>
        ((delegate* unmanaged[Cdecl]<nint, nint, void>)Function("SDL_AddEventWatch"))(callback, context);

    public void RemoveWatch(nint callback, nint context) =>
        ((delegate* unmanaged[Cdecl]<nint, nint, void>)Function(RemoveWatchFunction))(callback, context);

    /// <summary>Reads an <c>SDL_Event</c>. Those of no interest have the type <see cref="DeviceEventType.None"/>.</summary>
    public abstract DeviceEvent Translate(byte* raw);

    /// <summary>The type of an event, for those that both versions number alike.</summary>
    protected static DeviceEventType TypeOf(byte* raw) => Read<uint>(raw, 0) switch
    {
        0x300 => DeviceEventType.KeyDown,
        0x301 => DeviceEventType.KeyUp,
        0x303 => DeviceEventType.TextInput,
        0x400 => DeviceEventType.MouseMoved,
        0x401 => DeviceEventType.MouseDown,
        0x402 => DeviceEventType.MouseUp,
        0x403 => DeviceEventType.WheelTurned,
        0x650 => DeviceEventType.PadAxis,
        0x651 => DeviceEventType.PadDown,
        0x652 => DeviceEventType.PadUp,
        0x653 => DeviceEventType.PadAdded,
        0x654 => DeviceEventType.PadRemoved,
        0x1101 => DeviceEventType.AudioLost,
        _ => DeviceEventType.None,
    };

    protected static T Read<T>(byte* raw, int offset)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(raw + offset);

    protected void Call(string function, nint argument) =>
        ((delegate* unmanaged[Cdecl]<nint, void>)Function(function))(argument);

    private string CallForText(string function) =>
        Marshal.PtrToStringUTF8(((delegate* unmanaged[Cdecl]<nint>)Function(function))()) ?? "";
}
