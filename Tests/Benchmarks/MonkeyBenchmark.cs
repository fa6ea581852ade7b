using Reprise.Core;
using Reprise.Mods.Kristal;
using Reprise.Replays.Hunting;
using Reprise.Tests.Support;

namespace Reprise.Benchmarks;

/// <summary>Counts the ticks that the monkey needs to find bugs planted behind rare branches, guided and not. No figure is a time.</summary>
internal static class MonkeyBenchmark
{
    private const int Seeds = 5;
    private const int Budget = 50_000;

    private static readonly (string Name, string File, string Code)[] Bugs =
    [
        ("Six presses in order", "waves/sweep", InWave("""
            local step = self.step or 0
            if step == 0 and Input.pressed("up") then step = 1
            elseif step == 1 and Input.pressed("down") then step = 2
            elseif step == 2 and Input.pressed("left") then step = 3
            elseif step == 3 and Input.pressed("right") then step = 4
            elseif step == 4 and Input.pressed("cancel") then step = 5
            elseif step == 5 and Input.pressed("menu") then error("planted")
            elseif Input.pressed("confirm") then step = 0 end
            self.step = step
            """)),
        ("A walk to three walls", "waves/sweep", InWave("""
            local x, y = Game.battle.soul.x - Game.battle.arena.x, Game.battle.soul.y - Game.battle.arena.y
            if not self.top and y < -45 then self.top = true
            elseif self.top and not self.left and x < -70 then self.left = true
            elseif self.left and y > 45 then error("planted") end
            """)),
        ("Four acts in order", "enemies/lamp", """
            function Lamp:onActStart(battler, name)
                local step = self.step or 0
                if step == 0 and name == "Check" then step = 1
                elseif step == 1 and name == "Polish" then step = 2
                elseif step == 2 and name == "Check" then step = 3
                elseif step == 3 and name == "Check" then error("planted")
                else step = 0 end
                self.step = step
            end
            """),
        ("Two buttons on one tick", "waves/sweep", InWave("""
            if Input.pressed("cancel") and Input.pressed("menu") and Input.down("left") then error("planted") end
            """)),
        ("A count, with no branch on the way", "waves/sweep", InWave("""
            self.count = (self.count or 0) + (Input.pressed("down") and 1 or 0)
            assert(self.count < 14, "planted")
            """)),
    ];

    public static int Run()
    {
        Console.WriteLine("| Bug | Unguided | Guided |\n| --- | --- | --- |");
        foreach (var (name, file, code) in Bugs)
        {
            var folder = Plant($"scripts/battle/{file}.lua", code);
            var mod = new KristalMod(folder);
            Console.WriteLine($"| {name} | {Measure(mod, isGuided: false)} | {Measure(mod, isGuided: true)} |");
            Directory.Delete(folder, recursive: true);
        }

        return 0;
    }

    private static string InWave(string code) => $"function Sweep:update()\nsuper.update(self)\n{code}\nend";

    private static string Plant(string script, string code)
    {
        var sample = Checkout.PathOf("Docs/Samples/lighthouse");
        var folder = Directory.CreateTempSubdirectory("reprise-").FullName;
        foreach (var file in Directory.GetFiles(sample, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Join(folder, Path.GetRelativePath(sample, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        var text = File.ReadAllText(Path.Join(folder, script));
        File.WriteAllText(Path.Join(folder, script), text.Insert(text.LastIndexOf("return ", StringComparison.Ordinal), code + "\n"));
        return folder;
    }

    private static string Measure(KristalMod mod, bool isGuided)
    {
        var ticks = Enumerable.Range(1, Seeds).Select(seed => TicksToFind(mod, (ulong)seed, isGuided)).Order().ToList();
        var median = ticks[Seeds / 2] == long.MaxValue ? $"over {Budget:N0}" : $"{ticks[Seeds / 2]:N0}";
        return $"{ticks.Count(each => each != long.MaxValue)} of {Seeds} seeds, {median}";
    }

    private static long TicksToFind(KristalMod mod, ulong seed, bool isGuided)
    {
        var conditions = new StartConditions().With("encounter", "keeper");
        var monkey = new Monkey(game => game.Start(conditions), () => new KristalGame(mod), seed, isGuided);
        var failures = monkey.Explore(Budget, CancellationToken.None);
        return failures.Any(found => found.Failure.Cause.Contains("planted", StringComparison.Ordinal)) ? monkey.Ticks : long.MaxValue;
    }
}
