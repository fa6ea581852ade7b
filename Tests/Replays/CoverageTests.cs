using Reprise.Core;
using Reprise.Core.Coverage;
using Reprise.Core.Files;
using Reprise.Frontend.Theatre;
using Reprise.Mods.Cyf;
using Reprise.Mods.Kristal;
using Reprise.Replays;
using Reprise.Replays.Coverage;
using Reprise.Replays.Hunting;
using Reprise.Samples;
using Reprise.Tests.Frontend;
using Reprise.Tests.Mods;
using Reprise.Tests.Support;

namespace Reprise.Tests.Replays;

public class CoverageTests
{
    // Each line says how often it runs, or that it is dead. A line that says nothing has no code.
    private const string Wave = """
        local W, super = Class(Wave)              -- 1
        local function unused(a)                  -- 1
            local b = a + 1                       -- dead
            return b                              -- dead
        end
        local function sign(n)                    -- 1
            if n > 0 then                         -- 3
                return 1                          -- 2
            elseif n < -5 then                    -- 1
                return -1                         -- dead
            else
                return 0                          -- 1
            end
        end

        function W:onStart()                      -- 1
            local sum = sign(1) + sign(2)         -- 1
            if sum > 0 then                       -- 1
                if sum > 9 then                   -- 1
                    unused(sum)                   -- dead
                end
            else
                sum = 5                           -- dead
            end
            while sum < 4 do                      -- 3
                sum = sum + 1                     -- 2
                if sum == 100 then                -- 2
                    print("never")                -- dead
                end
            end
            for _ in pairs({}) do                 -- 1
                print("never")                    -- dead
            end
            for i = 1, 0 do                       -- 1
                print(i)                          -- dead
            end
            pcall(function()                      -- 1
                error(sign(0))                    -- 1
                print("after an error")           -- dead
            end)
            self.timer:script(function(wait)      -- 1
                wait(0.1)                         -- 1
                wait(100)                         -- 1
                print("after the wave")           -- dead
            end)
        end
        return W                                  -- 1
        """;

    private static readonly StartConditions Battle = new StartConditions().With("encounter", "keeper");

    [Test]
    public void Each_line_has_its_count_whatever_its_line_ends([Values("\n", "\r\n")] string lineEnd)
    {
        using var folder = new ModFolder();
        var path = folder.Write("scripts/battle/waves/probe.lua", Wave.ReplaceLineEndings(lineEnd));
        var expected = Wave.Split('\n').Select((line, index) => line.Split("-- ") is [_, var count] ? $"{index + 1}: {count.Trim()}" : null);

        var report = Play(() => new KristalGame(new(folder.Path)), Battle.With("wave", "probe"), 100);

        var actual = report.Lines.Where(line => line.Key.File == path).OrderBy(line => line.Key.Line)
            .Select(line => $"{line.Key.Line}: {(line.Value == 0 ? "dead" : line.Value)}");
        Assert.That(string.Join('\n', actual), Is.EqualTo(string.Join('\n', expected.OfType<string>())).NoClip);
        Assert.That((report.Functions[(path, 2, "unused")], report.Functions[(path, 6, "sign")]), Is.EqualTo((0, 3)));
        Assert.That(report.Lines.Keys.Select(line => line.File), Is.All.StartWith(folder.Path));
        Assert.That(Missed(report, Goal.Waves), Is.EqualTo(["sweep"]));
    }

    [Test]
    public void Dialogue_counts_when_it_is_shown_and_not_when_its_line_runs()
    {
        var report = Play(() => new KristalGame(new(Checkout.PathOf("Docs/Samples/lighthouse"))), Battle, 200);

        Assert.That(Missed(report, Goal.Dialogue), Is.SupersetOf(
        [
            "scripts/battle/enemies/lamp.lua:10: Any ships?",
            "scripts/battle/cutscenes/polish.lua:2:  wipes the [color:yellow]salt[color:reset] away.",
            "scripts/battle/cutscenes/polish.lua:5: I can see the sea!",
        ]));
        Assert.That(report.Goals[(Goal.Dialogue, "scripts/battle/encounters/keeper.lua:5: * A lamp has wandered off its tower.")], Is.EqualTo(1));
        Assert.That(Missed(report, Goal.Transitions), Has.Some.StartWith("Battle: Defending -> ").And.None.StartWith("Battle: Transition -> Intro "));
    }

