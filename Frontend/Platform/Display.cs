namespace Reprise.Frontend.Platform;

/// <summary>There is nothing to draw with, on a screen or off it.</summary>
internal sealed class NoGraphicsException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>Chooses SDL's video driver before XNA starts, since XNA can't be started a second time if its first choice fails.</summary>
internal static class Display
{
    /// <summary>Starts video, and says whether anyone can see it. If not, drawing happens offscreen.</summary>
    /// <exception cref="NoGraphicsException">Not even that is possible.</exception>
    public static bool Open()
    {
        if (!NativeLibraries.Has(NativeLibraries.Sdl))
        {
            throw new NoGraphicsException("the SDL2 library can't be loaded");
        }

        Sdl.Override("SDL_NO_SIGNAL_HANDLERS", "1");
        if (MayExist() && Sdl.InitSubSystem(Sdl.Video) == 0)
        {
            if (Sdl.VideoDriver is not ("offscreen" or "dummy" or "evdev"))
            {
                return true;
            }

            Sdl.QuitSubSystem(Sdl.Video);
        }

        Sdl.Override("SDL_VIDEODRIVER", "offscreen");
        return Sdl.InitSubSystem(Sdl.Video) == 0 ? false : throw new NoGraphicsException(Sdl.Error);
    }

    // Unasked, SDL would take over a Linux machine's console, which someone logged in from afar can't see.
    private static bool MayExist() =>
        !OperatingSystem.IsLinux()
        || Array.Exists(["DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"], name => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name)));
}
