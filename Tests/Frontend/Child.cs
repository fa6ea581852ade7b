using System.Diagnostics;
using System.Globalization;

namespace Reprise.Tests.Frontend;

/// <summary>A process of a test, which doesn't outlive it and sees none of the desktop of whoever runs the tests.</summary>
internal sealed class Child : IDisposable
{
    /// <summary>How long anything may take before it counts as a hang. No test passes or fails by being quick.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static readonly string Reprise = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "reprise.exe" : "reprise");

    private readonly Process process;
    private readonly Task<string> errors;

    public Child(string program, string folder, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        Array.ForEach(["DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR", "SDL_VIDEODRIVER"], name => start.Environment.Remove(name));
        start.Environment["XDG_DATA_HOME"] = Path.Combine(folder, "data");

        // The executable must find the runtime that runs the tests, wherever that is installed.
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath("../../..", Path.GetDirectoryName(typeof(object).Assembly.Location)!);
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        process = Process.Start(start)!;
        errors = process.StandardError.ReadToEndAsync();
    }

    public static Exit Run(string program, string folder, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        using var child = new Child(program, folder, arguments, environment);
        return child.Wait();
    }

    /// <summary>Asks until the answer is yes.</summary>
    public static void Await(Func<bool> condition)
    {
        var started = Stopwatch.GetTimestamp();
        while (!condition())
        {
            Assert.That(Stopwatch.GetElapsedTime(started), Is.LessThan(Patience), "What the test waits for never happened.");
            Thread.Sleep(20);
        }
    }

    public string ReadLine() =>
        process.StandardOutput.ReadLineAsync().WaitAsync(Patience).Result ?? throw new InvalidOperationException($"It ended early: {Wait()}");

    public Exit Wait()
    {
        var output = process.StandardOutput.ReadToEndAsync();
        Assert.That(process.WaitForExit(Patience), $"{process.StartInfo.FileName} hangs.");
        return new(process.ExitCode, output.Result.ReplaceLineEndings("\n"), errors.Result.ReplaceLineEndings("\n"));
    }

    public Exit Signal(string name)
    {
        Run("sh", ".", ["-c", "kill -s $0 $1", name, process.Id.ToString(CultureInfo.InvariantCulture)]);
        return Wait();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    public sealed record Exit(int Code, string Output, string Errors);
}
