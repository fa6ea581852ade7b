using System.IO.Compression;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Viewing;
using Reprise.Replays;
using Reprise.Tests.Frontend.Window;
using Reprise.Tests.Mods;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Viewing;

[NonParallelizable]
public class ViewerTests
{
    private static readonly string Golden = Checkout.PathOf("Replays/Golden/defeat.replay");

    [Test]
    public void Fast_forward_and_reverse_show_exactly_what_straight_play_does([Values("", "r")] string keys, [Range(0, 5)] int faster)
    {
        var (take, straight) = (Take.Read(Golden), new Marigold());
        var indexed = new IndexedReplay(take with { Inputs = [.. take.Inputs.Take(1500)] }, () => new RpgAdapter(new Marigold()));
        var viewer = new Viewer(indexed, 700, null);
        for (var tick = 0; tick < 2 * faster; tick++)
        {
            viewer.Tick(tick % 2 == 0 ? Buttons.Up : Buttons.None);
        }

        viewer.Type(keys == "" ? " " : keys);
        Array.ForEach(new Inputs[5], viewer.Tick);
        take.PlayTo(straight, 700 + ((keys == "" ? 5 : -5) * new[] { 1, 2, 4, 10, 30, 100 }[faster]));

        Assert.That((indexed.Game.Frame, indexed.Game.State.Hash()), Is.EqualTo((straight.Frame, straight.State.Hash())));
        Assert.That(viewer.Picture.Quads!.Quads.ToArray(), Is.EqualTo(straight.DrawList.Quads.ToArray()));
    }

    [Test]
    public void The_inspector_finds_Lua_values_and_an_error_ends_the_replay()
    {
        using var mod = new ModFolder();
        mod.Edit("scripts/battle/waves/sweep.lua", "wait(0.12)", "Game:setFlag('lit', 5) wait(0.12) error('boom')");
        var indexed = new IndexedReplay(Take.Read(mod.Scratch.Write("a.txt", "start encounter keeper\nstart wave sweep\n99")), () => new RpgAdapter(new Reprise.Mods.Kristal.KristalGame(new(mod.Path))));
        var inspector = new Inspector(indexed.Game);

        Array.ForEach("flags.lit".ToCharArray(), inspector.Type);

        Assert.That((indexed.Game.Frame, indexed.Marks[^1].Kind, indexed.Error!.Contains("boom", StringComparison.Ordinal)), Is.EqualTo((36, MarkKind.Error, true)));
        Assert.That(inspector.Page().Shown.Single().Value, Is.EqualTo("5"));
    }

    [Test]
    public void Real_keys_go_to_a_hit_step_back_and_record_a_branch()
    {
        using var desktop = new VirtualDesktop(640, 480);
        File.Copy(Golden, desktop.Files.PathOf("a.replay"));
        var hit = new IndexedReplay(Take.Read(Golden), () => new RpgAdapter(new Marigold())).Marks.First(mark => mark.Kind == MarkKind.Hit && mark.Frame > 200).Frame;
        using var game = desktop.Launch(["view", $"a.replay@{hit - 9}", "--audio", "none"]);
        desktop.Focus();

        Array.ForEach(["n", "Left", "Left", "t"], key => desktop.Do("sleep", "0.4", "key", key));
        desktop.Do("sleep", "0.4", "keydown", "Up", "sleep", "0.4", "keyup", "Up", "key", "Escape");
        Assert.That(game.ReadLine(), Is.EqualTo("Wrote a.branch1.replay"));
        desktop.Do("sleep", "0.4", "key", "Escape");

        var branch = Replay.Read(desktop.Files.PathOf("a.branch1.replay")).Inputs.ToList();
        Assert.That(game.Wait().Code, Is.Zero);
        Assert.That(branch.Take(hit - 2), Is.EqualTo(Replay.Read(Golden).Inputs.Take(hit - 2)));
        Assert.That(branch.Skip(hit - 2).Select(held => held.Player1).Distinct(), Is.EquivalentTo([Buttons.None, Buttons.Up]));
    }

    [Test]
    public void A_crash_writes_a_report_and_with_watch_a_saved_fix_goes_on()
    {
        using var desktop = new VirtualDesktop(640, 480);
        using var mod = new ModFolder();
        const string Wave = "scripts/battle/waves/sweep.lua";
        mod.Edit(Wave, "wait(0.12)", "wait(0.12) error('boom')");
        using var game = desktop.Launch(["--mod", mod.Path, "--encounter", "keeper", "--wave", "sweep", "--watch", "--data", ".", "--audio", "none"]);
        string Next(string start) => Enumerable.Range(0, 9).Select(_ => game.ReadLine()).First(line => line.StartsWith(start, StringComparison.Ordinal));

        using var report = ZipFile.OpenRead(desktop.Files.PathOf(Next("Wrote a bug report to ").Split(" to ")[1]));
        report.ExtractToDirectory(desktop.Files.Folder);
        Assert.That(Child.Run(Child.Reprise, desktop.Files.Folder, ["verify", "bug.replay", "--mod", mod.Path]).Errors, Does.Contain("frame 37").And.Contain("boom"));
        Assert.That(report.Entries.Select(entry => entry.Name), Is.EqualTo(["bug.replay", "screenshot.png", "about.txt"]));

        mod.Edit(Wave, "error('boom')", "error(");
        Assert.That(Next("The old scripts go on"), Does.Contain("sweep.lua"));
        mod.Edit(Wave, "error(", "");
        Assert.That(Next("Reloaded"), Does.EndWith("frame 37."));

        desktop.Focus();
        desktop.Do("key", "F12");
        Assert.That(Next("Wrote a bug report"), Does.Not.EndWith("_37.zip"));
        Assert.That(game.Signal("TERM").Code, Is.Zero);
    }
}
