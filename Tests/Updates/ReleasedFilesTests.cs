using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Mods.Cyf;
using Reprise.Mods.Kristal;
using Reprise.Replays;
using Reprise.Replays.Verifying;
using Reprise.Tests.Core.Files;
using Reprise.Tests.Support;
using static Reprise.Core.Buttons;

namespace Reprise.Tests.Updates;

/// <summary>Files that a release wrote. They are never written again: a later release adds a folder of its own.</summary>
public class ReleasedFilesTests
{
    private static readonly string[] Kinds = ["game", "kristal-battle", "kristal-map", "kristal-cutscene", "cyf"];

    [Test]
    public void A_replay_verifies([ValueSource(nameof(Kinds))] string kind, [Values("", "-from-save")] string start)
    {
        var verdict = new Verifier(() => GameOf(kind)).Verify(PathOf($"{kind}{start}.replay"));

        Assert.That(verdict.Kind, Is.EqualTo(VerdictKind.Passed), verdict.Reason);
    }

    [Test]
    public void A_save_opens_on_its_exact_frame_and_goes_on_as_it_did([ValueSource(nameof(Kinds))] string kind)
    {
        var replay = Replay.Read(PathOf($"{kind}-from-save.replay"));
        var run = Playthrough.Resume(GameOf(kind), SaveFile.Read(PathOf($"{kind}.save")));
        Assert.That((run.Report, run.Game.Editions.Engine), Is.EqualTo((new LoadReport(true, null), 1)));

        // It is saved again by this build, and must still be the same game.
        run = Playthrough.Resume(GameOf(kind), run.Save());
        foreach (var inputs in replay.Inputs.Take(replay.Checks[2].Frame - replay.FirstFrame))
        {
            run.Hold(1, inputs.Player1);
        }

        run.Game.DigestVersion = 1;
        Assert.That(run.Game.Digest(), Is.EqualTo(replay.Checks[2].Digest));
    }

    [Test]
    public void A_save_moves_to_the_latest_edition_at_the_next_map_inside_one_replay()
    {
        var inputs = Replay.Read(PathOf("kristal-map-from-save.replay")).Inputs.ToList();
        var run = Playthrough.Resume(GameOf("kristal-map"), SaveFile.Read(PathOf("kristal-map.save")));
        var places = new List<(string, int)>();
        foreach (var held in inputs)
        {
            run.Hold(1, held.Player1);
            places.Add((run.Game.World.Map!.Name, run.Game.Editions.Engine));
        }

        var recorded = GameOf("kristal-map");
        SaveFile.Read(PathOf("kristal-map.save")).Resume(recorded);
        var verdict = new Verifier(() => GameOf("kristal-map")).Verify(Replay.Parse(Recording.Of(recorded, inputs), "a"), "a");

        Assert.That(places.Distinct(), Is.EqualTo(new[] { ("hall", 1), ("cellar", 1), ("cellar", Editions.LatestEngine) }));
        Assert.That(verdict.Reason, Does.EndWith($"hash={run.Game.State.Hash():x16}"));
    }

    [Test]
    public void The_first_edition_s_scripts_hand_over_all_of_their_progress()
    {
        using var mod = new GateMod();
        var game = mod.Release(1, """
            function Mod:postInit(isNew)
                if isNew then Game.lw_money, Game.party[1].lw_lv = 77, 3 love.filesystem.write("a", "b") end
                print(Game.lw_money .. " " .. Game.party[1].lw_lv .. " " .. love.filesystem.read("a"))
            end
            """);
        game.Start(new() { EngineEdition = 1 });
        game.Advance(None);
        var run = Playthrough.Resume(mod.Load(), SaveFile.Capture(game));
        run.Until(() => run.Game.Editions.Engine > 1, Right, Confirm);

        Assert.That((run.Log.Single(), run.Game.World.Map!.Name), Is.EqualTo(("77 3 b", "yard")));
    }