    [Test]
    public void A_CYF_wave_that_never_loads_is_all_dead()
    {
        var mod = new CyfMod(Checkout.PathOf("Docs/Samples/hearth"));

        var run = new RecordedRun("test", game => game.Start(new StartConditions().With("encounter", "hearth")), new Reprise.Core.Input.InputFrame[100]);
        var plain = new CyfGame(mod);
        var (counted, log) = CoverageLog.Watch(() => new CyfGame(mod));

        run.PlayTo(plain);
        run.PlayTo(counted);

        var report = CoverageReport.Of(log);
        Assert.That(counted.State.Hash(), Is.EqualTo(plain.State.Hash()));
        long[] HitsIn(string file) => [.. report.Lines.Where(line => line.Key.File.EndsWith(file, StringComparison.Ordinal)).Select(line => line.Value)];
        Assert.That(HitsIn("sparks.lua"), Has.Length.EqualTo(9).And.All.Zero);
        Assert.That(HitsIn("ember.lua").Count(hits => hits == 0), Is.EqualTo(2));
        Assert.That(Missed(report, Goal.Waves), Is.EqualTo(["sparks"]));
        Assert.That(Missed(report, Goal.Dialogue), Has.Some.EndWith("Fsst.").And.None.EndWith("in the grate."));
    }

    [Test]
    public void A_game_in_C_sharp_lists_its_waves_maps_and_dialogue_and_keeps_its_hashes()
    {
        var replay = Replay.Read(Checkout.PathOf("Replays/Golden/defeat.replay"));
        var plain = new Marigold();
        var (game, log) = CoverageLog.Watch(() => new Marigold());

        RecordedRun run = new("defeat", replay.Start, [.. replay.InputFrames]);
        run.PlayTo(plain);
        run.PlayTo(game);

        var report = CoverageReport.Of(log);
        Assert.That(game.State.Hash(), Is.EqualTo(plain.State.Hash()));
        Assert.That(Missed(report, Goal.Maps), Does.Contain("garret").And.Not.Contain("stage"));
        foreach (var kind in new[] { Goal.Waves, Goal.Dialogue, Goal.Transitions })
        {
            Assert.That(report.Goals.Where(goal => goal.Key.Kind == kind).Select(goal => goal.Value).Distinct(), Is.EquivalentTo([0, 1]), kind);
        }
    }

    [Test]
    public void Counting_changes_no_hash_even_under_a_debug_hook([Values("", "debug.sethook(function() end, 'l')")] string hook)
    {
        using var folder = new ModFolder();
        folder.Edit("scripts/battle/waves/sweep.lua", "while true do", $"{hook} while true do");
        var mod = new KristalMod(folder.Path);
        var plain = new KristalGame(mod);
        var (counted, log) = CoverageLog.Watch(() => new KristalGame(mod));
        plain.Start(Battle.With("wave", "sweep"));
        counted.Start(Battle.With("wave", "sweep"));
        foreach (var inputs in RandomInput.Play(1, plain).Take(300))
        {
            plain.Advance(inputs, present: false);
            counted.Advance(inputs, present: false);

            Assert.That(counted.State.Hash(), Is.EqualTo(plain.State.Hash()));
        }

        Assert.That(CoverageReport.Of(log).Lines.Single(line => line.Key.Line == 13 && line.Key.File.EndsWith("sweep.lua", StringComparison.Ordinal)).Value, Is.GreaterThan(10));
    }

    [Test]
    public void Text_that_is_loaded_from_a_string_is_no_file() => Assert.That(Play(() => new Fireworks(), new(), 40).Lines, Is.Empty);

