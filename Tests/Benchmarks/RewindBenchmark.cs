using System.Diagnostics;
using Reprise.Benchmarks.Mods;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Mods.Cyf;
using Reprise.Mods.Kristal;
using Reprise.Tests.Support;

namespace Reprise.Benchmarks;

/// <summary>A reversed frame beside a forward one, both drawn, in the bundled game, in Kristal mods and in a CYF mod.</summary>
internal static class RewindBenchmark
{
    private const double MostRatio = 3;
    private const int WarmUps = 8;
    private const int Rounds = 15;

    // Hits would make the forward frames dearer, which would flatter the ratio.
    private const string Immortal = "\nfunction PartyBattler:hurt() end";

    public static int Run()
    {
        Console.WriteLine("| Wave | State | Forward | Reversed | Ratio | Slowest reversed | Snapshots | A save in it |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        var lighthouse = new KristalGame(new(Checkout.PathOf("Docs/Samples/lighthouse")));
        var hearth = new CyfGame(new(Checkout.PathOf("Docs/Samples/hearth")));
        bool[] results =
        [
            Measure("The Marigold", InWave(new Marigold(), "deadline", "blots"), 200),
            Measure("Kristal, the lighthouse", InWave(lighthouse, "keeper", "sweep"), 180),
            Measure("Kristal, 1,000 scripted bullets", BenchMod.Start("scripted_1000"), 120),
            Measure("Kristal, 1,000 bullets for a minute", BenchMod.Start("physics_1000", Immortal), 3600, rounds: 1),
            Measure("CYF, the hearth", InWave(hearth, "hearth", "sparks"), 180),
        ];
        return results.All(isWithin => isWithin) ? 0 : 1;
    }

    private static Rpg InWave(Rpg game, string encounter, string wave)
    {
        game.Start(new StartConditions().With(Rpg.EncounterOption, encounter).With(Rpg.WaveOption, wave));
        while (game.Battle.Phase != BattlePhase.Defending || game.Frame < 2)
        {
            game.Advance(default);
        }

        return game;
    }

    // The two take turns over the same frames. Means of CPU time are compared, so
    // that the frames which resimulate count in full.
    private static bool Measure(string name, Rpg game, int frames, int rounds = Rounds)
    {
        var rewind = game.Rollback.Rewind;
        game.Advance(AssistButtons.NoDamageOn);
        game.Advance(AssistButtons.FreeRewindOn);
        List<(Timing Forward, Timing Back)> all = [];
        var most = 0L;
        var state = 0;
        var save = 0;
        for (var round = rounds == 1 ? 0 : -WarmUps; round < rounds; round++)
        {
            var forward = Time(game, frames, frame => frame / 20 % 2 == 0 ? Buttons.Left : Buttons.Right, ref most);
            if (round == rounds - 1)
            {
                state = game.State.Save().Length;
                save = SaveFile.ToBytes(game).Length;
            }

            var back = Time(game, frames, _ => Buttons.Back, ref most);
            if (rewind.Frames != frames)
            {
                throw new InvalidOperationException($"{name} went back {rewind.Frames} frames, and not {frames}.");
            }

            if (round >= 0)
            {
                all.Add((forward, back));
            }
        }

        var (ahead, behind) = all.OrderBy(each => each.Back.Mean / each.Forward.Mean).ElementAt(all.Count / 2);
        var ratio = behind.Mean / ahead.Mean;
        Console.WriteLine(
            $"| {name} | {state >> 10:N0} KiB | {ahead.Mean:N0} µs | {behind.Mean:N0} µs | {ratio:F1} "
            + $"| {behind.Worst / 1000:F1} ms | {most / 1048576.0:F1} MiB | {save >> 10:N0} KiB |");
        return ratio <= MostRatio && most <= rewind.MemoryBudget;
    }

    private static Timing Time(Rpg game, int frames, Func<int, Buttons> held, ref long mostBytes)
    {
        var before = Environment.CpuUsage.TotalTime;
        var worst = 0.0;
        for (var frame = 0; frame < frames; frame++)
        {
            var started = Stopwatch.GetTimestamp();
            game.Advance(held(frame), present: true);
            worst = Math.Max(worst, Stopwatch.GetElapsedTime(started).TotalMicroseconds);
            mostBytes = Math.Max(mostBytes, game.Rollback.Rewind.CheckpointBytes);
        }

        return new((Environment.CpuUsage.TotalTime - before).TotalMicroseconds / frames, worst);
    }

    private readonly record struct Timing(double Mean, double Worst);
}
