using Reprise.Core;
using Reprise.Mods.Cyf;
using Reprise.Tests.Support;

namespace Reprise.Benchmarks.Mods;

/// <summary>
/// Unseen ticks of Create Your Frisk waves of 2,000 projectiles, in turns with a Kristal wave of as many scripted
/// bullets.
/// </summary>
internal static class ProjectileBenchmark
{
    private const int Rounds = 9;

    public static int Run()
    {
        var mod = new CyfMod(Checkout.PathOf("Tests/Fixtures/Cyf/bench"));
        (string Name, Simulation Game, Samples Ticks)[] waves =
        [
            ("Kristal, scripted_2000", BenchMod.Start("scripted_2000"), new()),
            ("CYF, orbit_2000", Start(mod, "orbit_2000"), new()),
            ("CYF, variables_2000", Start(mod, "variables_2000"), new()),
        ];
        foreach (var wave in waves)
        {
            Samples.WarmUp(() => wave.Game.Advance(default, present: false));
        }

        for (var round = 0; round < Rounds; round++)
        {
            foreach (var wave in waves)
            {
                wave.Ticks.Time(() => wave.Game.Advance(default, present: false), 60);
            }
        }

        Console.WriteLine($"{"",-24}{"ms",9}{"against Kristal's",19}");
        foreach (var (name, _, ticks) in waves)
        {
            Console.WriteLine($"{name,-24}{ticks.Median / 1000,9:F3}{ticks.Median / waves[0].Ticks.Median,19:F2}");
        }

        return 0;
    }

    private static CyfGame Start(CyfMod mod, string wave)
    {
        var game = new CyfGame(mod);
        game.Start(new StartConditions().With("encounter", "bench").With("wave", wave));
        return game;
    }
}
