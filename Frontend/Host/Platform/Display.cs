using Reprise.Core;

namespace Reprise.Frontend.Platform;

/// <summary>There is nothing to draw with, on a screen or off it.</summary>
internal sealed class NoGraphicsException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>Chooses SDL's video driver before XNA starts, since XNA can't be started a second time if its first choice fails.</summary>
internal static class Display
{
    /// <summary>Starts video, and says whether anyone can see it. If not, drawing happens offscreen.</summary>
    /// <exception cref="NoGraphicsException">Not even that is possible.</exception>
    /// <exception cref="InputException">The libraries don't fit together.</exception>
    public static bool Open()
    {
        var sdl = Sdl.Current;
        if (!sdl.IsAvailable)
        {
            throw new NoGraphicsException($"{Xna.Name} runs on {sdl.Name}, and that library can't be loaded");
        }

        var linked = Xna.Graphics == NativeLibraries.Fna3D ? Sdl.LinkedWith(NativeLibraries.Fna3D) : null;
        if (linked is not null && linked != sdl)
        {
            throw new InputException(
                $"{Xna.Name} runs on {sdl.Name} here, but its FNA3D library was built for {linked.Name}. "
                + $"Use the native libraries that belong to that FNA, and check {Xna.BackendVariable}.");
        }

        sdl.Override("SDL_NO_SIGNAL_HANDLERS", "1");
        var isVisible = MayExist() && StartVisible(sdl);
        if (!isVisible)
        {
            sdl.Override(sdl.VideoDriverHint, "offscreen");
            Require(sdl.Start(Sdl.Video));
        }

        // On Linux both builds draw with OpenGL, and FNA meets its absence with a crash that nothing can catch.
        if (OperatingSystem.IsLinux())
        {
            if (sdl.VideoDriver == "x11")
            {
                X11.SurviveErrors();
            }

            Require(sdl.HasOpenGl());
        }

        return isVisible;
    }

    /// <summary>Checks that XNA's window is on the SDL whose events are watched. On any other, no key would work.</summary>
    /// <exception cref="InputException">It isn't.</exception>
    public static void RequireEvents()
    {
        // XNA starts this subsystem, and nothing else does.
        if (!Sdl.Current.IsStarted(Sdl.Gamepads))
        {
            throw new InputException(
                $"{Xna.Name} has opened its window without {Sdl.Current.Name}, so Reprise can't read the keys. "
                + "It runs on MonoGame's DesktopGL, and on FNA's SDL2 and SDL3 back ends.");
        }
    }

    private static bool StartVisible(Sdl sdl)
    {
        if (!sdl.Start(Sdl.Video))
        {
            return false;
        }

        // With no display that it can open, SDL falls back on these.
        if (sdl.VideoDriver is "offscreen" or "dummy" or "evdev")
        {
            sdl.Stop(Sdl.Video);
            return false;
        }

        return true;
    }

    private static void Require(bool succeeded)
    {
        if (!succeeded)
        {
            throw new NoGraphicsException(Sdl.Current.Error);
        }
    }

    // Unasked, SDL would take over a Linux machine's console, which someone logged in from afar can't see.
    private static bool MayExist() =>
        !OperatingSystem.IsLinux()
        || Array.Exists(
            ["DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "SDL_VIDEO_DRIVER"],
            name => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name)));
}
