using System.IO.Compression;
using System.Text;
using CsCheck;
using Reprise.Core;
using Reprise.Game;
using Reprise.Mods.Cyf;
using Reprise.Mods.Kristal;
using Reprise.Tests.Game;
using Reprise.Tests.Support;

namespace Reprise.Tests.Updates;

/// <summary>A mod's identity is what a tick can read: no more, and no less.</summary>
public class IdentityTests
{
    private const string Header = """{ "header_version": 1, "author": "A", "name": "Tax", "version": "1.0.0", "modules": ["Main"] }""";

    private static readonly string[] Strays = ["Thumbs.db", "Sprites/Thumbs.db", "assets/desktop.ini", "bug.replay", "a.save", ".DS_Store", "reprise.png"];
    private static readonly string[] Notes = ["README.md", "inputs.txt", "report.json", "report.xml", "screenshot.png"];

    private static readonly Encoding[] Encodings =
    [
        new UTF8Encoding(false), new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32,
        CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    ];

    public enum Engine
    {
        Kristal,
        Cyf,
        CyfThatReadsFiles,
    }

    [Test]
    public void However_a_mod_is_saved_it_has_one_content_hash_and_one_state_hash([Values] Engine engine)
    {
        var files = FilesOf(engine);
        var plain = Play(engine, files.Select(file => (file.Key, Bytes(file.Value, Encodings[0], "\n"))), isZipped: false);
        Gen.Int.Check(12, seed =>
        {
            var random = new Random(seed);
            T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

            // A folder has one spelling on a disk.
            var casing = Any<Func<string, string>>(name => name, name => name.ToLowerInvariant(), name => name.ToUpperInvariant());
            var strays = (engine == Engine.CyfThatReadsFiles ? Strays : [.. Strays, .. Notes]).Where(_ => Any(true, false));
            var varied = files
                .Select(file => (Respell(engine, file.Key, casing), Bytes(file.Value, Any(Encodings), Any("\n", "\r\n", "\r"))))
                .Concat(strays.Select(name => (casing(name), Rehearsal.Picture(name, 2, 2).Read())))
                .OrderBy(_ => random.Next());

            Assert.That(Play(engine, varied, isZipped: Any(true, false)), Is.EqualTo(plain));
        });
    }

    [Test]
    public void A_change_to_any_file_that_a_tick_can_read_gives_a_new_content_hash([Values] Engine engine)
    {
        var files = FilesOf(engine);
        var hashes = new List<ulong>();
        foreach (var changed in files.Keys.Append(""))
        {
            using var scratch = new Scratch();
            foreach (var (path, text) in files)
            {
                var edited = text is null ? Rehearsal.Picture(path, 9, 8).Read() : Encoding.UTF8.GetBytes(text + " ");
                scratch.Write(path, path == changed ? edited : Bytes(text, Encodings[0], "\n"));
            }

            hashes.Add(Load(engine, scratch.Folder).Content.Hash);
        }

        Assert.That(hashes, Is.Unique);
    }

    [Test]
    public void Letter_case_counts_where_a_script_can_see_it([Values(Engine.Kristal, Engine.Cyf)] Engine engine)
    {
        ulong HashWith(string name)
        {
            using var scratch = new Scratch();
            foreach (var (path, text) in FilesOf(engine))
            {
                scratch.Write(path, Bytes(text, Encodings[0], "\n"));
            }

            scratch.Write(engine == Engine.Kristal ? $"scripts/objects/{name}.lua" : $"Lua/{name}.lua", "-- Misc.ListDir");
            return Load(engine, scratch.Folder).Content.Hash;
        }

        Assert.That(HashWith("Vase"), Is.Not.EqualTo(HashWith("vase")));
    }

