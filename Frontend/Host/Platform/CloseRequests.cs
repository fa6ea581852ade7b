using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reprise.Frontend.Platform;

/// <summary>
/// Keeps the window's close button from XNA, so that the program can ask a question first. FNA has no way to refuse.
/// </summary>
internal sealed unsafe class CloseRequests : IDisposable
{
    private const uint Quit = 0x100;
    private const uint Sdl2WindowEvent = 0x200;
    private const byte Sdl2Close = 14;
    private const uint Sdl3Close = 0x210;

    // SDL has one filter for the whole process.
    private static int isRequested;

    public CloseRequests() => SetFilter(&Filter);

    /// <summary>Whether the user has asked to close since the last call.</summary>
    public static bool Take() => Interlocked.Exchange(ref isRequested, 0) != 0;

    public void Dispose() => SetFilter(null);

    private static void SetFilter(delegate* unmanaged[Cdecl]<nint, byte*, int> filter) =>
        ((delegate* unmanaged[Cdecl]<nint, nint, void>)Sdl.Current.Function("SDL_SetEventFilter"))((nint)filter, 0);

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static int Filter(nint context, byte* raw)
    {
        var type = Unsafe.ReadUnaligned<uint>(raw);
        if (type is Quit or Sdl3Close || (type == Sdl2WindowEvent && raw[12] == Sdl2Close))
        {
            Volatile.Write(ref isRequested, 1);
            return 0;
        }

        return 1;
    }
}
