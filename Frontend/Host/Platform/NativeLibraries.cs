using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Reprise.Frontend.Platform;

/// <summary>Finds native libraries under the names that each system gives them: beside the executable first, then installed.</summary>
internal static class NativeLibraries
{
    public const string Sdl2 = "SDL2";
    public const string Sdl3 = "SDL3";
    public const string FAudio = "FAudio";
    public const string Fna3D = "FNA3D";

    private static readonly Lazy<bool> Registration = new(() =>
    {
        // Left to itself, .NET could find a development package's library, and not the copy that XNA uses.
        NativeLibrary.SetDllImportResolver(typeof(NativeLibraries).Assembly, (name, from, _) => Find(from, name));

        // FNA's own imports end up here when it came without its FNA.dll.config.
        AssemblyLoadContext.Default.ResolvingUnmanagedDll += Find;
        return true;
    });

    /// <summary>Whether a library can be loaded. Ask before the first call into it.</summary>
    public static bool Has(string name) => Load(name) != 0;

    /// <summary>Gives a library's handle, or 0.</summary>
    public static nint Load(string name) => Registration.Value ? Find(typeof(NativeLibraries).Assembly, name) : 0;

    private static nint Find(Assembly assembly, string name)
    {
        if (name is not (Sdl2 or Sdl3 or FAudio or Fna3D))
        {
            return 0;
        }

        foreach (var file in FilesOf(name))
        {
            if (NativeLibrary.TryLoad(file, assembly, null, out var library))
            {
                return library;
            }
        }

        return 0;
    }

    private static string[] FilesOf(string name)
    {
        if (OperatingSystem.IsWindows())
        {
            return [$"{name}.dll"];
        }

        // Packages of SDL3 leave the number out of its name.
        var stem = name == Sdl2 ? "libSDL2-2.0" : $"lib{name}";
        return OperatingSystem.IsMacOS() ? [$"{stem}.0.dylib", $"{stem}.dylib"] : [$"{stem}.so.0", $"{stem}.so"];
    }
}
