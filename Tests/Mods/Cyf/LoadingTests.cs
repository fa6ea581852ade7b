using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Game.Battles;
using Reprise.Mods.Cyf;
using Reprise.Tests.Game;
using Reprise.Tests.Support;
using static Reprise.Tests.Mods.Cyf.Hearth;

namespace Reprise.Tests.Mods.Cyf;

public class LoadingTests
{
    [TestCase(WaveScript, "\nCreateSprite('nope')", "Lua/Waves/sparks.lua:15: Attempted to load /Mods/Mod/Sprites/nope.png")]
    [TestCase(WaveScript, "Player.MoveTo(nil, 1)", "Lua/Waves/sparks.lua:14: a number is needed here, not nil")]
    [TestCase(WaveScript, "x = Player.HP", "Lua/Waves/sparks.lua:14: cannot access field 'HP' of Player")]
    [TestCase(MonsterScript, "x = = 1", "Lua/Monsters/ember.lua:18: unexpected symbol")]
    [TestCase(EncounterScript, "enemies = { 'ash' }", "Lua/Encounters/hearth.lua: there is no script Lua/Monsters/ash.lua")]
    [TestCase(EncounterScript, "enemies[2], enemypositions = 'ember', nil", "Lua/Encounters/hearth.lua: enemypositions has no place for monster number 2")]
    [TestCase(EncounterScript, "function EncounterStarting() State('NAP') end", "Lua/Encounters/hearth.lua:18: there is no state called \"NAP\"")]
    public void An_error_names_the_mods_file_line_and_cause(string script, string code, string message)
    {
        using var mod = new Hearth();
        Assert.That(() => mod.Add(script, code).Play("1", "sparks"), Throws.InstanceOf<SimulationException>().With.Message.StartsWith(message));
    }

    [Test]
    public void Any_use_of_any_member_ends_at_worst_in_a_script_error()
    {
        using var mod = new Hearth();
        var members = new Api(new(mod.Path)).Members.Where(member => member.Name is not ("DestroyWindow" or "DEBUG")).Select(member => $"{{ '{member.Owner}', '{member.Name}' }}");
        mod.Add(EncounterScript, $$"""
            local members = { {{string.Join(", ", members)}} }
            function BeforeDeath() Player.hp = 1 end
            function EnteringState(new) if new == "DONE" then State("NONE") end end
            function Update()
                local owners = { sprite = CreateSprite("px"), bullet = CreateProjectile("px", 0, 0), text = CreateText("a b", { 0, 0 }, 50), bar = CreateBar(0, 0, 9), object = UI.root,
                    file = Misc.OpenFile("a"), script = enemies[1], ["every script"] = _G, ["encounter script"] = _G, ["monster script"] = enemies[1]["_G"] }
                local junk = { 0, 1, 2, -1, 0.5, 1e300, -1e300, 0 / 0, "", "px", "src", "FIGHT", "Top", "DEFENDING", "ATTACKING", "ACTMENU", "[", true, false, {}, { 1, 1, 1 }, { "px" }, owners.sprite, UI.maintext }
                local function any() return junk[math.random(#junk + 2)] end
                for _ = 1, 40 do
                    local owner, name = unpack(members[math.random(#members)])
                    local object = owners[owner] or _G[owner]
                    local use = load(math.random(3) == 1 and "local o, a = ... o." .. name .. " = a" or "local o = ... o." .. name .. "(select(2, ...))")
                    if type(object) == "userdata" or type(object and object[name]) == "function" and math.random(3) > 1 then
                        pcall(type(object) == "table" and function(_, ...) object[name](...) end or use, object, any(), any(), any(), any())
                    end
                end
            end
            """);
        var game = new CyfGame(new(mod.Path));
        var ticks = 0;
        for (var run = 0; run < 5; run++)
        {
            try
            {
                for (game.Start(new StartConditions { Seed = (ulong)run }.With("encounter", "hearth")); game.Frame < 40; ticks++)
                {
                    game.Advance(game.Frame % 4 == 0 ? Buttons.Confirm : Buttons.Down);
                }
            }
            catch (SimulationException error)
            {
                Assert.That(error.Message, Does.StartWith("Lua/"));
            }
        }

        Assert.That(ticks, Is.GreaterThan(40));
    }

