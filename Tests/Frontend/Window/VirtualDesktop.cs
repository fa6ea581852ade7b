using Reprise.Tests.Support;
using StbImageSharp;

namespace Reprise.Tests.Frontend.Window;

/// <summary>An X server of a test's own, with real key presses, screenshots and a file for a sound card.</summary>
internal sealed class VirtualDesktop : IDisposable
{
    private readonly string xdotool = Installed.Program("xdotool");
    private readonly Child server;
    private readonly (string Name, string Value) display;

    public VirtualDesktop(int width, int height)
    {
        var xvfb = Installed.Program("Xvfb");
        Files = new();
        server = new(xvfb, Files.Folder, ["-displayfd", "1", "-screen", "0", $"{width}x{height}x24", "-nolisten", "tcp", "-noreset"]);
        display = ("DISPLAY", $":{server.ReadLine()}");
    }

    public Scratch Files { get; }

    public string Display => display.Value;

    /// <summary>What FAudio has played, as stereo floats.</summary>
    public string AudioPath => Files.PathOf("audio.raw");

    public Child Launch(string[] arguments, params (string, string)[] environment) =>
        new(Child.Reprise, Files.Folder, arguments, [display, ("SDL_AUDIODRIVER", "disk"), ("SDL_DISKAUDIOFILE", AudioPath), .. environment]);

    /// <summary>Waits for the game's window and gives it the keyboard, as a window manager would.</summary>
    public void Focus() => Do("search", "--sync", "--onlyvisible", "--name", "^Reprise$", "windowfocus", "--sync");

    public void Do(params string[] command) => Assert.That(Child.Run(xdotool, Files.Folder, command, display).Code, Is.Zero);

    public ImageResult Screenshot()
    {
        Assert.That(Child.Run(Installed.Program("import"), Files.Folder, ["-silent", "-window", "root", "png24:screen.png"], display).Code, Is.Zero);
        return ImageResult.FromMemory(File.ReadAllBytes(Files.PathOf("screen.png")), ColorComponents.RedGreenBlue);
    }

    public void Dispose()
    {
        // Asked nicely, the server removes its socket.
        server.Signal("TERM");
        server.Dispose();
        Files.Dispose();
    }
}
