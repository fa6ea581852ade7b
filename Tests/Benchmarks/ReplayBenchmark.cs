using System.Diagnostics;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Viewing;
using Reprise.Replays;
using Reprise.Replays.Verifying;

namespace Reprise.Benchmarks;

/// <summary>Seeking in an hour of the bundled game, and verifying it beside a tenth of it.</summary>
internal static class ReplayBenchmark
{
    private const int Hour = 3600 * Simulation.TicksPerSecond;

    public static int Run()
    {
        var dice = new Rng(1);

        // Confirming and nothing else stays in the first room, so that every stretch costs much the same.
        var take = new Take("an hour", game => game.Start(), [.. Enumerable.Range(0, Hour).Select(frame => (Inputs)(frame % 6 == 0 ? Buttons.Confirm : Buttons.None))]);
        using var loaded = new LoadedRun(new(take, () => new RpgAdapter(new Marigold())));
        var indexed = loaded.Playhead;
        indexed.Approach(Hour, TimeSpan.MaxValue);
        var longest = 0;
        for (var i = 0; i < 2000; i++)
        {
            var before = indexed.Timeline.TicksRun;
            indexed.Approach(dice.Next(Hour), TimeSpan.MaxValue);
            longest = Math.Max(longest, (int)(indexed.Timeline.TicksRun - before));
        }

        Console.WriteLine($"seek: at most {longest} ticks in 2,000 seeks, with {indexed.Timeline.CheckpointBytes >> 20} MiB of checkpoints in a budget of {LoadedRun.MemoryBudget >> 20}");
        var (tenth, whole) = (Verify(take with { Inputs = [.. take.Inputs.Take(Hour / 10)] }), Verify(take));
        Console.WriteLine($"verify: ten times the frames take {whole.Time / tenth.Time:F1} times as long ({whole.Time.TotalSeconds:F2} s), and hold {whole.Bytes >> 10} KiB against {tenth.Bytes >> 10}");
        return longest <= 600 ? 0 : 1;
    }

    /// <summary>The median time, and the memory that the replay and the game hold at the end.</summary>
    private static (TimeSpan Time, long Bytes) Verify(Take take)
    {
        var path = Path.GetTempFileName();
        take.Write(path, new Marigold());
        var runs = Enumerable.Range(0, 5).Select(_ =>
        {
            var (memory, clock) = (GC.GetTotalMemory(forceFullCollection: true), Stopwatch.StartNew());
            var (replay, game) = (Replay.Read(path), new Marigold());
            var verdict = new Verifier(() => game).Verify(replay, path);
            var result = (Time: clock.Elapsed, Bytes: GC.GetTotalMemory(forceFullCollection: true) - memory);
            GC.KeepAlive((replay, game));
            return verdict.Kind == VerdictKind.Passed ? result : throw new InvalidOperationException(verdict.ToString());
        }).OrderBy(run => run.Time).ToList();
        File.Delete(path);
        return runs[2];
    }
}
