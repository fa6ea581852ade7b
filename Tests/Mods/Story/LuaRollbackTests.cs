using Reprise.Core.Files;
using Reprise.Mods.Kristal;
using Reprise.Replays;
using Reprise.Replays.Verifying;
using Reprise.Tests.Support;

namespace Reprise.Tests.Mods.Story;

public class LuaRollbackTests
{
    [Test]
    public void The_story_probe_prints_its_expected_lines_and_its_replay_verifies([Values("locked", "rethink", "undo")] string name)
    {
        using var mod = new StoryMod();
        var (inputs, replay) = (InputText.Read(Checkout.PathOf($"Tests/Fixtures/Story/inputs/cutscene-{name}.txt")), mod.Scratch.PathOf("a.replay"));

        Assert.That(mod.Run(options: new() { Inputs = inputs, RecordPath = replay }, cutscene: name).Split('|'), Is.EqualTo(File.ReadAllLines(Checkout.PathOf($"Tests/Fixtures/Story/expected/cutscene-{name}.txt"))));
        Assert.That(new Verifier(() => new KristalGame(new(mod.Path))).Verify(replay).Kind, Is.EqualTo(VerdictKind.Passed));
    }

    [Test]
    public void A_save_keeps_locals_aliases_closures_iterators_and_the_place_in_a_loop()
    {
        using var mod = new StoryMod();
        mod.Write("mod.lua", "a = { f = 1 }");
        mod.Cutscene("""
            local b, words = a, ("x y z"):gmatch("%a")
            b.f = 2
            local counter = coroutine.wrap(function() for i = 1, 10 do coroutine.yield(i) end end)
            for i = 1, 3 do
                cutscene:text("* Hm.")
                b.f = b.f + 1
                print(i .. words() .. counter() .. a.f)
            end
            """);
        var whole = mod.Run("Z Back Z Z Z");
        var hash = mod.Game.State.Hash();

        Assert.That(whole, Is.EqualTo("1x13|1x13|2y24|3z35"));
        Assert.That(mod.Run("Z", new() { SavePath = mod.Save, Frames = 32 }), Is.EqualTo("1x13"));
        Assert.That(mod.Run("Back Z", new() { LoadPath = mod.Save, SavePath = mod.Save, Frames = 64 }), Is.EqualTo("1x13"));
        Assert.That((mod.Run("Z Z", new() { LoadPath = mod.Save }), mod.Game.State.Hash()), Is.EqualTo(("2y24|3z35", hash)));
    }

    [Test]
    public void An_exempt_table_keeps_its_inner_tables_and_spares_those_that_it_only_pointed_to()
    {
        using var mod = new StoryMod();
        mod.Cutscene("""
            local first, second = { "first" }, { "second" }
            local o = Rollback.exempt(setmetatable({ list = {}, pick = first, gone = 1, fn = print }, { __index = { kind = "object" } }))
            local list = o.list
            o.self = o
            cutscene:text("* Welcome!")
            print(#list, o.pick[1], first[1], o.gone, o.kind, o.self == o, o.fn == print, o.bytes == "\255")
            table.insert(list, {})
            o.pick, o.gone, o.bytes = second, nil, "\255"
            cutscene:text("* Again?")
            """);

        Assert.That(mod.Run("Z Back Z Back Forward").Replace('\t', ' ').Split('|'), Is.EqualTo((string[])[
            "0 first first 1 object true true false", "1 second first nil object true true true", "2 second first nil object true true true"]));
    }

    [Test]
    public void Scripts_block_fix_ask_switch_off_and_set_stops()
    {
        using var mod = new StoryMod();
        mod.Cutscene("""
            cutscene:text("* Far.")
            Rollback.block()
            print("blocked")
            cutscene:text("* Near.")
            print("fixed " .. tostring(Rollback.isFixed()))
            Rollback.ask("hand")
            cutscene:wait(function() return Input.pressed("left") or Input.pressed("right") end)
            print("hand " .. Rollback.answer(Input.pressed("left") and 1 or 2))
            Rollback.fix()
            Rollback.checkpoint()
            print("past " .. tostring(Rollback.isFixed()))
            cutscene:text("* Last.")
            Rollback.enabled = false
            print("off " .. Rollback.count)
            cutscene:text("* Off.")
            """);

        Assert.That(mod.Run("Z Back Z Left Back Back Back Back Z Right Z Back"), Is.EqualTo("blocked|fixed false|hand 1|past false|past false|fixed true|hand 1|past false|off 3"));
        Assert.That(mod.Game.Dialogue.Label.Markup.ToString(), Does.Contain("Off."));
    }