    /// <summary>Each file's text, or null for a picture.</summary>
    private static Dictionary<string, string?> FilesOf(Engine engine)
    {
        var sample = Checkout.PathOf(engine == Engine.Kristal ? "Docs/Samples/lighthouse" : "Docs/Samples/hearth");
        var files = Directory.GetFiles(sample, "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(sample, file).Replace('\\', '/'), string? (file) => File.ReadAllText(file));
        files["Submods/Tax/header.json"] = Header;
        files["Submods/Tax/Main.lua"] = "levy = [[caf\u00e9\n\u2019]]";
        files["Submods/alms/header.json"] = Header.Replace("Tax", "Alms", StringComparison.Ordinal).Replace("Main", "lost", StringComparison.Ordinal);
        if (engine == Engine.Kristal)
        {
            files["mod.lua"] = "Mod.words = 'caf\u00e9' .. love.filesystem.read('data/words.txt')\nMod.vase = Assets.getTexture('props/vase')\n";
            files["data/words.txt"] = "Zo\u00eb\u2019s\ncaf\u00e9\n";
            files["assets/sprites/props/vase.png"] = null;
            files["scripts/world/tilesets/floor.tsx"] = "<tileset name=\"floor\"\n tilewidth=\"8\" tileheight=\"8\"/>";
            files["tilesets/wall.json"] = "{ \"name\": \"wall\",\n \"tilewidth\": 8 }";
            files["libraries/tools/lib.json"] = """{ "id": "tools" }""";
            files["libraries/tools/lib.lua"] = "return {\n}";
            return files;
        }

        files["Lua/Encounters/hearth.lua"] += "\nwords = require 'Libraries/Words'\nvase = CreateSprite('Props/Vase')\n";
        files["Lua/Encounters/Second Night.lua"] = "";
        files["Lua/Libraries/Words.lua"] = "return [[Zo\u00eb\u2019s\ncaf\u00e9]]";
        files["Sprites/Props/Vase.png"] = null;
        if (engine == Engine.CyfThatReadsFiles)
        {
            files["Lua/Encounters/hearth.lua"] += "bytes = Misc.OpenFile('Words.txt').ReadBytes()\nexists = Misc.DirExists('Sprites')\n";
            files["Words.txt"] = "Zo\u00eb\u2019s\ncaf\u00e9\n";
        }

        return files;
    }

    // Kristal makes ids of the names of scripts, and a script's own paths are its to spell.
    private static string Respell(Engine engine, string path, Func<string, string> casing) => path.Split('/') switch
    {
        _ when engine != Engine.Kristal => casing(path),
        ["scripts", .. var folders, var name] => $"{casing(string.Join('/', ["scripts", .. folders]))}/{Path.ChangeExtension(name, casing(Path.GetExtension(name)))}",
        ["libraries", var library, var name] => $"{casing("libraries")}/{library}/{casing(name)}",
        ["data" or "tilesets", ..] => path,
        _ => casing(path),
    };

    private static byte[] Bytes(string? text, Encoding encoding, string lineEnd) =>
        text is null ? Rehearsal.Picture("a.png", 8, 8).Read() : [.. encoding.Preamble, .. encoding.GetBytes(text.Replace("\n", lineEnd, StringComparison.Ordinal))];

    private static Rpg Load(Engine engine, string path) => engine == Engine.Kristal ? new KristalGame(new(path)) : new CyfGame(new(path));

    private static (ContentId Content, ulong State) Play(Engine engine, IEnumerable<(string Path, byte[] Bytes)> files, bool isZipped)
    {
        using var scratch = new Scratch();
        using (var zip = ZipFile.Open(scratch.PathOf("mod.zip"), ZipArchiveMode.Create))
        {
            foreach (var (path, bytes) in files)
            {
                zip.CreateEntryFromFile(scratch.Write("mod/" + path, bytes), "Some Folder/" + path);
            }
        }

        // With no encounter named, a CYF mod's list of them is in the state too.
        var game = Load(engine, scratch.PathOf(isZipped ? "mod.zip" : "mod"));
        game.Start();
        for (var tick = 0; tick < 200; tick++)
        {
            game.Advance(tick % 20 == 10 ? Buttons.Confirm : Buttons.None, present: false);
        }

        Assert.That(game.Battle.IsActive);
        return (game.Content, game.State.Hash());
    }
}
