using System.Runtime.InteropServices;

namespace Reprise.Frontend.Platform;

/// <summary>The standard error stream as native libraries write to it.</summary>
internal static partial class StandardError
{
    private const int Descriptor = 2;

    /// <summary>Runs something with the stream thrown away. Only Linux's audio libraries are in need of that.</summary>
    public static T Muted<T>(Func<T> action)
    {
        if (!OperatingSystem.IsLinux())
        {
            return action();
        }

        // The console takes its own copy of the stream at its first use, and must not take the muted one.
        Console.Error.Flush();
        using var nowhere = File.OpenHandle("/dev/null", FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        var saved = Duplicate(Descriptor);
        _ = Duplicate((int)nowhere.DangerousGetHandle(), Descriptor);
        try
        {
            return action();
        }
        finally
        {
            _ = Duplicate(saved, Descriptor);
            _ = Close(saved);
        }
    }

    [LibraryImport("libc", EntryPoint = "dup")]
    private static partial int Duplicate(int descriptor);

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Duplicate(int descriptor, int target);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int descriptor);
}
