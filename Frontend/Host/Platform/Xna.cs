namespace Reprise.Frontend.Platform;

/// <summary>The one place that knows which implementation of XNA this is.</summary>
internal static class Xna
{
    /// <summary>The environment variable with which a user chooses FNA's SDL.</summary>
    public const string BackendVariable = "FNA_PLATFORM_BACKEND";

#if FNA
    public const string Graphics = "FNA3D";
    public const string Audio = "FAudio";

    public static string Name => $"FNA {Library.Major}.{Library.Minor:00}";

    public static bool UsesSdl3 => FnaUsesSdl3(Library, Environment.GetEnvironmentVariable(BackendVariable));

    /// <summary>FNA would describe its driver on standard output, which belongs to the game's log. It also throws the errors that it logs.</summary>
    public static void Quieten()
    {
        Microsoft.Xna.Framework.FNALoggerEXT.LogInfo = _ => { };
        Microsoft.Xna.Framework.FNALoggerEXT.LogWarn = _ => { };
        Microsoft.Xna.Framework.FNALoggerEXT.LogError = _ => { };
    }
#else
    public const string Graphics = "OpenGL";
    public const string Audio = "OpenAL";

    public static string Name => $"MonoGame {Library.ToString(3)}";

    public static bool UsesSdl3 => false;

    /// <summary>MonoGame logs nothing.</summary>
    public static void Quieten()
    {
    }
#endif

    public static string Version => $"reprise {typeof(Xna).Assembly.GetName().Version!.ToString(3)} on {Name}";

    private static Version Library => typeof(Microsoft.Xna.Framework.Game).Assembly.GetName().Version!;

    /// <summary>FNA offers SDL3 from 24.10, and makes it the default from 25.03.</summary>
    public static bool FnaUsesSdl3(Version fna, string? backend) =>
        fna >= new Version(25, 3) ? backend != "SDL2" : fna >= new Version(24, 10) && backend == "SDL3";
}