    [Test]
    public void What_is_missing_warns_once_and_check_finds_it()
    {
        using var mod = new Hearth();
        mod.Write("Sprites/bad.png", "no picture");
        mod.Write("Lua/Events/door.lua", "x = = 1");
        mod.Write("Maps/yard.lua", "return {}");
        mod.Add(EncounterScript, "function Update() CreateSprite('bad').shader.Set('a', 'b') Misc.MoveWindow(1, 1) Audio.PlaySound('gone') end").Play("3");
        var check = new CyfCheck(new(mod.Path));

        Assert.That(mod.Warnings.Select(warning => Regex.Match(warning, "bad.png|^shaders|the window|Sounds/gone").Value), Is.EqualTo(new[] { "bad.png", "shaders", "the window", "Sounds/gone" }));
        Assert.That(check.Errors, Has.Count.EqualTo(2).And.Some.StartsWith("Lua/Events/door.lua:1:").And.Some.Contains("bad.png"));
        Assert.That(check.Lacking, Has.None.StartsWith("Maps/"));
        Assert.That(check.Lacking, Is.SupersetOf(new[]
        {
            "Lua/Encounters/hearth.lua:18: shaders are not supported", "Lua/Encounters/hearth.lua:18: changes to the window are not supported", "Lua/Events/: the overworld is not supported",
        }));
    }

    [Test]
    public void A_picture_comes_from_the_mod_then_the_defaults_then_the_stand_ins()
    {
        using var mod = new Hearth();
        mod.Write("SPRITES/....png", Rehearsal.Picture("", 2, 1).Read());
        mod.Write("Sprites/px.png", Rehearsal.Picture("", 3, 1).Read());
        mod.Scratch.Write("cyf/Default/Sprites/px.png", Rehearsal.Picture("", 4, 1).Read());
        mod.Scratch.Write("cyf/Default/Sprites/black.png", Rehearsal.Picture("", 5, 1).Read());
        mod.Add(EncounterScript, @"for _, name in ipairs { '...', 'PX', 'black', 'UI\\Buttons\\..\\sq_white', '/Mods/Old name/Sprites/px' } do say(CreateSprite(name).width) end").Play("1", assets: mod.Scratch.PathOf("cyf"));

        Assert.That(mod.Log, Is.EqualTo(new[] { "2", "3", "5", "4", "3" }));
    }