    [Test]
    public void Persistent_data_comes_back_whole_in_the_next_run_and_only_with_a_data_folder()
    {
        using var mod = new StoryMod();
        mod.Cutscene("""
            local p = Persistent
            print(p.runs, p.odd and (p.odd[2.5] .. p.odd[true] .. p.odd["[1]"] .. p.odd[1] .. p.odd.big .. #p.odd["\255"] .. #p.odd.list .. p.odd.list[1]))
            p.runs, p.code = (p.runs or 0) + 1, print
            p.odd = { "d", [2.5] = "a", [true] = "b", ["[1]"] = "c", big = math.huge, ["\255"] = "\254\0", list = { 0.1, {}, false } }
            p.odd.loop = p.odd
            cutscene:text("* Hm.")
            """);
        var (data, replay) = (mod.Scratch.PathOf("data"), mod.Scratch.PathOf("a.replay"));
        string[] runs = [mod.Run("", new() { DataFolder = data }), mod.Run("", new() { DataFolder = data, RecordPath = replay }), mod.Run()];
        Directory.Delete(data, recursive: true);

        Assert.That(runs, Is.EqualTo((string[])["nil\tnil", "1\tabcdinf230.1", "nil\tnil"]));
        Assert.That(mod.Warnings.Distinct(), Is.EquivalentTo((string[])["Persistent.code is not plain data, and is left out", "Persistent.odd.loop contains itself, and is left out"]));
        Assert.That(new Verifier(() => new KristalGame(new(mod.Path))).Verify(replay).Kind, Is.EqualTo(VerdictKind.Passed));
    }

    [Test]
    public void After_a_line_is_added_to_the_running_cutscene_it_ends_as_it_was_and_the_new_code_takes_its_progress()
    {
        const string Body = """
            Game:setFlag("met", { times = 2 })
            Game.money, Mod.note, Persistent.seen = 77, "kept", true
            Game.party[1]:setHealth(5)
            Game.inventory:addItem("glowshard")
            Game.world.player:setPosition(300, 200)
            Saves.name, Saves.metadata.act = "Tea time", 2
            cutscene:text("* One.")
            print("went on")
            """;
        using var mod = new StoryMod();
        mod.Write("mod.lua", """
            function Mod:save(data) data.note = self.note end
            function Mod:load(data, new) self.note = data.note print("load", new) end
            function Mod:postInit(new)
                if new then return Game.world:startCutscene("probe") end
                print(Game:getFlag("met").times, Game.money, Game.party[1]:getHealth(), Game.inventory:hasItem("glowshard") and "item", Game.world.map.id, Game.world.player.x, self.note, Persistent.seen, Saves.name)
            end
            """);
        mod.Cutscene(Body);
        mod.Run("", new() { SavePath = mod.Save }, cutscene: null);
        mod.Cutscene("cutscene:text('* Zero.')\n" + Body);

        Assert.That(mod.Run("Z Back Z", new() { LoadPath = mod.Save }).Replace('\t', ' '), Is.EqualTo("went on|load false|2 77 5 item room 300 kept true Tea time"));
        Assert.That(mod.Warnings, Has.One.Contains("takes over at the next quiet moment"));
        Assert.That((SaveLabel.Read(mod.Save).Name, SaveLabel.Read(mod.Save).Metadata.ToJsonString()), Is.EqualTo(("Tea time", """{"act":2}""")));
        Assert.That(mod.Game.World.IsPlayerFree);
    }

    [Test]
    public void A_battle_that_was_saved_before_a_change_goes_on_unless_it_is_restarted()
    {
        using var mod = new StoryMod("Docs/Samples/lighthouse");
        mod.Run("", new() { SavePath = mod.Save, Conditions = new Reprise.Core.StartConditions().With("encounter", "keeper") }, cutscene: null);
        mod.Write("mod.lua", "-- changed");
        mod.Run("", new() { LoadPath = mod.Save }, cutscene: null);

        Assert.That((mod.Game.Battle.IsActive, mod.Game.Frame, mod.Game.Editions.IsHandoverPending), Is.EqualTo((true, 60, true)));

        Reprise.Core.Files.SaveFile.Read(mod.Save).Restart(mod.Game);
        Assert.That((mod.Game.Battle.IsActive, mod.Game.Frame, mod.Game.Editions.IsHandoverPending), Is.EqualTo((true, 30, false)));
    }
}