    [Test]
    public void Shards_merge_to_what_one_run_writes_and_genhtml_accepts_it()
    {
        using var folder = new ModFolder();
        folder.Write("scripts/battle/waves/probe.lua", Wave.Replace("after the wave", "* end_of_record, DA:1,1", StringComparison.Ordinal));
        Child.Exit Run(string call) => Child.Run(Child.Reprise, folder.Scratch.Folder, call.Split(' '));
        string Read(string name) => File.ReadAllText(folder.Scratch.PathOf(name));
        Run("run --mod mod --encounter keeper --wave probe --frames 60 --record runs/a.replay");
        Run("run --mod mod --encounter keeper --wave sweep --frames 60 --record runs/b.replay");

        var whole = Run("verify runs --mod mod --coverage whole.info");
        Run("verify runs --mod mod --shard 1/2 --coverage 1.info");
        Run("verify runs --mod mod --shard 2/2 --coverage 2.info");
        var merged = Run("coverage 1.info 2.info --out merged.info");

        Assert.That((whole.Code, merged.Code), Is.EqualTo((0, 0)));
        Assert.That(Read("merged.info"), Is.EqualTo(Read("whole.info")).And.Not.EqualTo(Read("1.info")));
        Assert.That(whole.Output, Does.Contain(merged.Output).And.Contain("Reached 2 of 2 waves.").And.Contain("probe.lua: 3-4, 10, 20-23, 28"));
        var page = Child.Run(Installed.Program("genhtml"), folder.Scratch.Folder, ["merged.info", "-o", "html"]);
        Assert.That((page.Code, page.Errors), Is.EqualTo((0, "")));
    }

    [TestCase("", "is empty or cut short")]
    [TestCase("SF:a.lua\nDA:1,1\n", "is empty or cut short")]
    [TestCase("SF:a.lua\nDA:1,x\nend_of_record\n", "line 2")]
    [TestCase("hello\n", "line 1")]
    public void A_bad_tracefile_is_refused_by_line(string text, string reason)
    {
        using var scratch = new Scratch();

        Assert.That(Assert.Throws<FileFaultException>(() => Lcov.Read(scratch.Write("a.info", text)))!.Reason, Does.Contain(reason));
    }

    [Test]
    public void The_guided_monkey_opens_a_lock_and_its_fewest_replays_hold_its_coverage()
    {
        using var folder = new ModFolder();
        string[] keys = ["up", "left", "cancel", "menu", "up", "left", "menu"];
        var steps = keys.Select((key, index) => $"elseif step == {index} and Input.pressed('{key}') then\nstep = {index + 1}\n");
        folder.Write("scripts/battle/waves/lock.lua", $"""
            local W, super = Class(Wave)
            local step = 0
            function W:update()
                super.update(self)
                if step == {keys.Length} then error("opened")
                elseif Input.pressed("confirm") then step = 0
                {string.Concat(steps)} end
            end
            return W
            """);
        var mod = new KristalMod(folder.Path);
        Simulation NewGame() => new KristalGame(mod);
        var monkey = new Monkey(game => game.Start(Battle.With("wave", "lock")), NewGame, seed: 1, isGuided: true);

        var found = monkey.Explore(40_000, CancellationToken.None).First();
        var kept = Corpus.Smallest(monkey.FruitfulRuns(), NewGame).Select(run => Play(NewGame, run).Reached.ToHashSet()).ToList();

        Assert.That(found.Failure.Cause, Does.Contain("opened"));
        Assert.That(kept.SelectMany(reached => reached).Distinct(), Is.EquivalentTo(monkey.Report.Reached));
        Assert.That(kept.Where(one => one.IsSubsetOf(kept.Where(other => other != one).SelectMany(other => other))), Is.Empty);
    }

    private static IEnumerable<string> Missed(CoverageReport report, string kind) =>
        report.Goals.Where(goal => goal.Key.Kind == kind && goal.Value == 0).Select(goal => goal.Key.Name);

    private static CoverageReport Play(Func<Simulation> newGame, StartConditions conditions, int frames) =>
        Play(newGame, new RecordedRun("test", game => game.Start(conditions), new Reprise.Core.Input.InputFrame[frames]));

    private static CoverageReport Play(Func<Simulation> newGame, RecordedRun run)
    {
        var (game, log) = CoverageLog.Watch(newGame);
        run.PlayTo(game);
        return CoverageReport.Of(log);
    }
}
