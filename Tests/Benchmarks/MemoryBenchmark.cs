using System.Diagnostics;
using Reprise.Core.Numerics;

namespace Reprise.Benchmarks;

/// <summary>The peak memory of whole processes that record and verify a long game, and one ten times as long.</summary>
internal static class MemoryBenchmark
{
    private static readonly string[] Words = ["Left", "Right", "Up", "Down", "Cancel"];

    public static int Run()
    {
        var folder = Directory.CreateTempSubdirectory("reprise-bench").FullName;
        try
        {
            var inputs = Path.Combine(folder, "inputs.txt");
            var replay = Path.Combine(folder, "long.replay");
            foreach (var frames in (int[])[200_000, 2_000_000])
            {
                File.WriteAllLines(inputs, Presses(frames));
                var recording = PeakMegabytes("run", "--inputs", inputs, "--record", replay);
                var verifying = PeakMegabytes("verify", replay);
                Console.WriteLine($"{frames,9:N0} frames: run --record {recording:F0} MB, verify {verifying:F0} MB");
            }

            return 0;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>
    /// Changes buttons about ten times a second. It stays on the title screen, where millions of ticks take seconds.
    /// </summary>
    private static IEnumerable<string> Presses(int frames)
    {
        var random = new Rng(1);
        for (var left = frames; left > 0;)
        {
            var held = Math.Min(left, random.Between(1, 11));
            left -= held;
            yield return $"{held},{Words[random.Next(Words.Length)]}";
        }
    }

    private static double PeakMegabytes(params string[] arguments)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "reprise.dll");
        var start = new ProcessStartInfo("dotnet", [tool, .. arguments]) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var peak = 0L;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended, and the system forgets a process's peak when it does.
            }
        }

        return process.ExitCode == 0 ? peak / 1e6 : throw new InvalidOperationException(output.Result);
    }
}
