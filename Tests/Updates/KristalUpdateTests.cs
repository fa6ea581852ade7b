using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Replays;
using Reprise.Replays.Comparing;
using Reprise.Replays.Verifying;
using Reprise.Tests.Core.Files;
using Reprise.Tests.Game;
using static Reprise.Core.Buttons;

namespace Reprise.Tests.Updates;

public class KristalUpdateTests
{
    [Test]
    public void A_scene_ends_on_the_code_that_it_began_with_and_the_fix_arrives_after_it()
    {
        using var mod = new GateMod();
        var old = InTheGift(mod).Press(Confirm);
        mod.Write(GateMod.Gift, """return function(cutscene) cutscene:text("* Other.") end""");
        var run = Playthrough.Resume(mod.Release(2), old.Save());

        Assert.That((run.Report!.IsExact, run.Game.State.Hash()), Is.EqualTo((true, old.Game.State.Hash())));
        Assert.That(run.Press(Back).Line, Does.Contain("A."));
        run.Press(Cancel, Confirm, Confirm, Cancel, Back);
        Assert.That(run.Log, Is.EqualTo(new[] { "v1 0 5 0 0", "v2 1 5 0 0" }));
        Assert.That((run.Line, run.Game.Rollback.CanGoBack, run.Game.Editions.IsHandoverPending), Is.EqualTo(((string?)null, false, false)));
        Assert.That(run.Game.Dialogue.Transcript.Lines.Select(line => line.Text), Is.EqualTo(new[] { "* A.", "* B." }));
    }

    [Test]
    public void A_replay_across_a_handover_verifies_and_seeks_both_ways()
    {
        using var mod = new GateMod();
        var save = InTheGift(mod).Save();
        var game = mod.Release(2);
        save.Resume(game);
        var replay = Replay.Parse(Recording.Of(game, Walk(300)), "on.replay");
        var timeline = replay.Open(mod.Load());

        Assert.That(new Verifier(mod.Load).Verify(replay, "on.replay").Reason, Does.EndWith($"hash={game.State.Hash():x16}"));
        foreach (var check in (ReplayCheck[])[replay.Checks[^1], replay.Checks[0], replay.Checks[1]])
        {
            timeline.Seek(check.Frame);
            Assert.That(timeline.Simulation.State.Hash(), Is.EqualTo(check.StateHash));
        }
    }

    [Test]
    public void A_save_made_before_the_handover_still_carries_the_old_scripts()
    {
        using var mod = new GateMod();
        var save = InTheGift(mod).Save();
        var second = Playthrough.Resume(mod.Release(2), save).Press(Confirm).Save();

        Assert.That(Playthrough.Resume(mod.Load(), second).Press(Cancel, Confirm, Cancel).Log, Is.EqualTo(new[] { "v1 0 5 0 0", "v2 1 5 0 0" }));
        Assert.That(Playthrough.Resume(mod.Release(3), second).Press(Cancel, Confirm, Cancel).Log, Is.EqualTo(new[] { "v1 0 5 0 0", "v3 1 5 0 0" }));
    }

    [Test]
    public void A_story_that_is_updated_at_any_frame_reaches_the_same_flags_and_items([Values] bool restartsAtOnce)
    {
        using var mod = new GateMod();
        var old = mod.Load();
        var updated = mod.Release(2);
        old.Start();
        var endings = new HashSet<string>();
        foreach (var inputs in Walk(120))
        {
            old.Advance(inputs, present: false);
            var save = SaveFile.Capture(old);
            if (restartsAtOnce)
            {
                save.Restart(updated);
            }
            else
            {
                Assert.That(save.Resume(updated).IsExact);
            }

            endings.Add(Ending(updated));
        }

        Assert.That((old.World.Map!.Name, old.SceneStart.IsPlayerFree, old.Dialogue.Transcript.Lines.Count), Is.EqualTo(("yard", true, 3)));
        Assert.That(endings, Is.EqualTo(new[] { "v2 1 5 1 1" }));
    }