    [Test]
    public void The_first_edition_s_CYF_globals_and_files_reach_the_next_battle()
    {
        using var scratch = new Scratch();
        scratch.Write("Lua/Encounters/a.lua", """
            enemies = {}
            DEBUG(tostring(GetRealGlobal("met")) .. " " .. tostring(Misc.FileExists("note.txt")))
            SetRealGlobal("met", 3)
            Misc.OpenFile("note.txt").Write("x")
            function Update() State("DONE") end
            """);
        var game = new CyfGame(new(scratch.Folder));
        game.Start(new() { EngineEdition = 1 });
        game.Advance(Confirm);
        for (var tick = 0; tick < 10; tick++)
        {
            game.Advance(None);
        }

        var run = Playthrough.Resume(new CyfGame(new(scratch.Folder)), SaveFile.Capture(game));
        run.Until(() => run.Log.Count > 0, tapped: Confirm);

        Assert.That((run.Log.Single(), run.Game.Editions.Engine), Is.EqualTo(("3 true", Editions.LatestEngine)));
    }

    [TestCase("kristal-battle", "lighthouse")]
    [TestCase("cyf", "hearth")]
    public void A_replay_from_a_save_verifies_on_a_Windows_copy_with_stray_files(string kind, string mod)
    {
        using var scratch = new Scratch();
        System.IO.Compression.ZipFile.ExtractToDirectory(PathOf(mod + ".zip"), scratch.Folder);
        foreach (var file in Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories))
        {
            File.WriteAllText(file, File.ReadAllText(file).ReplaceLineEndings("\r\n"));
        }

        scratch.Write("Thumbs.db", "x");
        var verdict = new Verifier(() => ModAt(scratch.Folder)).Verify(PathOf($"{kind}-from-save.replay"));

        Assert.That(verdict.Kind, Is.EqualTo(VerdictKind.Passed), verdict.Reason);
    }

    [TestCase("kristal-battle", "lighthouse", "scripts/battle/waves/spare.lua", true)]
    [TestCase("kristal-battle", "lighthouse", "scripts/battle/waves/sweep.lua", false)]
    [TestCase("cyf", "hearth", "Lua/Encounters/attic.lua", true)]
    [TestCase("cyf", "hearth", "Lua/Encounters/hearth.lua", false)]
    public void A_save_with_no_scripts_is_exact_unless_one_that_it_runs_has_changed(string kind, string mod, string script, bool isExact)
    {
        using var scratch = new Scratch();
        System.IO.Compression.ZipFile.ExtractToDirectory(PathOf(mod + ".zip"), scratch.Folder);
        File.AppendAllText(scratch.PathOf(script), "-- A remark.");
        var run = Playthrough.Resume(ModAt(scratch.Folder), SaveFile.Read(PathOf($"{kind}.save"))).Hold(10);

        Assert.That((run.Report!.IsExact, run.Game.Battle.IsActive), Is.EqualTo((isExact, true)));
    }

    [Test]
    public void Input_text_can_name_an_edition()
    {
        using var scratch = new Scratch();
        var replay = Replay.Read(PathOf("cyf.replay"));
        var run = RecordedRun.Read(scratch.Write("a.txt", InputText.Format(replay.Origin.Conditions, replay.Inputs)));
        var game = GameOf("cyf");
        run.PlayTo(game);
        game.DigestVersion = 1;

        Assert.That((game.Editions.Engine, game.Digest()), Is.EqualTo((1, replay.Checks[^1].Digest)));
    }

    private static string PathOf(string name) => Checkout.PathOf("Tests/Fixtures/Released/174b74b/" + name);

    private static Rpg ModAt(string path) => CyfMod.IsAt(path) ? new CyfGame(new(path)) : new KristalGame(new(path));

    private static Rpg GameOf(string kind) => kind switch
    {
        "game" => new Marigold(),
        "kristal-battle" => ModAt(PathOf("lighthouse.zip")),
        "kristal-map" => ModAt(PathOf("world.zip")),
        "kristal-cutscene" => ModAt(PathOf("teatime.zip")),
        _ => ModAt(PathOf("hearth.zip")),
    };
}
