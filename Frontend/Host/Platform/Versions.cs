using System.Reflection;
using System.Runtime.InteropServices;

namespace Reprise.Frontend.Platform;

/// <summary>What this program is made of on this machine. It loads libraries to ask them, and opens no device.</summary>
internal static class Versions
{
    public static string Describe()
    {
        var program = Assembly.GetEntryAssembly()?.GetName() is { Name: not "reprise" } game ? $"{game.Name} {game.Version?.ToString(3)}, with " : "";
        var sdl = Sdl.Current;
        var window = sdl.IsAvailable ? $"in a window of SDL {sdl.Version}" : $"but the {sdl.Name} library can't be loaded";
        var audio = NativeLibraries.Has(NativeLibraries.FAudio) && Audio.Devices.FAudio.LinkedVersion() is var version
            ? $"FAudio {version / 10_000 % 100}.{version / 100 % 100:00}"
            : $"XNA's, which needs {Xna.Audio} (there is no FAudio library)";
        return $"""
            {program}{Xna.Version}
            graphics: {Xna.Graphics}, {window}
            audio: {audio}
            runtime: {RuntimeInformation.FrameworkDescription} on {RuntimeInformation.OSDescription}, {RuntimeInformation.RuntimeIdentifier}
            """;
    }
}
