using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game.Flow;
using Reprise.Mods.Cyf;
using Reprise.Replays.Running;
using Reprise.Tests.Game;
using Reprise.Tests.Support;
using static Reprise.Core.Buttons;

namespace Reprise.Tests.Updates;

public class CyfUpdateTests
{
    private const string CountRuns = """SetAlMightyGlobal("runs", (GetAlMightyGlobal("runs") or 0) + 1) DEBUG("runs " .. GetAlMightyGlobal("runs"))""";

    [Test]
    public void A_battle_ends_on_its_own_scripts_and_the_next_has_the_new_ones_with_the_globals_and_files([Values] bool isLost)
    {
        string Script(int version) => $$"""
            DEBUG("v{{version}} " .. tostring(GetRealGlobal("met")) .. " " .. tostring(Misc.FileExists("note.txt")))
            SetRealGlobal("met", 3)
            Misc.OpenFile("note.txt").Write("x")
            function Update()
                if Input.Menu == 1 then DEBUG("v{{version}} ends") {{(isLost ? "Player.hp = 0" : "State('DONE')")}} end
            end
            """;
        using var scratch = new Scratch();
        var old = Playthrough.Start(Write(scratch, "m", Script(1))).Press(Confirm, None);
        scratch.Write("m/Sprites/unused.png", Rehearsal.Picture("unused.png", 4, 4).Read());
        var run = Playthrough.Resume(Write(scratch, "m", Script(2)), old.Save()).Press(Menu);
        run.Until(() => run.Game.Flow.Screen != Screen.Playing, tapped: Confirm).Until(() => run.Log.Count == 2, tapped: Confirm);

        Assert.That((run.Report!.IsExact, old.Log.Single()), Is.EqualTo((true, "v1 nil false")));
        Assert.That(run.Log, Is.EqualTo(new[] { "v1 ends", "v2 3 true" }));
    }

    [Test]
    public void A_mod_keeps_its_saves_and_its_data_when_an_encounter_and_a_monster_are_added()
    {
        using var scratch = new Scratch();
        Run(scratch, Write(scratch, "m", CountRuns), out var save);
        scratch.Write("m/Lua/Encounters/attic.lua", "");
        scratch.Write("m/Lua/Monsters/ash.lua", "");
        var updated = new CyfGame(new(scratch.PathOf("m")));

        Assert.That(save.Resume(updated).IsExact);
        Assert.That(Run(scratch, updated, out _), Is.EqualTo("runs 2"));
    }

    [Test]
    public void Two_mods_from_one_skeleton_share_nothing_and_a_mod_that_is_renamed_keeps_its_data()
    {
        using var scratch = new Scratch();
        List<string> runs = [Run(scratch, Write(scratch, "first", CountRuns), out _), Run(scratch, Write(scratch, "second", CountRuns), out _)];
        Directory.Move(scratch.PathOf("first"), scratch.PathOf("first v2"));
        runs.Add(Run(scratch, new(new(scratch.PathOf("first v2"))), out _));
        runs.Add(Run(scratch, Write(scratch, "third", CountRuns), out _));
        runs.Add(Run(scratch, new(new(scratch.PathOf("first v2"))), out _));

        Assert.That(runs, Is.EqualTo(new[] { "runs 1", "runs 1", "runs 2", "runs 1", "runs 3" }));
    }

    [Test]
    public void The_first_release_s_folder_goes_to_the_first_mod_that_finds_it_even_after_an_update()
    {
        using var scratch = new Scratch();
        scratch.Write(Path.Join(new UserData(scratch.PathOf("data"), "cyf hearth ember").Folder, "persistent.json"), """{"runs":7}""");
        scratch.Write("m/Lua/Encounters/attic.lua", "");

        Assert.That(Run(scratch, Write(scratch, "m", CountRuns), out _), Is.EqualTo("runs 8"));
        Assert.That(Run(scratch, Write(scratch, "other", CountRuns), out _), Is.EqualTo("runs 1"));
    }

    [Test]
    public void A_save_of_a_mod_with_none_of_its_encounters_is_refused()
    {
        using var scratch = new Scratch();
        Run(scratch, Write(scratch, "m", ""), out var save);
        File.Move(scratch.PathOf("m/Lua/Encounters/hearth.lua"), scratch.PathOf("m/Lua/Encounters/hearths.lua"));

        Assert.That(() => save.Resume(new CyfGame(new(scratch.PathOf("m")))), Throws.TypeOf<FileFaultException>().With.Message.Contain("is for other content"));
    }

    [TestCase("SetGlobal('a', 1)", "SetGlobal('a', 2)")]
    [TestCase("SetRealGlobal('a', 1)", "SetRealGlobal('a', true)")]
    [TestCase("function Update() Inventory.SetInventory({ 'Bandage' }) end", "function Update() Inventory.SetInventory({ 'Stick' }) end")]
    public void The_outcome_digest_sees_globals_and_the_inventory(string one, string other)
    {
        using var scratch = new Scratch();
        ulong DigestOf(string script) => Playthrough.Start(Write(scratch, "m", script), "encounter", "hearth").Hold(2).Game.Digest();

        Assert.That(DigestOf(one), Is.EqualTo(DigestOf(one + " local unused = {}")).And.Not.EqualTo(DigestOf(other)));
    }

    /// <summary>Writes the sample mod with more in its encounter, and makes a game of it.</summary>
    private static CyfGame Write(Scratch scratch, string folder, string script)
    {
        var sample = Checkout.PathOf("Docs/Samples/hearth");
        foreach (var file in Directory.GetFiles(sample, "*", SearchOption.AllDirectories))
        {
            var more = file.EndsWith("hearth.lua", StringComparison.Ordinal) ? script : "";
            scratch.Write(Path.Join(folder, Path.GetRelativePath(sample, file)), File.ReadAllText(file) + more);
        }

        return new(new(scratch.PathOf(folder)));
    }

    private static string Run(Scratch scratch, CyfGame game, out SaveFile save)
    {
        using var log = new StringWriter();
        HeadlessRun.Play(game, new() { Conditions = new StartConditions().With("encounter", "hearth"), Frames = 5, DataFolder = scratch.PathOf("data"), Log = log });
        save = SaveFile.Capture(game);
        return log.ToString().Trim();
    }
}