    [Test]
    public void The_pause_menu_starts_a_scene_again_from_before_its_trigger_on_the_new_code([Values] bool isUpdated)
    {
        using var mod = new GateMod();
        var save = InTheGift(mod).Press(Confirm).Save();
        var version = isUpdated ? 2 : 1;
        var run = Playthrough.Resume(mod.Release(version), save).RestartScene();

        Assert.That(run.Line, Does.Contain("A."));
        Assert.That(run.Press(Cancel, Confirm, Confirm, Cancel).Log, Is.EqualTo(new[] { $"v{version} 0 5 0 0", $"v{version} 1 5 0 0" }));
    }

    [Test]
    public void A_scene_that_needs_what_has_gone_starts_again()
    {
        using var mod = new GateMod();
        mod.Write(GateMod.Gift, """return function(cutscene) Game.money = Game.money + 5 cutscene:text("* A.") cutscene:loadMap("yard") end""");
        var save = InTheGift(mod).Save();
        File.Delete(Path.Join(mod.Path, "scripts/world/maps/yard.lua"));
        mod.Write(GateMod.Gift, """return function() Game.money = Game.money + 7 end""");
        var run = Playthrough.Resume(mod.Release(2), save).Press(Confirm, Cancel);

        Assert.That(run.Warnings.Single(), Does.StartWith("the saved scene can't go on in this version, and starts again").And.Contain("yard"));
        Assert.That(run.Log.Single(), Is.EqualTo("v2 0 7 0 0"));
    }

    [Test]
    public void A_frame_that_shows_a_sprite_which_has_gone_resumes_from_before_its_scene()
    {
        using var mod = new GateMod();
        var sprite = mod.Scratch.Write("mod/assets/sprites/vase.png", Rehearsal.Picture("vase.png", 8, 8).Read());
        mod.Write(GateMod.Gift, """return function(cutscene) Game.money = 5 Game.world:addChild(Sprite("vase", 50, 50)) cutscene:text("* A.") end""");
        var save = InTheGift(mod).Save();
        File.Delete(sprite);
        mod.Write(GateMod.Gift, """return function() Game.money = Game.money + 7 end""");
        var run = Playthrough.Resume(mod.Release(2), save).Press(Cancel);

        Assert.That((run.Report!.IsExact, run.Log.Single()), Is.EqualTo((false, "v2 0 7 0 0")));
        Assert.That(run.Report.Notice, Does.Contain("vase"));
    }

    [Test]
    public void A_scene_goes_on_in_its_own_map_though_that_is_lost_and_the_map_is_then_named()
    {
        using var mod = new GateMod();
        var old = Playthrough.Start(mod.Load(), "map", "yard");
        var save = old.Until(() => old.Line is not null, Right).Save();
        File.Delete(Path.Join(mod.Path, "scripts/world/maps/yard.lua"));
        var run = Playthrough.Resume(mod.Load(), save).Hold(20);

        Assert.That((run.Report!.IsExact, run.Game.World.Map!.Name), Is.EqualTo((true, "yard")));
        Assert.That((run.Press(Confirm, Cancel).Log.Single(), run.Game.World.Map.Name), Is.EqualTo(("v1 0 0 1 1", "room")));
        Assert.That(run.Warnings.Single(), Is.EqualTo("the save is on the map \"yard\", which this version of the mod lacks"));
    }

    [Test]
    public void Progress_has_the_light_world_and_the_files_that_scripts_wrote([Values] bool byQuickSave)
    {
        const string Script = """
            function Mod:init() print("read " .. tostring((love.filesystem.read("notes.txt")))) end
            function Mod:postInit(isNew)
                local kris = Game:getPartyMember("kris")
                if isNew then
                    Game.lw_money, kris.lw_lv, kris.lw_exp, kris.lw_health, kris.lw_stats.attack, Game.max_tension, Game.tension = 77, 3, 40, 5, 14, 150, 30
                    love.filesystem.write("notes.txt", "hello")
                    return
                end
                print(table.concat({ Game.lw_money, kris.lw_lv, kris.lw_exp, kris.lw_health, kris.lw_stats.attack, Game.max_tension, Game.tension }, " "))
            end
            function Mod:preUpdate()
                if not Input.pressed("up") then return end
                Game:saveQuick()
                Game.lw_money, Game.max_tension = 0, 100
                Game:loadQuick()
            end
            """;
        using var mod = new GateMod();
        var old = Playthrough.Start(mod.Release(1, Script)).Hold(10);
        var run = byQuickSave ? old.Press(Up) : Playthrough.Resume(mod.Release(2, Script), old.Save()).Hold(2);

        Assert.That(run.Log, Is.EqualTo(new[] { byQuickSave ? "read nil" : "read hello", "77 3 40 5 14 150 30" }));
    }

