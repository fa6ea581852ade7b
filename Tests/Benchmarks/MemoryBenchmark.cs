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
                File.WriteAllLines(inputs, Walk(frames));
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

    /// <summary>Starts the bundled game, and changes buttons about ten times a second.</summary>
    private static IEnumerable<string> Walk(int frames)
    {
        yield return "5";
        yield return "1,Confirm";
        var random = new Rng(1);
        for (var left = frames - 6; left > 0;)
        {
            var held = Math.Min(left, random.Between(1, 11));
            left -= held;
            yield return $"{held},{Words[random.Next(Words.Length)]}";
        }
    }

    private static double PeakMegabytes(params string[] arguments)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "reprise.dll");
        using var process = Process.Start(new ProcessStartInfo("dotnet", [tool, .. arguments]) { RedirectStandardOutput = true })!;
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

        return process.ExitCode == 0 ? peak / 1e6 : throw new InvalidOperationException($"reprise {arguments[0]} failed: {output.Result}");
    }
}
