using System.Runtime;

namespace Reprise.Frontend;

/// <summary>
/// Has .NET note the methods that a command starts with, and prepare them on another core the next time. The notes are
/// in the user's cache folder. Runs may overlap or be killed, so each reads and writes a file of its own.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private const int RecordedMilliseconds = 4000;

    private readonly string shared;
    private readonly string own;
    private readonly Lock gate = new();
    private bool isStopped;

    private StartupProfile(string folder, string name)
    {
        shared = Path.Join(folder, name + ".profile");
        own = Path.Join(folder, Path.GetRandomFileName());
        Directory.CreateDirectory(folder);
        if (File.Exists(shared))
        {
            File.Copy(shared, own);
        }

        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(own));
        File.Delete(own);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Dispose();

        // A timer would start the thread pool, which takes longer.
        new Thread(StopLater) { IsBackground = true }.Start();
    }

    /// <summary>Null if there is no cache folder to write to, or no core to spare.</summary>
    public static StartupProfile? Start(string[] args)
    {
        try
        {
            return Environment.ProcessorCount > 1 && CacheFolder() is { } cache
                ? new(Path.Join(cache, "reprise"), NameOf(args))
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (isStopped)
            {
                return;
            }

            isStopped = true;
            ProfileOptimization.StartProfile(null);
            try
            {
                File.Move(own, shared, overwrite: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The next start is then only slower.
            }
        }
    }

    private static string? CacheFolder()
    {
        if (OperatingSystem.IsWindows())
        {
            return Path.GetTempPath();
        }

        if (Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is ['/', ..] chosen)
        {
            return chosen;
        }

        var home = Environment.GetEnvironmentVariable("HOME");
        return Directory.Exists(home) ? Path.Join(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache") : null;
    }

    private void StopLater()
    {
        Thread.Sleep(RecordedMilliseconds);
        Dispose();
    }

    /// <summary>One of a few names, for runs that need much the same code.</summary>
    private static string NameOf(string[] args)
    {
        var command = args is ["run" or "verify" or "view" or "check" or "lua", ..] ? args[0] : "other";
        command = args is [] or [['-', ..], ..] ? "play" : command;
        if (Array.IndexOf(args, "--love") >= 0 || Array.IndexOf(args, "--engine") >= 0)
        {
            return command + "-love";
        }

        return Array.IndexOf(args, "--mod") >= 0 ? command + "-mod" : command;
    }
}