    [Test]
    public void A_submod_is_updated_at_the_handover_and_not_before()
    {
        static void Submod(GateMod mod, string version, string code)
        {
            mod.Write("Submods/Tax/header.json", $$"""
                { "header_version": 1, "author": "A", "name": "Tax", "version": "{{version}}", "modules": ["main"],
                  "version_updates": { "a_tax_v1_0_0": "a_tax_v2_0_0" } }
                """);
            mod.Write("Submods/Tax/main.lua", code);
        }

        using var mod = new GateMod();
        Submod(mod, "1.0.0", "");
        var save = InTheGift(mod).Save();
        Submod(mod, "2.0.0", "function a_tax_v2_0_0() Game.money = Game.money * 10 end");
        var run = Playthrough.Resume(mod.Load(), save);

        Assert.That(run.Game.Submods.IsInstalled("Tax", new(2, 0, 0)), Is.False);
        Assert.That(run.Press(Cancel, Confirm, Confirm, Cancel).Log, Is.EqualTo(new[] { "v1 0 5 0 0", "v1 1 50 0 0" }));
        Assert.That(run.Game.Submods.IsInstalled("Tax", new(2, 0, 0)), Is.True);
    }

    [Test]
    public void New_code_that_fails_at_the_handover_says_so_and_leaves_the_game_as_it_was()
    {
        using var mod = new GateMod();
        var old = Playthrough.Start(mod.Load()).Hold(5);
        var game = mod.Release(2, "function Mod:load(data, isNew) if not isNew then error('no') end end");
        old.Save().Resume(game);

        Assert.That(() => game.Advance(None), Throws.InstanceOf<SimulationException>().With.Message.Contain("the save is left as it was").And.Message.Contain("mod.lua:6: no"));
        Assert.That(game.State.Hash(), Is.EqualTo(old.Game.State.Hash()));
    }

    [TestCase("-- A remark.", VerdictKind.Passed)]
    [TestCase("function Game:setFlag(name) self.flags[name] = false end", VerdictKind.Diverged)]
    [TestCase("function Mod:postInit() Game.money = 1 end", VerdictKind.Diverged)]
    [TestCase("function Mod:postInit() Game.inventory:addItem('dark_candy') end", VerdictKind.Diverged)]
    [TestCase("function Mod:postInit() Game.party[1].stats.attack = 99 end", VerdictKind.Diverged)]
    public void An_old_replay_tests_a_new_version(string change, VerdictKind verdict)
    {
        using var mod = new GateMod();
        var old = mod.Load();
        old.Start();
        var path = mod.Scratch.Write("a.replay", Recording.Of(old, Walk(130)));
        var changed = mod.Release(1, change);
        var run = RecordedRun.Read(path).AllowingChanges();

        Assert.That(new Verifier(mod.Load).Verify(path).Kind, Is.EqualTo(VerdictKind.OtherContent));
        Assert.That(new Verifier(mod.Load) { AllowsChanges = true }.Verify(path).Kind, Is.EqualTo(verdict));
        if (verdict == VerdictKind.Diverged)
        {
            Assert.That(Lockstep.FirstDifference(run, old, run, changed)?.Frame, Is.LessThan(60));
        }
    }

    /// <summary>Holds Right, and reads on as fast as it can.</summary>
    private static IEnumerable<Inputs> Walk(int ticks) => Enumerable.Range(0, ticks).Select(tick => (Inputs)(Right | (tick % 2 == 0 ? Confirm : None)));

    private static Playthrough InTheGift(GateMod mod)
    {
        var run = Playthrough.Start(mod.Load());
        return run.Until(() => run.Line is not null, Right).Hold(20);
    }

    private static string Ending(Simulation game)
    {
        foreach (var inputs in Walk(150).Append(Cancel))
        {
            game.Advance(inputs, present: false);
        }

        return game.Cues.ToArray().Single(cue => cue.Kind == CueKind.Log).Name;
    }
}
