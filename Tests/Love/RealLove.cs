using Reprise.Tests.Frontend;
using Reprise.Tests.Support;

namespace Reprise.Tests.Love;

/// <summary>What LÖVE itself prints and draws for the oracle program. It runs once for all tests.</summary>
internal static class RealLove
{
    private static readonly Lazy<(string[] Lines, byte[] Png)> Result = new(Run);

    public static string[] Lines => Checked().Lines;

    public static byte[] Png => Checked().Png;

    private static (string[] Lines, byte[] Png) Checked()
    {
        Installed.Program("love");
        Installed.Require(Result.Value.Png.Length > 0, "an EGL graphics driver");
        return Result.Value;
    }

    private static (string[] Lines, byte[] Png) Run()
    {
        using var scratch = new Scratch();
        var exit = Child.Run(
            Installed.Program("love"),
            scratch.Folder,
            [LoveRun.Fixture("oracle")],
            ("XDG_DATA_HOME", scratch.Folder),
            ("SDL_VIDEODRIVER", "offscreen"),
            ("ALSOFT_DRIVERS", "null"));
        var screen = scratch.PathOf("love/oracle/screen.png");
        return (exit.Output.Replace('\t', ' ').Split('\n'), File.Exists(screen) ? File.ReadAllBytes(screen) : []);
    }
}
