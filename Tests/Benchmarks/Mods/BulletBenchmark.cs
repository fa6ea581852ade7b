using System.Diagnostics;
using System.Globalization;
using Reprise.Core.State;
using Reprise.Tests.Support;

namespace Reprise.Benchmarks.Mods;

/// <summary>Ticks and rollbacks of 10,000 bullets in a Kristal mod, in turns with a fixed amount of work for <c>lua5.1</c>.</summary>
internal static class BulletBenchmark
{
    private const int Rounds = 5;
    private const int Depth = 9;

    public static int Run()
    {
        Console.WriteLine($"{"ms",-16}{"lua5.1",9}{"unseen",9}{"drawn",9}{"rollback",9}{"lua5.1 / unseen",17}{"/ rollback",12}{"garbage",9}");
        foreach (var wave in (string[])["physics_10000", "arrows", "scripted_10000"])
        {
            var game = BenchMod.Start(wave);
            var ring = Enumerable.Range(0, Depth + 1).Select(_ => new Snapshot()).ToArray();
            Action unseen = () => game.Advance(default, present: false), drawn = () => game.Advance(default);
            void RollBack()
            {
                // As in netplay, each rollback starts a frame later than the last.
                game.State.Restore(ring[(game.Frame - Depth + 1) % ring.Length]);
                Play();
            }

            void Play()
            {
                for (var i = 0; i < Depth; i++)
                {
                    unseen();
                    game.State.Save(ring[game.Frame % ring.Length]);
                }
            }

            Samples.WarmUp(unseen + drawn);
            Samples calibration = new(), ticks = new(), pictures = new(), rollbacks = new();
            for (var round = 0; round < Rounds; round++)
            {
                calibration.Add(Calibrate());
                ticks.Time(unseen, 60);
                pictures.Time(drawn, 20);
                Play();
                rollbacks.Time(RollBack, 8);
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            RollBack();
            drawn();
            var garbage = GC.GetAllocatedBytesForCurrentThread() - before;
            Console.WriteLine($"{wave,-16}{calibration.Median / 1000,9:F0}{ticks.Median / 1000,9:F3}{pictures.Median / 1000,9:F2}{rollbacks.Median / 1000,9:F1}"
                + $"{calibration.Median / ticks.Median,17:F0}{calibration.Median / rollbacks.Median,12:F1}{garbage,7} B");
        }

        return 0;
    }

    private static double Calibrate()
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo("lua5.1", [Checkout.PathOf("Tests/Fixtures/Kristal/calibration.lua")]) { RedirectStandardOutput = true })!;
            return double.Parse(process.StandardOutput.ReadToEnd().Split(' ')[0], CultureInfo.InvariantCulture) * 1000;
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new InvalidOperationException("The bullet benchmark needs lua5.1 on the path.", error);
        }
    }
}