    [Test]
    public void A_font_is_read_whatever_its_encoding_and_a_wrong_one_is_named()
    {
        using var mod = new Hearth();
        const string Font = """<?xml version="1.0" encoding="iso-8859-1"?><font><charspacing>1</charspacing><spritesheet><sprite name="space"><rect x="0" y="0" w="2" h="4"/></sprite><sprite name="é"><rect x="2" y="0" w="5" h="4"/></sprite></spritesheet></font>""";
        Array.ForEach(["good", "wide"], name => mod.Write($"Sprites/UI/Fonts/{name}.png", Rehearsal.Picture("", name == "good" ? 8 : 4, 4).Read()));
        mod.Write("Sprites/UI/Fonts/good.xml", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Font)]);
        mod.Write("Sprites/UI/Fonts/wide.xml", Font);

        Assert.That(mod.Says("say(CreateText('[font:Good]é é', { 0, 0 }, 99).GetTextWidth())"), Is.EqualTo("14"));
        Assert.That(mod.Warnings.Single(), Does.Contain("wide.xml: line 1: the letter \"é\" lies outside"));
    }

    // Each character of a name stands for one byte of the file.
    [TestCase("gbk", "\u00D6\u00D0", "中")]
    [TestCase("utf-8", "\u00E4\u00B8\u00AD", "中é")]
    [TestCase("iso-8859-1", "\u00E4", "äé")]
    public void A_font_that_is_not_all_Unicode_keeps_its_letters(string declared, string name, string letters)
    {
        using var mod = new Hearth();
        var sprites = string.Concat(new[] { "space", name, letters.Length > 1 ? "é" : "e" }.Select(each => $"""<sprite name="{each}"><rect x="0" y="0" w="1" h="1"/></sprite>"""));
        mod.Write("Sprites/UI/Fonts/own.png", Rehearsal.Picture("", 1, 1).Read());
        mod.Write("Sprites/UI/Fonts/own.xml", Encoding.Latin1.GetBytes($"""<?xml version="1.0" encoding="{declared}"?><font><spritesheet>{sprites}</spritesheet></font>"""));

        Assert.That(new CyfMod(mod.Path).Fonts.Find("own")!.Glyphs.Keys, Is.SupersetOf(letters));
    }

    [TestCase("<linespacing>16,5</linespacing>", "line 2: linespacing must be a number, such as 16.5, not \"16,5\"")]
    [TestCase("<spritesheet><sprite name='a'><rect w='2px'/></sprite></spritesheet>", "line 2: w must be a number")]
    [TestCase("<linespacing>9</linespacing><color>red</color>", "line 2: color must be hexadecimal")]
    public void A_wrong_figure_in_a_font_is_named(string content, string cause)
    {
        using var mod = new Hearth();
        mod.Write("Sprites/UI/Fonts/own.png", Rehearsal.Picture("", 1, 1).Read());
        mod.Write("Sprites/UI/Fonts/own.xml", $"<font>\n{content}</font>");

        Assert.That(new CyfMod(mod.Path).Warnings.Single(), Does.Contain("own.xml: " + cause));
    }

    [Test]
    public void A_mod_is_the_same_game_in_a_zip_and_with_other_line_ends_but_not_with_other_scripts()
    {
        using var mod = new Hearth();
        var before = new CyfGame(new(mod.Path)).Content;
        mod.Write(WaveScript, File.ReadAllText(Path.Combine(mod.Path, WaveScript)).ReplaceLineEndings("\r\n"));
        ZipFile.CreateFromDirectory(mod.Path, mod.Scratch.PathOf("other.zip"), CompressionLevel.NoCompression, includeBaseDirectory: true);

        Assert.That(CyfMod.IsAt(mod.Scratch.PathOf("other.zip")) ? new CyfGame(new(mod.Scratch.PathOf("other.zip"))).Content : default, Is.EqualTo(before));
        Assert.That(new CyfGame(new(mod.Add(WaveScript, "x = 1").Path)).Content, Is.Not.EqualTo(before));
    }

    [Test]
    public void The_title_offers_the_encounters_and_the_overworld_is_refused()
    {
        using var mod = new Hearth();
        mod.Write("Lua/Encounters/z.lua", "DEBUG('z') enemies = {}");
        var game = new CyfGame(new(mod.Path));
        game.Start();
        foreach (var held in new[] { Buttons.Confirm, Buttons.Cancel, Buttons.Right, Buttons.Confirm }.SelectMany(button => Enumerable.Repeat(Buttons.None, 20).Prepend(button)))
        {
            game.Advance(held);
            mod.Cues.AddRange(game.Cues);
        }

        Assert.That((string.Concat(mod.Log), game.Battle.Phase), Is.EqualTo(("z", BattlePhase.ActionSelect)));
        Assert.That(() => game.Start(new StartConditions().With("map", "a")), Throws.InstanceOf<InputException>().With.Message.Contains("Unity scenes"));
        Assert.That(() => game.Start(new StartConditions().With("encounter", "y")), Throws.InstanceOf<InputException>().With.Message.EndsWith("It has: hearth, z."));
    }

    [Test]
    public void The_compatibility_table_is_that_of_the_bindings()
    {
        var rows = new Api(new(Checkout.PathOf("Docs/Samples/hearth"))).Members.Where(member => member.Owner != "json.null").GroupBy(member => member.Owner)
            .Select(owner => $"| {owner.Key} | {Names(owner.Where(member => member.Lack is null))} | {Names(owner.Where(member => member.Lack is not null))} |\n");
        var path = Checkout.PathOf("Docs/cyf-api.md");
        var page = File.ReadAllText(path).Split("| Of |")[0] + "| Of | Works | Skipped with a warning |\n| --- | --- | --- |\n" + string.Concat(rows);
        if (Checkout.IsRegenerating)
        {
            File.WriteAllText(path, page);
        }

        Assert.That(File.ReadAllText(path), Is.EqualTo(page));

        static string Names(IEnumerable<(string Owner, string Name, string? Lack)> members) => string.Join(' ', members.Select(member => $"`{member.Name}`"));
    }
}
