using Reprise.Core;
using Reprise.Mods.Kristal;
using Reprise.Tests.Support;

namespace Reprise.Benchmarks.Mods;

/// <summary>The benchmark's Kristal mod, with its waves made endless, in sizes of 2,000 and 100,000 too, and with the waves in this folder.</summary>
internal static class BenchMod
{
    /// <summary>A game in the middle of a wave, or at the battle's first menu.</summary>
    /// <param name="wave">The wave's id.</param>
    /// <param name="script">Lua to add to the mod's main script.</param>
    public static KristalGame Start(string? wave, string script = "")
    {
        var folder = Directory.CreateTempSubdirectory("reprise-bench").FullName;
        try
        {
            Fill(folder, script);
            var game = new KristalGame(new(folder));
            game.Start(new StartConditions().With("encounter", "bench").With("wave", wave));
            while (wave is null ? game.Frame < 120 : game.Battle.Dodging.Clock < 0.1)
            {
                game.Advance(default);
            }

            return game;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static void Fill(string folder, string script)
    {
        var source = Checkout.PathOf("Tests/Fixtures/Kristal/bench");
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(folder, Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        var waves = Path.Combine(folder, "scripts/battle/waves");
        foreach (var file in Directory.GetFiles(waves))
        {
            var endless = File.ReadAllText(file).Replace("self.time = 2", "self.time = -1", StringComparison.Ordinal);
            File.WriteAllText(file, endless);
            if (file.EndsWith("_10000.lua", StringComparison.Ordinal))
            {
                File.WriteAllText(file.Insert(file.Length - ".lua".Length, "0"), endless.Replace("10000", "100000", StringComparison.Ordinal));
                File.WriteAllText(file[..^"10000.lua".Length] + "2000.lua", endless.Replace("10000", "2000", StringComparison.Ordinal));
            }
        }

        foreach (var file in Directory.GetFiles(Checkout.PathOf("Tests/Benchmarks/Mods"), "*.lua"))
        {
            File.Copy(file, Path.Combine(waves, Path.GetFileName(file)));
        }

        File.AppendAllText(Path.Combine(folder, "mod.lua"), script);
    }
}
