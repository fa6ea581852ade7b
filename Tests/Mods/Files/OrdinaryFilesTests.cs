using System.IO.Compression;
using System.Text;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Mods.Cyf;
using Reprise.Mods.Files;
using Reprise.Mods.Kristal;
using Reprise.Tests.Frontend;
using Reprise.Tests.Game;
using Reprise.Tests.Game.Text;
using Reprise.Tests.Support;

namespace Reprise.Tests.Mods.Files;

/// <summary>A mod's files as people really have them.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class OrdinaryFilesTests : IDisposable
{
    private const string Room = "scripts/world/maps/room";

    private const string SignMap = """
        { "width": 16, "height": 12, "tilewidth": 40, "tileheight": 40,
          "tilesets": [{ "firstgid": 1, "tilewidth": 40, "tileheight": 40, "image": "sign.png", "tiles": [
            { "id": 0, "type": "interactable", "properties": [{ "name": "text", "value": "* Keep out." }] }] }],
          "layers": [{ "type": "objectgroup", "name": "objects", "objects": [{ "id": 5, "gid": 1, "x": 200, "y": 200, "width": 40, "height": 40 }] }] }
        """;

    private const string PlankMap = """
        return { width = 16, height = 12, tilewidth = 40, tileheight = 40,
          tilesets = { { firstgid = 1, tilewidth = 90, tileheight = 60, image = "sign.png", objectalignment = "ALIGN", tiles = { { id = 0, type = "interactable" } } } },
          layers = { { type = "objectgroup", name = "objects", objects = { { id = 5, gid = 1, x = 200, y = 200, width = 90, height = 60, rotation = 90 } } } } }
        """;

    private readonly ModFolder mod = new();

    public OrdinaryFilesTests()
    {
        mod.Write(Room + ".tmj", SignMap);
        mod.Write("scripts/world/maps/sign.png", Rehearsal.Picture("", 90, 60).Read());
    }

    private IEnumerable<string> Warnings =>
        mod.Warnings.Where(warning => !warning.Contains("marker", StringComparison.Ordinal));

    public void Dispose() => mod.Dispose();

    [TestCase(1, "false")]
    [TestCase(2, "true")]
    public void A_BMFont_has_its_own_measures_from_the_second_edition_on(int edition, string expected)
    {
        AddBitmapFont();

        Assert.That(Run("local font = Assets.getFont('blocks') print(font:getWidth('AB') == 34 and font:getHeight() == 18)", edition), Is.EqualTo(expected));
        Assert.That(Warnings.Where(warning => warning.Contains("fonts/", StringComparison.Ordinal)), Is.Empty);
    }

    [TestCase(1, "false")]
    [TestCase(2, "true")]
    public void A_font_with_a_stale_checksum_loads_from_the_second_edition_on(int edition, string expected)
    {
        mod.Write("assets/fonts/stale.ttf", FontFileTests.Stale(0));
        mod.Write("assets/fonts/stale.json", """{ "defaultSize": 20 }""");

        Assert.That(Run("print(Assets.getFont('stale'):getWidth('字字') == 40)", edition), Is.EqualTo(expected));
    }

    [Test]
    public void Files_that_the_first_edition_left_out_stay_out_of_its_hash()
    {
        var before = new KristalGame(new(mod.Path));
        AddBitmapFont();
        mod.Write("assets/fonts/stale.ttf", FontFileTests.Stale(0));
        mod.Write("scripts/world/maps/yard.tmx", "<map/>");
        var after = new KristalGame(new(mod.Path));

        Assert.That(after.ContentIn(1), Is.EqualTo(before.ContentIn(1)));
        Assert.That(after.ContentIn(2), Is.Not.EqualTo(before.ContentIn(2)));
    }

    [Test]
    public void Letters_that_no_font_has_get_one_warning([Values] bool hasFont)
    {
        mod.Write(hasFont ? "assets/fonts/kana.ttf" : "kana.bin", BlockFont.Bytes());
        Run("Text('* Zoë: おはよう') Text('はよ')");

        string[] expected = hasFont
            ? []
            : ["no font has the letters \"おはよう\" (U+304A). Add a TrueType font that has them to the fonts folder"];
        Assert.That(Warnings, Is.EqualTo(expected));
    }

    [Test]
    public void Windows_1252_is_read_and_named_and_a_stray_byte_garbles_nothing_else()
    {
        mod.Write("mod.json",
            [.. "{ \"id\": \"trial\", \"party\": [\"kris\"],\n\"name\": \"Zoë"u8, 0x92, .. "s caf"u8, 0xE9, 0x85,
                .. "\" }"u8]);

        Assert.That(Run("print(Mod.info.name)"), Is.EqualTo("Zoë’s café…"));
        Assert.That(Warnings.Single(), Does.Contain("mod.json:2: is not UTF-8, and is read as Windows-1252"));
        Assert.That(ModSummary.Read(mod.Path).Name, Is.EqualTo("Zoë’s café…"));
    }

    [TestCase(1251, "Windows-1251", "Доброе утро, путник. Дверь открыта.")]
    [TestCase(1251, "Windows-1251", "ТЕБЕ НЕ ПРОЙТИ ЧЕРЕЗ ЭТИ ВОРОТА")]
    [TestCase(866, "code page 866", "Доброе утро, путник. Дверь открыта.")]
    [TestCase(1253, "Windows-1253", "Η πόρτα είναι κλειστή και το κλειδί λείπει.")]
    [TestCase(932, "Shift JIS", "表のドアには、かぎがかかっている。")]
    [TestCase(936, "GBK", "这扇门是锁着的，你没有钥匙。")]
    [TestCase(950, "Big5", "這扇門是鎖著的，你沒有鑰匙。")]
    [TestCase(949, "code page 949", "문이 잠겨 있다. 열쇠가 어디에 있을까?")]
    [TestCase(1252, "Windows-1252", "À côté, l’été éclairé: crème brûlée, ação, Grüße, niño, déjà.")]
    public void A_code_page_that_leaves_no_doubt_is_read_and_named(int number, string name, string text)
    {
        mod.Write("greeting.lua", CodePage(number).GetBytes($"return \"{text}\""));

        Assert.That(Run("print(modRequire('greeting'))"), Is.EqualTo(text));
        Assert.That(Warnings.Single(), Does.Contain($"greeting.lua:1: is not UTF-8, and is read as {name}."));
    }

    [TestCase(1)]
    [TestCase(2)]
    public void A_CYF_zip_from_Windows_has_its_audio_and_fonts_under_each_editions_names(int edition)
    {
        using var scratch = new Scratch();
        using (var zip = ZipFile.Open(scratch.PathOf("mod.zip"), ZipArchiveMode.Create, CodePage(850)))
        {
            void Add(string path, byte[] bytes)
            {
                using var entry = zip.CreateEntry(path).Open();
                entry.Write(bytes);
            }

            Add("Lua/Encounters/a.lua", "music = 'café'"u8.ToArray());
            Add("Audio/café.wav", File.ReadAllBytes(Checkout.PathOf("Library/Game/Assets/sounds/move.wav")));
            Add("Sprites/UI/Fonts/café.png", Png.Of("a.png", 4, 4, (_, _) => uint.MaxValue).Read());
            Add("Sprites/UI/Fonts/café.xml", "<font><linespacing>7</linespacing></font>"u8.ToArray());
        }

        var cyf = new CyfMod(scratch.PathOf("mod.zip"));
        var audio = cyf.FilesIn(edition).Given.Single(file => Path.GetExtension(file.Path) == ".wav");
        var name = Path.GetFileNameWithoutExtension(audio.Path);

        Assert.That(name == "café", Is.EqualTo(edition == 2));
        Assert.That(cyf.Clips.Of(audio)?.Seconds, Is.Positive);
        Assert.That(cyf.FontsIn(edition).Find(name)?.LineSpacing, Is.EqualTo(7));
    }

    [Test]
    public void A_check_names_a_file_in_another_code_page_and_letters_without_a_font()
    {
        mod.Write("Dialog/English.txt", CodePage(1251).GetBytes("HELLO= * Доброе утро."));
        mod.Write("scripts/world/cutscenes/hello.lua", "-- 注釈\nreturn function(cutscene) cutscene:text('* 朝') end");
        var check = new ModCheck(new(mod.Path));

        Assert.That(check.Errors, Is.Empty);
        Assert.That(check.Lacking,
            Has.One.Contains("English.txt:1: is not UTF-8")
                .And.One.Contains("hello.lua:2: no font has the letters \"朝\""));
    }

    [Test]
    public void A_manifest_that_its_code_page_breaks_says_so()
    {
        mod.Write("mod.json", CodePage(932).GetBytes("""{ "name": "表示" }"""));

        Assert.That(() => new KristalMod(mod.Path), Throws.TypeOf<FileFaultException>().With.Message.Contains("is not UTF-8"));
    }

    [TestCase(437, "café", "café")]
    [TestCase(850, "ação", "ação")]
    [TestCase(866, "дверь", "дверь")]
    [TestCase(932, "表ソ", "表ソ")]
    [TestCase(65001, "cafe\u0301", "café")]
    [TestCase(65001, "か\u3099\u1112\u1161\u11AB", "が한")]
    public void A_zip_gives_the_names_that_its_scripts_use(int codePage, string stored, string typed)
    {
        mod.Write("mod.lua", $"function Mod:postInit() print(Assets.getTexture('{typed}'):getWidth()) end");
        mod.Write($"assets/sprites/{stored}.png", Rehearsal.Picture("", 7, 7).Read());
        var zip = Zip(codePage);
        mod.Play(new StartConditions().With("map", "room"), 1, _ => default, zip);

        Assert.That(mod.Log, Is.EqualTo(new[] { "7" }));
        Assert.That(Warnings, Is.Empty);
        Assert.That(new KristalGame(new(zip)).Content, Is.EqualTo(new KristalGame(new(mod.Path)).Content));
    }

    [Test]
    public void A_code_page_that_nothing_bears_out_is_named_and_the_first_edition_has_none()
    {
        mod.Write("assets/sprites/café.png", Rehearsal.Picture("", 7, 7).Read());
        var zipped = new KristalMod(Zip(437));

        Assert.That(zipped.Notes.Single(), Does.Contain("read as code page 437").And.Contain("café.png"));
        Assert.That(zipped.Assets.In(1).Sprites.Names, Does.Contain("caf\uFFFD").And.Not.Contain("café"));
    }

    [Test]
    public void A_zip_is_read_in_place()
    {
        mod.Write("assets/music/long.ogg", new byte[16 << 20]);
        var zip = Zip(65001);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var files = new ModFiles(zip, _ => { });

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(1 << 20));
        Assert.That(files.Find("assets/music/long.ogg")!.Read(), Has.Length.EqualTo(16 << 20));
    }

    [Test]
    public void A_damaged_file_in_a_zip_is_named()
    {
        var zip = Zip(65001);
        var bytes = File.ReadAllBytes(zip);
        bytes[bytes.AsSpan().IndexOf("Keep out"u8)] ^= 1;
        File.WriteAllBytes(zip, bytes);

        Assert.That(new ModFiles(zip, _ => { }).Find(Room + ".tmj")!.Read,
            Throws.TypeOf<FileFaultException>().With.Message.Contains("room.tmj: can't be unpacked"));
    }

    [Test]
    public void A_CYF_script_in_a_code_page_is_named()
    {
        using var scratch = new Scratch();
        scratch.Write("Lua/Encounters/a.lua", CodePage(1251).GetBytes("\nencountertext = 'Утро'"));

        Assert.That(new CyfMod(scratch.Folder).Notes.Single(), Does.Contain("a.lua:2: is not UTF-8"));
    }

    [TestCase(1, "false\tnil")]
    [TestCase(2, "true\t* Keep out.")]
    public void An_object_inherits_its_tiles_class_from_the_second_edition_on(int edition, string expected) =>
        Assert.That(
        Run("local sign = Game.world.map:getEvent(5) print(sign:includes(Interactable), sign.data.properties.text)",
            edition), Is.EqualTo(expected));

    [TestCase("unspecified", "260 200 false")]
    [TestCase("center", "230 155 false")]
    public void An_exported_tile_object_turns_about_its_anchor_and_inherits_nothing(string alignment, string expected)
    {
        mod.Write(Room + ".lua", PlankMap.Replace("ALIGN", alignment, StringComparison.Ordinal));
        var corner = Run("""
            local plank = Game.world.map:getEvent(5)
            local x, y = plank:getRelativePos(0, 0, Game.world)
            print(string.format("%.0f %.0f %s", x, y, tostring(plank:includes(Interactable))))
            """);

        Assert.That(corner, Is.EqualTo(expected));
    }

    [Test]
    public void An_XML_map_is_played_and_saved_unless_it_has_been_exported()
    {
        mod.Write(Room + ".tmx", "not even XML");
        mod.Write("scripts/world/kit/sign.tx",
            """<template><object type="interactable" width="40" height="20" rotation="90"/></template>""");
        mod.Write("scripts/world/maps/yard.tmx", """
            <map width="16" height="12" tilewidth="40" tileheight="40">
              <imagelayer name="sky"><image source="sign.png"/></imagelayer>
              <objectgroup name="objects"><object id="3" template="../kit/sign.tx" x="10" y="10"/></objectgroup>
            </map>
            """);
        mod.Write("mod.lua", "function Mod:postInit() print(math.deg(Game.world.map:getEvent(3).rotation)) end");
        SaveFile.Write(mod.Scratch.PathOf("save"),
            mod.Play(new StartConditions().With("map", "yard"), 5, _ => default));
        var loaded = new KristalGame(new(mod.Path));
        SaveFile.Read(mod.Scratch.PathOf("save")).LoadInto(loaded);
        loaded.Advance(default);

        Assert.That(mod.Log, Is.EqualTo(new[] { "90" }));
        Assert.That(loaded.DrawList.Quads.ToArray().Count(quad => quad.Image?.Path == "scripts/world/maps/sign.png"),
            Is.EqualTo(1));
        Assert.That(loaded.World.Maps["room"].Value.Path, Is.EqualTo(Room + ".tmj"));
    }

    [Test]
    public void A_picture_that_is_cut_short_says_so()
    {
        mod.Write("assets/sprites/cut.png", Rehearsal.Picture("", 7, 7).Read()[..33]);

        Assert.That(new ModCheck(new(mod.Path)).Errors.Single(),
            Does.Contain("cut.png: can't be decoded: it is cut short"));
    }

    [Test]
    public void A_mods_control_characters_never_reach_the_terminal()
    {
        mod.Write("mod.lua",
            """function Mod:postInit() print("a\27[2J\0") error("boom \27]0;title\7\r\194\155") end""");
        var exit = Child.Run(Child.Reprise, mod.Scratch.Folder,
            ["run", "--mod", "mod", "--map", "room", "--frames", "1"]);

        Assert.That(exit.Errors, Does.Contain(@"boom \x1B]0;title\x07\x0D\x9B"));
        Assert.That((exit.Output + exit.Errors).ReplaceLineEndings("")
            .Where(letter => char.IsControl(letter) && letter != '\t'), Is.Empty);
    }

    [Test]
    public void Two_copies_of_a_submod_are_named_with_both_versions()
    {
        foreach (var (folder, version) in new[] { ("Cards", "1.0.0"), ("Cards (1)", "1.2.0") })
        {
            mod.Write($"Submods/{folder}/header.json", $$"""{ "header_version": 1, "author": "Ada", "name": "Cards", "version": "{{version}}", "modules": [] }""");
        }

        Run("");

        Assert.That(Warnings.Single(), Does.Contain(
            "Submods/Cards (1)/header.json is version 1.2.0, and version 1.0.0 in Submods/Cards/header.json is used"));
    }

    private static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.UTF8;

    private void AddBitmapFont()
    {
        mod.Write("assets/fonts/blocks.fnt", FontFileTests.Description);
        mod.Write("assets/fonts/blocks 0.png", Rehearsal.Picture("", 64, 16).Read());
    }

    private string Run(string code, int edition = 2)
    {
        mod.Write("mod.lua", $"function Mod:postInit()\n{code}\nend");
        mod.Play(new StartConditions { EngineEdition = edition }.With("map", "room"), 3, _ => default);
        return string.Join('\n', mod.Log);
    }

    // Neither Windows nor macOS marks its names as UTF-8, so their bytes are written as they are.
    private string Zip(int codePage)
    {
        var path = mod.Scratch.PathOf("mod.zip");
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create, Encoding.Latin1);
        zip.CreateEntry("__MACOSX/garden/._mod.json");
        foreach (var file in Directory.GetFiles(mod.Path, "*", SearchOption.AllDirectories))
        {
            var name = CodePage(codePage).GetBytes("garden/" + Path.GetRelativePath(mod.Path, file));
            zip.CreateEntryFromFile(file, Encoding.Latin1.GetString(name), CompressionLevel.NoCompression);
        }

        return path;
    }
}
