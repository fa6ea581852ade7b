using System.Text;
using CsCheck;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Game;
using Reprise.Mods.Cyf;
using Reprise.Mods.Kristal;
using Reprise.Tests.Support;
using static Reprise.Core.Buttons;

namespace Reprise.Tests.Updates;

/// <summary>A save's scripts come from a stranger.</summary>
public class CarriedScriptsTests
{
    [Test]
    public void Scripts_add_at_most_one_and_a_half_times_their_compressed_size_to_a_save([Values("lighthouse", "hearth")] string sample)
    {
        var message = SaveFile.MessageFor(Started(sample));
        var ours = Checkout.PathOf(sample == "hearth" ? "Library/Mods/Cyf/Lua" : "Library/Mods/Kristal/Lua");
        var scripts = ((string[])[ours, Checkout.PathOf($"Docs/Samples/{sample}")])
            .SelectMany(folder => Directory.GetFiles(folder, "*.lua", SearchOption.AllDirectories))
            .SelectMany(File.ReadAllBytes);
        var whole = Bytes(message).Length;
        message.Scripts = null;

        Assert.That((double)(whole - Bytes(message).Length) / Packing.Pack([.. scripts], level: 19).Length, Is.InRange(0.9, 1.5));
    }

    [Test]
    public void Damaged_scripts_are_a_clear_error_that_leaves_the_game_as_it_was()
    {
        var game = Started("hearth");
        var before = game.State.Hash();
        var message = SaveFile.MessageFor(game);
        var sound = message.Scripts![0].Files!;
        byte[][] damaged =
        [
            sound[..^9], [1, 2, 3], Packing.Pack([200, 0, 0, 0, 1]), Packing.Pack([255, 255, 255, 255]),
            Packing.Pack(new byte[ScriptPack.MaxBytes + 1]), Packing.Pack(new byte[(ScriptPack.MaxFiles + 1) * 8]),
        ];
        foreach (var files in damaged)
        {
            message.Scripts[0].Files = files;
            Assert.That(() => Parse(message).Resume(game), Throws.TypeOf<FileFaultException>().With.Message.StartsWith("a.save: is damaged: ").And.Message.Contain("scripts"));
            Assert.That(game.State.Hash(), Is.EqualTo(before));
        }
    }

    [TestCase("error('no')", "no")]
    [TestCase("io.open('/etc/passwd')", "io")]
    [TestCase("return = 1", "base.lua:1")]
    public void Built_in_scripts_that_fail_as_they_load_leave_a_game_that_plays_on(string code, string cause)
    {
        var game = Started("hearth");
        var untouched = Started("hearth");
        var message = SaveFile.MessageFor(game);
        Edit(message, "cyf", (path, text) => path == "base.lua" ? code : text);

        Assert.That(() => Parse(message).Resume(game), Throws.TypeOf<SimulationException>().With.Message.StartsWith("a.save: can't be resumed").And.Message.Contain(cause));
        game.Advance(Confirm);
        untouched.Advance(Confirm);
        Assert.That(game.State.Hash(), Is.EqualTo(untouched.State.Hash()));
    }

    [Test]
    public void Scripts_that_are_not_the_heap_s_never_run_against_it([Values("lighthouse", "hearth")] string sample)
    {
        var game = Started(sample);
        var original = Bytes(SaveFile.MessageFor(game));
        Gen.Int[0, 1000].Check(4, pick =>
        {
            var reader = new RecordReader(FileKind.Save, original, "a.save");
            reader.Next<LabelMessage>();
            var message = reader.Next<SaveMessage>()!;
            var source = message.Scripts![pick % 2].Source!;
            Edit(message, source, (_, text) => "local _ = 1 " + text);

            Assert.That(Parse(message).Resume(game).IsExact, Is.False);
            game.Advance(None);
        });
    }

    [Test]
    public void A_file_of_a_later_edition_is_named_as_that()
    {
        var game = Started("hearth");
        var message = SaveFile.MessageFor(game);
        message.Identity!.EngineEdition = Editions.LatestEngine + 1;

        Assert.That(() => Parse(message).Resume(game), Throws.TypeOf<FileFaultException>().With.Property("Fault").EqualTo(FileFault.NewerVersion));
    }

    private static Rpg Started(string sample)
    {
        var path = Checkout.PathOf($"Docs/Samples/{sample}");
        Rpg game = sample == "hearth" ? new CyfGame(new(path)) : new KristalGame(new(path));
        game.Start(new StartConditions().With("encounter", sample == "hearth" ? "hearth" : "keeper"));
        game.Advance(None);
        return game;
    }

    private static void Edit(SaveMessage message, string source, Func<string, string, string> change)
    {
        var scripts = message.Scripts!.Single(each => each.Source == source);
        var files = ScriptPack.Unpack(scripts.Files!, ScriptPack.MaxBytes).Files;
        scripts.Files = new ScriptPack(files.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(change(file.Key, Encoding.UTF8.GetString(file.Value))))).Packed;
    }

    private static byte[] Bytes(SaveMessage message)
    {
        var chain = 0u;
        var label = Records.Frame(new LabelMessage(), ref chain);
        return [.. FileKind.Save.Preamble(), .. label, .. Records.Frame(message, ref chain)];
    }

    private static SaveFile Parse(SaveMessage message) => SaveFile.Parse(Bytes(message), "a.save");
}
